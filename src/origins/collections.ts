// Values in arrays, sets, maps and dictionaries: what the standard methods hand on, and what is put in.
import { isKind, type Node } from "../compiler/syntax.ts";
import { givesCallbackResult } from "../sites/conventions.ts";
import { dottedName, operatorOf, withWrappers } from "../sites/expressions.ts";
import { keyAccessed } from "../sites/write.ts";
import { sortsByKind } from "./doubts.ts";
import { functionBehind, resultsOf } from "./functions.ts";
import { ELEMENT, inTo, isElement, type Lead, onTo } from "./lead.ts";

const KEEPS_ELEMENTS = /^(filter|slice|concat|sort|toSorted|reverse|toReversed|values)$/;
const GIVES_ELEMENT = /^(find|findLast|at|pop|shift|get)$/;
const HANDS_ON = /^(Promise\.resolve|Object\.freeze)$/;
const LISTS = /^(Array\.from|Object\.values|Promise\.all|Set)$/;

/** Undefined for a call that is none of the standard ones. */
export function stepsThroughStandard(
  lead: Lead,
  call: Node<"CallExpression" | "NewExpression">,
): Lead[] | undefined {
  const { expression } = call;
  const given = call.arguments ?? [];
  const [first] = given;
  const wantsElement = isElement(lead.path[0]);
  const ofAnyElement = { ...lead, path: [ELEMENT, ...lead.path.slice(1)] } satisfies Lead;
  const callee = dottedName(expression);
  if (HANDS_ON.test(callee)) return onTo(lead, first);
  if (LISTS.test(callee))
    return wantsElement && given.length === 1 ? onTo(ofAnyElement, first) : [];
  if (givesCallbackResult(callee))
    return resultsOfCallback(first).flatMap((each) => onTo(lead, each));
  if (expression.kind !== "PropertyAccessExpression") return undefined;
  const { expression: receiver, name } = expression;
  const method = name.text;
  const isKnown = method === "map" || KEEPS_ELEMENTS.test(method) || GIVES_ELEMENT.test(method);
  if (!isKnown || !name.symbol?.isBuiltIn) return undefined;
  if (method.startsWith("f") && first && sortsByKind(first)) return [];
  if (GIVES_ELEMENT.test(method)) return onTo(lead, receiver, ELEMENT);
  if (!wantsElement) return [];
  if (method === "map") return resultsOfCallback(first).flatMap((each) => inTo(lead, each));
  return [receiver, ...(method === "concat" ? given : [])].flatMap((each) =>
    onTo(ofAnyElement, each),
  );
}

function resultsOfCallback(callback: Node | undefined): Node[] {
  const callee = callback && functionBehind(callback);
  return callee ? resultsOf(callee) : [];
}

/** What the code around `use` puts into it, at the place of interest: `use.items.push(value)`. */
export function storesThrough(lead: Lead, use: Node): Lead[] {
  const [step] = lead.path;
  const holder = withWrappers(use);
  const access = holder.parent;
  if (step === undefined || !isKind(access, "PropertyAccessExpression", "ElementAccessExpression"))
    return [];
  if (access.expression !== holder) return [];
  const key = keyAccessed(access);
  const { parent } = access;
  const widened = { ...lead, isWidened: true };
  if (parent?.kind === "CallExpression" && parent.expression === access) {
    if (!isElement(step)) return [];
    const isAdding = /^(push|unshift|add)$/.test(key ?? "");
    const values = isAdding ? parent.arguments : key === "set" ? parent.arguments.slice(1) : [];
    return values.flatMap((each) =>
      each.kind === "SpreadElement" ? onTo(widened, each.expression) : inTo(widened, each),
    );
  }
  if (key !== step && step !== ELEMENT && !(isElement(step) && key === undefined)) return [];
  const isSet =
    parent?.kind === "BinaryExpression" &&
    parent.left === access &&
    /^(\?\?|\|\|)?=$/.test(operatorOf(parent) ?? "");
  return isSet
    ? inTo(widened, parent.right)
    : storesThrough({ ...lead, path: lead.path.slice(1) }, access);
}

/** The collection in `for (const [key, value] of map)`, given the pattern. */
export function pairsSource(pattern: Node): Node | undefined {
  const loop = pattern.parent?.parent?.parent;
  if (loop?.kind !== "ForOfStatement") return undefined;
  const { expression } = loop;
  if (expression.kind !== "CallExpression")
    return (expression.type.symbol?.name ?? "").endsWith("Map") ? expression : undefined;
  const callee = expression.expression;
  const isEntries = callee.kind === "PropertyAccessExpression" && callee.name.text === "entries";
  return isEntries ? (expression.arguments[0] ?? callee.expression) : undefined;
}
