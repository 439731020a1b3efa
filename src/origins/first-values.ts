// The literal from which a value starts, where no constant names it: what a factory returns, or a first state.
import { isKind, type Node } from "../compiler/syntax.ts";
import { dottedName, initializerBehind, literalBehind, uncast } from "../sites/expressions.ts";
import { declarationOf, functionBehind, resultsOf } from "./functions.ts";

/** `defaults()`, for a function that returns one literal. */
export function madeBy(node: Node): Node | undefined {
  const value = uncast(node);
  const call = initializerBehind(value) ?? value;
  const factory = call.kind === "CallExpression" ? functionBehind(call.expression) : undefined;
  const [result, other] = factory ? resultsOf(factory) : [];
  return result && !other ? literalBehind(result) : undefined;
}

/** What a field, a variable, or React's state or context is at first. Later it may be anything. */
export function firstStateOf(node: Node): Node | undefined {
  const value = uncast(node);
  const isField =
    value.kind === "PropertyAccessExpression" && value.expression.kind === "ThisKeyword";
  const declared = isField
    ? declarationOf(value.name)
    : value.kind === "Identifier"
      ? declarationOf(value)
      : undefined;
  const given = isKind(declared, "PropertyDeclaration", "VariableDeclaration")
    ? declared.initializer
    : declared && argumentTo(/\buseState$/, stateHookOf(declared));
  const context = argumentTo(/\buseContext$/, given ?? value);
  const first = context ? argumentTo(/\bcreateContext$/, initializerBehind(context)) : given;
  return first && (literalBehind(first) ?? madeBy(first));
}

const argumentTo = (callee: RegExp, call: Node | undefined): Node | undefined =>
  call?.kind === "CallExpression" && callee.test(dottedName(call.expression))
    ? call.arguments[0]
    : undefined;

/** The call behind the `state` of `[state, setState]`, or behind the `old` of `setState((old) => …)`. */
function stateHookOf(declared: Node): Node | undefined {
  const update = declared.kind === "Parameter" ? declared.parent?.parent : undefined;
  const element = update?.kind === "CallExpression" ? declarationOf(update.expression) : declared;
  const variable = element?.kind === "BindingElement" ? element.parent?.parent : undefined;
  return variable?.kind === "VariableDeclaration" ? variable.initializer : undefined;
}
