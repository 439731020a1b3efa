// Which files of a program import which. The reader finds the specifiers and the compiler resolves them,
// in one query for each file: fetching every tree would cost more than the checks that the graph saves.
import {
  declaresForOthers,
  type Import,
  importsIn,
  isAmbient,
  isAsset,
  isRelative,
  loadsFirst,
} from "./read.ts";

/** What the graph needs of a program. */
export interface Resolver {
  files: ReadonlySet<string>;
  rootFiles: readonly string[];
  /** A component's generated code has imports of its own, such as the types of a route. */
  translationOf(file: string): { code: string; virtualPath: string } | undefined;
  modulesNamedAt(file: string, offsets: readonly number[]): string[];
}

type Reader = (file: string) => { text: string } | { reason: string };

/** Stands for a file that cannot be read or found, which may import anything. */
const UNKNOWN = "";

export class ImportGraph {
  readonly #program: Resolver;
  readonly #read: Reader;
  readonly #loaded = new Map<string, string[]>();
  readonly #ambient = new Map<string, boolean>();
  #importers?: Map<string, string[]>;

  constructor(program: Resolver, read: Reader) {
    this.#program = program;
    this.#read = read;
  }

  /** The files that could notice a change in the exports of `changed`, however indirectly. */
  dependentsOf(changed: readonly string[]): Set<string> {
    const importers = (this.#importers ??= this.#findImporters());
    const dependents = new Set(importers.get(UNKNOWN));
    const reached = new Set([...changed, ...dependents]);
    for (const file of reached) {
      if (this.#isAmbient(file)) return new Set(this.#ownFiles);
      for (const importer of importers.get(file) ?? []) {
        dependents.add(importer);
        reached.add(importer);
      }
    }
    return dependents;
  }

  /** False if an import is shown not to lead back to its file while modules load. */
  mayLeadBack(file: string, found: Import): boolean {
    const reached = new Set(this.#codeBehind(file, [found]));
    for (const each of reached) {
      if (each === UNKNOWN || each === file) return true;
      for (const next of this.#loadedBy(each)) reached.add(next);
    }
    return false;
  }

  /** Whether the import with its specifier at `offset` may be what brings global declarations into a program. */
  bringsDeclarations(file: string, offset: number): boolean {
    const reached = new Set(this.#program.modulesNamedAt(file, [offset + 1]));
    for (const each of reached) {
      if (this.#isAmbient(each)) return true;
      // What the tsconfig lists stays in the program, with all that it imports.
      if (this.#program.rootFiles.includes(each)) continue;
      const code = this.#codeOf(each);
      const imports = code && importsIn(code.path, code.text);
      if (
        !imports ||
        imports.some(({ kind, bindings }) => kind !== "export" && kind !== "call" && !bindings)
      )
        return true;
      for (const next of this.#resolve(each, imports)) reached.add(next);
    }
    return false;
  }

  get #ownFiles(): string[] {
    const isInstalled = /(\/node_modules\/.*\.d\.[cm]?ts|\/lib\.[\w.]*d\.ts|\.json)$/;
    return [...this.#program.files].filter((file) => !isInstalled.test(file));
  }

  #findImporters(): Map<string, string[]> {
    const importers = new Map<string, string[]>();
    for (const file of this.#ownFiles) {
      const code = this.#codeOf(file);
      const imported = code ? this.#resolve(code.path, importsIn(code.path, code.text)) : [UNKNOWN];
      for (const key of new Set(imported))
        if (!importers.get(key)?.push(file)) importers.set(key, [file]);
    }
    return importers;
  }

  #loadedBy(file: string): string[] {
    let loaded = this.#loaded.get(file);
    if (!loaded) {
      const code = this.#codeOf(file);
      // A `require` loads at once, if it is reached. An `import()` never does.
      const loads = (each: Import): boolean =>
        loadsFirst(each) || (each.kind === "call" && code?.text[each.start] === "r");
      loaded = code
        ? this.#codeBehind(code.path, importsIn(code.path, code.text, loads))
        : [UNKNOWN];
      this.#loaded.set(file, loaded);
    }
    return loaded;
  }

  /** A package's declarations stand for code that does not import this project. A neighbour's may hide any. */
  #codeBehind(file: string, imports: readonly Import[]): string[] {
    const isCode = (module: string): boolean => !/\.(d\.[cm]?ts|json)$/.test(module);
    const code = imports.filter(({ specifier }) => !isAsset(specifier));
    const near = code.filter(({ specifier }) => isRelative(specifier));
    const found = this.#resolve(file, near).filter(isCode);
    const far = this.#resolve(
      file,
      code.filter((each) => !near.includes(each)),
    ).filter(isCode);
    return [...found, ...far, ...(found.length < near.length ? [UNKNOWN] : [])];
  }

  #resolve(file: string, imports: readonly Import[]): string[] {
    return this.#program.modulesNamedAt(
      file,
      imports.map(({ offset }) => offset + 1),
    );
  }

  #isAmbient(file: string): boolean {
    let answer = this.#ambient.get(file);
    if (answer === undefined) {
      const code = this.#codeOf(file);
      // A component is always a module.
      const test = code?.path === file ? isAmbient : declaresForOthers;
      this.#ambient.set(file, (answer = code !== undefined && test(code.path, code.text)));
    }
    return answer;
  }

  #codeOf(file: string): { path: string; text: string } | undefined {
    const component = this.#program.translationOf(file);
    if (component) return { path: component.virtualPath, text: component.code };
    const source = this.#read(file);
    return "text" in source ? { path: file, text: source.text } : undefined;
  }
}
