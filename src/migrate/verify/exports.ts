// Watches what importers see of each edited file, through its declaration file. While that text stays
// the same, no other file needs checking. Where it changes, the types behind it must be equivalent.
import { importsIn } from "../../imports/read.ts";
import { REASONS } from "../../rewrite/reasons.ts";
import { replace, Spliced } from "../../text/splice.ts";
import type { Project } from "../../workspace/project.ts";
import type { Draft, Edit, Rendering } from "../plan/draft.ts";
import type { State } from "./state.ts";
import type { ChangedExports } from "./sweep.ts";
import { NAMELESS, type SiteAttempt, type Rejection } from "../plan/site-attempt.ts";

interface Exported {
  /** The source text of which this is known. */
  text: string;
  /** Its declarations, where they differ from the original's. */
  changed: string | undefined;
}

export class ExportWatch {
  readonly #project: Project;
  readonly #known = new Map<Draft, Exported>();

  constructor(project: Project) {
    this.#project = project;
  }

  /** Rejects the edits that change an exported type without being meant to. */
  rejections(state: State): Map<SiteAttempt, Rejection> {
    for (const draft of this.#known.keys())
      if (!state.renderings.has(draft.path)) this.#known.delete(draft);
    for (const { draft, text } of state.renderings.values())
      if (draft.accepted.text === text)
        this.#known.set(draft, { text, changed: draft.accepted.exports });
    const pending = [...state.renderings.values()].filter(
      ({ draft, text }) => draft.owner === this.#project && this.#known.get(draft)?.text !== text,
    );
    for (const { draft, text } of pending) this.#known.set(draft, { text, changed: undefined });

    // To emit a file's declarations costs about as much as to check it.
    const exposed = pending.filter(({ edits }) =>
      edits.some((edit) => !edit.attempt.site.isSealed && !state.leavesTypeAsItIs(edit)),
    );
    const paths = exposed.map(({ draft }) => draft.path);
    const [before, after] = [state.before.declarations(paths), state.after.declarations(paths)];
    return new Map(
      exposed.flatMap((rendering, index) => {
        const [was, is] = [before[index], after[index]].map(
          (text) => text && withoutImports(text, rendering),
        );
        return this.#rejectionsIn(rendering, was, is, state);
      }),
    );
  }

  #rejectionsIn(
    { draft, text, edits }: Rendering,
    before: string | undefined,
    after: string | undefined,
    state: State,
  ): [SiteAttempt, Rejection][] {
    if (after !== undefined && after === before) return [];
    const exposed = edits.filter(({ attempt }) => !attempt.site.isSealed);
    const retyping = (among: readonly Edit[]): Edit[] =>
      among.filter((edit) => state.retypes(edit));
    // Where declarations cannot be emitted, the edits' own types have to tell.
    this.#known.set(draft, {
      text,
      changed: after ?? (retyping(exposed).length > 0 ? text : undefined),
    });

    const names = changedNames(draft.accepted.exports ?? before, after);
    const isDirect = ({ attempt }: Edit): boolean => names.has(attempt.site.declaration);
    let suspects = retyping(exposed.filter(isDirect));
    if (names.size > 0 && suspects.every(({ candidate }) => candidate.correctsType)) {
      // An export may also take its type from a declaration that importers do not see.
      const shown = new Set(statementsOf(after ?? "").map(nameOf));
      shown.delete(NAMELESS);
      suspects = retyping(
        exposed.filter((edit) => isDirect(edit) || !shown.has(edit.attempt.site.declaration)),
      );
    }

    for (const { attempt, candidate } of suspects)
      attempt.correctsExportedType = candidate.correctsType === true;
    const rejection = { reason: REASONS.changesExport, isCertain: suspects.length === 1 };
    return innermost(suspects.filter(({ candidate }) => !candidate.correctsType)).map(
      ({ attempt }) => [attempt, rejection],
    );
  }

  /** What importers see of the draft, if that is not as it was. */
  changedIn(draft: Draft): string | undefined {
    return this.#known.get(draft)?.changed;
  }

  changes({ renderings }: State): ChangedExports {
    const changes = new Map<string, string>();
    for (const { draft } of renderings.values()) {
      // Of another project's file, only what its owner has accepted is known. If that changes, this project is verified again.
      const changed =
        draft.owner === this.#project ? this.changedIn(draft) : draft.accepted.exports;
      if (changed !== undefined) changes.set(draft.path, changed);
    }
    return changes;
  }
}

/** Once a guard has imported `Pen`, the compiler writes that for `import("./pen").Pen`. It is the same type. */
function withoutImports(declarations: string, { edits }: Rendering): string {
  const imported = new Set(
    edits.flatMap(({ candidate }) => candidate.imports.map(({ name }) => name)),
  );
  const removals = importsIn("exports.d.ts", declarations).flatMap(
    ({ kind, start, end, bindings }) => {
      const [following = "", name] = /^\r?\n|^\.([\w$]+)/.exec(declarations.slice(end)) ?? [];
      if (kind === "import" && bindings?.length) return { start, end: end + following.length };
      return kind === "call" && name && imported.has(name) ? { start, end: end + 1 } : [];
    },
  );
  return new Spliced(
    declarations,
    removals.map((span) => replace(span, "")),
  ).text;
}

/** A literal's type changes with that of one inside it, so the outer edit waits for the inner to settle. */
function innermost(edits: readonly Edit[]): Edit[] {
  // Outer sites come directly before those that they hold.
  return edits.filter(
    ({ attempt }, index) => (edits[index + 1]?.attempt.site.start ?? Infinity) >= attempt.site.end,
  );
}

/** The names of the top-level declarations that differ. The empty name stands for one that is not known. */
function changedNames(before: string | undefined, after: string | undefined): Set<string> {
  if (before === undefined || after === undefined) return new Set([""]);
  const old = new Set(statementsOf(before));
  const changed = statementsOf(after).filter(
    (each) => !old.has(each) && !each.startsWith("import "),
  );
  return new Set(changed.map(nameOf));
}

function statementsOf(declarations: string): string[] {
  return declarations.trimEnd().split(/\r?\n(?=[a-z/])/);
}

function nameOf(statement: string): string {
  // The compiler emits `class A extends f(…)` as a constant `A_base` and a class that extends it.
  const named =
    /^[a-z ]*\b(?:const|let|var|function|class|namespace) ([^\s:<(]+?)(?:_base)?[\s:<(]/;
  return named.exec(statement)?.[1] ?? "";
}
