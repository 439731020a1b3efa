// The other names under which a file may call a built-in, as after `const extend = Object.assign`.
// A text search comes first, so that a file without any costs no tree.
import path from "node:path";
import type { Program } from "../compiler/program.ts";
import { isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { importStatementsIn } from "../imports/read.ts";
import { BUILT_INS, typesOfBuiltIns } from "./built-ins.ts";

/** White space and comments. Each comment can end in one place only, or a failing match takes exponential time. */
export const GAP = String.raw`(?:\s|/\*(?:[^*]|\*(?!/))*\*/|//.*\r?\n)*`;
const GAP_AT = new RegExp(GAP, "y");
const NAME = String.raw`[\p{ID_Continue}$]+`;

/** A built-in that is named without being called, or an `Object` that a pattern may take apart. */
const UNCALLED = new RegExp(
  String.raw`\b(?:Object|Reflect)${GAP}\.${GAP}(?:${BUILT_INS.join("|")})\b(?!${GAP}[(<.])|` +
    String.raw`\}${GAP}=${GAP}(?:globalThis${GAP}\.${GAP})?(?:Object|Reflect)\b(?!${GAP}[.(])`,
  "g",
);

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
    const names = new Set([
      ...Array.from(text.matchAll(UNCALLED), ({ 0: found, index }) =>
        namesGivenTo(program.file(file).nodeAt(index + found.length - 1)),
      ).flat(),
      ...importedAliases(program, file, text, known),
    ]);
    // Adds the `mix` of `const mix = extend`. A set also visits what is added while it is walked.
    for (const name of names)
      for (const use of program.file(file).identifiers(name))
        if (use.parent?.kind === "VariableDeclaration" && use.parent.initializer === use)
          names.add(use.parent.name.source);
    known.byFile.set(file, (aliases = names));
  }
  return aliases;
}

/** As in `extend = Object.assign`, `extend: typeof Object.assign` and `{ assign: extend } = Object`. */
function namesGivenTo(token: Node): string[] {
  if (token.kind !== "Identifier") return [];
  // prettier-ignore
  const holder = token.ancestor("VariableDeclaration", "Parameter", "PropertyDeclaration",
    "PropertySignature", "PropertyAssignment", "BindingElement", "BinaryExpression");
  const target = isKind(holder, "BinaryExpression") ? holder.left : holder?.name;
  if (!target) return [];
  const names = target.kind === "Identifier" ? [target] : target.descendants("Identifier");
  return names.map(({ source }) => source).filter((name) => name !== "Object");
}

export const escaped = (name: string): string => name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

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
    // A mention in a comment has no type, and says nothing of the export.
    const type = types[index];
    if (!type || type.is("Any")) continue;
    known.exports.set(source, (known.builtIns ??= typesOfBuiltIns(program)).has(type));
  }
  return imported.filter(({ source }) => known.exports.get(source)).map(({ local }) => local);
}

function calledImports(file: string, text: string): Imported[] {
  return importStatementsIn(file, text).flatMap(({ specifier, isTypeOnly, bindings = [] }) => {
    if (isTypeOnly) return [];
    const module = specifier.startsWith(".") ? path.posix.join(file, "..", specifier) : specifier;
    return bindings.flatMap(({ imported, local, end }): Imported[] => {
      if (imported === "*") return calledMembers(local, module, text);
      const offset = end - local.length;
      return isGivenArguments(local, text)
        ? [{ local, offset, source: `${module} ${imported}` }]
        : [];
    });
  });
}

function isGivenArguments(name: string, text: string): boolean {
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    GAP_AT.lastIndex = at + name.length;
    GAP_AT.test(text);
    const next = GAP_AT.lastIndex;
    if (text[next] === "<" || (text[next] === "(" && text[next + 1] !== ")")) return true;
  }
  return false;
}

function calledMembers(namespace: string, module: string, text: string): Imported[] {
  const call = new RegExp(
    String.raw`(?<![\w$.])${escaped(namespace)}${GAP}\.${GAP}(${NAME})(?=${GAP}[(<])`,
    "gu",
  );
  // One place for each member is enough.
  const places = new Map(
    Array.from(text.matchAll(call), ({ 0: found, 1: local = "", index }) => [
      local,
      index + found.length - 1,
    ]),
  );
  return Array.from(places, ([local, offset]) => ({
    local,
    offset,
    source: `${module} ${local}`,
  }));
}
