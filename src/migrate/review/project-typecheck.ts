// Has each project's own compiler check the final texts: the edited files, and the importers of an export
// that changed. Where that cannot, soundshift's checks those whose final form it has not seen.
import type { Diagnostic } from "../../compiler/backend.ts";
import { REASONS } from "../../rewrite/reasons.ts";
import type { Session } from "../../run/session.ts";
import { checkersFor } from "../../tools/component-checkers.ts";
import type { Lane } from "../../tools/lanes.ts";
import type { Texts } from "../../tools/problem.ts";
import type { Compiler, Instance } from "../../tools/tool.ts";
import type { Toolbox } from "../../tools/toolbox.ts";
import { isComponent } from "../../workspace/paths.ts";
import type { Project } from "../../workspace/project.ts";
import type { Rendering } from "../plan/draft.ts";
import type { Rejection, SiteAttempt } from "../plan/site-attempt.ts";
import type { ProjectView } from "../schedule.ts";
import { compiledBy } from "../verify/unverifiable.ts";
import { blameErrors, type Checker, newErrors } from "./compile-errors.ts";
import type { ReviewProblem } from "./output-locator.ts";
import type { SettledEdits } from "./tool-groups.ts";
import type { ToolOutput } from "./tool-texts.ts";

/** The options under which two versions of the compiler are apt to disagree. soundshift's own has confirmed the rest. */
const DECIDES_TYPES =
  /^(strict|noImplicitAny|exactOptional|noUncheckedIndexed|lib$|target$|declaration$|isolatedDeclarations)/;

/** By compiler, options and file: the state that was last put to the project's compiler, and whether any has passed it. */
export type CheckedFiles = Map<string, { state: string; hasPassed: boolean }>;

interface Assignment {
  view: ProjectView;
  compiler: Instance<Compiler> | undefined;
  /** The files that this project checks for all with the same compiler and options, each with its key. */
  files: Map<string, string>;
}

/** For one state of the edits. */
export class ProjectTypecheck {
  readonly #assignments = new Map<Project, Assignment>();
  readonly #session: Session;
  readonly #toolbox: Toolbox;
  readonly #settled: SettledEdits;
  readonly #checked: CheckedFiles;
  readonly #exporters: Rendering[];

  constructor(
    session: Session,
    toolbox: Toolbox,
    views: ReadonlyMap<Project, ProjectView>,
    settled: SettledEdits,
    checked: CheckedFiles,
  ) {
    this.#session = session;
    this.#toolbox = toolbox;
    this.#settled = settled;
    this.#checked = checked;
    this.#exporters = [...settled.renderings.values()].filter(
      ({ draft }) => draft.accepted.exports !== undefined,
    );
    this.#assign(views);
  }

  get projects(): Project[] {
    return [...this.#assignments.keys()];
  }

  compilerOf(project: Project): Instance<Compiler> | undefined {
    return this.#assignments.get(project)?.compiler;
  }

  /** The new errors that the project's compiler finds in the files that it has not yet seen in this state. */
  async problemsIn(
    project: Project,
    overlay: Texts,
    lane: Lane,
    isReady: (file: string) => boolean = () => true,
  ): Promise<ReviewProblem[]> {
    const { compiler, files = [] } = this.#assignments.get(project) ?? {};
    const due = [...files]
      .map(([file, key]) => ({ file, key, state: this.#stateOf(project, file, overlay) }))
      .filter(({ file, key, state }) => isReady(file) && this.#checked.get(key)?.state !== state);
    const readable = due
      .map(({ file }) => file)
      .filter((file) => !isComponent(file) || checkersFor([file])[0] === compiler?.tool);
    const unread = new Set<string>();
    const problems = await newErrors(this.#theirs(project, lane, unread), overlay, readable);
    const passed = new Set(problems ? readable.filter((file) => !unread.has(file)) : []);
    // A new error may be what stopped the compiler, so what it has passed over is then put to it again.
    const again = new Set(problems?.length ? [...problems.map(({ file }) => file), ...unread] : []);
    if (compiler && again.size === 0)
      this.#toolbox.noteUnverified(compiler, "did not check every file", unread);
    for (const { file, key, state } of due)
      if (!again.has(file)) this.#checked.set(key, { state, hasPassed: passed.has(file) });
    return problems ?? [];
  }

  blame(
    project: Project,
    problems: readonly ReviewProblem[],
    lane: Lane,
  ): Promise<Map<SiteAttempt, Rejection>> {
    return this.#blame(project, problems, this.#theirs(project, lane, new Set()));
  }

  /** One project at a time, because they share a compiler. */
  async checkRest(
    finals: ReadonlyMap<string, ToolOutput>,
    overlay: Texts,
  ): Promise<Map<SiteAttempt, Rejection>> {
    for (const [project, { files }] of this.#assignments) {
      const due = [...files].filter(
        ([file, key]) =>
          !this.#checked.get(key)?.hasPassed &&
          mayCompileOtherwise(finals.get(file), this.#settled.renderings.get(file)?.text),
      );
      const ours = this.#ours(project);
      const problems = await newErrors(
        ours,
        overlay,
        due.map(([file]) => file),
      );
      if (problems?.length) return this.#blame(project, problems, ours);
      for (const [file, key] of due)
        this.#checked.set(key, { state: this.#stateOf(project, file, overlay), hasPassed: true });
    }
    return new Map();
  }

  /** A file's owner goes first, since its linter may have built the program already. */
  #assign(views: ReadonlyMap<Project, ProjectView>): void {
    const { renderings, modules } = this.#settled;
    const claims = [...views].flatMap(([project, view]) => {
      const edited = new Set(
        compiledBy(project, () => view.files).filter((file) => renderings.has(file)),
      );
      const used = [...modules].filter(([, { users }]) =>
        users.some(({ draft }) => edited.has(draft.path)),
      );
      const files = new Set([...edited, ...used.map(([file]) => file), ...view.dependents]);
      if (files.size === 0) return [];
      const compiler = this.#toolbox.compilerOf(project, view.files);
      const assignment: Assignment = { view, compiler, files: new Map() };
      this.#assignments.set(project, assignment);
      const options = Object.entries(project.tsconfig.options).filter(([name]) =>
        DECIDES_TYPES.test(name),
      );
      const dialect = JSON.stringify([
        compiler?.installed?.folder,
        compiler?.flags,
        options.sort(),
      ]).toLowerCase();
      return [...files].map((file) => {
        const isOwn = ownerOf(file, this.#settled) === project;
        return { assignment, file, key: `${dialect} ${file}`, isOwn };
      });
    });
    const taken = new Set<string>();
    for (const { assignment, file, key } of claims.sort(
      (a, b) => Number(b.isOwn) - Number(a.isOwn),
    )) {
      if (!taken.has(key)) assignment.files.set(file, key);
      taken.add(key);
    }
  }

  #stateOf(project: Project, file: string, overlay: Texts): string {
    const isDependent = this.#assignments.get(project)?.view.dependents.has(file);
    const exports = isDependent ? this.#exporters.map(({ draft }) => draft.accepted.exports) : [];
    return [overlay.get(file), ...exports].join();
  }

  #blame(
    project: Project,
    problems: readonly ReviewProblem[],
    checker: Checker,
  ): Promise<Map<SiteAttempt, Rejection>> {
    const seen = this.#assignments.get(project)?.view.files ?? [];
    const visible = this.#exporters.filter(({ draft }) => seen.includes(draft.path));
    return blameErrors(
      problems,
      checker,
      this.#settled,
      visible.flatMap(({ edits }) => edits),
    );
  }

  /** Adds to `unread` the files that the compiler passes over. */
  #theirs(project: Project, lane: Lane, unread: Set<string>): Checker {
    const compiler = this.compilerOf(project);
    const errors: Checker["errors"] = async (overlay, files) => {
      if (!compiler) return undefined;
      const answer = await this.#toolbox.use(compiler, lane, files, (run) =>
        compiler.tool.check(project, overlay, files, run),
      );
      for (const file of answer?.unread ?? []) unread.add(file);
      return answer?.errors;
    };
    return { errors, reason: REASONS.ownCompilerRejects, workspace: this.#session.workspace };
  }

  #ours(project: Project): Checker {
    const errors: Checker["errors"] = async (overlay, files) => {
      let found: Diagnostic[] = [];
      await this.#session.withProject(project, new Map(), async ({ program }) => {
        const edited = program.withFiles(overlay);
        found = edited.errors(files.filter((file) => edited.files.has(file)));
        edited.dispose();
      });
      return found;
    };
    return { errors, reason: REASONS.doesNotCompile, workspace: this.#session.workspace };
  }
}

/** A helper module belongs to the project of its first user. */
export const ownerOf = (file: string, { renderings, modules }: SettledEdits): Project | undefined =>
  (renderings.get(file) ?? modules.get(file)?.users[0])?.draft.owner;

/** Layout matters to the compiler in one way: a `@ts-` comment covers only the next line. */
function mayCompileOtherwise(final: ToolOutput | undefined, verified: string | undefined): boolean {
  if (!final) return false;
  return final.isFixed || (final.text !== verified && /@ts-(ignore|expect-error)/.test(final.text));
}
