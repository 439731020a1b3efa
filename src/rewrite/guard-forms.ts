// The places for a guard: around the whole literal, on the callback that returns it, or around the keys alone.
import { isKind, type Node } from "../compiler/syntax.ts";
import { isOpaque, objectMembers } from "../sites/destination.ts";
import { isCast, unwrapped, withParentheses } from "../sites/expressions.ts";
import type { WrittenKey } from "../sites/operand.ts";
import type { Update } from "../sites/update.ts";
import { addsComputedKey, hasRequiredKeys, type KeyGroup, nestedLiterals } from "./key-groups.ts";
import { grouped, inside, isPlainGuard, joined, type Name, name, plain } from "./names.ts";
import type { Scope } from "./scope.ts";
import { asCheckedSpread, castAsCheck, withGuard, withReturnType } from "./syntax-edits.ts";
import type { Candidate, Guard } from "./transform.ts";

/** Whether a guard checks the values too, or the keys alone: with the helper module's `KeysOf`, or without. */
type Depth = "values" | "keys" | "keys, spelt out";

// Past these, a guard is harder to read than the code that it guards.
const MAX_ADDED_KEYS = 3;
const MAX_RUNS = 3;
const MAX_TYPE_LENGTH = 90;

const hasSpread = ({ properties }: Update["literal"]): boolean =>
  properties.some(({ kind }) => kind === "SpreadAssignment");

/** Whether the literal has a `...({ … } satisfies T)` already. */
const isRegrouped = ({ properties }: Update["literal"]): boolean =>
  properties.some(
    (member) =>
      member.kind === "SpreadAssignment" &&
      unwrapped(member.expression).kind === "ObjectLiteralExpression" &&
      member.expression.kind === "ParenthesizedExpression" &&
      member.expression.expression.kind === "SatisfiesExpression",
  );

const guardOf = ([group]: readonly KeyGroup[], type: string, form: Guard["form"]): Guard => ({
  type,
  form,
  key: group?.keys[0]?.name ?? "",
});

export class GuardForms {
  readonly #update: Update;
  readonly #scope: Scope;

  constructor(update: Update, scope: Scope) {
    this.#update = update;
    this.#scope = scope;
  }

  /** `{ ...pen, ink: 0 } satisfies Pen`, with `& { owner: string }` for a key that it adds. */
  whole(groups: readonly KeyGroup[], depth: Depth): Candidate | undefined {
    const { literal, keys, isPart } = this.#update;
    const added = keys.filter((key) => !groups.some((group) => group.keys.includes(key)));
    const isSimple = depth === "values" || (groups.length === 1 && added.length === 0);
    // An intersection of keys alone is hard to read. It is written only to spare a regrouping.
    const isWorthIt = isSimple || !hasSpread(literal) || this.#runToRegroup(groups) !== undefined;
    if (isOpaque(literal) || added.length > MAX_ADDED_KEYS || !isWorthIt) return undefined;
    if (addsComputedKey(literal, groups)) return undefined;

    const parts = groups.map((group) =>
      this.#checkOf(group, depth, !isPart && hasRequiredKeys(literal.type, group.shape.type)),
    );
    if (added.length > 0) parts.push(this.#typeOfAdded(added));
    const type = joined(
      parts.map((part) => (parts.length > 1 ? grouped(part, /\|/) : part)),
      " & ",
    );
    const cast = withParentheses(literal).parent;
    const repeatsCast =
      isCast(cast) && [type.text, `Readonly<${type.text}>`].includes(cast.annotation.source);
    if (type.text.length > MAX_TYPE_LENGTH || repeatsCast) return undefined;
    return {
      ...this.#effects(groups, depth, [type]),
      guard: guardOf(
        groups,
        type.text,
        isPlainGuard(type.text) && !isCast(cast) ? "plain" : "derived",
      ),
      splices: withGuard(literal, type.text),
    };
  }

  /** `(pen): Pen => ({ … })`. After `satisfies`, a formatter would indent all the callback's lines anew. */
  asReturnType(groups: readonly KeyGroup[]): Candidate | undefined {
    const { literal, keys, isPart } = this.#update;
    const { parent: arrow } = withParentheses(literal);
    const [group] = groups;
    if (arrow?.kind !== "ArrowFunction" || arrow.annotation || arrow.hasModifier("async"))
      return undefined;
    const call = arrow.parent;
    if (call?.kind !== "CallExpression" || !literal.source.includes("\n")) return undefined;
    if (isPart || group?.keys.length !== keys.length || group.shape.type.isGeneric)
      return undefined;
    if (!hasRequiredKeys(literal.type, group.shape.type)) return undefined;
    const whole = this.whole(groups, "values");
    // A generic call may read the return type before it has given the parameters theirs.
    const isSafe = !group.name.text.includes("typeof ") || call.type.is("Void");
    if (whole?.guard?.form !== "plain" || !isSafe) return undefined;
    return {
      ...whole,
      guard: { ...whole.guard, isReturnType: true },
      splices: withReturnType(arrow, whole.guard.type),
    };
  }

  isCastTo([group, ...others]: readonly KeyGroup[]): boolean {
    const cast = withParentheses(this.#update.literal).parent;
    return isCast(cast) && others.length === 0 && group?.shape.type === cast.annotation.type;
  }

  /** `{ ...pen, ink: 0 } satisfies Pen` in place of `{ ...pen, ink: 0 } as Pen`. */
  inPlaceOfCast(groups: readonly KeyGroup[]): Candidate | undefined {
    const { literal, keys } = this.#update;
    const [cast, [group]] = [withParentheses(literal).parent, groups];
    if (cast?.kind !== "AsExpression" || !group || !this.isCastTo(groups)) return undefined;
    const isExact = group.keys.length === keys.length && !group.shape.type.isGeneric;
    if (!isExact || isOpaque(literal) || !hasRequiredKeys(literal.type, group.shape.type))
      return undefined;
    // The type is the file's own, however it is spelt.
    const guard = guardOf(groups, cast.annotation.source, "plain");
    return { ...this.#effects([group], "values", []), guard, splices: castAsCheck(cast) };
  }

  /** `{ ...pen, ...({ ink: 0 } satisfies Partial<Pen>) }`, which works whatever else is spread. */
  inner(groups: readonly KeyGroup[], depth: Depth): Candidate | undefined {
    const run = this.#runToRegroup(groups);
    const [first, last] = [run?.keys[0], run?.keys.at(-1)];
    if (!run || !first || !last) return undefined;
    const type = this.#checkOf(run, depth, false);
    if (type.text.length > MAX_TYPE_LENGTH) return undefined;
    return {
      ...this.#effects([run], depth, [type]),
      guard: guardOf([run], type.text, "regrouped"),
      splices: asCheckedSpread(first.node, last.node, type.text),
    };
  }

  /** A literal gets one spread of its own keys at most, so where they are scattered, the longest run moves. */
  #runToRegroup(groups: readonly KeyGroup[]): KeyGroup | undefined {
    const { literal } = this.#update;
    const runs = groups.flatMap((group) =>
      this.#runsOf(group.keys).map((keys) => ({ ...group, keys })),
    );
    const [longest] = runs.toSorted((a, b) => b.keys.length - a.keys.length);
    const isWholeLiteral = longest?.keys.length === literal.properties.length;
    return runs.length > MAX_RUNS || isWholeLiteral || isRegrouped(literal) ? undefined : longest;
  }

  /** Neighbouring `key: value` members. A method or accessor would not survive being spread. */
  #runsOf(keys: readonly WrittenKey[]): WrittenKey[][] {
    const byMember = new Map(keys.map((key): [Node, WrittenKey] => [key.node, key]));
    const runs: WrittenKey[][] = [[]];
    for (const member of this.#update.literal.properties) {
      const key = byMember.get(member);
      const isPlain =
        isKind(member, "PropertyAssignment", "ShorthandPropertyAssignment") &&
        member.name.kind !== "ComputedPropertyName";
      if (key && isPlain) runs.at(-1)?.push(key);
      else runs.push([]);
    }
    return runs.filter((run) => run.length > 0);
  }

  #checkOf(group: KeyGroup, depth: Depth, isComplete: boolean): Name {
    const builtIn = (type: string): string => this.#scope.builtInType(type, this.#update.literal);
    const partial = (type: Name): Name => name`${builtIn("Partial")}<${type}>`;
    const keysOf = depth === "keys" ? this.#keysOf : undefined;
    // An object literal is never `undefined`, and fits a type whether or not that is read-only.
    const named = (depth !== "values" && group.bareName) || group.name;
    const type = inside(inside(named, /^NonNullable</), /^Readonly</);
    if (keysOf) return name`${keysOf}<${inside(type, /^(Partial|Required)</)}>`;
    const keyOf = name`keyof ${grouped(named, /[|&]/)}`;

    // Nothing is known to fit `Partial<T>` or a `Record` of its keys, but these two forms can be checked.
    if (group.isGeneric && depth === "values") {
      return name`${builtIn("Pick")}<${group.name}, ${group.keys.map((key) => this.#scope.quoted(key.name)).join(" | ")}>`;
    }
    if (group.isGeneric)
      return name`{ [${/\bK\b/.test(keyOf.text) ? "Key" : "K"} in ${keyOf}]?: unknown }`;

    const properties = objectMembers(group.shape.type.constraint).flatMap(
      (member) => member.properties,
    );
    const optional = properties.filter((property) => property.is("Optional"));
    if (depth === "values")
      return isComplete || optional.length === properties.length ? type : partial(type);
    const record = name`${builtIn("Record")}<${keyOf}, unknown>`;
    return isComplete && optional.length === 0 ? record : partial(record);
  }

  get #keysOf(): Name | undefined {
    const helper = this.#scope.helper("KeysOf", this.#update.literal);
    return "reason" in helper ? undefined : helper;
  }

  #typeOfAdded(added: readonly WrittenKey[]): Name {
    const members = added.map(({ name: key, value }) => {
      // Any other type could narrow the value's own.
      const type = value?.type.widened.is("String", "Number") ? value.type.widened.text : "unknown";
      return `${/^[A-Za-z_$][\w$]*$/.test(key) ? key : this.#scope.quoted(key)}: ${type}`;
    });
    return plain(`{ ${[...new Set(members)].join("; ")} }`);
  }

  #effects(
    groups: readonly KeyGroup[],
    depth: Depth,
    types: readonly Name[],
  ): Omit<Candidate, "splices"> {
    const checked = depth === "values" ? groups.filter(({ isGeneric }) => !isGeneric) : [];
    const hasShortForm = depth !== "values" && this.#keysOf !== undefined;
    const keys = checked.flatMap((group) => group.keys.map(({ node }) => node));
    const checks = {
      start: Math.min(...keys.map(({ start }) => start)),
      end: Math.max(...keys.map(({ end }) => end)),
      against: [...new Set(checked.map((group) => group.name.text))].join(),
    };
    return {
      ...(keys.length > 0 && { checks }),
      ...(hasShortForm && (depth === "keys" ? { helper: "KeysOf" } : { isRespelling: true })),
      imports: types.flatMap(({ imports }) => imports),
      guards: checked.flatMap(({ keys, shape }) => nestedLiterals(keys, shape.type)),
    };
  }
}
