// Remembers which files have been found sound, so that each round checks only what it may have changed.
import type { Workspace } from "../../workspace/workspace.ts";
import { ImportGraph } from "./import-graph.ts";
import type { Fault, State } from "./state.ts";

export class Sweep {
  readonly #workspace: Workspace;
  /** The text in which each file was last free of faults; empty for its original text. */
  readonly #sound = new Map<string, string>();
  #changedExports: ReadonlyMap<string, string> = new Map();
  #graph?: ImportGraph;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** Forgets the files that depend on one whose exports differ from those of the last round. */
  advance(state: State, changedExports: ReadonlyMap<string, string>): void {
    const files = new Set([...changedExports.keys(), ...this.#changedExports.keys()]);
    const moved = [...files].filter(
      (file) => changedExports.get(file) !== this.#changedExports.get(file),
    );
    if (this.#sound.size > 0)
      for (const file of this.dependentsOf(moved, state)) this.#sound.delete(file);
    this.#changedExports = changedExports;
  }

  faultsInEditedFiles(state: State): Fault[] {
    return [
      ...this.#faultsIn([...state.renderings.keys(), ...state.newModules.keys()], state),
      ...state.projectFaults(),
    ];
  }

  faultsInDependents(state: State): Fault[] {
    return this.#faultsIn([...this.dependentsOf([...this.#changedExports.keys()], state)], state);
  }

  #faultsIn(files: readonly string[], state: State): Fault[] {
    const textOf = (file: string): string => state.renderings.get(file)?.text ?? "";
    const pending = files.filter((file) => this.#sound.get(file) !== textOf(file));
    const faults = state.faultsIn(pending);
    const faulty = new Set(faults.map(({ error }) => error.file));
    for (const file of pending) if (!faulty.has(file)) this.#sound.set(file, textOf(file));
    return faults;
  }

  dependentsOf(files: readonly string[], { before }: State): Set<string> {
    if (files.length === 0) return new Set();
    return (this.#graph ??= new ImportGraph(before, this.#workspace)).dependentsOf(files);
  }
}
