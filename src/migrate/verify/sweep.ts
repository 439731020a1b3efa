// Remembers which files have been found sound, so that a round, or a later project of the same
// environment, checks only what may have changed.
import type { Workspace } from "../../workspace/workspace.ts";
import { ImportGraph } from "./import-graph.ts";
import type { Fault, State } from "./state.ts";

/** For each file whose exports are not as they were, a text that changes whenever they do. */
export type ChangedExports = ReadonlyMap<string, string>;

/** For each file, the state in which it was last free of faults. Its original text is the empty one. */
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

  faultsInEditedFiles(state: State): Fault[] {
    const edited = [...state.renderings.keys(), ...state.modules.keys()];
    return [...this.#faultsIn(edited, state), ...state.projectFaults()];
  }

  faultsInDependents(state: State): Fault[] {
    return this.#faultsIn([...this.importersOfChanges(state)], state);
  }

  importersOfChanges(state: State): Set<string> {
    return this.dependentsOf([...this.#exports.keys()], state);
  }

  dependentsOf(files: readonly string[], { before }: State): Set<string> {
    const seen = files.filter((file) => before.files.has(file));
    if (seen.length === 0) return new Set();
    return (this.#graph ??= new ImportGraph(before, this.#workspace)).dependentsOf(seen);
  }

  #faultsIn(files: readonly string[], state: State): Fault[] {
    const textOf = (file: string): string =>
      (state.modules.get(file) ?? state.renderings.get(file))?.text ?? "";
    const pending = files.filter((file) => {
      const known = this.#sound.get(file);
      return known?.text !== textOf(file) || this.#staleSince(known.exports, state).has(file);
    });
    const faults = state.faultsIn(pending);
    const faulty = new Set(faults.map(({ error }) => error.file));
    for (const file of pending)
      if (!faulty.has(file)) this.#sound.set(file, { text: textOf(file), exports: this.#exports });
    return faults;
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
