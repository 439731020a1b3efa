import { isKind, type Node } from "../compiler/syntax.ts";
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
  summary: "An optional or `undefined` member is copied over a required one.",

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
      else yield* genericPatch(merge, operand, origins);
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

/** False where every value that can arrive is a literal that sets the key properly, or not at all. */
function canHoldUndefined(operand: Operand, key: string | undefined, origins: Origins): boolean {
  const trail = origins.of(operand.node);
  const isFiltered = ({ node }: { node: Node }): boolean =>
    node.kind === "CallExpression" && REMOVES_UNDEFINED.test(node.expression.source);
  if (trail.slice(0, 4).some(isFiltered)) return false;
  return trail.some(({ node, isSource, literal }) => {
    if (node.kind === "VariableDeclaration" && isGivenUndefined(node, key)) return true;
    if (!literal) return isSource && !node.type.is("Primitive");
    const copies = new Operand(literal).copies.all;
    return copies.some((copy) => (key ?? copy.key) === copy.key && copy.mayBeUndefined);
  });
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
  const literals = origins.sourcesOf(operand.node).flatMap(({ literal }) => literal ?? []);
  const shown = [operand, ...literals.map((literal) => new Operand(literal))]
    .flatMap(({ copies }) => keys.flatMap((key) => copies.get(key) ?? []))
    .filter((copy) => copy.isCertain && copy.mayBeUndefined);
  const isUndefined = ({ values }: Copy): boolean =>
    values.every(({ type }) => type.is("Undefined"));
  const witness = shown.find(isUndefined) ?? shown[0];
  const isError = witness !== undefined && isUndefined(witness);
  const { node } = operand;
  const isElsewhere =
    witness &&
    (witness.node.file !== node.file ||
      witness.node.start < node.start ||
      witness.node.end > node.end);
  return {
    node,
    severity: isError ? "error" : "warning",
    message:
      `${listed(keys)} may be present and \`undefined\` here, which overwrites ` +
      `${agreeing(keys.length, "a value", "values")} that the type still promises. ${FIX}`,
    related: isElsewhere
      ? [
          {
            node: witness.node,
            message: `\`${witness.key}\` ${isError ? "is" : "may be"} undefined here`,
          },
        ]
      : [],
  };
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
