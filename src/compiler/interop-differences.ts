// Where TypeScript 7, which always has `esModuleInterop`, types an import otherwise than a project without it.
import { isDeclarationFile } from "../workspace/paths.ts";
import type { Program } from "./program.ts";
import type { Difference, Text } from "./substitute-options.ts";
import type { Node } from "./syntax.ts";
import type { Type } from "./type.ts";

const NAMESPACE_IMPORT = /\*\s*as\s+([\w$]+)\s+from\b/dg;
const DYNAMIC_IMPORT = /\bimport\s*\(/g;

/** Without the interop, `import * as assert` is the function that the module assigns to `export =`. */
export function* calledNamespacesIn({ file, text }: Text, program: Program): Iterable<Difference> {
  const isDeclaration = isDeclarationFile(file);
  for (const { 1: name = "", index, indices } of text.matchAll(NAMESPACE_IMPORT)) {
    const asValue = new RegExp(`(extends|typeof)\\s+${name.replaceAll("$", "\\$")}(?![\\w$.])`);
    if (isDeclaration && !asValue.test(text)) continue;
    const [start = 0] = indices?.[1] ?? [];
    const type = program.symbolsAt(file, [start])[0]?.type;
    if (!type || !wrapsFunction(type)) continue;
    const uses = program.file(file).identifiers(name);
    if (uses.every((use) => keepsItsMeaning(use, type))) continue;
    // With the interop, the default import is that function.
    const isAlone = /\bimport\s*(type\s*)?$/.test(text.slice(0, index));
    const blank = text.slice(index, start).replace(/\S/g, " ");
    yield {
      setting: "esModuleInterop",
      subject: `\`* as ${name}\``,
      rewording: isAlone ? { start: index, end: start, text: blank } : undefined,
      keepsOffsets: true,
    };
  }
}

/** Without synthetic defaults, the same holds for what `import("assert")` gives. */
export function* loadedFunctionsIn({ file, text }: Text, program: Program): Iterable<Difference> {
  for (const { index } of isDeclarationFile(file) ? [] : text.matchAll(DYNAMIC_IMPORT)) {
    const call = program.file(file).nodeAt(index).parent;
    if (call?.kind === "CallExpression" && call.start === index && wrapsFunction(call.type.awaited))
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
