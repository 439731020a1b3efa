// From a parameter back to what its function is given: by its callers, or as a callback.
import { FUNCTION_KINDS, type FunctionNode, isKind, type Node } from "../compiler/syntax.ts";
import { referencesTo, withParentheses } from "../sites/expressions.ts";
import { type Call, type Callers, holderOf, nameOf } from "./calls.ts";
import { argumentOf, functionBehind, parametersOf } from "./functions.ts";
import { ELEMENT, inTo, isElement, type Lead, onTo } from "./lead.ts";

const WALKS = /^(map|flatMap|forEach|filter|find|findLast|findIndex|some|every|sort|toSorted)$/;

export function stepsFromParameter(lead: Lead, node: Node<"Parameter">, callers: Callers): Lead[] {
  const { path, entered, depth } = lead;
  const callee = node.parent;
  if (!isKind(callee, ...FUNCTION_KINDS)) return [];
  const index = parametersOf(callee).indexOf(node);
  const given = (from: Lead, call: Call): Lead[] =>
    node.dotDotDotToken ? restArguments(from, call, index) : onTo(from, argumentOf(call, index));

  const known = entered.get(callee);
  if (known) return [...given(lead, known), ...onTo(lead, node.initializer)];
  const host = withParentheses(callee).parent;
  if (host?.kind === "CallExpression" && !holderOf(callee))
    return asCallback(lead, withParentheses(callee), index, given);
  // The props of a component are a fresh object. Only their members come from somewhere.
  if (path.length === 0 && isComponent(callee)) return [];
  const outside = { ...lead, depth: depth + 1 };
  return [
    ...callers.callsOf(callee).flatMap((call) => given(outside, call)),
    ...callers.handoversOf(callee).flatMap((use) => asCallback(outside, use, index, given)),
    ...onTo(lead, node.initializer),
  ];
}

function restArguments(lead: Lead, call: Call, index: number): Lead[] {
  if (!isKind(call, "CallExpression", "NewExpression") || !isElement(lead.path[0])) return [];
  return (call.arguments ?? [])
    .slice(index)
    .flatMap((each) =>
      each.kind === "SpreadElement" ? onTo(lead, each.expression) : inTo(lead, each),
    );
}

/** What the function that takes `callback` as an argument passes to it. */
function asCallback(
  lead: Lead,
  callback: Node,
  index: number,
  given: (from: Lead, call: Call) => Lead[],
): Lead[] {
  const call = callback.parent;
  if (call?.kind !== "CallExpression") return [];
  const { expression } = call;
  if (expression === callback) return given(lead, call);
  const position = call.arguments.indexOf(callback);
  if (expression.kind === "PropertyAccessExpression" && position === 0) {
    const method = expression.name.text;
    if (method === "then") return index === 0 ? onTo(lead, expression.expression) : [];
    if (method === "reduce" && index === 0) return onTo(lead, call.arguments[1]);
    if (WALKS.test(method) || method === "reduce")
      return index === Number(method === "reduce")
        ? onTo(lead, expression.expression, ELEMENT)
        : [];
  }
  const host = functionBehind(expression);
  const name = host && parametersOf(host)[position]?.name;
  if (!host || name?.kind !== "Identifier") return [];
  const inside = { ...lead, depth: lead.depth + 1, entered: new Map(lead.entered).set(host, call) };
  return referencesTo(name, host).flatMap((use) =>
    use.parent?.kind === "CallExpression" && use.parent.expression === use
      ? given(inside, use.parent)
      : [],
  );
}

/** JSX takes a tag for a component by its capital. */
function isComponent(callee: FunctionNode): boolean {
  const holder = callee.kind === "Constructor" ? undefined : holderOf(callee);
  return callee.file.path.endsWith("x") && /^\p{Lu}/u.test(nameOf(holder) ?? "");
}
