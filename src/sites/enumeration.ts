// A listing of an object's keys, with the variables that receive them and the casts put on either.
import { isKind, type Node } from "../compiler/syntax.ts";
import { type Callee, calleeOf } from "./callee.ts";
import { type Cast, isCast, referencesTo, withParentheses } from "./expressions.ts";

export interface Enumeration {
  /** The call, or the `for…in` statement. */
  node: Node;
  /** Undefined for `for…in`. */
  callee: Callee | undefined;
  object: Node;
  /** The cast on the list of keys or entries, the outer one of `as unknown as X`. */
  cast: Cast | undefined;
  /** Whether the list is filtered, before or after its cast. */
  isSifted: boolean;
  /** The variables that hold one key at a time. */
  keys: KeyVariable[];
}

export interface KeyVariable {
  name: Node<"Identifier">;
  /** The loop or callback in which it lives. */
  scope: Node;
  uses(): Node<"Identifier">[];
}

export const LISTERS = ["keys", "entries", "values", "ownKeys", "getOwnPropertyNames"];

/** Array methods whose result has elements of the same type. */
const KEEP_ELEMENTS = new Set(["filter", "slice", "sort", "toSorted", "reverse", "toReversed"]);

/** For array methods that take a callback, which of its parameters are elements. */
const ELEMENT_PARAMETERS = new Map([
  ...["forEach", "map", "flatMap", "filter", "some", "every", "find", "findLast", "findIndex"].map(
    (method): [string, number[]] => [method, [0]],
  ),
  ["reduce", [1]],
  ["reduceRight", [1]],
  ["sort", [0, 1]],
  ["toSorted", [0, 1]],
]);

export function enumerationAt(
  node: Node<"CallExpression" | "ForInStatement">,
): Enumeration | undefined {
  if (node.kind === "ForInStatement") {
    const keys = keyVariables(loopVariable(node), node, false);
    return {
      node,
      callee: undefined,
      object: node.expression,
      cast: undefined,
      isSifted: false,
      keys,
    };
  }
  const callee = calleeOf(node);
  const [object] = node.arguments;
  if (!callee || !object || !LISTERS.includes(callee.name)) return undefined;

  const keys: KeyVariable[] = [];
  const receive = (name: Node | undefined, scope: Node): void => {
    if (callee.name !== "values")
      keys.push(...keyVariables(name, scope, callee.name === "entries"));
  };
  let isSifted = false;
  let list = withParentheses(node);
  for (let call = methodCallOn(list); call; call = methodCallOn(list)) {
    const [callback] = call.node.arguments;
    if (isKind(callback, "ArrowFunction", "FunctionExpression")) {
      for (const index of ELEMENT_PARAMETERS.get(call.method) ?? [])
        receive(callback.parameters[index]?.name, callback);
    }
    if (!KEEP_ELEMENTS.has(call.method)) break;
    isSifted ||= call.method === "filter" || call.method === "slice";
    list = withParentheses(call.node);
  }
  if (list.parent?.kind === "ForOfStatement") receive(loopVariable(list.parent), list.parent);
  const cast = castOn(list);
  isSifted ||= cast !== undefined && methodCallOn(withParentheses(cast))?.method === "filter";
  return { node, callee, object, cast, isSifted, keys };
}

/** The cast that is applied to an expression, the outer one of `as unknown as X`. */
export function castOn(node: Node): Cast | undefined {
  const { parent } = withParentheses(node);
  if (!isCast(parent)) return undefined;
  return (parent.annotation.type.is("AnyOrUnknown") && castOn(parent)) || parent;
}

function methodCallOn(list: Node): { method: string; node: Node<"CallExpression"> } | undefined {
  const access = list.parent;
  if (access?.kind !== "PropertyAccessExpression" || access.parent?.kind !== "CallExpression")
    return undefined;
  return access.parent.expression === access
    ? { method: access.name.text, node: access.parent }
    : undefined;
}

function loopVariable({
  initializer,
}: Node<"ForInStatement" | "ForOfStatement">): Node | undefined {
  return initializer.kind === "VariableDeclarationList"
    ? initializer.declarations[0]?.name
    : undefined;
}

function keyVariables(binding: Node | undefined, scope: Node, isEntry: boolean): KeyVariable[] {
  const first = binding?.kind === "ArrayBindingPattern" ? binding.elements[0] : undefined;
  const name = isEntry ? first?.kind === "BindingElement" && first.name : binding;
  return name && name.kind === "Identifier"
    ? [{ name, scope, uses: () => referencesTo(name, scope) }]
    : [];
}
