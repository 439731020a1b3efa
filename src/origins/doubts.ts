// Reasons to doubt that the value which a variable was given is the one that is used. Both go by name
// alone: a namesake can hide a finding, but cannot cause one.
import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import { isAssignment, isCast, operatorOf, withParentheses } from "../sites/expressions.ts";
import type { Span } from "../text/splice.ts";

export function isReassigned(declaration: Node): boolean {
  return assignmentsTo(declaration)?.length !== 0;
}

/** What a field is set to, where it starts empty, is set in one place, and is out of others' reach. */
export function onlyValueOf(field: Node): Node | undefined {
  if (field.kind !== "PropertyDeclaration") return undefined;
  const isEmpty = /^(null|undefined|)$/.test(field.initializer?.source ?? "");
  const isShielded =
    field.name.source.startsWith("#") ||
    field.hasModifier("private") ||
    field.hasModifier("readonly");
  const [only, ...others] = (isEmpty && isShielded && assignmentsTo(field)) || [];
  if (!only?.left.source.startsWith("this.") || others.length > 0) return undefined;
  const isOwn = only.ancestor("ClassDeclaration", "ClassExpression") === field.parent;
  return isOwn && operatorOf(only) === "=" ? only.right : undefined;
}

/** Undefined where they cannot be told. */
function assignmentsTo(declaration: Node): Node<"BinaryExpression">[] | undefined {
  const name = "name" in declaration ? declaration.name : undefined;
  if (!isKind(name, "Identifier", "PrivateIdentifier")) return undefined;
  if (declaration.file.text.startsWith("const", declaration.parent?.start)) return [];
  const isField = declaration.kind === "PropertyDeclaration";
  return mentions(name, isField ? undefined : declaration.ancestor(...FUNCTION_KINDS)).flatMap(
    (each) =>
      isAssignment(each.parent) &&
      each.parent.left === each &&
      isField === (each.kind !== "Identifier")
        ? each.parent
        : [],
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
      (each) => each.source === use.source && isQuestioned(each),
    )
  );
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
      return /(^|\.)(is[A-Z]\w*|getPrototypeOf)$/.test(parent.expression.source);
    case "PropertyAccessExpression":
      return parent.name.text === "constructor";
    case "ElementAccessExpression":
      return parent.argumentExpression.source.startsWith("Symbol.");
    default:
      return operatorOf(parent) === "instanceof" || operatorOf(parent) === "in";
  }
}
