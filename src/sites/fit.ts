// Whether a value fits a type that the compiler never compared it with. A literal's own type is widened
// for want of a context, so literals are judged by their syntax. In doubt, a value fits.
import { isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { objectMembers } from "./destination.ts";
import { branchesOf } from "./expressions.ts";
import type { Value } from "./copies.ts";
import { writtenKeys } from "./operand.ts";

export interface Misfit {
  /** A type that the value may have, and that none of the expected ones admits. */
  type: Type;
  /** False where another value would fit, or where an object differs only in members that may go unused. */
  isCertain: boolean;
}

/** `undefined` is left out of account: it has a rule of its own. */
export function misfitOf(values: readonly Value[], expected: readonly Type[]): Misfit | undefined {
  const cases = values
    .flatMap(casesOf)
    .filter(({ type }) => !type.is("Undefined", "Void", "Never"));
  const misfits = cases.filter((each) => !expected.some((type) => fits(each, type)));
  const [first] = misfits;
  if (!first || expected.length === 0) return undefined;
  const parts = expected.flatMap(({ members }) => members).flatMap((member) => member.parts);
  const isOtherKind = ({ type }: Value): boolean =>
    // A `string` may well be one of the expected literals.
    !parts.some((part) => part.is("Literal") && part.isAssignableTo(type)) &&
    (type.is("Primitive") || parts.every((part) => part.is("Primitive")));
  const isCertain = misfits.length === cases.length && misfits.every(isOtherKind);
  return { type: first.type, isCertain };
}

/** The types to which the values that are already under a key commit it. */
export function typesHeldBy(values: readonly Value[]): Type[] {
  return values.flatMap(({ type, expression }) => {
    if (!expression || hasAssertion(expression)) return type;
    const types = type.is("Union") ? branchesOf(expression).map((each) => each.type) : [type];
    return types.map((each) => (each.is("Union") ? each : each.widened));
  });
}

const hasAssertion = (node: Node): boolean =>
  node.kind === "AsExpression" || node.descendants("AsExpression").length > 0;

function casesOf({ type, expression }: Value): Value[] {
  // `{} | null` is what is left of `unknown` after a test for `undefined`.
  const isUnknown = (member: Type): boolean =>
    member.isObject("Anonymous") && !member.symbol && !member.hasProperties;
  if (type.isGeneric || (expression?.kind === "Identifier" && type.members.some(isUnknown)))
    return [];
  if (!expression) return type.members.map((member) => ({ type: member, expression }));
  // What `??` or `||` replaces does not arrive.
  const arrives = (member: Type): boolean => !member.is("Unit") || member.isAssignableTo(type);
  return branchesOf(expression).flatMap((branch) =>
    branch.type.members.filter(arrives).map((member) => ({ type: member, expression: branch })),
  );
}

function fits({ type, expression }: Value, declared: Type): boolean {
  if (type.is("AnyOrUnknown") || type.isAssignableTo(declared)) return true;
  const expected = declared.constraint;
  if (expected.isGeneric || type.isAssignableTo(expected)) return true;
  if (declared.isGeneric && !type.is("Primitive")) return true;
  if (expression?.kind === "TemplateExpression")
    return expected.members.some((member) => member.is("StringLike"));
  if (type.is("Primitive")) return false;

  const objects = objectMembers(expected);
  if (expression?.kind === "ObjectLiteralExpression")
    return objects.some((member) => literalFits(expression, member));
  if (expression?.kind === "ArrayLiteralExpression")
    return objects.some((member) => !member.isArray || elementsFit(expression, member));
  const dependsOnContext = isKind(
    expression,
    "CallExpression",
    "NewExpression",
    "AwaitExpression",
    "ArrowFunction",
    "FunctionExpression",
  );
  // `[]` and `{}` are inferred as types that nothing else fits, and nobody means that.
  const isPlaceholder = (member: Type): boolean =>
    member.isArray && member.typeArguments[0]?.is("Never") === true;
  return dependsOnContext ? objects.length > 0 : type.isArray && objects.some(isPlaceholder);
}

function literalFits(literal: Node<"ObjectLiteralExpression">, expected: Type): boolean {
  if (expected.isArray) return false;
  const keys = writtenKeys(literal.properties);
  const isWhole = keys.length === literal.properties.length;
  const lacksKey = expected.properties.some(
    (property) =>
      !property.is("Optional") &&
      !literal.type.members.some((each) => each.property(property.name)),
  );
  return (
    !(isWhole && lacksKey) &&
    keys.every(({ name, value }) =>
      valueFits(value, expected.property(name)?.type ?? expected.stringIndex),
    )
  );
}

function elementsFit({ elements }: Node<"ArrayLiteralExpression">, array: Type): boolean {
  const [element, ...others] = array.typeArguments;
  if (others.length > 0 || element?.is("Never")) return true;
  return elements.every((each) => each.kind === "SpreadElement" || valueFits(each, element));
}

function valueFits(expression: Node | undefined, expected: Type | undefined): boolean {
  return !expression || !expected || !misfitOf([{ type: expression.type, expression }], [expected]);
}
