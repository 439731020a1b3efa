// Calls such as `map` and `then` hand a value on under a type that is inferred from it, so that no
// contextual type reaches the value. This finds the expression in which it travels.
import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import { dottedName, keyOf, withBranching } from "./expressions.ts";

export interface Carrier {
  node: Node;
  /** Where in the carrier the value is. */
  step: "element" | "entry" | "awaited" | { key: string };
}

const MAKES_LIST = /\.(map|flatMap)$|^Array\.from$/;
const HANDS_BACK = /^(Promise\.resolve|Object\.freeze)$/;
const MAKES_PROMISE = /\.(then|catch)$/;

export function carrierOf(value: Node): Carrier | undefined {
  const { parent } = value;
  if (isKind(parent, "ArrowFunction", "ReturnStatement")) return carrierOfResult(value);
  if (parent?.kind === "CallExpression" && !parent.typeArguments)
    return HANDS_BACK.test(dottedName(parent.expression))
      ? { node: parent, step: "awaited" }
      : undefined;
  const holder = parent?.kind === "PropertyAssignment" ? parent.parent : parent;
  if (!isKind(holder, "ObjectLiteralExpression", "ArrayLiteralExpression")) return undefined;
  const outer = carrierOf(withBranching(holder));
  if (!outer) return undefined;
  if (parent?.kind !== "PropertyAssignment") return carrierOfElement(holder, outer);
  const key = keyOf(parent.name);
  return key === undefined ? undefined : { node: holder, step: { key } };
}

function carrierOfResult(value: Node): Carrier | undefined {
  const call = callReturning(value);
  const callee = call ? dottedName(call.expression) : "";
  if (call && MAKES_LIST.test(callee)) return { node: withSameElements(call), step: "element" };
  return call && MAKES_PROMISE.test(callee) ? { node: call, step: "awaited" } : undefined;
}

/** The call whose callback returns this value, where neither declares its type. */
function callReturning(value: Node): Node<"CallExpression"> | undefined {
  const isReturned = isKind(value.parent, "ArrowFunction", "ReturnStatement");
  const callback = isReturned ? value.ancestor(...FUNCTION_KINDS) : undefined;
  const call = callback?.annotation ? undefined : callback?.parent;
  return call?.kind === "CallExpression" && !call.typeArguments ? call : undefined;
}

function carrierOfElement(list: Node, outer: Carrier): Carrier {
  const mapping = callReturning(withBranching(list));
  if (mapping && dottedName(mapping.expression).endsWith(".flatMap")) return outer;
  const call = withBranching(outer.node).parent;
  const isEntry =
    call?.kind === "CallExpression" && dottedName(call.expression) === "Object.fromEntries";
  return isEntry ? { node: call, step: "entry" } : { node: list, step: "element" };
}

/** Goes out through `.filter(…)`, `await Promise.all(…)` and their like. */
function withSameElements(list: Node): Node {
  const { parent } = withBranching(list);
  if (parent?.kind === "SpreadElement" && parent.parent?.kind === "ArrayLiteralExpression")
    return withSameElements(parent.parent);
  if (parent?.kind === "CallExpression" && dottedName(parent.expression) === "Promise.all")
    return parent.parent?.kind === "AwaitExpression" ? withSameElements(parent.parent) : parent;
  const call = parent?.kind === "PropertyAccessExpression" ? parent.parent : undefined;
  return call?.kind === "CallExpression" && passesElementsUnread(call)
    ? withSameElements(call)
    : list;
}

/** `filter((row) => row.isNew)` reads the elements, so a key that the destination lacks may be meant for it. */
function passesElementsUnread({ expression, arguments: [test] }: Node<"CallExpression">): boolean {
  const method = dottedName(expression).split(".").at(-1);
  if (method !== "filter")
    return method === "slice" || method === "reverse" || method === "toReversed";
  // prettier-ignore
  return !test?.descendants("PropertyAccessExpression", "ElementAccessExpression", "ObjectBindingPattern",
    "ArrayBindingPattern", "Block").length && test?.kind !== "PropertyAccessExpression";
}
