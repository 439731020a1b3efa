// The other names under which a file may call a built-in, as after `const extend = Object.assign`.
// They are found in the text, so that a file without any costs no tree.
import path from "node:path";
import type { Program } from "../compiler/program.ts";
import type { Type } from "../compiler/type.ts";
import { BUILT_INS, typesOfBuiltIns } from "./built-ins.ts";

const NAME = String.raw`[\w$]+`;
const BUILT_IN = `(?:${BUILT_INS.join("|")})`;
const IMPORT = /\bimport\s+(?!type\s)([\w$\s,{}*/.-]+?)\bfrom\s*["']([^"']+)["']/g;
const BINDING = /(?:([\w$*]+)\s+as\s+)?([\w$]+)(?=\s*(?:[,}/]|$))/g;

/** `extend = Object.assign`, `extend: typeof Object.assign` and `{ extend: Object.assign }`. */
const GIVEN = new RegExp(
  String.raw`\b(?:Object|Reflect)\.${BUILT_IN}\b(?!\s*[(<.])` +
    String.raw`(?<=(${NAME})\s*(?::[^=;\n]*=|=|:)\s*(?:typeof\s+|globalThis\.)?\w+\.\w+)`,
  "g",
);
/** The pattern of `const { assign: mix } = Object`. */
const TAKEN = /\}\s*=\s*(?:globalThis\.)?(?:Object|Reflect)\b(?![.(])(?<=\{([^{}]*)\}[^{}]*)/g;

interface Known {
  byFile: Map<string, ReadonlySet<string>>;
  /** For each module and name, whether that export is a built-in. Many files import the same ones. */
  exports: Map<string, boolean>;
  builtIns?: ReadonlySet<Type>;
}

const knownByProgram = new WeakMap<Program, Known>();

/** Names that may stand for a built-in. Whether one does at a given call is for its type to say. */
export function aliasesIn(program: Program, file: string, text: string): ReadonlySet<string> {
  let known = knownByProgram.get(program);
  if (!known) knownByProgram.set(program, (known = { byFile: new Map(), exports: new Map() }));
  let aliases = known.byFile.get(file);
  if (!aliases) {
    const names = [...declaredAliases(text), ...importedAliases(program, file, text, known)];
    known.byFile.set(file, (aliases = withRenamings(new Set(names), text)));
  }
  return aliases;
}

function declaredAliases(text: string): string[] {
  const given = Array.from(text.matchAll(GIVEN), ([, name = ""]) => name);
  const taken = [...text.matchAll(TAKEN)].flatMap(
    ([, pattern = ""]) => pattern.match(/[\w$]+/g) ?? [],
  );
  return [...given, ...taken];
}

/** Adds the `mix` of `const mix = extend`. A set also visits what is added while it is walked. */
function withRenamings(names: Set<string>, text: string): Set<string> {
  for (const name of names) {
    const renaming = String.raw`\bconst\s+(${NAME})\s*=\s*${escaped(name)}\s*(?:;|$)`;
    for (const [, other = ""] of text.matchAll(new RegExp(renaming, "gm"))) names.add(other);
  }
  return names;
}

export const escaped = (name: string): string => name.replaceAll("$", "\\$");

interface Imported {
  local: string;
  offset: number;
  /** The module and the name that it exports. */
  source: string;
}

function importedAliases(program: Program, file: string, text: string, known: Known): string[] {
  const imported = calledImports(file, text);
  const unknown = imported.filter(({ source }) => !known.exports.has(source));
  const types = program.typesAt(
    file,
    unknown.map(({ offset }) => offset),
  );
  for (const [index, { source }] of unknown.entries()) {
    // An import in a comment has no type, and says nothing of the export.
    const type = types[index];
    if (!type || type.is("Any")) continue;
    known.exports.set(source, (known.builtIns ??= typesOfBuiltIns(program)).has(type));
  }
  return imported.filter(({ source }) => known.exports.get(source)).map(({ local }) => local);
}

function calledImports(file: string, text: string): Imported[] {
  return [...text.matchAll(IMPORT)].flatMap(({ 0: whole, 1: clause = "", 2: from = "", index }) => {
    const module = from.startsWith(".") ? path.posix.join(file, "..", from) : from;
    const start = index + whole.indexOf(clause, "import".length);
    return [...clause.matchAll(BINDING)].flatMap((binding): Imported[] => {
      const { 0: written, 1: exported, 2: local = "" } = binding;
      if (exported === "*") return calledMembers(local, module, text);
      const isDefault = !clause.slice(0, binding.index).includes("{");
      const source = `${module} ${isDefault ? "default" : (exported ?? local)}`;
      const offset = start + binding.index + written.length - local.length;
      return isGivenArguments(local, text) ? [{ local, offset, source }] : [];
    });
  });
}

function isGivenArguments(name: string, text: string): boolean {
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    const end = at + name.length;
    if (text[end] === "<" || (text[end] === "(" && text[end + 1] !== ")")) return true;
  }
  return false;
}

function calledMembers(namespace: string, module: string, text: string): Imported[] {
  const call = new RegExp(String.raw`(?<![\w$.])${escaped(namespace)}\.(${NAME})(?=[(<])`, "g");
  // One place for each member is enough.
  const places = new Map(
    Array.from(text.matchAll(call), ({ 1: local = "", index }) => [local, index]),
  );
  return Array.from(places, ([local, index]) => ({
    local,
    offset: index + namespace.length + 1,
    source: `${module} ${local}`,
  }));
}
