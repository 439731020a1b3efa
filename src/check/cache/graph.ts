// Which file of a program imports which, as the compiler has resolved it.
import path from "node:path";
import type { Program } from "../../compiler/program.ts";
import type { OpenedProject } from "../../run/session.ts";
import type { Project } from "../../workspace/project.ts";
import { statOf, textOf } from "./contents.ts";
import {
  declaresForOthers,
  distinctTexts,
  isRelative,
  packageImportsIn,
  specifiersIn,
  startsAsModule,
} from "./outline.ts";
import { isInstalled } from "./probes.ts";
import type { Graph, Module } from "./snapshot.ts";

const WITHOUT_IMPORTS = /\.json$|\/node_modules\/.*\/lib\.[\w.]*d\.ts$/;
const LEAF: Module = { specifiers: [], imports: [], isGlobal: false, packageImports: "" };

export const haveSameItems = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((each, index) => each === b[index]);

/** False where the compiler is given other code than what is on disk, as for a component. */
export function isTraceable({ project, program }: OpenedProject): boolean {
  const isPlain = (file: string): boolean =>
    /\.([cm]?[jt]sx?|json)$/.test(file) &&
    (WITHOUT_IMPORTS.test(file) || statOf(file) !== undefined);
  return (
    !Reflect.get(project, "components") &&
    !project.tsconfig.hasContentMappers &&
    [...program.files].every(isPlain)
  );
}

export const untraced = ({ files }: Program): Graph => ({
  files: new Map(Array.from(files, (file) => [file, LEAF])),
  ambient: files,
  exposed: [],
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

  const exposed = new Set(known?.graph.exposed);
  const tried = new Set<string>();
  function read(file: string): Module {
    if (WITHOUT_IMPORTS.test(file)) return LEAF;
    const text = textOf(file);
    const found = specifiersIn(text);
    const specifiers = distinctTexts(found);
    if (isInstalled(file)) {
      const untried = found.filter((each) => {
        const key = `${path.dirname(file)} ${each.text}`;
        return !isRelative(each.text) && !tried.has(key) && tried.add(key);
      });
      for (const each of resolved(
        file,
        untried.map(({ offset }) => offset),
      ))
        if (!isInstalled(each)) exposed.add(each);
      return { ...LEAF, specifiers };
    }
    return {
      specifiers,
      imports: resolved(
        file,
        found.map(({ offset }) => offset),
      ),
      isGlobal: declaresForOthers(text) || !(startsAsModule(text) || program.file(file).isModule),
      packageImports: packageImportsIn(text),
    };
  }

  const files = new Map(
    Array.from(program.files, (file) => {
      const kept = known?.holdsFor(file) ? known.graph.files.get(file) : undefined;
      return [file, kept ?? read(file)];
    }),
  );
  return { files, exposed: [...exposed], ambient: ambientAmong(files, exposed, program, project) };
}

function ambientAmong(
  files: Graph["files"],
  exposed: ReadonlySet<string>,
  program: Program,
  { tsconfig }: Project,
): Set<string> {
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
    isGlobal ||
    isOwnRuntime ||
    exposed.has(file) ||
    !explained.has(file) ||
    /\/jsx-(dev-)?runtime\b/.test(file);
  return new Set(own.filter(isAmbient).map(([file]) => file));
}
