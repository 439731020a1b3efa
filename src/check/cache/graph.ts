// Which file of a program imports which, as the compiler has resolved it.
import { digestOf } from "../../run/cache-store.ts";
import type { OpenedProject } from "../../run/session.ts";
import { statOf, textOf } from "./contents.ts";
import { isInstalled } from "./probes.ts";
import type { Graph, Module } from "./snapshot.ts";

const STANDARD_LIB = /\/node_modules\/(typescript|@typescript\/[^/]+)\/lib\/lib\.[\w.]*d\.ts$/;
/** It may match too much, as in a comment, which only costs time. */
const DECLARES_FOR_OTHERS =
  /\bdeclare\s+(global|module)\b|\bexport\s+as\s+namespace\b|<reference\s+lib\b/;
const SPECIFIER =
  /(?:\b(?:from|import|require|module)(?:\s|\(|\/\*[^]*?\*\/|\/\/.*\n)*|<reference\b[^>]*?\b(?:types|(path))\s*=\s*)['"`](?=([^'"`\n]*))|@jsxImportSource\s+(?=([^\s*]+))/g;

/** One of the compiler's own `lib.*.d.ts`. */
export const isStandardLib = (file: string): boolean => STANDARD_LIB.test(file);

export const isRelative = (specifier: string): boolean => /^(\.\.?(\/|$)|\/)/.test(specifier);

interface Outline {
  specifiers: { text: string; offset: number }[];
  isGlobal: boolean;
  /** While it stays the same, so does the file's place in a program. */
  digest: string;
}

export function outlineOf(file: string): Outline {
  if (isStandardLib(file) || file.endsWith(".json"))
    return { specifiers: [], isGlobal: isStandardLib(file), digest: "" };
  const text = textOf(file);
  const specifiers = Array.from(
    text.matchAll(SPECIFIER),
    ({ 0: before, 1: isPath, 2: quoted, 3: bare, index }) => ({
      text: (isPath && !isRelative(quoted ?? "") ? "./" : "") + (quoted ?? bare),
      offset: index + before.length,
    }),
  );
  const isGlobal = !/^(import|export)\s/m.test(text) || DECLARES_FOR_OTHERS.test(text);
  // This attribute can send a specifier elsewhere.
  const decisive = text.includes("resolution-mode") ? text : specifiers.map((each) => each.text);
  return { specifiers, isGlobal, digest: digestOf(decisive, isGlobal) };
}

/** Undefined where the compiler is given other code than what is on disk, as for a component. */
export function graphOf({ project, program }: OpenedProject): Graph | undefined {
  const files = [...program.files];
  const isPlain = (file: string): boolean =>
    /\.([cm]?[jt]sx?|json)$/.test(file) && (isStandardLib(file) || statOf(file) !== undefined);
  if (project.components || project.tsconfig.hasContentMappers || !files.every(isPlain))
    return undefined;

  // Where the file system ignores case, the compiler answers in lower case.
  const spelt = new Map(files.map((file) => [file.toLowerCase(), file]));
  function read(file: string): Module {
    const { specifiers, isGlobal, digest } = outlineOf(file);
    const offsets = specifiers.map(({ offset }) => offset);
    const imports = program
      .modulesNamedAt(file, offsets)
      .map((each) => (program.files.has(each) ? each : (spelt.get(each.toLowerCase()) ?? each)));
    return { specifiers: specifiers.map(({ text }) => text), imports, isGlobal, outline: digest };
  }
  const graph = new Map(files.map((file) => [file, read(file)]));

  const own = [...graph].filter(([file]) => !isInstalled(file));
  const explained = new Set([...program.rootFiles, ...own.flatMap(([, { imports }]) => imports)]);
  // The compiler imports a JSX runtime unasked. If that is no installed package, it could be any file.
  const runtime = project.tsconfig.options.jsxImportSource;
  const name = typeof runtime === "string" && runtime.replace(/(?<!^@[^/]*)\/.*/, "");
  const isOwnRuntime =
    name && !files.some((file) => isInstalled(file) && file.includes(`/${name}/`));
  for (const [file, module] of own)
    module.isGlobal ||= isOwnRuntime || !explained.has(file) || /\/jsx-(dev-)?runtime\b/.test(file);
  return graph;
}

/** These files and all that import them, directly or not. */
export function withImporters(files: readonly string[], graph: Graph): Set<string> {
  const importers = new Map<string, string[]>();
  for (const [file, { imports }] of graph)
    for (const each of imports) if (!importers.get(each)?.push(file)) importers.set(each, [file]);
  const reached = new Set(files);
  for (const file of reached)
    for (const importer of importers.get(file) ?? []) reached.add(importer);
  return reached;
}
