// The members that arrive in a value present and `undefined`.
import { isKind, type Node } from "../compiler/syntax.ts";
import { referencesTo } from "../sites/expressions.ts";
import { mutationsFrom } from "../sites/mutations.ts";
import { writtenKeys } from "../sites/operand.ts";
import type { Origins } from "./origins.ts";

/** What the program writes under this key, or under any, and that may be `undefined`. */
export function undefinedUnder(
  value: Node,
  key: string | undefined,
  origins: Origins,
): { key: string; node: Node }[] {
  const given =
    key === undefined
      ? origins
          .of(value)
          .flatMap(({ literal }) => writtenKeys(literal?.properties ?? []))
          .flatMap(({ name, value: node }) => (node ? { key: name, node } : []))
      : origins.givenUnder(value, key).map((node) => ({ key, node }));
  // An optional field that nothing sets is mostly absent.
  return given.filter(
    ({ node }) => !isKind(node, "StringLiteral", "PropertyDeclaration") && node.type.mayBeUndefined,
  );
}

/** Whether the value passes code that deletes computed keys, as a function that drops undefined ones does. */
export function isFiltered(value: Node, origins: Origins): boolean {
  return origins.of(value).some(
    ({ node, isWhole }) =>
      isWhole &&
      isKind(node, "VariableDeclaration", "Parameter") &&
      node.name.kind === "Identifier" &&
      node.file.text.includes("delete") &&
      referencesTo(node.name, node.kind === "Parameter" ? node.parent : undefined)
        .flatMap((use) => mutationsFrom(use))
        .some(({ node: change, key }) => change.kind === "DeleteExpression" && key === undefined),
  );
}
