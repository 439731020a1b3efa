import { isKind, type Node } from "../compiler/syntax.ts";
import type { Origin } from "../origins/origin.ts";
import type { Origins } from "../origins/origins.ts";
import { isAssignment, referencesTo, unwrapped } from "../sites/expressions.ts";
import type { Merge, Overwrite } from "../sites/merge.ts";
import type { Copy } from "../sites/copies.ts";
import { Operand } from "../sites/operand.ts";
import { keyAccessed } from "../sites/write.ts";
import type { Problem, Rule } from "./rule.ts";
import { agreeing, listed, quoted, typeName } from "./wording.ts";

const FIX =
  "Drop undefined keys first (`migrate --transform defined-spread`), or give each default with `??`.";

/** The types cannot say that a function removes undefined keys, so its name has to. */
const REMOVES_UNDEFINED =
  /defined|nullish|nil(?![a-z])|compact|(omit|pick)By|fromEntries|JSON\.parse/i;

export const undefinedOverwrite: Rule = {
  name: "undefined-overwrite",
  summary: "An optional or `undefined` member is copied over a required one, or over a default.",

  *merge(merge, { origins }) {
    for (const operand of merge.operands.slice(1)) {
      if (operand.written) continue;
      const unsafe = merge
        .overwritesBy(operand)
        .filter(
          (each) =>
            isHiddenFromCompiler(each, merge) &&
            each.isFinal &&
            each.earlier.isCertain &&
            each.later.mayBeUndefined &&
            isReliedOn(each.key, merge) &&
            isRequired(each.earlier) &&
            canHoldUndefined(operand, each.key, origins),
        );
      if (unsafe.length > 0) yield problem(operand, unsafe, origins);
      else
        yield* [
          ...genericPatch(merge, operand, origins),
          ...erasedDefault(merge, operand, origins),
        ];
    }
  },
};

const isRequired = ({ mayBeUndefined, values }: Copy): boolean =>
  !mayBeUndefined && !values.some(({ type }) => type.is("AnyOrUnknown"));

/** A spread's type admits a key that is certainly `undefined`. That of `Object.assign` never does. */
function isHiddenFromCompiler({ later }: Overwrite, { form, callee, target }: Merge): boolean {
  const isHonest = form !== "call" || (callee?.name === "merge" && !target);
  return !(isHonest && later.isCertain);
}

function isReliedOn(key: string, { target, uses }: Merge): boolean {
  if (target) return true;
  if (uses.writes.has(key)) return false;
  return uses.escapes || uses.reads.get(key) === false || uses.requires(key);
}

function isFiltered(operand: Operand, origins: Origins): boolean {
  return origins
    .of(operand.node)
    .slice(0, 4)
    .some(
      ({ node }) =>
        node.kind === "CallExpression" && REMOVES_UNDEFINED.test(node.expression.source),
    );
}

/** A value that the program writes under this key and that may be `undefined`; one that is, if there is any. */
function undefinedGiven(node: Node, key: string, origins: Origins): Node | undefined {
  const given = origins
    .givenUnder(node, key)
    .filter((each) => each.kind !== "StringLiteral" && each.type.mayBeUndefined);
  return given.find(({ type }) => type.is("Undefined")) ?? given[0];
}

/** False where every value that can arrive is a literal that sets the key properly, or not at all. */
function canHoldUndefined(operand: Operand, key: string | undefined, origins: Origins): boolean {
  if (isFiltered(operand, origins)) return false;
  const trail = origins.of(operand.node);
  if (trail.some(({ node }) => node.kind === "VariableDeclaration" && isGivenUndefined(node, key)))
    return true;
  if (key === undefined) {
    return trail.some((origin) =>
      origin.literal
        ? new Operand(origin.literal).copies.all.some((copy) => copy.mayBeUndefined)
        : origins.isOpen(origin) && !origin.node.type.is("Primitive"),
    );
  }
  const mayLack = ({ types }: Origin): boolean =>
    types.length === 0 || types.some((type) => type.is("Undefined", "AnyOrUnknown"));
  return (
    undefinedGiven(operand.node, key, origins) !== undefined ||
    origins.unseenUnder(operand.node, key).some(mayLack)
  );
}

/** Whether some `variable.key = value` may store `undefined`. */
function isGivenUndefined({ name }: Node<"VariableDeclaration">, key: string | undefined): boolean {
  if (name.kind !== "Identifier") return false;
  return referencesTo(name, name.ancestor("Block") ?? name.file.root).some(({ parent: access }) => {
    if (!isKind(access, "PropertyAccessExpression", "ElementAccessExpression")) return false;
    const { parent: write } = access;
    if (!isAssignment(write) || write.left !== access) return false;
    const written = keyAccessed(access);
    return (
      (written === undefined || (key ?? written) === written) && write.right.type.mayBeUndefined
    );
  });
}

function problem(operand: Operand, unsafe: Overwrite[], origins: Origins): Problem {
  const keys = unsafe.map(({ key }) => key);
  const shown = keys.flatMap((key) => {
    const given = undefinedGiven(operand.node, key, origins);
    return given ? [{ key, given }] : [];
  });
  const witness = shown.find(({ given }) => given.type.is("Undefined")) ?? shown[0];
  return {
    node: operand.node,
    severity: witness?.given.type.is("Undefined") ? "error" : "warning",
    message:
      `${listed(keys)} may be present and \`undefined\` here, which overwrites ` +
      `${agreeing(keys.length, "a value", "values")} that the type still promises. ${FIX}`,
    related: witness ? relatedTo(witness.key, witness.given, operand) : [],
  };
}

function relatedTo(key: string, given: Node, { node }: Operand): Problem["related"] {
  const isInside = given.file === node.file && node.start <= given.start && given.end <= node.end;
  const verb = given.type.is("Undefined") ? "is" : "may be";
  return isInside ? [] : [{ node: given, message: `\`${key}\` ${verb} undefined here` }];
}

/** No type is broken where the key is optional, so this takes a caller who shows the `undefined`. */
function* erasedDefault(merge: Merge, operand: Operand, origins: Origins): Iterable<Problem> {
  if (!operand.isValue || merge.target) return;
  for (const { name, value } of merge.speltBefore(operand)) {
    // A missing value mostly does what `false` or `null` would.
    if (!value || /^(undefined|null|false)$/.test(value.source)) continue;
    if (!operand.copies.get(name)?.mayBeUndefined || value.type.mayBeUndefined) continue;
    const given = undefinedGiven(operand.node, name, origins);
    const { uses } = merge;
    if (!given || isFiltered(operand, origins) || uses.writes.has(name) || uses.reads.get(name))
      continue;
    return yield {
      node: operand.node,
      severity: "warning",
      message: `\`${name}\` arrives here as \`undefined\`, which erases its default ${quoted(value)}. ${FIX}`,
      related: relatedTo(name, given, operand),
    };
  }
}

/** `Partial<T>` over `T` has the same hole for whatever keys `T` turns out to have. */
function* genericPatch(merge: Merge, operand: Operand, origins: Origins): Iterable<Problem> {
  const { strictNullChecks, exactOptionalPropertyTypes } = merge.node.file.program.settings;
  const type = operand.literals.length > 0 ? undefined : operand.type?.nonNullable;
  if (
    !strictNullChecks ||
    exactOptionalPropertyTypes ||
    !type?.isGeneric ||
    type.alias?.name !== "Partial"
  )
    return;
  const [whole] = type.aliasArguments;
  const earlier = merge.operands.slice(0, merge.operands.indexOf(operand));
  if (!whole || !earlier.some((each) => each.type?.nonNullable === whole)) return;
  const isTrusted = merge.target || merge.uses.escapes || merge.uses.isPassedAsGeneric;
  if (!isTrusted || !canHoldUndefined(operand, undefined, origins)) return;
  yield {
    node: operand.node,
    severity: "warning",
    message:
      `Any key of ${quoted(unwrapped(operand.node))} may be present and \`undefined\`, which overwrites ` +
      `a member that ${typeName(whole)} requires. Drop undefined keys first, with \`definedOnly\`.`,
  };
}
