// Which file of a program imports which, as the compiler has resolved it.
import type { Program } from "../../compiler/program.ts";
import type { OpenedProject } from "../../run/session.ts";
import type { Project } from "../../workspace/project.ts";
import { statOf, textOf } from "./contents.ts";
import {
  declaresForOthers,
  headOf,
  packageImportsIn,
  specifiersIn,
  startsAsModule,
} from "./outline.ts";
import { isInstalled } from "./probes.ts";
import type { Graph, Module } from "./snapshot.ts";

const STANDARD_LIB = /\/node_modules\/(typescript|@typescript\/[^/]+)\/lib\/lib\.[\w.]*d\.ts$/;
const LEAF: Module = { specifiers: [], imports: [], isGlobal: false, head: "", packageImports: "" };

/** One of the compiler's own `lib.*.d.ts`. */
export const isStandardLib = (file: string): boolean => STANDARD_LIB.test(file);

export const haveSameItems = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((each, index) => each === b[index]);

/** False where the compiler is given other code than what is on disk, as for a component. */
export function isTraceable({ project, program }: OpenedProject): boolean {
  const isPlain = (file: string): boolean =>
    /\.([cm]?[jt]sx?|json)$/.test(file) && (isStandardLib(file) || statOf(file) !== undefined);
  return (
    !project.components && !project.tsconfig.hasContentMappers && [...program.files].every(isPlain)
  );
}

export const untraced = ({ files }: Program): Graph => ({
  files: new Map(Array.from(files, (file) => [file, LEAF])),
  ambient: files,
});

/** `known` gives what still holds of an earlier graph. The other files are read and resolved. */
export function graphOf(
  program: Program,
  project: Project,
  known: { graph: Graph; holdsFor(file: string): boolean } | undefined,
): Graph {
  // Where the file system ignores case, the compiler answers in lower case.
  const spelt = new Map([...program.files].map((file) => [file.toLowerCase(), file]));
  const resolved = (file: string, offsets: number[]): string[] =>
    program
      .modulesNamedAt(file, offsets)
      .map((each) => (program.files.has(each) ? each : (spelt.get(each.toLowerCase()) ?? each)));

  function read(file: string): Module {
    if (isStandardLib(file) || file.endsWith(".json")) return LEAF;
    const text = textOf(file);
    const found = specifiersIn(text);
    const isOwn = !isInstalled(file);
    // Asking the compiler fetches the whole tree, which is too dear for a package.
    const isModule = startsAsModule(text) || (isOwn && program.file(file).isModule);
    return {
      specifiers: [...new Set(found.map((each) => each.text))],
      imports: resolved(
        file,
        found.map(({ offset }) => offset),
      ),
      isGlobal: !isModule || declaresForOthers(text),
      head: headOf(text, found),
      packageImports: isOwn ? packageImportsIn(text) : "",
    };
  }

  const files = new Map(
    Array.from(program.files, (file) => {
      const kept = known?.holdsFor(file) ? known.graph.files.get(file) : undefined;
      return [file, kept ?? read(file)];
    }),
  );
  return { files, ambient: ambientAmong(files, program, project) };
}

function ambientAmong(files: Graph["files"], program: Program, { tsconfig }: Project): Set<string> {
  const own = [...files].filter(([file]) => !isInstalled(file));
  const explained = new Set([...program.rootFiles, ...own.flatMap(([, { imports }]) => imports)]);
  // The compiler imports a JSX runtime unasked. If that is no installed package, it could be any file.
  const { jsxImportSource: runtime } = tsconfig.options;
  const isOwnRuntime =
    typeof runtime === "string" &&
    ![...files.keys()].some(
      (file) => isInstalled(file) && file.includes(`/${runtime.replace(/(?<!^@[^/]*)\/.*/, "")}/`),
    );
  const isAmbient = ([file, { isGlobal }]: [string, Module]): boolean =>
    isGlobal || isOwnRuntime || !explained.has(file) || /\/jsx-(dev-)?runtime\b/.test(file);
  return new Set(own.filter(isAmbient).map(([file]) => file));
}
