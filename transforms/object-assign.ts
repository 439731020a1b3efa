import { isKind, type Node } from "../src/compiler/syntax.ts";
import type { Type } from "../src/compiler/type.ts";
import { guardUpdate } from "../src/rewrite/guard.ts";
import { REASONS } from "../src/rewrite/reasons.ts";
import type { Scope } from "../src/rewrite/scope.ts";
import { withSuffix } from "../src/rewrite/syntax-edits.ts";
import {
  type Candidate,
  type Proposal,
  skipped,
  type Transform,
} from "../src/rewrite/transform.ts";
import { ValueNames } from "../src/rewrite/value-names.ts";
import { isSpeltOut } from "../src/sites/callee.ts";
import type { Copy } from "../src/sites/copies.ts";
import { declares, isClosed, isOpaque, objectMembers } from "../src/sites/destination.ts";
import { isResultUsed } from "../src/sites/expressions.ts";
import { lossOf } from "../src/sites/loss.ts";
import type { Merge, Overwrite } from "../src/sites/merge.ts";
import type { Operand } from "../src/sites/operand.ts";
import { replace } from "../src/text/splice.ts";

type Call = Node<"CallExpression">;

/** With more sources than this, the built-in's result is `any`. */
const TYPED_SOURCES = 3;
const MAX_COMBINATIONS = 8;

export const objectAssign: Transform = {
  name: "object-assign",
  summary: "Replaces `Object.assign` with `assign` or `merge`, the same function with sound types.",

  *merge(merge, { scope }) {
    const { node: call, callee, target, operands } = merge;
    if (call.kind !== "CallExpression" || callee?.isHelper) return;
    if (!isSpeltOut(call)) yield skipped(call, REASONS.notSpeltOut);
    else if (isUntyped(operands[0]) || operands.slice(1).every(isUntyped))
      yield skipped(call, REASONS.untyped);
    else if (namesNoKeys(merge)) yield skipped(call, REASONS.nothingToCheck);
    else if (target && !extendsTarget(merge, target)) yield asAssign(call, merge, target, scope);
    else yield asMerge(call, merge, scope);
  },

  // `merge` lets a source add keys, and `assign` may be out of reach. `satisfies` serves in both cases.
  *update(update, { scope }) {
    const { form, callee, node, target } = update.merge;
    const isCheckedByHelper =
      callee?.isHelper && callee.name !== "merge" && !isOpaque(update.literal);
    if (form !== "call" || isCheckedByHelper) return;
    const proposal = guardUpdate(update, scope);
    const isOwnSite = !target && proposal.candidates.length > 0;
    yield { ...proposal, fallbackFor: isOwnSite ? undefined : node };
  },
};

const isUntyped = (operand: Operand | undefined): boolean => operand?.type?.is("Any") ?? true;

/** Between dictionaries, or from an `object`, a helper would have no key to compare. */
function namesNoKeys({ sources, target }: Merge): boolean {
  const takesAnyKey = !target || target.node.type.constraint.stringIndex !== undefined;
  const hasKeys = ({ node }: Operand): boolean => {
    const type = node.kind === "SpreadElement" ? node.expression.type.typeArguments[0] : node.type;
    // A type parameter may have none, and yet be the only thing that fits a generic target.
    return (
      !type ||
      objectMembers(type).some(
        (each) => each.isGeneric || (each.hasProperties && !(takesAnyKey && each.stringIndex)),
      )
    );
  };
  return !sources.some(hasKeys);
}

/** Whether the call builds a larger object, as in `const Menu = Object.assign(Root, { Item })`. */
function extendsTarget({ node, sources }: Merge, { node: { type } }: Operand): boolean {
  const isNew = (key: string): boolean => !declares(type, key) && !type.constraint.stringIndex;
  const mayAddKeys = (source: Operand): boolean =>
    (source.node.type.isGeneric && !type.isGeneric) || source.copies.keys.some(isNew);
  return isResultUsed(node) && sources.some(mayAddKeys);
}

function asAssign(call: Call, { sources }: Merge, target: Operand, scope: Scope): Proposal {
  const { type } = target.node;
  const values = type.constraint.stringIndex;
  if (values ? values.is("AnyOrUnknown") : !isClosed(type))
    return skipped(call, REASONS.dictionary);
  const helper = scope.helper("assign", call);
  if ("reason" in helper) return skipped(call, helper.reason);

  const guards = sources
    .flatMap(({ branches }) => branches)
    .filter((each) => each.kind !== "ObjectLiteralExpression" || !isOpaque(each))
    .map(({ start }) => start);
  const calling = (text: string, imports = helper.imports): Candidate => ({
    splices: [replace(call.expression, text)],
    imports,
    helper: "assign",
    guards,
  });
  const constraint =
    type.isGeneric && !call.typeArguments
      ? new ValueNames(scope, call).ofConstraint(type)
      : undefined;
  if (!constraint) return { node: call, candidates: [calling(helper.text)] };
  const imports = [...helper.imports, ...constraint.imports];
  // With a type argument the sources are no longer inferred, which makes the error for a typo hard to read.
  const widened = calling(helper.text, imports);
  widened.splices.push(...withSuffix(target.node, `as ${constraint.text}`));
  const explicit = calling(`${helper.text}<${constraint.text}>`, imports);
  return { node: call, candidates: [calling(helper.text), widened, explicit] };
}

/** `merge` works out a result for each combination of its operands' members, at some 3,000 instantiations each. */
function multipliesUnions(operands: readonly Operand[]): boolean {
  const sizes = operands
    .map(({ node }) => objectMembers(node.type).length)
    .filter((size) => size > 1);
  return sizes.length > 1 && sizes.reduce((product, size) => product * size) > MAX_COMBINATIONS;
}

/** Whether a copy has all that the operand's type promises. */
const isPlainData = ({ node: { type }, branches }: Operand): boolean =>
  branches.length === 1 &&
  type.is("Object", "Intersection") &&
  type.indexSignatures.length === 0 &&
  !lossOf(type);

const isWidened = (value: Node | undefined): boolean =>
  isKind(value, "StringLiteral", "NumericLiteral", "TrueKeyword", "FalseKeyword");

/** Whether the intersection of the two values' types, which the built-in gives the key, is the right one. */
function keepsType({ earlier, later }: Overwrite): boolean {
  const typesOf = ({ values }: Copy): Type[] =>
    values
      .flatMap(({ type, expression }) => (isWidened(expression) ? type.widened : type).members)
      .filter((type) => later.isCertain || !type.is("Undefined"));
  const [old, given] = [typesOf(earlier), typesOf(later)];
  return (
    given.every((type) => old.includes(type)) &&
    (later.isCertain || old.every((type) => given.includes(type)))
  );
}

function asMerge(call: Call, merge: Merge, scope: Scope): Proposal {
  const { operands, target, overwrites } = merge;
  // Of such an operand, `merge` can say no more than the built-in does.
  const isUnknowable = ({ node }: Operand): boolean => node.type.isGeneric || node.type.is("Any");
  const combinesValues =
    !target && operands.filter(({ literals }) => literals.length === 0).length > 1;
  const isInexact =
    operands.length > TYPED_SOURCES + 1 ||
    ((overwrites.length > 0 || combinesValues) &&
      !operands.some(isUnknowable) &&
      !(operands.every(isPlainData) && overwrites.every(keepsType)));
  if (!isInexact || call.typeArguments || !isResultUsed(call))
    return skipped(call, REASONS.builtInIsExact);
  if (multipliesUnions(operands)) return skipped(call, REASONS.tooManyUnions);
  const helper = scope.helper("merge", call);
  if ("reason" in helper) return skipped(call, helper.reason);
  const splices = [replace(call.expression, helper.text)];
  return {
    node: call,
    candidates: [{ splices, imports: helper.imports, helper: "merge", correctsType: true }],
  };
}
