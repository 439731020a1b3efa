// A named object that is taken without a copy, as in `const options = given ?? DEFAULTS`.
import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import { constantBehind, isCast, operatorOf, withBranching } from "./expressions.ts";

export interface Sharing {
  node: Node<"Identifier">;
}

const NAME = String.raw`[^\s!-#%-/:-@[-^\x60{-~]+`;

/** A whole name after `=`, `??`, `||` or a comment. */
const HELD = new RegExp(
  String.raw`(?:=(?<![=!<>]=)|\?\?|\|\||\*/)\s*(?://.*\n\s*)*(${NAME})(?=[ \t]*(?:[;,)}/\r\n]|as\b|$))`,
  "g",
);

/** An import, or the declaration of a constant that may be a literal. */
const DECLARES = new RegExp(
  String.raw`\bimport\b[^"'(]*|\bconst\s*(?:/\*(?:[^*]|\*(?!/))*\*/\s*)*${NAME}(?=\s*(?:[:/]|=\s*[{[(</]))`,
  "g",
);

/** The offsets of the names that may be such a site. Fetching a tree costs far more than reading the text. */
export function heldNamesIn(text: string): number[] {
  const held = [...text.matchAll(HELD)].filter(
    ({ 1: name = "" }) => !/^(\d|(true|false|null|undefined|this)$)/.test(name),
  );
  if (held.length === 0) return [];
  const declared = new Set(text.match(DECLARES)?.join(" ").match(new RegExp(NAME, "g")));
  return held
    .filter(({ 1: name = "" }) => declared.has(name))
    .map(({ 0: match, index }) => index + match.length - 1);
}

export function sharingAt(node: Node): Sharing | undefined {
  if (node.kind !== "Identifier") return undefined;
  let value = withBranching(node);
  while (isCast(value.parent)) value = withBranching(value.parent);
  const { parent } = value;
  const isHeld = isKind(parent, "VariableDeclaration", "Parameter", "PropertyDeclaration")
    ? parent.initializer === value
    : parent?.kind === "BinaryExpression" && operatorOf(parent) === "=" && parent.right === value;
  // A constant outside any function is only a second name for the object.
  const isAlias =
    parent?.kind === "VariableDeclaration" &&
    constantBehind(parent.name) !== undefined &&
    !parent.ancestor(...FUNCTION_KINDS);
  return isHeld && !isAlias ? { node } : undefined;
}
