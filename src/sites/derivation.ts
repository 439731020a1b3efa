// Whether a value is computed from what an operand holds under the same key.
import { localDeclarationOf } from "../compiler/locals.ts";
import { isKind, type Node } from "../compiler/syntax.ts";
import { passesPropOn } from "./conventions.ts";
import {
  branchesOf,
  dottedName,
  isSameReference,
  keyOf,
  keysBeside,
  operatorOf,
  uncast,
} from "./expressions.ts";
import { keyAccessed } from "./write.ts";

const MAX_HOPS = 2;

/** `a.b`, for `(a?.b ?? {})`, `a!.b` and the like. */
const referenceIn = (node: Node): Node => branchesOf(uncast(node))[0] ?? node;

const declarationOf = (node: Node): Node | undefined =>
  node.kind === "Identifier" ? localDeclarationOf(node) : undefined;

/** The object that a pattern takes apart, where it has a name. */
function objectOf({ parent: pattern }: Node): Node | undefined {
  const holder = pattern?.parent;
  return holder?.kind === "VariableDeclaration" ? holder.initializer : undefined;
}

/** The place in `value` that reads this key of `operand`, directly or through local variables. */
export function readingIn(value: Node, operand: Node, key: string): Node | undefined {
  if (/Literal$|Keyword$/.test(value.kind)) return undefined;
  const rest = declarationOf(uncast(operand));
  const isRest = rest?.kind === "BindingElement" && rest.dotDotDotToken !== undefined;
  if (isRest && keysBeside(rest).includes(key)) return undefined;
  const isOperand = (object: Node | undefined): boolean =>
    [operand, isRest ? objectOf(rest) : undefined].some(
      (each) => each && object && isSameReference(referenceIn(each), referenceIn(object)),
    );

  function reads(node: Node, hops: number): boolean {
    if (isKind(node, "PropertyAccessExpression", "ElementAccessExpression"))
      return keyAccessed(node) === key && isOperand(node.expression);
    const { parent } = node;
    if (isKind(parent, "PropertyAccessExpression", "PropertyAssignment") && parent.name === node)
      return false;
    const declared = declarationOf(node);
    if (declared?.kind === "BindingElement")
      return keyOf(declared.propertyName ?? node) === key && isOperand(objectOf(declared));
    const initializer = declared?.kind === "VariableDeclaration" ? declared.initializer : undefined;
    return (
      hops < MAX_HOPS &&
      initializer !== undefined &&
      initializer.file.text.includes(key) &&
      search(initializer, hops + 1) !== undefined
    );
  }
  const search = (within: Node, hops: number): Node | undefined =>
    [
      within,
      ...within.descendants("PropertyAccessExpression", "ElementAccessExpression", "Identifier"),
    ].find((each) => reads(each, hops));
  return search(value, 0);
}

/** `given.size` or `given.size === undefined`, by which a default makes way. */
function asksIfGiven(condition: Node, operand: Node, key: string): boolean {
  const test = readingIn(condition, operand, key)?.parent;
  if (test?.kind !== "BinaryExpression")
    return isKind(test, "ConditionalExpression", "PrefixUnaryExpression");
  return /^(&&|\|\|)$/.test(operatorOf(test) ?? "") || /^(undefined|null)$/.test(test.right.source);
}

/** Whether `value` is just the reading, or a default for it: `given.size ?? 1`. */
export function onlyPassesOn(value: Node, operand: Node, key: string): boolean {
  const plain = uncast(value);
  const declared = declarationOf(plain);
  if (declared?.kind === "BindingElement") return true;
  if (declared?.kind === "VariableDeclaration" && declared.initializer)
    return (
      declared.initializer.end <= plain.start && onlyPassesOn(declared.initializer, operand, key)
    );
  if (isKind(plain, "PropertyAccessExpression", "ElementAccessExpression"))
    return keyAccessed(plain) === key;
  if (plain.kind === "CallExpression" && passesPropOn(dottedName(plain.expression))) return true;
  // A conversion suits the key's type, which the raw value has already.
  if (
    plain.kind === "CallExpression" &&
    /^(String|Number|Boolean)$/.test(dottedName(plain.expression))
  )
    return plain.arguments.every((each) => onlyPassesOn(each, operand, key));
  // `given.isOn !== false` is a default of `true`.
  if (
    plain.kind === "BinaryExpression" &&
    /^[=!]==?$/.test(plain.operatorToken.source) &&
    isKind(plain.right, "TrueKeyword", "FalseKeyword")
  )
    return onlyPassesOn(plain.left, operand, key);
  const isChoice =
    plain.kind === "ConditionalExpression" || /^(\?\?|\|\|)$/.test(operatorOf(plain) ?? "");
  if (plain.kind === "ConditionalExpression" && asksIfGiven(plain.condition, operand, key))
    return branchesOf(plain).every(
      (each) => !readingIn(each, operand, key) || onlyPassesOn(each, operand, key),
    );
  const reading = isChoice ? branchesOf(plain).filter((each) => readingIn(each, operand, key)) : [];
  return reading.length > 0 && reading.every((each) => onlyPassesOn(each, operand, key));
}
