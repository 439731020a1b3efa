// What a name or a call refers to, in code that the user wrote.
import { localDeclarationOf } from "../compiler/locals.ts";
import { FUNCTION_KINDS, type FunctionNode, isKind, type Node } from "../compiler/syntax.ts";
import { unwrapped } from "../sites/expressions.ts";
import type { Call } from "./calls.ts";

const FOLLOWED = /^(VariableDeclaration|Parameter|BindingElement|PropertyDeclaration|GetAccessor)$/;

/** The variable, parameter, class field or getter that a name refers to. */
export function declarationOf(name: Node): Node | undefined {
  const local = name.kind === "Identifier" && !isMemberName(name) && localDeclarationOf(name);
  if (local) return local;
  const reference = name.parent?.kind === "ShorthandPropertyAssignment" ? name.parent : name;
  const [declaration] = reference.symbol?.target.declarations ?? [];
  if (!declaration || declaration.isInstalled || declaration.isBuiltIn) return undefined;
  return FOLLOWED.test(declaration.kind) ? declaration.node : undefined;
}

const isMemberName = (name: Node): boolean =>
  name.parent?.kind === "PropertyAccessExpression" && name.parent.name === name;

/** The function that an expression is, or names. */
export function functionBehind(expression: Node): FunctionNode | undefined {
  const value = unwrapped(expression);
  if (isKind(value, "ArrowFunction", "FunctionExpression")) return value;
  const name = value.kind === "PropertyAccessExpression" ? value.name : value;
  const declarations = name.kind.endsWith("Identifier") ? name.symbol?.target.declarations : [];
  return (declarations ?? [])
    .filter(
      ({ isInstalled, isBuiltIn, kind }) =>
        !isInstalled && !isBuiltIn && !kind.endsWith("Signature"),
    )
    .map(({ node }) =>
      isKind(node, "VariableDeclaration", "PropertyAssignment", "PropertyDeclaration")
        ? node.initializer
        : node,
    )
    .filter((node) => isKind(node, ...FUNCTION_KINDS))
    .find(({ body }) => body);
}

export function resultsOf(callee: FunctionNode): Node[] {
  if (callee.body?.kind !== "Block") return callee.body ? [callee.body] : [];
  return returnsIn(callee.body);
}

function returnsIn(statement: Node): Node[] {
  if (statement.kind === "ReturnStatement")
    return statement.expression ? [statement.expression] : [];
  const holdsStatements = ({ kind }: Node): boolean => /Block$|Clause$|Statement$/.test(kind);
  return statement.children.filter(holdsStatements).flatMap(returnsIn);
}

/** Without `this`, which takes no argument. */
export const parametersOf = (callee: FunctionNode): Node<"Parameter">[] =>
  callee.parameters.filter(({ name }) => name.source !== "this");

export function argumentOf(call: Call, index: number): Node | undefined {
  if (isKind(call, "JsxOpeningElement", "JsxSelfClosingElement"))
    return index === 0 ? call.attributes : undefined;
  const given = call.arguments?.slice(0, index + 1) ?? [];
  return given.some(({ kind }) => kind === "SpreadElement") ? undefined : given[index];
}
