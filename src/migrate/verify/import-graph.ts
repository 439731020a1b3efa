// Which files could notice a change in another's exports. Built from text and one query for each file,
// because fetching every tree would cost more than the checks that it saves.
import type { Program } from "../../compiler/program.ts";
import { isDeclarationFile } from "../../workspace/paths.ts";
import type { Workspace } from "../../workspace/workspace.ts";

/** Up to the opening quote of anything that may be a module specifier. */
const BEFORE_SPECIFIER = /\b(?:from|import|require)\s*\(?(?:\s|\/\*[^]*?\*\/|\/\/.*\n)*['"`]/g;
const DECLARES_FOR_OTHERS = /\bdeclare\s+(global|module)\b|\bexport\s+as\s+namespace\b/;
const IS_SURELY_A_MODULE = /^(import|export)\s(?!\w+\s*=\s*\w+\.)/m;

/** Whether others may see a file's declarations without importing it. */
export const isAmbient = (text: string): boolean =>
  DECLARES_FOR_OTHERS.test(text) || !IS_SURELY_A_MODULE.test(text);

export class ImportGraph {
  readonly #files: string[];
  /** Keyed in lower case, as the compiler keys paths where the file system ignores case. */
  readonly #importers = new Map<string, Set<string>>();
  readonly #ambient = new Set<string>();
  readonly #unreadable: string[] = [];

  constructor(program: Program, workspace: Workspace) {
    this.#files = [...program.files].filter(mayDependOnSources);
    for (const file of this.#files) {
      // A component's generated code has imports of its own, such as the types of a route.
      const component = program.translationOf(file);
      const source = component ? { text: component.code } : workspace.read(file);
      if ("reason" in source) {
        this.#unreadable.push(file);
        continue;
      }
      const { text } = source;
      if (component ? DECLARES_FOR_OTHERS.test(text) : isAmbient(text)) this.#ambient.add(file);
      const offsets = Array.from(
        text.matchAll(BEFORE_SPECIFIER),
        (match) => match.index + match[0].length,
      );
      for (const imported of program.modulesNamedAt(component?.virtualPath ?? file, offsets)) {
        const key = imported.toLowerCase();
        this.#importers.set(key, (this.#importers.get(key) ?? new Set<string>()).add(file));
      }
    }
  }

  /** The files that import one of `changed`, however indirectly. */
  dependentsOf(changed: readonly string[]): Set<string> {
    const dependents = new Set(this.#unreadable);
    const reached = new Set([...changed, ...dependents]);
    for (const file of reached) {
      if (this.#ambient.has(file)) return new Set(this.#files);
      for (const importer of this.#importers.get(file.toLowerCase()) ?? []) {
        dependents.add(importer);
        reached.add(importer);
      }
    }
    return dependents;
  }
}

function mayDependOnSources(file: string): boolean {
  const isInstalled = isDeclarationFile(file) && /\/node_modules\/|\/lib\.[\w.]*d\.ts$/.test(file);
  return !isInstalled && !file.endsWith(".json");
}
