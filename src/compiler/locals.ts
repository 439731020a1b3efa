// Resolves a name from syntax where that is beyond doubt. Most names are locals, and asking the
// checker about each costs a round trip.
import { FUNCTION_KINDS, isKind, type Node } from "./syntax.ts";

const declaredByScope = new WeakMap<Node, Map<string, Node | undefined>>();

/** The parameter, `const` or `let` that an identifier names. Undefined means "ask the checker". */
export function localDeclarationOf(use: Node<"Identifier">): Node | undefined {
  for (let scope = use.parent; scope; scope = scope.parent) {
    // These declare names in ways that are not modelled here.
    if (
      isKind(
        scope,
        "ModuleBlock",
        "CaseBlock",
        "CatchClause",
        "ForStatement",
        "ClassExpression",
        "EnumDeclaration",
      )
    )
      return undefined;
    if (
      !isKind(scope, "Block", "SourceFile", "ForOfStatement", "ForInStatement", ...FUNCTION_KINDS)
    )
      continue;
    let declared = declaredByScope.get(scope);
    if (!declared) declaredByScope.set(scope, (declared = declaredIn(scope)));
    if (declared.has(use.text)) return isRedeclared(use) ? undefined : declared.get(use.text);
  }
  return undefined;
}

/** A `var` anywhere in a function, however nested, may be what the name means. */
function isRedeclared({ file }: Node): boolean {
  let hasVar = filesWithVar.get(file);
  if (hasVar === undefined) filesWithVar.set(file, (hasVar = /\bvar\s+[\w${[]/.test(file.text)));
  return hasVar;
}

const filesWithVar = new WeakMap<Node["file"], boolean>();

/** Each name of the scope, with its declaration if that is a variable. */
function declaredIn(scope: Node): Map<string, Node | undefined> {
  const declared = new Map<string, Node | undefined>();
  const bind = (declaration: Node): void => {
    const name = "name" in declaration ? declaration.name : undefined;
    const isVariable = isKind(declaration, "VariableDeclaration", "Parameter", "BindingElement");
    if (name?.kind === "Identifier") declared.set(name.text, isVariable ? declaration : undefined);
    else if (isKind(name, "ObjectBindingPattern", "ArrayBindingPattern"))
      name.elements.forEach(bind);
  };
  const bindAll = (list: Node | undefined): void => {
    if (list?.kind === "VariableDeclarationList") list.declarations.forEach(bind);
  };
  if (isKind(scope, ...FUNCTION_KINDS)) {
    if (scope.kind === "FunctionExpression") bind(scope);
    scope.parameters.forEach(bind);
  } else if (isKind(scope, "ForOfStatement", "ForInStatement")) bindAll(scope.initializer);
  else if (isKind(scope, "Block", "SourceFile")) {
    for (const statement of scope.statements) {
      if (statement.kind === "VariableStatement") bindAll(statement.children.at(-1));
      else if (isKind(statement, "FunctionDeclaration", "ClassDeclaration", "EnumDeclaration"))
        bind(statement);
    }
  }
  return declared;
}
