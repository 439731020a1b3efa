// Where a value goes, and whether `tsc` compares its keys with what is expected there.
import type { Declaration } from "../compiler/symbol.ts";
import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { type Carrier, carrierOf } from "./carrier.ts";
import { branchesOf, operatorOf, withBranching, withParentheses } from "./expressions.ts";
import { writtenKeys } from "./operand.ts";

/** The members of a union that an object literal could be. */
export function objectMembers(type: Type): Type[] {
  return type.members.filter(
    (member) =>
      member.is(
        "Object",
        "Intersection",
        "NonPrimitive",
        "InstantiableNonPrimitive",
        "AnyOrUnknown",
      ) && !member.parts.some((part) => part.is("Primitive")),
  );
}

/** Whether the type, or its constraint, has a fixed set of keys, so that another key is an error. */
export function isClosed(type: Type): boolean {
  const members = objectMembers(type.constraint);
  const hasFixedKeys = (member: Type): boolean =>
    member.is("Object", "Intersection") &&
    !member.stringIndex &&
    member.symbol?.name !== "Object" &&
    (member.hasProperties || member.signatures("call").length > 0);
  return members.length > 0 && members.every(hasFixedKeys);
}

/** Whether the type, or some member of it or of its constraint, has this key. */
export function declares(type: Type, key: string): boolean {
  return objectMembers(type.constraint).some((member) => member.property(key) !== undefined);
}

/** Whether an index signature of the type takes this key, as ``[name: `--${string}`]`` takes `--gap`. */
export function admitsByIndex(type: Type, key: string): boolean {
  const matches = (index: Type): boolean => {
    if (index.is("Number")) return String(Number(key)) === key;
    if (!index.is("TemplateLiteral")) return !index.is("ESSymbolLike");
    const fixedParts = index.text.slice(1, -1).split(/\$\{[^}]*\}/);
    return new RegExp(`^${fixedParts.map((part) => part.replace(/\W/g, "\\$&")).join(".*")}$`).test(
      key,
    );
  };
  return objectMembers(type.constraint).some(({ indexSignatures }) =>
    indexSignatures.some((signature) => matches(signature.key)),
  );
}

/** The types that the members of a union, or of its constraint, give this key. */
export function typesUnder(type: Type, key: string): Type[] {
  return objectMembers(type.constraint).flatMap((member) => member.property(key)?.type ?? []);
}

/** The type that the surrounding code requires of an expression. */
export function expectedTypeOf(node: Node): Type | undefined {
  return expectedThroughInference(withBranching(node)) ?? contextOf(node);
}

/** The contextual type, unless it was itself inferred from this very expression. */
function contextOf(node: Node): Type | undefined {
  const contextual = node.contextualType?.nonNullable;
  if (!contextual || contextual.is("AnyOrUnknown", "Never")) return undefined;
  // Where a promise of the value would do as well, a literal is the value.
  const mayBePromise =
    contextual.is("Union") &&
    contextual.members.some((each) => /^Promise(Like)?$/.test(each.symbol?.name ?? ""));
  const expected = mayBePromise ? contextual.awaited.nonNullable : contextual;
  return isDestructured(node) || isInferredFrom(node, expected) ? undefined : expected;
}

/** A generic call takes its type from the value, which so escapes what is expected of the call. */
function expectedThroughInference(value: Node): Type | undefined {
  const carrier = carrierOf(value);
  if (!carrier) return undefined;
  const { node, step } = carrier;
  const whole = expectedTypeOf(node);
  // A type that is the carrier's own has been inferred from it too.
  if (!whole || whole === node.type) return undefined;
  const part = partOf(whole, step)?.nonNullable;
  return part?.is("AnyOrUnknown", "Never") ? undefined : part;
}

/** Undefined where the members of a union disagree. */
function partOf(whole: Type, step: Carrier["step"]): Type | undefined {
  if (step === "awaited") return whole.awaited;
  if (step === "entry") return whole.stringIndex;
  const isList = (type: Type): boolean =>
    type.isArray && /^(Readonly)?Array$/.test(type.symbol?.name ?? "");
  const parts =
    step === "element"
      ? (whole.isArray ? whole : whole.awaited).members
          .filter(isList)
          .map((list) => list.typeArguments[0]?.awaited)
      : objectMembers(whole).flatMap((member) => member.property(step.key)?.type ?? []);
  return new Set(parts).size === 1 ? parts[0] : undefined;
}

function isDestructured(node: Node): boolean {
  if (withParentheses(node).parent?.kind === "SatisfiesExpression") return false;
  const { parent } = withBranching(node);
  return (
    isKind(parent, "VariableDeclaration", "Parameter", "BindingElement") &&
    !parent.annotation &&
    parent.name?.kind !== "Identifier"
  );
}

/** An inferred type argument keeps the declarations of the members from which it was inferred. */
function isInferredFrom(node: Node, expected: Type): boolean {
  const path = node.file.path.toLowerCase();
  const isWrittenHere = (declaration: Declaration): boolean => {
    const written = declaration.file.toLowerCase() === path ? declaration.node : undefined;
    return written !== undefined && node.contains(written);
  };
  const literals = [
    node,
    ...node.children.flatMap((child) =>
      branchesOf(
        isKind(child, "SpreadAssignment", "JsxSpreadAttribute") ? child.expression : child,
      ),
    ),
  ];
  const keys = literals.flatMap((each) =>
    each.kind === "ObjectLiteralExpression" ? writtenKeys(each.properties) : [],
  );
  return objectMembers(expected).some(
    (member) =>
      !member.isObject("ClassOrInterface", "Reference") &&
      (member.symbol?.declarations.some(isWrittenHere) ||
        keys.some(({ name }) => member.property(name)?.declarations.some(isWrittenHere))),
  );
}

/** Whether `tsc` rejects a key of this literal that the expected type lacks. */
export function isKeyChecked(literal: Node<"ObjectLiteralExpression">): boolean {
  if (!staysFresh(literal) || isOpaque(literal)) return false;
  const expected = contextOf(literal);
  if (!expected) return false;
  // A mapped type is compared key by key even while it is generic. A type parameter is not.
  return expected.isGeneric && expected.is("Object")
    ? !expected.stringIndex
    : isClosed(expected) && !objectMembers(expected).every((each) => each.isGeneric);
}

/** Whether the literal is compared with a type that is written out: then either `tsc` checks its keys, or any key will do. */
export function meetsAnnotation(literal: Node): boolean {
  const isInferred = (node: Node): boolean => {
    const value = withBranching(node);
    const { parent } = value;
    // A `satisfies` may check less than the type that is expected around it.
    if (withParentheses(node).parent?.kind === "SatisfiesExpression") return true;
    const isNested = isKind(
      parent,
      "PropertyAssignment",
      "ObjectLiteralExpression",
      "ArrayLiteralExpression",
    );
    return isNested ? isInferred(parent) : isKind(parent, "CallExpression", "NewExpression");
  };
  return (
    literal.kind === "ObjectLiteralExpression" &&
    !isInferred(literal) &&
    staysFresh(literal) &&
    !isOpaque(literal)
  );
}

/** A literal that spreads `any` or a generic value has no object type, and so no keys to check. */
export function isOpaque(literal: Node): boolean {
  return literal.type.members.some((member) => !member.is("Object"));
}

/** Whether the literal reaches a comparison with a declared type before its type is widened. */
function staysFresh(node: Node): boolean {
  const value = withBranching(node);
  for (let inner = node; inner !== value && inner.parent; inner = inner.parent) {
    if (inner.parent.kind === "SatisfiesExpression") return true;
  }
  const { parent } = value;
  switch (parent?.kind) {
    case "PropertyAssignment":
      return parent.parent !== undefined && !isOpaque(parent.parent) && staysFresh(parent.parent);
    case "ArrayLiteralExpression":
    case "AwaitExpression":
      return staysFresh(parent);
    case "VariableDeclaration":
    case "PropertyDeclaration":
    case "Parameter":
    case "ArrowFunction":
      return parent.annotation !== undefined;
    case "ReturnStatement":
    case "YieldExpression":
      return parent.ancestor(...FUNCTION_KINDS)?.annotation !== undefined;
    case "BinaryExpression":
      return ["=", "??=", "||=", "&&="].includes(operatorOf(parent) ?? "");
    default:
      return isKind(parent, "CallExpression", "NewExpression", "JsxExpression", "BindingElement");
  }
}
