// One step back from an expression, towards where its value came from.
import { localDeclarationOf } from "../compiler/locals.ts";
import { FUNCTION_KINDS, type FunctionNode, isKind, type Node } from "../compiler/syntax.ts";
import { branchesOf, isCast, keyOf } from "../sites/expressions.ts";
import { operandsOf } from "../sites/operand.ts";
import { keyAccessed } from "../sites/write.ts";
import { type Call, holderOf, nameOf } from "./calls.ts";
import { isReassigned, isToldApart, onlyValueOf } from "./doubts.ts";

export const ELEMENT = Symbol("an element of an array");

export interface Lead {
  node: Node;
  /** The value of interest lies under these keys of the node's value. */
  path: readonly (string | typeof ELEMENT)[];
  /** The calls through which the search went into functions, so that it leaves by the same ones. */
  entered: ReadonlyMap<Node, Call>;
  /** How many calls and returns the search has crossed. */
  depth: number;
  /** False while the value has had one and the same type all the way. */
  isWidened: boolean;
}

const ELEMENT_CALLBACKS = /^(map|flatMap|forEach|filter|find|findLast|some|every)$/;

/** Empty where the trail ends. */
export function stepsBack(lead: Lead, callsOf: (callee: FunctionNode) => Call[]): Lead[] {
  const { node, path, entered, depth } = lead;
  const to = (next: Node | undefined, ...under: Lead["path"]): Lead[] =>
    next ? [{ ...lead, node: next, path: [...under, ...path] }] : [];
  const branches = branchesOf(node);
  if (branches[0] !== node) return branches.flatMap((branch) => to(branch));
  if (isToldApart(node)) return [];
  if (isCast(node) || node.kind === "AwaitExpression") return to(node.expression);

  switch (node.kind) {
    case "Identifier": {
      const declaration =
        localDeclarationOf(node) ??
        declarationOf(node.parent?.kind === "ShorthandPropertyAssignment" ? node.parent : node);
      return declaration && !isReassigned(declaration) ? to(declaration) : [];
    }
    case "ObjectBindingPattern":
      return to(node.parent);
    case "BindingElement": {
      const name = node.propertyName ?? node.name;
      const key = name && keyOf(name);
      if (node.parent?.kind !== "ObjectBindingPattern" || key === undefined) return [];
      if (node.dotDotDotToken) return path.length > 0 ? to(node.parent) : [];
      return [...to(node.parent, key), ...to(node.initializer)];
    }
    case "VariableDeclaration": {
      const loop = node.parent?.parent;
      return loop?.kind === "ForOfStatement" ? to(loop.expression, ELEMENT) : to(node.initializer);
    }
    case "PropertyDeclaration":
      return to(node.initializer);
    case "Parameter": {
      const callee = node.parent;
      if (!isKind(callee, ...FUNCTION_KINDS) || node.dotDotDotToken) return [];
      const index = callee.parameters.filter(({ name }) => name.source !== "this").indexOf(node);
      const list = index === 0 ? listWalkedBy(callee) : undefined;
      if (list) return to(list, ELEMENT);
      // The props of a component are a fresh object. Only their members come from somewhere.
      if (path.length === 0 && isComponent(callee)) return [];
      const known = entered.get(callee);
      const given = (known ? [known] : callsOf(callee)).flatMap((call) =>
        to(argumentOf(call, index)),
      );
      return [
        ...given.map((each) => ({ ...each, depth: known ? depth : depth + 1 })),
        ...to(node.initializer),
      ];
    }
    case "PropertyAccessExpression":
    case "ElementAccessExpression": {
      const isField =
        node.kind === "PropertyAccessExpression" && node.expression.kind === "ThisKeyword";
      const field = isField ? declarationOf(node.name) : undefined;
      if (field) return to(isReassigned(field) ? onlyValueOf(field) : field);
      const key = keyAccessed(node);
      if (node.expression.kind === "ThisKeyword" || key === undefined) return [];
      return to(node.expression, /^\d+$/.test(key) ? ELEMENT : key);
    }
    case "CallExpression": {
      const callee = functionCalledBy(node);
      const inside = { depth: depth + 1, entered: new Map(entered).set(callee ?? node, node) };
      return (callee ? resultsOf(callee) : []).map((result) => ({
        ...lead,
        ...inside,
        node: result,
      }));
    }
    default:
      return membersUnder(lead);
  }
}

/** Goes into a literal, to what it holds under the first key of the path. */
function membersUnder(lead: Lead): Lead[] {
  const { node } = lead;
  const [key, ...path] = lead.path;
  if (node.kind === "ArrayLiteralExpression" && key === ELEMENT) {
    return node.elements.map((each) =>
      each.kind === "SpreadElement"
        ? { ...lead, node: each.expression }
        : { ...lead, node: each, path },
    );
  }
  if (!isKind(node, "ObjectLiteralExpression", "JsxAttributes") || typeof key !== "string")
    return [];
  const leads: Lead[] = [];
  for (const operand of operandsOf(node.properties).toReversed()) {
    const copy = operand.copies.get(key);
    const value = operand.written?.findLast(({ name }) => name === key)?.value;
    if (value) leads.push({ ...lead, node: value, path });
    else if (copy && !operand.written) leads.push({ ...lead, node: operand.node });
    if (copy?.isCertain) break;
  }
  return leads;
}

/** The variable, parameter or class field that a name refers to, in code that the user wrote. */
function declarationOf(name: Node): Node | undefined {
  const [declaration] = name.symbol?.target.declarations ?? [];
  if (!declaration || declaration.isLibrary || declaration.isBuiltIn) return undefined;
  const isFollowed = /^(VariableDeclaration|Parameter|BindingElement|PropertyDeclaration)$/.test(
    declaration.kind,
  );
  return isFollowed ? declaration.node : undefined;
}

function isComponent(callee: FunctionNode): boolean {
  const holder = callee.kind === "Constructor" ? undefined : holderOf(callee);
  return callee.file.path.endsWith("x") && /^[A-Z][a-z]/.test(nameOf(holder) ?? "");
}

/** The array in `list.map(callback)`. */
function listWalkedBy({ parent }: FunctionNode): Node | undefined {
  const method = parent?.kind === "CallExpression" ? parent.expression : undefined;
  const isWalk =
    method?.kind === "PropertyAccessExpression" && ELEMENT_CALLBACKS.test(method.name.text);
  return isWalk ? method.expression : undefined;
}

function argumentOf(call: Call, index: number): Node | undefined {
  if (isKind(call, "JsxOpeningElement", "JsxSelfClosingElement"))
    return index === 0 ? call.attributes : undefined;
  const given = call.arguments?.slice(0, index + 1) ?? [];
  return given.some(({ kind }) => kind === "SpreadElement") ? undefined : given[index];
}

function functionCalledBy({ expression }: Node<"CallExpression">): FunctionNode | undefined {
  const name = expression.kind === "PropertyAccessExpression" ? expression.name : expression;
  const declarations = name.kind === "Identifier" ? (name.symbol?.target.declarations ?? []) : [];
  return declarations
    .filter(
      ({ isLibrary, isBuiltIn, kind }) => !isLibrary && !isBuiltIn && !kind.endsWith("Signature"),
    )
    .map(({ node }) =>
      isKind(node, "VariableDeclaration", "PropertyAssignment", "PropertyDeclaration")
        ? node.initializer
        : node,
    )
    .filter((node) => isKind(node, ...FUNCTION_KINDS))
    .find(({ body }) => body);
}

function resultsOf(callee: FunctionNode): Node[] {
  if (callee.body?.kind !== "Block") return callee.body ? [callee.body] : [];
  return returnsIn(callee.body);
}

function returnsIn(statement: Node): Node[] {
  if (statement.kind === "ReturnStatement")
    return statement.expression ? [statement.expression] : [];
  const holdsStatements = ({ kind }: Node): boolean => /Block$|Clause$|Statement$/.test(kind);
  return statement.children.filter(holdsStatements).flatMap(returnsIn);
}
