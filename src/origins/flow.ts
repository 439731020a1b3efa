// Where a value goes: the reverse of the search for origins, through variables, fields, calls and returns.
import { FUNCTION_KINDS, type FunctionNode, isKind, type Node } from "../compiler/syntax.ts";
import { CLASS_KINDS, usesOfField } from "../sites/classes.ts";
import {
  isCast,
  isOverwritten,
  isResultUsed,
  isReturned,
  keyOf,
  keysBeside,
  operatorOf,
  referencesTo,
  uncast,
  withBranching,
  withWrappers,
} from "../sites/expressions.ts";
import type { Merge } from "../sites/merge.ts";
import { operandsOf } from "../sites/operand.ts";
import { isTested } from "../sites/uses.ts";
import { keyAccessed } from "../sites/write.ts";
import type { Callers } from "./calls.ts";
import { isParameterProperty } from "./fields.ts";
import { declarationOf, functionBehind, parametersOf } from "./functions.ts";

const MAX_PLACES = 200;

export interface Flow {
  /** The expressions that are the member itself. */
  reads: Node[];
  /** The expressions through which an object that holds it leaves for code that is not followed. */
  exits: Node[];
}

interface Place {
  /** An expression, or a variable, parameter or binding that has been given the value. */
  node: Node;
  /** The member lies under these keys of the node's value. */
  path: readonly string[];
  /** The calls through which the value went into functions, so that it leaves by the same ones. */
  entered: ReadonlyMap<Node, Node>;
}

/** Follows what lies under `path` in the `holders`. Where a call contains `source`, results go to that call only. */
export function flowOf(
  holders: readonly Node[],
  path: readonly string[],
  callers: Callers,
  source?: Node,
): Flow {
  const flow: Flow = { reads: [], exits: [] };
  const queue: Place[] = holders.map((node) => ({ node, path, entered: new Map() }));
  const seen = new Map<Node, Set<string>>();
  const callsOf = (callee: Node): Node[] => {
    const calls = callers.callsOf(callee);
    const own = calls.filter((call) => source && call.contains(source));
    return own.length > 0 ? own : calls;
  };
  for (const place of queue) {
    const { node } = place;
    const paths = seen.get(node) ?? new Set<string>();
    if (paths.has(place.path.join())) continue;
    seen.set(node, paths.add(place.path.join()));

    const isBinding = isKind(node, "VariableDeclaration", "Parameter", "BindingElement");
    const step = (): Place[] | undefined =>
      isBinding ? fromBinding(place, node.name) : fromExpression(place, callsOf, flow);
    const next = queue.length < MAX_PLACES ? step() : undefined;
    if (place.path.length === 0 && !isBinding) flow.reads.push(node);
    else if (!next || (isBinding && isSeenElsewhere(node))) flow.exits.push(node);
    queue.push(...(next ?? []));
  }
  return flow;
}

/** Where code takes hold of a value: at the calls of the function that returns it, or else at the value itself. */
export function receiptsOf(value: Node, callers: Callers): Node[] {
  const around = isReturned(value) ? value.ancestor(...FUNCTION_KINDS) : undefined;
  return around ? callers.callsOf(around) : [value];
}

/** The expressions that hold a merge's result: the merge, and later mentions of its target. */
export const holdersOf = ({ node, target }: Merge): Node[] => [
  node,
  ...(target ? laterMentionsOf(target.node, node) : []),
];

/** The mentions of a variable, a field or `this` that may run after `site`. */
export function laterMentionsOf(holder: Node, site: Node): Node[] {
  const around = site.ancestor(...FUNCTION_KINDS);
  const mayRunLater = (use: Node): boolean =>
    use.file !== site.file || use.start > site.end || use.ancestor(...FUNCTION_KINDS) !== around;
  return mentionsOf(uncast(holder)).filter(mayRunLater);
}

function mentionsOf(holder: Node): Node[] {
  if (holder.kind === "ThisKeyword")
    return holder.ancestor(...CLASS_KINDS)?.descendants("ThisKeyword") ?? [];
  if (holder.kind === "PropertyAccessExpression")
    return holder.expression.kind === "ThisKeyword" ? usesOfField(holder.name, holder) : [];
  const declared = holder.kind === "Identifier" ? declarationOf(holder) : undefined;
  const name = declared && "name" in declared ? declared.name : undefined;
  return name?.kind === "Identifier" ? usesOfVariable(name) : [];
}

const usesOfVariable = (name: Node<"Identifier">): Node[] =>
  referencesTo(name, name.ancestor(...FUNCTION_KINDS) ?? name.file.root).filter(
    (use) => !isOverwritten(use) && use.parent?.kind !== "TypeQuery",
  );

const isSeenElsewhere = (binding: Node): boolean =>
  binding.kind === "Parameter"
    ? isParameterProperty(binding)
    : binding.parent?.parent?.hasModifier("export") === true;

function fromBinding(place: Place, name: Node | undefined): Place[] | undefined {
  if (name?.kind === "Identifier") return usesOfVariable(name).map((node) => ({ ...place, node }));
  const [key, ...below] = place.path;
  if (name?.kind !== "ObjectBindingPattern" || key === undefined) return undefined;
  return name.elements.flatMap((node): Place[] => {
    if (node.dotDotDotToken) return keysBeside(node).includes(key) ? [] : [{ ...place, node }];
    // A default mends a missing value.
    const isMended = below.length === 0 && node.initializer !== undefined;
    const isTaken = keyOf(node.propertyName ?? node.name ?? node) === key;
    return isTaken ? [{ ...place, node: isMended ? name : node, path: below }] : [];
  });
}

/** Undefined where the value goes somewhere that is not followed. */
function fromExpression(
  place: Place,
  callsOf: (callee: Node) => Node[],
  { exits }: Flow,
): Place[] | undefined {
  const { path, entered } = place;
  // `a.size ?? 1` is no longer the member, but `a ?? b` still holds it.
  const value = path.length === 0 ? withWrappers(place.node) : withBranching(place.node);
  const { parent } = value;
  const to = (node: Node, under = path): Place => ({ node, path: under, entered });
  const into = (
    callee: FunctionNode | undefined,
    call: Node,
    index: number,
  ): Place[] | undefined => {
    const parameter = callee && parametersOf(callee)[index];
    if (!parameter || parameter.dotDotDotToken) return undefined;
    if (path.length === 0 && parameter.initializer) return [];
    return [{ node: parameter, path, entered: new Map(entered).set(callee, call) }];
  };
  if (isCast(parent) || isKind(parent, "AwaitExpression", "VariableDeclaration"))
    return [to(parent)];
  if (isTested(value)) return [];

  switch (parent?.kind) {
    case "ExpressionStatement":
      return [];
    case "PropertyAccessExpression":
    case "ElementAccessExpression": {
      const key = parent.expression === value ? keyAccessed(parent) : undefined;
      // A method of the holder may read any of its members.
      if (key === undefined || (key !== path[0] && isCalled(parent))) return undefined;
      return key === path[0] && !isOverwritten(parent) ? [to(parent, path.slice(1))] : [];
    }
    case "SpreadAssignment":
    case "JsxSpreadAttribute":
      return parent.parent && !isReplacedAfter(parent, path[0]) ? [to(parent.parent)] : [];
    case "PropertyAssignment":
    case "ShorthandPropertyAssignment": {
      const key = keyOf(parent.name);
      return key === undefined || !parent.parent ? undefined : [to(parent.parent, [key, ...path])];
    }
    case "JsxExpression": {
      const attribute = parent.parent;
      if (attribute?.kind !== "JsxAttribute" || !attribute.parent) return undefined;
      return [to(attribute.parent, [attribute.name.source, ...path])];
    }
    case "JsxOpeningElement":
    case "JsxSelfClosingElement":
      return into(functionBehind(parent.tagName), parent, 0);
    case "CallExpression":
      return into(functionBehind(parent.expression), parent, parent.arguments.indexOf(value));
    case "BinaryExpression":
      if (operatorOf(parent) !== "=" || parent.right !== value) return undefined;
      exits.push(value);
      return laterMentionsOf(parent.left, parent)
        .filter((use) => !isOverwritten(use))
        .map((use) => to(use));
    case "ArrowFunction":
    case "ReturnStatement": {
      const callee = value.ancestor(...FUNCTION_KINDS);
      const known = callee && entered.get(callee);
      if (known) return [to(known)];
      exits.push(value);
      const calls = callee && isResultUsed(value) ? callsOf(callee) : [];
      return calls.filter(({ kind }) => kind === "CallExpression").map((call) => to(call));
    }
    default:
      return undefined;
  }
}

const isCalled = (node: Node): boolean =>
  node.parent?.kind === "CallExpression" && node.parent.expression === node;

function isReplacedAfter(spread: Node, key: string | undefined): boolean {
  const later = spread.parent?.children.filter(({ start }) => start > spread.start) ?? [];
  return key === undefined || operandsOf(later).some(({ copies }) => copies.get(key)?.isCertain);
}
