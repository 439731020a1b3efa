// Which file of a program imports which, as the compiler has resolved it.
import { type Import, importsIn, isAmbient } from "../../imports/read.ts";
import { digestOf } from "../../run/cache-store.ts";
import type { OpenedProject } from "../../run/session.ts";
import { statOf, textOf } from "./contents.ts";
import { isInstalled } from "./probes.ts";
import type { Graph, Module } from "./snapshot.ts";

const STANDARD_LIB = /\/node_modules\/(typescript|@typescript\/[^/]+)\/lib\/lib\.[\w.]*d\.ts$/;

/** One of the compiler's own `lib.*.d.ts`. */
export const isStandardLib = (file: string): boolean => STANDARD_LIB.test(file);

interface Outline {
  imports: Import[];
  isGlobal: boolean;
  /** While it stays the same, so does the file's place in a program. */
  digest: string;
}

export function outlineOf(file: string): Outline {
  if (isStandardLib(file) || file.endsWith(".json"))
    return { imports: [], isGlobal: isStandardLib(file), digest: "" };
  const text = textOf(file);
  const [imports, isGlobal] = [importsIn(file, text), isAmbient(file, text)];
  // Only what stands in braces has no bearing on where a statement leads.
  const forms = imports.map(({ start, end }) => text.slice(start, end).replace(/\{[^"']*\}/, ""));
  const decisive = text.includes("resolution-mode") ? text : forms;
  return { imports, isGlobal, digest: digestOf(decisive, isGlobal) };
}

/** Undefined where the compiler is given other code than what is on disk, as for a component. */
export function graphOf({ project, program }: OpenedProject): Graph | undefined {
  const files = [...program.files];
  const isPlain = (file: string): boolean =>
    /\.([cm]?[jt]sx?|json)$/.test(file) && (isStandardLib(file) || statOf(file) !== undefined);
  if (project.components || project.tsconfig.hasContentMappers || !files.every(isPlain))
    return undefined;

  function read(file: string): Module {
    const { imports: written, isGlobal, digest } = outlineOf(file);
    const offsets = written.map(({ offset }) => offset);
    const imports = program.modulesNamedAt(file, offsets);
    const specifiers = [...new Set(written.map(({ specifier }) => specifier))];
    return { specifiers, imports, isGlobal, outline: digest };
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
