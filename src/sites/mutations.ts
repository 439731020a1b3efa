// The changes that code makes to a value through the variable or the field that holds it.
import { localDeclarationOf } from "../compiler/locals.ts";
import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import { isAssignCall } from "./callee.ts";
import { usesOfField } from "./classes.ts";
import {
  isAssignment,
  isCast,
  isOverwritten,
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
  keyPath: Path;
  /** The key of that object which is set or deleted. */
  key?: string | undefined;
  /** `set` gives the key a new value for certain, and `merge` is `Object.assign`. */
  kind: "set" | "merge" | "other";
}

/** The mentions of the variable or the field in which an expression's value is kept. */
function mentionsOfHolder(node: Node): Node[] {
  const value = outermost(node);
  const { parent } = value;
  const isSet =
    parent?.kind === "BinaryExpression" && operatorOf(parent) === "=" && parent.right === value;
  const left = isSet ? parent.left : undefined;
  if (isKind(parent, "VariableDeclaration", "Parameter") && parent.name.kind === "Identifier")
    return referencesTo(parent.name, parent.ancestor(...FUNCTION_KINDS) ?? parent.file.root);
  if (parent?.kind === "PropertyDeclaration") return usesOfField(parent.name, parent);
  if (left?.kind === "PropertyAccessExpression" && left.expression.kind === "ThisKeyword")
    return usesOfField(left.name, left).filter((use) => use !== left);
  const variable = left?.kind === "Identifier" ? localDeclarationOf(left) : undefined;
  if (!isKind(variable, "VariableDeclaration", "Parameter") || variable.name.kind !== "Identifier")
    return [];
  const mentions = referencesTo(
    variable.name,
    variable.ancestor(...FUNCTION_KINDS) ?? variable.file.root,
  );
  const around = value.ancestor(...FUNCTION_KINDS);
  const mayRunLater = (use: Node): boolean =>
    around ? !around.contains(use) : use.ancestor(...FUNCTION_KINDS) !== undefined;
  return mentions.filter((use) => use.start > value.end || mayRunLater(use));
}

/** The changes that reach an expression's value through the variable or the field that keeps it. */
export function changesTo(value: Node): Mutation[] {
  const mentions = mentionsOfHolder(value);
  const resets = mentions.filter(isOverwritten);
  const block = value.ancestor("Block");
  const isReached = (use: Node): boolean => {
    const around = use.ancestor(...FUNCTION_KINDS);
    const isReset = resets.some(
      (each) =>
        each.start < use.start &&
        each.ancestor(...FUNCTION_KINDS) === around &&
        (!block || each.start > value.start),
    );
    // What a block sets is known to be there within it. A first value stays until something replaces it.
    const isWithin = block
      ? use.start > value.end && use.end <= block.end
      : !resets.some((each) => each.ancestor("Constructor"));
    return isWithin && !isReset;
  };
  return (resets.length > 0 ? mentions.filter(isReached) : mentions).flatMap((use) =>
    mutationsFrom(use),
  );
}

/** The keys that the code which keeps this value goes on to set or delete. */
export function keysChangedLater(node: Node): Set<string | undefined> {
  const changes = mentionsOfHolder(node).flatMap((use) => mutationsFrom(use));
  return new Set(changes.filter(({ keyPath }) => keyPath.length === 0).map(({ key }) => key));
}

export const isChangedLater = (node: Node, key: string): boolean => keysChangedLater(node).has(key);

function outermost(node: Node): Node {
  const value = withBranching(node);
  return isCast(value.parent) ? outermost(value.parent) : value;
}

/** The changes that start from this mention of a value. */
export function mutationsFrom(use: Node, keyPath: Path = [], hops = 0): Mutation[] {
  const value = withWrappers(use);
  const { parent } = value;
  if (isCast(parent)) return mutationsFrom(parent, keyPath, hops);
  if (parent?.kind === "VariableDeclaration")
    return hops < MAX_HOPS ? throughVariable(parent, keyPath, hops + 1) : [];
  if (parent?.kind === "CallExpression" && parent.arguments[0] === value) {
    const isTarget = parent.arguments.length > 1 && isAssignCall(parent);
    return isTarget ? [{ node: parent, keyPath, kind: "merge" }] : [];
  }
  if (!isKind(parent, "PropertyAccessExpression", "ElementAccessExpression")) return [];
  if (parent.expression !== value) return [];
  const key = keyAccessed(parent);
  const member = withWrappers(parent);
  const node = member.parent;
  if (isAssignment(node) && node.left === member)
    return [{ node, keyPath, key, kind: operatorOf(node) === "=" ? "set" : "other" }];
  if (
    node?.kind === "DeleteExpression" ||
    node?.kind === "PostfixUnaryExpression" ||
    (node?.kind === "PrefixUnaryExpression" && /^(\+\+|--)/.test(node.source))
  )
    return [{ node, keyPath, key, kind: "other" }];
  if (node?.kind !== "CallExpression" || node.expression !== member)
    return mutationsFrom(parent, [...keyPath, key], hops);
  const isChange =
    parent.kind === "PropertyAccessExpression" &&
    CHANGES_IN_PLACE.test(key ?? "") &&
    parent.name.symbol?.isBuiltIn;
  return isChange ? [{ node, keyPath, kind: "other" }] : [];
}

/** Through `const limits = plan.limits` and `const { limits } = plan`. */
function throughVariable(
  variable: Node<"VariableDeclaration" | "BindingElement">,
  keyPath: Path,
  hops: number,
): Mutation[] {
  const { name } = variable;
  if (name?.kind === "ObjectBindingPattern") {
    return name.elements.flatMap((each) => {
      const key = each.dotDotDotToken ? undefined : keyOf(each.propertyName ?? each.name ?? each);
      return key === undefined ? [] : throughVariable(each, [...keyPath, key], hops);
    });
  }
  if (name?.kind !== "Identifier") return [];
  const uses = referencesTo(name);
  if (uses.some(isOverwritten)) return [];
  return uses.flatMap((use) => mutationsFrom(use, keyPath, hops));
}
