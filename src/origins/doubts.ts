// Reasons to doubt that the value which a variable was given is the one that is used. They do not weigh
// conditions, so they can hide a finding, but cannot cause one.
import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import {
  dottedName,
  isAssignment,
  isCast,
  isSameReference,
  operatorOf,
  withParentheses,
} from "../sites/expressions.ts";
import { isTested } from "../sites/uses.ts";
import type { Span } from "../text/splice.ts";

export function isReassigned(declaration: Node): boolean {
  const name = "name" in declaration ? declaration.name : undefined;
  if (name?.kind !== "Identifier") return true;
  if (declaration.file.text.startsWith("const", declaration.parent?.start)) return false;
  return mentions(name, declaration.ancestor(...FUNCTION_KINDS)).some(
    (each) => each.kind === "Identifier" && isAssignment(each.parent) && each.parent.left === each,
  );
}

/** Whether the function has asked what kind of value this is, in a way that its type may not reflect. */
export function isToldApart(use: Node): boolean {
  if (!isKind(use, "Identifier", "PropertyAccessExpression")) return false;
  const name = use.kind === "Identifier" ? use : use.name;
  const around = use.ancestor(...FUNCTION_KINDS);
  return (
    around !== undefined &&
    mentions(name, { start: around.start, end: use.start }).some(
      (each) => isSameReference(each, use) && isQuestioned(each),
    )
  );
}

/** Whether a predicate may keep the very values out that a search is after. */
export function sortsByKind(predicate: Node): boolean {
  if (!isKind(predicate, ...FUNCTION_KINDS)) return dottedName(predicate) !== "Boolean";
  const name = predicate.parameters[0]?.name;
  return (
    predicate.annotation?.kind === "TypePredicate" ||
    (name?.kind === "Identifier" && mentions(name, predicate).some(isQuestioned))
  );
}

/** Whether the function makes the value after the use, which it could reach only by a way back. */
export function comesLater(origin: Node, use: Node): boolean {
  return origin.start > use.end && use.ancestor(...FUNCTION_KINDS)?.contains(origin) === true;
}

/** Each `name`, or `object.name`, within a span. */
function mentions(name: Node, within: Span | undefined): Node[] {
  return name.file.identifiers(name.source, within).map((each) => {
    const { parent } = each;
    return parent?.kind === "PropertyAccessExpression" && parent.name === each ? parent : each;
  });
}

function isQuestioned(value: Node): boolean {
  const { parent } = withParentheses(value);
  if (isCast(parent)) return isQuestioned(parent);
  switch (parent?.kind) {
    case "CallExpression":
      // `isPlain(value)` as a condition, or `kindOf(value) === "map"`.
      return (
        isTested(parent) ||
        parent.type.is("BooleanLike") ||
        dottedName(parent.expression).endsWith(".getPrototypeOf")
      );
    case "PropertyAccessExpression":
      return parent.name.text === "constructor";
    case "ElementAccessExpression":
      return dottedName(parent.argumentExpression).startsWith("Symbol.");
    default:
      return operatorOf(parent) === "instanceof" || operatorOf(parent) === "in";
  }
}
