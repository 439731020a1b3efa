// Remembers which files have been found sound, so that a round, or a later project of the same
// environment, checks only what may have changed.
import { ImportGraph } from "../../imports/graph.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { CompileProblem, State } from "./state.ts";

/** For each file whose exports are not as they were, a text that changes whenever they do. */
export type ChangedExports = ReadonlyMap<string, string>;

/** For each file, the state in which it was last free of problems. Its original text is the empty one. */
export type SoundFiles = Map<string, { text: string; exports: ChangedExports }>;

export class Sweep {
  readonly #workspace: Workspace;
  readonly #sound: SoundFiles;
  #exports: ChangedExports = new Map();
  /** For each earlier state of the exports, the files that depend on one which differs now. */
  #stale = new Map<ChangedExports, ReadonlySet<string>>();
  #graph?: ImportGraph;

  constructor(workspace: Workspace, sound: SoundFiles) {
    this.#workspace = workspace;
    this.#sound = sound;
  }

  advance(exports: ChangedExports): void {
    this.#exports = exports;
    this.#stale = new Map();
  }

  problemsInEditedFiles(state: State): CompileProblem[] {
    const edited = [...state.renderings.keys(), ...state.modules.keys()];
    return [...this.#problemsIn(edited, state), ...state.projectProblems()];
  }

  problemsInDependents(state: State): CompileProblem[] {
    return this.#problemsIn([...this.importersOfChanges(state)], state);
  }

  importersOfChanges(state: State): Set<string> {
    return this.dependentsOf([...this.#exports.keys()], state);
  }

  dependentsOf(files: readonly string[], { before }: State): Set<string> {
    const seen = files.filter((file) => before.files.has(file));
    if (seen.length === 0) return new Set();
    this.#graph ??= new ImportGraph(before, (file) => this.#workspace.read(file));
    return this.#graph.dependentsOf(seen);
  }

  #problemsIn(files: readonly string[], state: State): CompileProblem[] {
    const textOf = (file: string): string =>
      (state.modules.get(file) ?? state.renderings.get(file))?.text ?? "";
    const pending = files.filter((file) => {
      const known = this.#sound.get(file);
      return known?.text !== textOf(file) || this.#staleSince(known.exports, state).has(file);
    });
    const problems = state.problemsIn(pending);
    const unsound = new Set(problems.map(({ error }) => error.file));
    for (const file of pending)
      if (!unsound.has(file)) this.#sound.set(file, { text: textOf(file), exports: this.#exports });
    return problems;
  }

  #staleSince(earlier: ChangedExports, state: State): ReadonlySet<string> {
    let stale = this.#stale.get(earlier);
    if (!stale) {
      const files = [...new Set([...earlier.keys(), ...this.#exports.keys()])];
      stale = this.dependentsOf(
        files.filter((file) => earlier.get(file) !== this.#exports.get(file)),
        state,
      );
      this.#stale.set(earlier, stale);
    }
    return stale;
  }
}
