// Where TypeScript 7, which always has `esModuleInterop`, types an import otherwise than a project without it.
import { importsIn, importStatementsIn } from "../imports/read.ts";
import { isDeclarationFile } from "../workspace/paths.ts";
import type { Program } from "./program.ts";
import type { Difference, Text } from "./substitute-options.ts";
import type { Node } from "./syntax.ts";
import type { Type } from "./type.ts";

/** Without the interop, `import * as assert` is the function that the module assigns to `export =`. */
export function* calledNamespacesIn({ file, text }: Text, program: Program): Iterable<Difference> {
  const isDeclaration = isDeclarationFile(file);
  // Thousands of installed files pass through here, and few have a namespace import.
  if (!/\*\s*(as\b|\/[/*])/.test(text)) return;
  for (const { bindings = [] } of importStatementsIn(file, text)) {
    const {
      local: name = "",
      start: star = 0,
      end = 0,
    } = bindings.find(({ imported }) => imported === "*") ?? {};
    const asValue = new RegExp(`(extends|typeof)\\s+${name.replaceAll("$", "\\$")}(?![\\w$.])`);
    if (name === "" || (isDeclaration && !asValue.test(text))) continue;
    const start = end - name.length;
    const type = program.symbolsAt(file, [start])[0]?.type;
    if (!type || !wrapsFunction(type)) continue;
    const uses = program.file(file).identifiers(name);
    if (uses.every((use) => keepsItsMeaning(use, type))) continue;
    // With the interop, the default import is that function.
    const blank = text.slice(star, start).replace(/\S/g, " ");
    yield {
      setting: "esModuleInterop",
      subject: `\`* as ${name}\``,
      rewording: bindings.length === 1 ? { start: star, end: start, text: blank } : undefined,
      keepsOffsets: true,
    };
  }
}

/** Without synthetic defaults, the same holds for what `import("assert")` gives. */
export function* loadedFunctionsIn({ file, text }: Text, program: Program): Iterable<Difference> {
  if (isDeclarationFile(file)) return;
  for (const { start } of importsIn(file, text, ({ kind }) => kind === "call")) {
    const call = program.file(file).nodeAt(start).parent;
    if (
      call?.kind === "CallExpression" &&
      text.startsWith("import", start) &&
      wrapsFunction(call.type.awaited)
    )
      yield { setting: "allowSyntheticDefaultImports", subject: `\`${call.source}\`` };
  }
}

/** The interop puts the function under a `default` that nothing declares. */
function wrapsFunction(namespace: Type): boolean {
  const member = namespace.property("default");
  if (!member || member.declarations.length > 0) return false;
  return member.type.signatures("call").length + member.type.signatures("construct").length > 0;
}

function keepsItsMeaning(use: Node, namespace: Type): boolean {
  const { parent } = use;
  if (parent?.kind === "PropertyAccessExpression")
    return parent.name === use || namespace.property(parent.name.source) !== undefined;
  return parent?.kind === "NamespaceImport" || parent?.kind === "QualifiedName";
}
