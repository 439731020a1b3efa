// Which files of a program import which. The reader finds the specifiers and the compiler resolves them,
// in one query for each file: fetching every tree would cost more than the checks that the graph saves.
import { declaresForOthers, type Import, importsIn, isAmbient, loadsFirst } from "./read.ts";

/** What the graph needs of a program. */
export interface Resolver {
  files: ReadonlySet<string>;
  /** A component's generated code has imports of its own, such as the types of a route. */
  translationOf(file: string): { code: string; virtualPath: string } | undefined;
  modulesNamedAt(file: string, offsets: readonly number[]): string[];
}

type Reader = (file: string) => { text: string } | { reason: string };

/** What a file that cannot be read imports. */
const UNKNOWN = "";

/** The compiler keys paths in lower case where the file system ignores case. */
const keyOf = (file: string): string => file.toLowerCase();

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
      for (const importer of importers.get(keyOf(file)) ?? []) {
        dependents.add(importer);
        reached.add(importer);
      }
    }
    return dependents;
  }

  /** Whether the import whose specifier starts at `offset` leads back to its file while modules load. */
  leadsBack(file: string, offset: number): boolean {
    const reached = new Set(this.#program.modulesNamedAt(file, [offset + 1]));
    for (const each of reached) {
      if (keyOf(each) === keyOf(file)) return true;
      for (const next of this.#loadedBy(each)) reached.add(next);
    }
    return false;
  }

  get #ownFiles(): string[] {
    const isInstalled = /(\/node_modules\/.*\.d\.[cm]?ts|\/lib\.[\w.]*d\.ts|\.json)$/;
    return [...this.#program.files].filter((file) => !isInstalled.test(file));
  }

  #findImporters(): Map<string, string[]> {
    const importers = new Map<string, string[]>();
    for (const file of this.#ownFiles)
      for (const key of new Set(this.#importedBy(file)?.map(keyOf) ?? [UNKNOWN]))
        if (!importers.get(key)?.push(file)) importers.set(key, [file]);
    return importers;
  }

  #loadedBy(file: string): string[] {
    let loaded = this.#loaded.get(file);
    if (!loaded) {
      const hasCode = !/\.(d\.[cm]?ts|json)$/.test(file);
      this.#loaded.set(file, (loaded = (hasCode && this.#importedBy(file, loadsFirst)) || []));
    }
    return loaded;
  }

  #importedBy(file: string, isWanted?: (found: Import) => boolean): string[] | undefined {
    const code = this.#codeOf(file);
    if (!code) return undefined;
    const offsets = importsIn(code.path, code.text, isWanted).map(({ offset }) => offset + 1);
    return this.#program.modulesNamedAt(code.path, offsets);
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
