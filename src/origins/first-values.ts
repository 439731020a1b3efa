// The literal from which a value starts, where no constant names it: what a factory returns, or a first state.
import { isKind, type Node } from "../compiler/syntax.ts";
import { literalBehind, uncast } from "../sites/expressions.ts";
import { declarationOf, functionBehind, resultsOf } from "./functions.ts";

/** `defaults()`, for a function that returns one literal. */
export function madeBy(node: Node): Node | undefined {
  const value = uncast(node);
  const call = value.kind === "Identifier" ? constantCall(value) : value;
  const factory = call?.kind === "CallExpression" ? functionBehind(call.expression) : undefined;
  const [result, other] = factory ? resultsOf(factory) : [];
  return result && !other ? literalBehind(result) : undefined;
}

function constantCall(name: Node): Node | undefined {
  const declared = declarationOf(name);
  return declared?.kind === "VariableDeclaration" ? declared.initializer : undefined;
}

/** What a field, a variable or React's state is at first. Later it may be anything. */
export function firstStateOf(node: Node): Node | undefined {
  const value = uncast(node);
  const isField =
    value.kind === "PropertyAccessExpression" && value.expression.kind === "ThisKeyword";
  const declared = isField
    ? declarationOf(value.name)
    : value.kind === "Identifier"
      ? declarationOf(value)
      : undefined;
  const first = isKind(declared, "PropertyDeclaration", "VariableDeclaration")
    ? declared.initializer
    : declared && stateHookOf(declared)?.arguments[0];
  return first && (literalBehind(first) ?? madeBy(first));
}

/** The `useState(…)` behind `state`, or behind the `old` of `setState((old) => …)`. */
function stateHookOf(declared: Node): Node<"CallExpression"> | undefined {
  const update = declared.kind === "Parameter" ? declared.parent?.parent : undefined;
  const element = update?.kind === "CallExpression" ? declarationOf(update.expression) : declared;
  const variable = element?.kind === "BindingElement" ? element.parent?.parent : undefined;
  const hook = variable?.kind === "VariableDeclaration" ? variable.initializer : undefined;
  return hook?.kind === "CallExpression" && /\buseState$/.test(hook.expression.source)
    ? hook
    : undefined;
}
