// Some functions are hoisted above the imports, or sent elsewhere as text. No helper reaches those.
import { FUNCTION_KINDS, type FunctionNode, isKind, type Node } from "../compiler/syntax.ts";
import { referencesTo, withWrappers } from "../sites/expressions.ts";

const HOISTED_BY_TEST_RUNNERS = /^(vi|vitest|jest)\.(mock|hoisted|unstable_mockModule)$/;
const SENT_TO_A_BROWSER =
  /\.(\$\$?eval|evaluate(All|Handle|OnNewDocument)?|addInitScript|waitForFunction|execute(Async)?(Script)?)$/;
const TURNED_INTO_WORKLETS =
  /^(useAnimated(Style|Props|Reaction|ScrollHandler|GestureHandler)|useDerivedValue|useFrameCallback|runOnUI)$/;

export function canReachImports(node: Node): boolean {
  for (
    let scope = node.ancestor(...FUNCTION_KINDS);
    scope;
    scope = scope.ancestor(...FUNCTION_KINDS)
  ) {
    if (isWorklet(scope.body) || usesOf(scope).some(leavesTheModule)) return false;
  }
  return !isWorklet(node.file.root);
}

function isWorklet(body: Node | undefined): boolean {
  if (!isKind(body, "Block", "SourceFile")) return false;
  return body.statements.slice(0, 3).some(({ source }) => /^["']worklet["'];?$/.test(source));
}

/** The function where it is written, and wherever this file mentions it by name. */
function usesOf(scope: FunctionNode): Node[] {
  const value = withWrappers(scope);
  const name = value.parent?.kind === "VariableDeclaration" ? value.parent.name : scope.name;
  const isNamed = name?.kind === "Identifier" && scope.kind !== "MethodDeclaration";
  return [value, ...(isNamed ? referencesTo(name, scope.file.root) : [])];
}

function leavesTheModule(use: Node): boolean {
  const { parent } = use;
  if (parent?.kind === "TemplateSpan") return true;
  if (parent?.kind === "PropertyAccessExpression") return parent.name.text === "toString";
  // A callback may also be a member of an options object: `executeScript({ func })`.
  const isMember =
    use.kind === "MethodDeclaration" ||
    isKind(parent, "PropertyAssignment", "ShorthandPropertyAssignment");
  const argument = isMember ? use.ancestor("ObjectLiteralExpression") : use;
  const call = argument?.parent;
  if (call?.kind !== "CallExpression" || call.expression === argument) return false;
  const callee = call.expression.source.replace(/\s+/g, "");
  const patterns = [HOISTED_BY_TEST_RUNNERS, SENT_TO_A_BROWSER, TURNED_INTO_WORKLETS];
  return callee === "String" || patterns.some((pattern) => pattern.test(callee));
}

/** Whether the node lies in a function that exists before its module's imports have loaded. */
export function isHoisted(node: Node): boolean {
  const scope = node.ancestor("FunctionDeclaration");
  return scope !== undefined && (scope.parent?.kind === "SourceFile" || isHoisted(scope));
}
