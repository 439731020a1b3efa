// Changes to one member of an object: `o.k = v`, `o[k] ??= v` and `delete o.k`.
import { isKind, type Node } from "../compiler/syntax.ts";
import { keyOf, operatorOf, unwrapped } from "./expressions.ts";

export interface MemberChange {
  /** The assignment, or the `delete` expression. */
  node: Node;
  access: Node<"PropertyAccessExpression" | "ElementAccessExpression">;
  object: Node;
  /** The key, where it is written out. */
  key: string | undefined;
}

export interface Write extends MemberChange {
  value: Node;
}

export function writeAt(node: Node<"BinaryExpression">): Write | undefined {
  const isAssignment = /^(|[-+*/%&|^]|\*\*|&&|\|\||\?\?|<<|>>>?)=$/.test(operatorOf(node) ?? "");
  const change = isAssignment ? changeTo(node.left, node) : undefined;
  return change && { ...change, value: node.right };
}

export function deletionAt(node: Node<"DeleteExpression">): MemberChange | undefined {
  return changeTo(node.expression, node);
}

function changeTo(member: Node, node: Node): MemberChange | undefined {
  const access = unwrapped(member);
  if (!isKind(access, "PropertyAccessExpression", "ElementAccessExpression")) return undefined;
  const key =
    access.kind === "PropertyAccessExpression"
      ? access.name.text
      : access.argumentExpression.kind === "Identifier"
        ? undefined
        : keyOf(access.argumentExpression);
  return { node, access, object: access.expression, key };
}
