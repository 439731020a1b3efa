// How values pass through the syntax that surrounds them.
import { localDeclarationOf } from "../compiler/locals.ts";
import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";

export type Cast = Node<"AsExpression" | "TypeAssertionExpression">;

export function isCast(node: Node | undefined): node is Cast {
  return (
    isKind(node, "AsExpression", "TypeAssertionExpression") && node.annotation.source !== "const"
  );
}

/** Syntax that changes neither a value nor, but for precision, its type. */
function isTransparent(node: Node | undefined): node is Node<"ParenthesizedExpression"> {
  if (isKind(node, "AsExpression", "TypeAssertionExpression")) return !isCast(node);
  return isKind(node, "ParenthesizedExpression", "SatisfiesExpression", "NonNullExpression");
}

/** `x`, for `(x)`, `x!`, `x satisfies T` and `x as const`. */
export function unwrapped(node: Node): Node {
  return isTransparent(node) ? unwrapped(node.expression) : node;
}

/** The reverse of `unwrapped`: the outermost expression that is still this value. */
export function withWrappers(node: Node): Node {
  return isTransparent(node.parent) ? withWrappers(node.parent) : node;
}

export function withParentheses(node: Node): Node {
  return node.parent?.kind === "ParenthesizedExpression" ? withParentheses(node.parent) : node;
}

/** `x`, for `x as T` and whatever `unwrapped` removes. */
export function uncast(node: Node): Node {
  const value = unwrapped(node);
  return isCast(value) ? uncast(value.expression) : value;
}

/** `Object.freeze`, however it is spaced or commented. A receiver without a name is left out: `.map`. */
export function dottedName(node: Node): string {
  if (node.kind === "PropertyAccessExpression")
    return `${dottedName(unwrapped(node.expression))}.${node.name.text}`;
  return isKind(node, "Identifier", "ThisKeyword") ? node.source : "";
}

/** Whether two expressions name the same variable, or the same member of it. */
export function isSameReference(first: Node, second: Node): boolean {
  const [a, b] = [uncast(first), uncast(second)];
  if (a.kind === "PropertyAccessExpression" && b.kind === "PropertyAccessExpression")
    return a.name.text === b.name.text && isSameReference(a.expression, b.expression);
  if (a.kind === "Identifier" && b.kind === "Identifier")
    return a.text === b.text && localDeclarationOf(a) === localDeclarationOf(b);
  return a.kind === "ThisKeyword" && b.kind === "ThisKeyword";
}

/** `undefined`, `null`, `false` or `""`, which code mostly treats as it would a missing value. */
export function isBlank(node: Node): boolean {
  const value = uncast(node);
  if (value.kind === "StringLiteral") return value.text === "";
  return isKind(value, "NullKeyword", "FalseKeyword") || dottedName(value) === "undefined";
}

export function operatorOf(node: Node | undefined): string | undefined {
  return node?.kind === "BinaryExpression" ? node.operatorToken.source : undefined;
}

export function isAssignment(node: Node | undefined): node is Node<"BinaryExpression"> {
  return /^(|[-+*/%&|^]|\*\*|&&|\|\||\?\?|<<|>>>?)=$/.test(operatorOf(node) ?? "-");
}

/** Whether the node stands on the left of an assignment. */
export const isOverwritten = (node: Node): boolean =>
  isAssignment(node.parent) && node.parent.left === node;

/** The expressions whose object `node` may evaluate to. The left of `&&` passes only when falsy. */
export function branchesOf(node: Node): Node[] {
  const value = unwrapped(node);
  if (value.kind === "ConditionalExpression") {
    return [value.whenTrue, value.whenFalse].flatMap(branchesOf);
  }
  if (value.kind !== "BinaryExpression") return [value];
  const operator = operatorOf(value);
  if (operator === "&&") return branchesOf(value.right);
  return operator === "||" || operator === "??"
    ? [value.left, value.right].flatMap(branchesOf)
    : [value];
}

/** The reverse of `branchesOf`: the outermost expression that may evaluate to this one. */
export function withBranching(node: Node): Node {
  const value = withWrappers(node);
  const { parent } = value;
  const operator = operatorOf(parent);
  const isBranch =
    (parent?.kind === "ConditionalExpression" && parent.condition !== value) ||
    (parent?.kind === "BinaryExpression" && operator === "&&" && parent.right === value) ||
    operator === "||" ||
    operator === "??";
  return parent && isBranch ? withBranching(parent) : value;
}

export const isReturned = (node: Node): boolean =>
  isKind(withBranching(node).parent, "ReturnStatement", "ArrowFunction");

export function isResultUsed(node: Node): boolean {
  const { parent } = withBranching(node);
  if (parent?.kind === "ArrowFunction") {
    const expected =
      parent.annotation?.type ??
      parent.contextualType?.nonNullable.signatures("call")[0]?.returnType;
    return !expected?.is("Void");
  }
  return !isKind(parent, "ExpressionStatement", "VoidExpression");
}

/** The declaration of the `const` that an identifier or `{ shorthand }` names. */
export function constantBehind(node: Node): Node<"VariableDeclaration"> | undefined {
  if (!isKind(node, "Identifier", "ShorthandPropertyAssignment")) return undefined;
  const declared = (): Node | undefined => {
    const [declaration] = node.symbol?.target.declarations ?? [];
    return declaration?.kind === "VariableDeclaration" && !declaration.isInstalled
      ? declaration.node
      : undefined;
  };
  const variable = (node.kind === "Identifier" && localDeclarationOf(node)) || declared();
  const isConstant = variable?.file.text.startsWith("const", variable.parent?.start);
  return isConstant && variable?.kind === "VariableDeclaration" ? variable : undefined;
}

/** Whether the expression is `this`, or a name from outside any function, such as a class or a namespace. */
export function mayHaveFixedMembers(owner: Node): boolean {
  if (owner.kind !== "Identifier") return owner.kind === "ThisKeyword";
  return !localDeclarationOf(owner)?.ancestor(...FUNCTION_KINDS);
}

/** What a constant starts as, or a field that its class never assigns. */
export function initializerBehind(node: Node): Node | undefined {
  if (node.kind !== "PropertyAccessExpression") return constantBehind(node)?.initializer;
  if (!mayHaveFixedMembers(node.expression)) return undefined;
  const [declared] = node.name.symbol?.target.declarations ?? [];
  const isHolder =
    declared?.kind === "PropertyDeclaration" || declared?.kind === "PropertyAssignment";
  const member = isHolder && !declared.isInstalled ? declared.node : undefined;
  if (!isKind(member, "PropertyAssignment", "PropertyDeclaration")) return undefined;
  const isAssigned = member.file
    .identifiers(node.name.text, member.kind === "PropertyDeclaration" ? member.parent : undefined)
    .some(({ parent }) => parent?.kind === "PropertyAccessExpression" && isOverwritten(parent));
  return isAssigned ? undefined : member.initializer;
}

/** The object literal that an expression is, or that the constant which it names starts as. */
export function literalBehind(node: Node): Node<"ObjectLiteralExpression"> | undefined {
  const named = uncast(node);
  const value = uncast(initializerBehind(named) ?? named);
  const isFrozen =
    value.kind === "CallExpression" && dottedName(value.expression) === "Object.freeze";
  const literal = isFrozen ? uncast(value.arguments[0] ?? value) : value;
  return literal.kind === "ObjectLiteralExpression" ? literal : undefined;
}

/** The identifiers within `scope`, by default its block, that refer to the variable which `name` declares. */
export function referencesTo(
  name: Node<"Identifier">,
  scope: Node = name.ancestor("Block") ?? name.file.root,
): Node<"Identifier">[] {
  return name.file
    .identifiers(name.text, scope)
    .filter((each) => each !== name)
    .filter((each) => {
      const { parent } = each;
      const isMemberName =
        isKind(parent, "PropertyAccessExpression", "PropertyAssignment", "JsxAttribute") &&
        parent.name === each;
      if (isMemberName) return false;
      const isValue =
        parent !== undefined &&
        (/Expression$|^Spread|Statement$|^JsxSpread/.test(parent.kind) ||
          parent.kind === "ShorthandPropertyAssignment");
      const local =
        isValue && !isKind(parent, "FunctionExpression", "ClassExpression")
          ? localDeclarationOf(each)
          : undefined;
      if (local) return local === name.parent;
      const reference = each.parent?.kind === "ShorthandPropertyAssignment" ? each.parent : each;
      return each.parent?.kind === "ExportSpecifier" || reference.symbol === name.symbol;
    });
}

/** The key that a property name spells, unless it is computed from something else than a literal. */
export function keyOf(name: Node): string | undefined {
  const isComputed = name.kind === "ComputedPropertyName";
  const literal = isComputed ? name.expression : name;
  if (literal.kind === "Identifier") return isComputed ? undefined : literal.text;
  const isText = isKind(
    literal,
    "StringLiteral",
    "NumericLiteral",
    "NoSubstitutionTemplateLiteral",
  );
  return isText ? literal.text : undefined;
}

/** The keys that a pattern takes out before its `...rest` element. */
export function keysBeside(rest: Node): string[] {
  const elements = rest.parent?.kind === "ObjectBindingPattern" ? rest.parent.elements : [];
  return elements.flatMap((each) =>
    each === rest ? [] : (keyOf(each.propertyName ?? each.name ?? each) ?? []),
  );
}
