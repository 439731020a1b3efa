// Classes, their bases and their fields, from syntax.
import { isKind, type Node } from "../compiler/syntax.ts";
import { isOverwritten } from "./expressions.ts";

export const CLASS_KINDS = ["ClassDeclaration", "ClassExpression"] as const;

const MAX_BASES = 5;

export type ClassNode = Node<(typeof CLASS_KINDS)[number]>;

export interface Subclass {
  node: ClassNode;
  /** The expression after `extends`. */
  base: Node;
}

export function subclassAt(node: ClassNode): Subclass | undefined {
  const clause = node.children.find(
    (each) => each.kind === "HeritageClause" && each.source.startsWith("extends"),
  );
  const base = clause?.children[0]?.children[0];
  return base && { node, base };
}

/** The class that an expression names, where the user wrote it. */
export function classBehind(expression: Node): ClassNode | undefined {
  const name = expression.kind === "PropertyAccessExpression" ? expression.name : expression;
  const declarations = name.kind === "Identifier" ? name.symbol?.target.declarations : [];
  const node = declarations?.find(
    ({ kind, file, isInstalled }) =>
      kind === "ClassDeclaration" && !isInstalled && !file.endsWith(".d.ts"),
  )?.node;
  return node?.kind === "ClassDeclaration" ? node : undefined;
}

/** The user's own classes above a subclass, nearest first. */
export function basesOf({ base }: Subclass, depth = 0): ClassNode[] {
  const parent = depth < MAX_BASES ? classBehind(base) : undefined;
  const above = parent && subclassAt(parent);
  return parent ? [parent, ...(above ? basesOf(above, depth + 1) : [])] : [];
}

export function constructorOf({ members }: ClassNode): Node<"Constructor"> | undefined {
  return members.filter((each) => each.kind === "Constructor").find(({ body }) => body);
}

/** Each `this.name = …`, by any operator, in the class around `inside`. */
export const assignmentsToField = (name: Node, inside: Node): Node<"BinaryExpression">[] =>
  usesOfField(name, inside)
    .filter(isOverwritten)
    .flatMap((use) => use.ancestor("BinaryExpression") ?? []);

/** Each `this.name` in the class around `inside`. */
export function usesOfField(name: Node, inside: Node): Node<"PropertyAccessExpression">[] {
  const owner = inside.ancestor(...CLASS_KINDS);
  if (!owner) return [];
  return owner.file
    .identifiers(name.source, owner)
    .flatMap(({ parent }) => (isKind(parent, "PropertyAccessExpression") ? parent : []))
    .filter((use) => use.expression.kind === "ThisKeyword")
    .filter((use) => use.ancestor(...CLASS_KINDS) === owner);
}
