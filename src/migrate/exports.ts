// Watches what importers see of each edited file, through its declaration file. While that text stays
// the same, no other file needs checking. Where it changes, the types behind it must be equivalent.
import { REASONS } from "../rewrite/reasons.ts";
import type { Project } from "../workspace/project.ts";
import type { Draft, Rendering } from "./draft.ts";
import type { State } from "./state.ts";
import type { Trial, Verdict } from "./trial.ts";

interface Exported {
  /** The source text of which this is known. */
  text: string;
  /** Its declarations, where they differ from the original's. */
  changed: string | undefined;
}

export class ExportWatch {
  readonly #project: Project;
  readonly #known = new Map<Draft, Exported>();
  readonly #accepted = new Map<Draft, string | undefined>();

  constructor(project: Project) {
    this.#project = project;
  }

  /** Condemns the edits that change an exported type without being meant to. */
  judge(state: State): Map<Trial, Verdict> {
    for (const draft of this.#known.keys())
      if (!state.renderings.has(draft.path)) this.#known.delete(draft);
    const pending = [...state.renderings.values()].filter(
      ({ draft, text }) => draft.owner === this.#project && this.#known.get(draft)?.text !== text,
    );
    for (const { draft, text } of pending) this.#known.set(draft, { text, changed: undefined });

    const exposed = pending.filter(({ edits }) => edits.some(({ trial }) => !trial.site.isSealed));
    const paths = exposed.map(({ draft }) => draft.path);
    const [before, after] = [state.before.declarations(paths), state.after.declarations(paths)];
    return new Map(
      exposed.flatMap((rendering, index) => {
        const { draft, text } = rendering;
        if (after[index] !== undefined && after[index] === before[index]) return [];
        // Where declarations cannot be emitted, the edits' own types have to tell.
        const changed =
          after[index] ?? (retypingEdits(rendering, state).length > 0 ? text : undefined);
        this.#known.set(draft, { text, changed });
        return changed === this.#accepted.get(draft) ? [] : this.#verdicts(rendering, state);
      }),
    );
  }

  #verdicts(rendering: Rendering, state: State): [Trial, Verdict][] {
    const retyping = retypingEdits(rendering, state);
    for (const { trial, candidate } of retyping)
      trial.correctsExportedType = candidate.correctsType === true;
    const unmeant = retyping.filter(({ candidate }) => !candidate.correctsType);
    return unmeant.map(({ trial }) => [
      trial,
      { reason: REASONS.changesExport, isCertain: retyping.length === 1 },
    ]);
  }

  accept(state: State): void {
    for (const { draft } of state.renderings.values())
      this.#accepted.set(draft, this.#known.get(draft)?.changed);
  }

  areChangedIn(draft: Draft): boolean {
    return this.#known.get(draft)?.changed !== undefined;
  }

  areCorrected({ edits }: State): boolean {
    return edits.some(({ trial }) => trial.correctsExportedType);
  }

  /** Empty while every export is as it was; otherwise a text that changes whenever one does. */
  fingerprint({ renderings }: State): string {
    const changes = [...renderings.values()].map(({ draft, text }) => {
      if (draft.owner === this.#project) return this.#known.get(draft)?.changed ?? "";
      // Of another project's file, only what its owner has found is known.
      return draft.accepted.text === text && !draft.accepted.changesExports ? "" : text;
    });
    return changes.join("");
  }
}

function retypingEdits({ edits }: Rendering, state: State): Rendering["edits"] {
  return edits.filter((edit) => !edit.trial.site.isSealed && state.retypes(edit));
}
