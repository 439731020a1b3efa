// Tells, by symbol, which calls go to the built-ins of interest or to the helpers that stand for them.
import type { SourceFile } from "../compiler/source-file.ts";
import type { Declaration } from "../compiler/symbol.ts";
import type { Node } from "../compiler/syntax.ts";
import { type HelperName, isHelperModule, isHelperName } from "../helpers/module.ts";
import { aliasesIn } from "./aliases.ts";
import { BUILT_INS, builtInBehind } from "./built-ins.ts";

export interface Callee {
  name: HelperName | "values" | "getOwnPropertyNames";
  /** True for soundshift's helper, false for the built-in. */
  isHelper: boolean;
}

export function calleeOf(call: Node<"CallExpression">): Callee | undefined {
  const { expression } = call;
  const written = expression.kind === "PropertyAccessExpression" ? expression.name : expression;
  if (written.kind !== "Identifier" || call.arguments.length === 0) return undefined;

  const spelling =
    (written === expression && importedNames(call.file).get(written.text)) || written.text;
  if (isHelperName(spelling) && written.symbol?.target.declarations.some(isInHelperModule)) {
    return { name: spelling, isHelper: true };
  }
  const { program, path, text } = call.file;
  const mayBeBuiltIn =
    BUILT_INS.some((name) => name === spelling) || aliasesIn(program, path, text).has(written.text);
  // The type sees through `const { assign } = Object`, and through a shadowed `Object`.
  const builtIn = mayBeBuiltIn ? builtInBehind(expression.type) : undefined;
  return builtIn && { name: builtIn, isHelper: false };
}

/** Whether the node is a call that writes into its first argument, by whichever name. */
export function isAssignCall(node: Node | undefined): boolean {
  return node?.kind === "CallExpression" && /^(assign|merge)$/.test(calleeOf(node)?.name ?? "");
}

/** Whether the call spells out `Object.…` or `Reflect.…`, which a helper's name can replace exactly. */
export function isSpeltOut({ expression }: Node<"CallExpression">): boolean {
  return (
    expression.kind === "PropertyAccessExpression" &&
    /^(Object|Reflect)\s*\.\s*\w+$/.test(expression.source) &&
    expression.expression.symbol?.isBuiltIn === true
  );
}

export function isInHelperModule(declaration: Declaration): boolean {
  if (/\/soundshift(\.d)?\.[cm]?ts$/.test(declaration.file)) return true;
  const isHelperKind = /^(Variable|Function|Property)Declaration$/.test(declaration.kind);
  return (
    isHelperKind && !declaration.isBuiltIn && isHelperModule(declaration.node?.file.text ?? "")
  );
}

const importedNamesByFile = new WeakMap<SourceFile, Map<string, string>>();

/** The exported name behind each local name that `import { a as b }` gives. */
function importedNames(file: SourceFile): Map<string, string> {
  let names = importedNamesByFile.get(file);
  if (!names) {
    const specifiers = file.imports.flatMap((each) => each.descendants("ImportSpecifier"));
    names = new Map(
      specifiers.flatMap(({ name, propertyName }) =>
        propertyName ? [[name.text, propertyName.source]] : [],
      ),
    );
    importedNamesByFile.set(file, names);
  }
  return names;
}
