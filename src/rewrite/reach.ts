// A function that is turned into text, or moved above the imports, runs where no import exists.
// So a helper goes into a function only if its uses, and those of whatever holds it, keep it a function.
import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import { TextSearch, type UsesElsewhere } from "./text-search.ts";

/** Any other directive, such as `"worklet"`, may be for a compiler that takes the function out. */
const PLAIN_DIRECTIVE = /^use (strict|client|server|cache\b.*|(no )?memo|no forget)$/;

export function canReachImports(node: Node, usesElsewhere: UsesElsewhere): boolean {
  const search = new TextSearch(usesElsewhere);
  for (let scope: Node | undefined = node; scope; scope = scope.parent) {
    if (isKind(scope, "Block", "SourceFile") && !hasPlainDirectives(scope)) return false;
    const holdsCode = isKind(scope, ...FUNCTION_KINDS, "ClassDeclaration", "ClassExpression");
    if (holdsCode && search.findsIn(scope)) return false;
  }
  return true;
}

function hasPlainDirectives({ statements }: Node<"Block" | "SourceFile">): boolean {
  for (const each of statements) {
    if (each.kind !== "ExpressionStatement" || each.expression.kind !== "StringLiteral") break;
    if (!PLAIN_DIRECTIVE.test(each.expression.text)) return false;
  }
  return true;
}

/** Whether the node lies in a function that exists before its module's imports have loaded. */
export function isHoisted(node: Node): boolean {
  const scope = node.ancestor("FunctionDeclaration");
  return scope !== undefined && (scope.parent?.kind === "SourceFile" || isHoisted(scope));
}
