// Changes to one member of an object: `o.k = v`, `o[k] ??= v` and `delete o.k`.
import { isKind, type Node } from "../compiler/syntax.ts";
import { isAssignment, keyOf, unwrapped } from "./expressions.ts";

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

/** The text of `o[k] = v`, with any assignment operator. A comment may hide the bracket. */
export const COMPUTED_WRITE = /(\]|\*\/|\n)[\s)!]*[-+*/%&|^?<>]*=(?![=>])/;

export function writeAt(node: Node<"BinaryExpression">): Write | undefined {
  const change = isAssignment(node) ? changeTo(node.left, node) : undefined;
  return change && { ...change, value: node.right };
}

export function deletionAt(node: Node<"DeleteExpression">): MemberChange | undefined {
  return changeTo(node.expression, node);
}

function changeTo(member: Node, node: Node): MemberChange | undefined {
  const access = unwrapped(member);
  if (!isKind(access, "PropertyAccessExpression", "ElementAccessExpression")) return undefined;
  return { node, access, object: access.expression, key: keyAccessed(access) };
}

/** The key of `o.k` or `o["k"]`. */
export function keyAccessed(access: MemberChange["access"]): string | undefined {
  if (access.kind === "PropertyAccessExpression") return access.name.text;
  const { argumentExpression: index } = access;
  return index.kind === "Identifier" ? undefined : keyOf(index);
}

/** The write, if this mention of an object is the `o` of `o.k = v` or `o[k] = v`. */
export function writeThrough(object: Node): Write | undefined {
  const assignment = object.parent?.parent;
  const write = assignment?.kind === "BinaryExpression" ? writeAt(assignment) : undefined;
  return write?.object === object ? write : undefined;
}
