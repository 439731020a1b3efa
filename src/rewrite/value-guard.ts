// Guards a spread value where it is spread: `rest satisfies Pick<FieldProps, keyof typeof rest>`.
// `Pick` rejects a key that the destination lacks, and its error names the key.
import type { Sym } from "../compiler/symbol.ts";
import type { Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { objectMembers } from "../sites/destination.ts";
import { isCast, withParentheses } from "../sites/expressions.ts";
import { keysOfType, pickIn } from "../sites/spread-value.ts";
import type { Shape } from "../sites/update.ts";
import { GeneralNames } from "./general-names.ts";
import { best, grouped, inside, isPlain, isPlainGuard, type Name, name } from "./names.ts";
import { REASONS } from "./reasons.ts";
import type { Scope } from "./scope.ts";
import { withSuffix } from "./syntax-edits.ts";
import { type Candidate, type Guard, type Proposal, skipped } from "./transform.ts";
import type { ValueNames } from "./value-names.ts";

/** Past this, a guard is harder to read than the code that it guards. */
const MAX_TYPE_LENGTH = 100;

/** Each of `shapes` declares all the keys of the value, and `key` is one that could be renamed unnoticed. */
export function guardValue(node: Node, shapes: readonly Shape[], key: Sym, scope: Scope): Proposal {
  const value = node.parent?.kind === "NonNullExpression" ? node.parent : node;
  if (isCast(node) || withParentheses(value).parent?.kind === "SatisfiesExpression")
    return skipped(node, REASONS.alreadyAsserted);
  // `keyof` a union has only the keys that all members share, and a renamed one is no longer among them.
  const { type } = node;
  const members = objectMembers(type.constraint);
  const isPadded = members.every(
    (member) =>
      member.isObject("ObjectLiteral") &&
      member.properties.length === members[0]?.properties.length,
  );
  if (
    members.length !== type.constraint.nonNullable.members.length ||
    (members.length > 1 && !isPadded)
  )
    return skipped(node, REASONS.unlistedKeys);

  const names = new GeneralNames(scope, node);
  const own = type.isGeneric
    ? names.values.ofConstraint(type.nonNullable)
    : nameOfValue(node, names.values);
  if (!own || !followsChanges(own))
    return skipped(node, type.isGeneric ? REASONS.unlistedKeys : REASONS.unnameable);
  const keys = keysOfType(type);
  const nullish = ["null", "undefined"].filter((text) =>
    value.type.members.some((member) => member.is(text === "null" ? "Null" : "Undefined")),
  );

  const builtIn = (generic: string, argument: Name): Name =>
    names.values.types.builtIn(generic, argument);
  const picked = (from: Name): Name =>
    builtIn("Pick", name`${from}, keyof ${grouped(own, /[|&]/)}`);
  const guardedBy = ({ text, imports }: Name, more: Partial<Candidate> = {}): Candidate[] => {
    const type = [text, ...nullish].join(" | ");
    const guard: Guard = { type, form: isPlainGuard(type) ? "plain" : "derived", key: key.name };
    if (type.length > MAX_TYPE_LENGTH) return [];
    return [{ splices: withSuffix(value, `satisfies ${type}`), imports, guard, ...more }];
  };

  const destinations = shapes.flatMap((shape) => {
    const named = nameOfShape(shape, keys, names);
    if (!named) return [];
    const whole = inside(named, /^Partial</);
    const members = whole === named ? objectMembers((named.denotes ?? shape.type).constraint) : [];
    const needsPartial = keys.some(
      (key) =>
        mayBeLeftOut(key) && !members.some((each) => each.property(key.name)?.is("Optional")),
    );
    return { whole, strict: needsPartial ? builtIn("Partial", picked(whole)) : picked(whole) };
  });
  const distinct = [...new Map(destinations.map((each) => [each.strict.text, each])).values()].sort(
    (a, b) => Number(isPlainGuard(b.strict.text)) - Number(isPlainGuard(a.strict.text)),
  );
  const candidates = distinct.flatMap(({ strict }) => guardedBy(strict));

  // A member that is set again afterwards may have any type, as in `{ ...raw, size: Number(raw.size) }`.
  const whole = distinct[0]?.whole;
  if (whole) {
    const keysOf = scope.helper("KeysOf", node);
    const short =
      "reason" in keysOf ? [] : guardedBy(picked(name`${keysOf}<${whole}>`), { helper: "KeysOf" });
    const record = builtIn("Record", name`keyof ${grouped(whole, /[|&]/)}, unknown`);
    candidates.push(
      ...short,
      ...guardedBy(picked(builtIn("Partial", record)), { isRespelling: short.length > 0 }),
    );
  }
  return candidates.length > 0 ? { node, candidates } : skipped(node, REASONS.unnameable);
}

/** Whether the value has this guard, or one like it. */
export function isGuardedValue(node: Node): boolean {
  const { parent } = withParentheses(
    node.parent?.kind === "NonNullExpression" ? node.parent : node,
  );
  return parent?.kind === "SatisfiesExpression" && pickIn(parent.annotation) !== undefined;
}

/** A type that is written out in a guard is a copy, which a rename of the original leaves as it is. */
export const followsChanges = ({ text }: { text: string }): boolean => !text.includes("{");

/** The type's name if it has one. `typeof value` is better than a repetition of `Omit<Props, "title">`. */
function nameOfValue(node: Node, values: ValueNames): Name | undefined {
  const type = node.type.nonNullable;
  const named = best(
    () => values.types.of(type),
    () => values.types.asWritten(type),
  );
  const bare = named && inside(named, /^(Partial|Readonly|Required)</);
  if (bare && isPlain(bare) && !bare.text.includes("<")) return bare;
  const queried = values.queried(node);
  return queried?.text.startsWith("typeof ")
    ? queried
    : best(
        () => named,
        () => queried,
      );
}

function nameOfShape(shape: Shape, keys: readonly Sym[], names: GeneralNames): Name | undefined {
  const { types } = names.values;
  const hasAll = (type: Type): boolean => keys.every((key) => type.property(key.name));
  const members = objectMembers(shape.type.constraint);
  const whole = (): Name | undefined =>
    shape.type.isGeneric ? names.values.ofConstraint(shape.type) : names.ofShape(shape);
  // Of a union, `Pick` takes only the keys that all members share.
  const member = members.find(hasAll);
  const found = members.every(hasAll) ? whole() : member && types.of(member);
  // A type that has a name wants an export, and no detour in a guard that names two types already.
  const hasName =
    shape.type.alias?.isOwn || (shape.type.symbol?.is("Interface") && shape.type.symbol.isOwn);
  const isDetour = hasName && found?.text.includes("Parameters<");
  const usable =
    found && followsChanges(found) && !isDetour ? inside(found, /^Readonly</) : undefined;
  // Of `FieldProps & RefAttributes<…>`, one part mostly has all the keys.
  const part = member?.is("Intersection") ? member.parts.find(hasAll) : undefined;
  const named = best(
    () => usable,
    () => part && types.of(part),
  );
  if (named && isPlain(named)) return named;
  const declaring =
    member &&
    types.declaring(
      member,
      keys.map((key) => key.name),
    );
  return best(
    () => named,
    () => declaring,
  );
}

const mayBeLeftOut = (key: Sym): boolean => key.is("Optional") || key.type.mayBeUndefined;
