// A project with some edits in place, and how the compiler's view of it differs from before.
import type { Diagnostic } from "../../compiler/backend.ts";
import type { Program } from "../../compiler/program.ts";
import { contains } from "../../text/splice.ts";
import type { Project } from "../../workspace/project.ts";
import type { Edit, Rendering } from "../plan/draft.ts";
import type { HelperModules, ModuleChange } from "../helper-module/helper-modules.ts";
import { changesType, printsAlike } from "./retyping.ts";
import type { CompilerError } from "../plan/site-attempt.ts";

/** A difference between the compiler's errors before and after the edits. */
export interface CompileProblem {
  /** A `hidden` error was there before, and is gone without having been repaired. */
  kind: "new" | "hidden" | "unrepaired";
  error: CompilerError;
  /** Where a new error is in the edited text. */
  editedOffset?: number;
}

/** "Declared but never used": a rewrite may put a name to use. */
const UNUSED_DECLARATION = new Set([6133, 6192, 6196]);

export const identityOf = ({ file, offset, code }: CompilerError): string =>
  `${file}:${offset}:${code}`;

export class State {
  readonly before: Program;
  readonly after: Program;
  readonly renderings: ReadonlyMap<string, Rendering>;
  readonly edits: readonly Edit[];
  readonly modules: ReadonlyMap<string, ModuleChange>;
  readonly #project: Project;
  readonly #retyped = new Map<Edit, boolean>();

  constructor(
    project: Project,
    before: Program,
    renderings: readonly Rendering[],
    helpers: HelperModules,
  ) {
    const edited = renderings.filter(({ edits }) => edits.length > 0);
    this.before = before;
    this.renderings = new Map(edited.map((each) => [each.draft.path, each]));
    this.edits = edited.flatMap(({ edits }) => edits);
    this.modules = helpers.changesFor(this.edits);
    this.#project = project;
    const changed = [...this.modules, ...this.renderings];
    this.after = before.withFiles(new Map(changed.map(([file, { text }]) => [file, text])));
  }

  problemsIn(files: readonly string[]): CompileProblem[] {
    // A file's old errors matter only if it has any now, which spares most a second check. Whether an
    // edit hides one is for the file's own project to tell.
    const failing = new Set(this.after.errors(files).map(({ file }) => file));
    const compared = files.filter(
      (file) => failing.has(file) || this.renderings.get(file)?.draft.owner === this.#project,
    );
    const oldErrors = (among: string[]): Diagnostic[] =>
      this.before.errors(among.filter((file) => this.before.files.has(file)));
    oldErrors(compared);
    return compared.flatMap((file) =>
      this.#compare(file, oldErrors([file]), this.after.errors([file])),
    );
  }

  /** New errors in how the project is put together. Only a new import can cause one. */
  projectProblems(): CompileProblem[] {
    if (!this.edits.some(({ candidate }) => candidate.imports.length > 0)) return [];
    const known = new Set(this.before.projectErrors().map(({ code, file }) => `${code} ${file}`));
    return this.after
      .projectErrors()
      .filter(({ code, file }) => !known.has(`${code} ${file}`))
      .map(({ code, message }) => ({ kind: "new", error: { file: "", offset: 0, code, message } }));
  }

  /** Whether the edit gives its site another type, which is how it could affect code elsewhere. */
  retypes(edit: Edit): boolean {
    const rendering = this.renderings.get(edit.draft.path);
    if (rendering && !this.#retyped.has(edit))
      this.#retyped.set(edit, changesType(edit, rendering, this));
    return this.#retyped.get(edit) ?? false;
  }

  /** Stricter than `retypes`: not even an equivalent type takes the old one's place. */
  leavesTypeAsItIs(edit: Edit): boolean {
    const rendering = this.renderings.get(edit.draft.path);
    return !rendering || printsAlike(edit, rendering, this);
  }

  dispose(): void {
    this.after.dispose();
  }

  #compare(file: string, before: Diagnostic[], after: Diagnostic[]): CompileProblem[] {
    const rendering = this.renderings.get(file);
    const repairs = rendering?.edits.flatMap(({ candidate }) => candidate.repairs ?? []) ?? [];
    const unmatched = new Map<string, CompilerError[]>();
    for (const { start, code, message } of before) {
      const error = { file, offset: start, code, message };
      unmatched.set(identityOf(error), [...(unmatched.get(identityOf(error)) ?? []), error]);
    }

    const problems: CompileProblem[] = [];
    for (const { start, code, message } of after) {
      const error = { file, offset: rendering?.spliced.toOriginal(start) ?? start, code, message };
      if (!unmatched.get(identityOf(error))?.pop())
        problems.push({ kind: "new", error, editedOffset: start });
      else if (repairs.some(({ required }) => contains(required, error.offset)))
        problems.push({ kind: "unrepaired", error });
    }
    // An error that has only moved is reported once, as new.
    if (rendering?.draft.owner !== this.#project || problems.length > 0) return problems;
    return [...unmatched.values()]
      .flat()
      .filter(
        ({ code, offset }) =>
          !UNUSED_DECLARATION.has(code) &&
          !repairs.some(({ allowed }) => contains(allowed, offset)),
      )
      .map((error) => ({ kind: "hidden", error }));
  }
}
