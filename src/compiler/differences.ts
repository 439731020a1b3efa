// Looks for an import to which the native engine, with its stand-ins, gives another type than the
// project's own settings would. Most projects have none, and need not pay for the slower engine.
import path from "node:path";
import { type JsonObject, readManifest } from "../workspace/json-file.ts";
import { findUp, isDeclarationFile, relative } from "../workspace/paths.ts";
import { type Project, withReferences } from "../workspace/project.ts";
import { readSource } from "../workspace/source-text.ts";
import type { Overlay } from "./backend.ts";
import type { Resolver } from "./old-resolution.ts";
import type { Program } from "./program.ts";
import { resolvesTheOldWay } from "./stand-ins.ts";
import type { Node } from "./syntax.ts";
import type { Type } from "./type.ts";

interface Text {
  file: string;
  text: string;
  isInstalled: boolean;
}

/** Found by text, so it may stand in a comment. */
interface Import {
  specifier: string;
  /** Of the opening quote. */
  offset: number;
  mode: string | undefined;
}

const IMPORT =
  /\b(?:from|import|require)(?:\s|\(|\/\*.*?\*\/)*(["'])([^"'\n]+)\1(?:[\s,{]*(?:with|assert)[\s:{]*["']resolution-mode["'][\s:]*["'](\w+))?/dg;
const NAMESPACE_IMPORT = /\*\s*as\s+([\w$]+)\s+from\b/dg;
const DYNAMIC_IMPORT = /\bimport\s*\(/g;
const COMMENT = /\/\*[^]*?\*\/|^\s*\/\/(?!\/).*/gm;
const REDIRECT = /^\s*export\s*\*\s*from\s*["']([^"'\n]+)["'][\s;]*$/;
const JAVASCRIPT = /\.[cm]?jsx?$/;

/** Names the setting and the import, as in `"esModuleInterop": false for "assert" in src/a.ts`. */
export async function findDifference(
  program: Program,
  project: Project,
  options: JsonObject,
  overlay: Overlay,
): Promise<string | undefined> {
  const checksResolution = resolvesTheOldWay(options);
  const checksInterop = options.esModuleInterop === false;
  const checksDefaults = options.allowSyntheticDefaultImports === false;
  if (!checksResolution && !checksInterop && !checksDefaults) return undefined;

  const isClassic = String(options.moduleResolution).toLowerCase() === "classic";
  let resolveAsWritten: Resolver | undefined;
  for (const source of textsOf(program, project, overlay)) {
    const describe = (setting: string, name: string): string =>
      `"${setting}": ${JSON.stringify(options[setting])} for ${name} in ${relative(project.folder, source.file)}`;
    const called = checksInterop ? calledNamespaceIn(source, program) : undefined;
    if (called) return describe("esModuleInterop", called);
    const loaded = checksDefaults ? loadedFunctionIn(source, program) : undefined;
    if (loaded) return describe("allowSyntheticDefaultImports", loaded);

    const doubtful = checksResolution ? doubtfulImportsIn(source, program, isClassic) : [];
    for (const { specifier, offset, mode } of doubtful) {
      resolveAsWritten ??= (await import("./old-resolution.ts")).resolverFor(project, options);
      const expected = resolveAsWritten(specifier, source.file, mode);
      const [actual] = program.modulesNamedAt(source.file, [offset]);
      // A script is compiled without being a module, and JavaScript may be found without being compiled.
      const isActual = (file: string | undefined): boolean =>
        actual === file || (source.isInstalled && isOnePackage(actual ?? "", file));
      const isSame = actual
        ? isActual(expected) || isActual(expected && redirectOf(expected, resolveAsWritten))
        : !expected || JAVASCRIPT.test(expected) || isScript(expected, program);
      if (!isSame && isSpecifier(program.file(source.file).nodeAt(offset), offset))
        return describe("moduleResolution", JSON.stringify(specifier));
    }
  }
  return undefined;
}

/** The files that are compiled under this project's settings, and not under a reference's. */
function* textsOf(program: Program, project: Project, overlay: Overlay): Iterable<Text> {
  const [, ...references] = withReferences(project);
  for (const file of program.files) {
    if (/\.json$|\/lib\.[\w.]*d\.ts$/.test(file)) continue;
    const isInstalled = file.includes("/node_modules/");
    if (!isInstalled && references.some((each) => each.covers(file))) continue;
    const source = readSource(file);
    const text = overlay.get(file) ?? ("text" in source ? source.text : "");
    yield { file, text, isInstalled };
  }
}

/**
 * Without `exports`, `bundler` parts from `node10` in three ways: a package can import itself by name,
 * `resolution-mode` does not bring `exports` back, and `a.js` is taken before `a/index.ts`.
 */
function doubtfulImportsIn(source: Text, program: Program, isClassic: boolean): Import[] {
  const { file, text, isInstalled } = source;
  const imports = Array.from(text.matchAll(IMPORT), ({ 2: specifier = "", 3: mode, indices }) => ({
    specifier,
    mode,
    offset: indices?.[1]?.[0] ?? 0,
  }));
  if (imports.length === 0 || isClassic) return imports;

  const home = findUp(path.dirname(file), "package.json");
  const { name, exports } = home ? readManifest(home) : {};
  const offsets = isInstalled ? [] : imports.map(({ offset }) => offset);
  const lacksTypes = program
    .symbolsAt(file, offsets)
    .map((module) => !module || module.declarations.some((each) => JAVASCRIPT.test(each.file)));
  return imports.filter(
    ({ specifier, mode }, index) =>
      mode || lacksTypes[index] || (exports && `${specifier}/`.startsWith(`${String(name)}/`)),
  );
}

/** Packages serve the old resolution with files that hold nothing but `export * from "…"`. */
function redirectOf(file: string, resolve: Resolver): string | undefined {
  const source = readSource(file);
  const specifier =
    "text" in source ? REDIRECT.exec(source.text.replace(COMMENT, ""))?.[1] : undefined;
  return specifier && resolve(specifier, file);
}

/** An installed package that imports itself by name finds its other copy of the same declarations. */
function isOnePackage(file: string, other = ""): boolean {
  const [folder] = /^.*\/node_modules\/(@[^/]+\/)?[^/]+\//.exec(file) ?? [];
  const stemOf = (each: string): string => path.basename(each).replace(/\..*/, "");
  return folder !== undefined && other.startsWith(folder) && stemOf(file) === stemOf(other);
}

const isScript = (file: string, program: Program): boolean =>
  program.files.has(file) && !program.file(file).isModule;

function isSpecifier({ kind, start, parent }: Node, offset: number): boolean {
  if (kind !== "StringLiteral" || start !== offset) return false;
  return parent?.kind !== "CallExpression" || parent.expression.source === "import";
}

/** Without the interop, `import * as assert` is the function that the module assigns to `export =`. */
function calledNamespaceIn({ file, text }: Text, program: Program): string | undefined {
  const isDeclaration = isDeclarationFile(file);
  for (const { 1: name = "", indices } of text.matchAll(NAMESPACE_IMPORT)) {
    const asValue = new RegExp(`(extends|typeof)\\s+${name.replaceAll("$", "\\$")}(?![\\w$.])`);
    if (isDeclaration && !asValue.test(text)) continue;
    const type = program.symbolsAt(file, [indices?.[1]?.[0] ?? 0])[0]?.type;
    if (!type || !wrapsFunction(type)) continue;
    const uses = program.file(file).identifiers(name);
    if (!uses.every((use) => keepsItsMeaning(use, type))) return `\`* as ${name}\``;
  }
  return undefined;
}

/** Without synthetic defaults, the same holds for what `import("assert")` gives. */
function loadedFunctionIn({ file, text }: Text, program: Program): string | undefined {
  for (const { index } of isDeclarationFile(file) ? [] : text.matchAll(DYNAMIC_IMPORT)) {
    const call = program.file(file).nodeAt(index).parent;
    if (call?.kind === "CallExpression" && call.start === index && wrapsFunction(call.type.awaited))
      return `\`${call.source}\``;
  }
  return undefined;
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
