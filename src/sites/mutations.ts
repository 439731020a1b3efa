// The changes that code makes to a value through the variable or the field that holds it.
import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import { calleeOf } from "./callee.ts";
import { usesOfField } from "./classes.ts";
import {
  isAssignment,
  isCast,
  keyOf,
  operatorOf,
  referencesTo,
  withBranching,
  withWrappers,
} from "./expressions.ts";
import { keyAccessed } from "./write.ts";

const CHANGES_IN_PLACE = /^(push|unshift|pop|shift|splice|sort|reverse|fill|add|set|delete|clear)$/;
const MAX_HOPS = 2;

/** A key that is not written out is `undefined`. */
type Path = readonly (string | undefined)[];

export interface Mutation {
  node: Node;
  /** The keys that lead from the value to the object that is changed. Empty for the value itself. */
  path: Path;
  /** The key of that object which is set or deleted. */
  key?: string | undefined;
  isAssignment: boolean;
}

/** The variable or field in which an expression's value is kept. */
export interface Holder {
  uses: Node[];
  /** Whether it is given another value anywhere else. */
  isReused: boolean;
}

export function holderOfValue(node: Node): Holder | undefined {
  const value = outermost(node);
  const { parent } = value;
  const isSet =
    parent?.kind === "BinaryExpression" && operatorOf(parent) === "=" && parent.right === value;
  const left = isSet ? parent.left : undefined;
  let uses: Node[];
  if (isKind(parent, "VariableDeclaration", "Parameter") && parent.name.kind === "Identifier")
    uses = referencesTo(parent.name, parent.ancestor(...FUNCTION_KINDS) ?? parent.file.root);
  else if (parent?.kind === "PropertyDeclaration") uses = usesOfField(parent.name, parent);
  else if (left?.kind === "PropertyAccessExpression" && left.expression.kind === "ThisKeyword")
    uses = usesOfField(left.name, left);
  else if (left?.kind === "Identifier")
    uses = referencesTo(left, left.file.root).filter(({ start }) => start > left.start);
  else return undefined;
  const isOverwritten = (use: Node): boolean =>
    use !== left && isAssignment(use.parent) && use.parent.left === use;
  return { uses, isReused: uses.some(isOverwritten) };
}

/** Whether the code that keeps this value goes on to set or delete the key. */
export function isChangedLater(node: Node, key: string): boolean {
  const changes = holderOfValue(node)?.uses.flatMap((use) => mutationsFrom(use)) ?? [];
  return changes.some((each) => each.path.length === 0 && each.key === key);
}

function outermost(node: Node): Node {
  const value = withBranching(node);
  return isCast(value.parent) ? outermost(value.parent) : value;
}

/** The changes that start from this mention of a value. */
export function mutationsFrom(use: Node, path: Path = [], hops = 0): Mutation[] {
  const value = withWrappers(use);
  const { parent } = value;
  if (isCast(parent)) return mutationsFrom(parent, path, hops);
  if (parent?.kind === "VariableDeclaration")
    return hops < MAX_HOPS ? throughVariable(parent, path, hops + 1) : [];
  if (parent?.kind === "CallExpression" && parent.arguments[0] === value) {
    const isTarget = parent.arguments.length > 1 && calleeOf(parent)?.name === "assign";
    return isTarget ? [{ node: parent, path, isAssignment: false }] : [];
  }
  if (!isKind(parent, "PropertyAccessExpression", "ElementAccessExpression")) return [];
  if (parent.expression !== value) return [];
  const key = keyAccessed(parent);
  const member = withWrappers(parent);
  const node = member.parent;
  if (isAssignment(node) && node.left === member) return [{ node, path, key, isAssignment: true }];
  if (
    node?.kind === "DeleteExpression" ||
    (node?.kind.endsWith("fixUnaryExpression") && /^(\+\+|--)|(\+\+|--)$/.test(node.source))
  )
    return [{ node, path, key, isAssignment: false }];
  if (node?.kind !== "CallExpression" || node.expression !== member)
    return mutationsFrom(parent, [...path, key], hops);
  const isChange =
    parent.kind === "PropertyAccessExpression" &&
    CHANGES_IN_PLACE.test(key ?? "") &&
    parent.name.symbol?.isBuiltIn;
  return isChange ? [{ node, path, isAssignment: false }] : [];
}

/** Through `const limits = plan.limits` and `const { limits } = plan`. */
function throughVariable(
  variable: Node<"VariableDeclaration" | "BindingElement">,
  path: Path,
  hops: number,
): Mutation[] {
  const { name } = variable;
  if (name?.kind === "ObjectBindingPattern") {
    return name.elements.flatMap((each) => {
      const key = each.dotDotDotToken ? undefined : keyOf(each.propertyName ?? each.name ?? each);
      return key === undefined ? [] : throughVariable(each, [...path, key], hops);
    });
  }
  if (name?.kind !== "Identifier") return [];
  const uses = referencesTo(name, name.ancestor("Block") ?? name.file.root);
  if (uses.some((use) => isAssignment(use.parent) && use.parent.left === use)) return [];
  return uses.flatMap((use) => mutationsFrom(use, path, hops));
}
