// Takes the projects one at a time. Each plans and settles the edits of its own files. It confirms those
// of other projects' files once they are finished, unless a project with the same environment has.
import { setTimeout } from "node:timers/promises";
import { SoundshiftError } from "../errors.ts";
import type { OpenedProject, Session } from "../run/session.ts";
import { realPathIfAny } from "../workspace/paths.ts";
import { type Project, withReferences } from "../workspace/project.ts";
import type { Draft } from "./plan/draft.ts";
import { Planner, type PlanningSettings } from "./plan/planner.ts";
import type { Stopwatch } from "./stopwatch.ts";
import { withdrawUnverifiable } from "./verify/unverifiable.ts";
import { Environments } from "./verify/environment.ts";
import type { SoundFiles } from "./verify/sweep.ts";
import { Verifier } from "./verify/verifier.ts";

/** What a project saw when it was last settled. */
export interface ProjectView {
  /** None, if it could not be loaded. */
  files: string[];
  /** What has been found sound in its environment. */
  sound: SoundFiles;
  /** The exports that were not as they had been. */
  exports: string;
  /** The files that import one of those. */
  dependents: ReadonlySet<string>;
}

/** Told of a project in which edits are likely, with one such file and all that it sees. */
type OnPlanned = (project: Project, file: string, seen: readonly string[]) => void;

/** With proposals in fewer files, all are often withdrawn, as in a commit hook on migrated code. */
const LIKELY_TO_EDIT = 2;
const WATCH_MILLISECONDS = 100;

export class Schedule {
  readonly drafts = new Map<string, Draft>();
  readonly views = new Map<Project, ProjectView>();
  readonly #session: Session;
  readonly #settings: PlanningSettings;
  readonly #stopwatch: Stopwatch;
  readonly #onPlanned: OnPlanned | undefined;
  readonly #environments: Environments;
  readonly #owners: ReadonlyMap<string, readonly Project[]>;
  readonly #leftOut = new Set<Project>();
  readonly #realPaths = new Map<string, string>();

  constructor(
    session: Session,
    settings: PlanningSettings,
    stopwatch: Stopwatch,
    onPlanned?: OnPlanned,
  ) {
    this.#onPlanned = onPlanned;
    this.#session = session;
    this.#settings = settings;
    this.#stopwatch = stopwatch;
    this.#environments = new Environments(session.workspace);
    this.#owners = new Map(session.workspace.files.map(({ path, owners }) => [path, owners]));
  }

  /** Goes on until every project accepts the edits. Can be called again after one has been withdrawn. */
  async settle(): Promise<void> {
    for (const project of this.#session.projects)
      if (!this.views.has(project)) await this.#visit(project);
    const filesOf = (project: Project): string[] => this.views.get(project)?.files ?? [];
    for (let isSettled = false; !isSettled;) {
      isSettled = true;
      const affected = this.#affectedProjects();
      this.#session.expect(affected);
      const unfinished = new Set(
        [...this.drafts.values()].filter(isUnfinished).map(({ owner }) => owner),
      );
      // Owners come first, so that the others see only finished edits.
      for (const project of new Set([
        ...affected.filter((each) => unfinished.has(each)),
        ...affected,
      ])) {
        if (!this.#isDue(project)) continue;
        isSettled = false;
        await this.#visit(project);
      }
      isSettled &&= !withdrawUnverifiable(this.drafts, this.#session, filesOf);
    }
  }

  /** The projects that have been visited, and the others that may see an edit. */
  #affectedProjects(): Project[] {
    const { workspace } = this.#session;
    if (workspace.projects.every((each) => this.views.has(each))) return workspace.projects;
    const edited = [...this.drafts.values()].filter(isOrWasEdited).map(({ path }) => path);
    const seeing = new Set(edited.length > 0 ? workspace.projectsSeeing(edited) : []);
    return workspace.projects.filter((each) => seeing.has(each) || this.views.has(each));
  }

  #isDue(project: Project): boolean {
    const view = this.views.get(project);
    if (!view) return true;
    if (this.#leftOut.has(project)) return false;
    const drafts = this.#draftsFor(project, view.files, true);
    const isUnconfirmed = ({ path, edits, text }: Draft): boolean =>
      edits.length > 0 && view.sound.get(path)?.text !== text;
    return (
      view.exports !== exportsOf(drafts) ||
      drafts.some(
        (draft) => isUnconfirmed(draft) || (draft.owner === project && isUnfinished(draft)),
      )
    );
  }

  async #visit(project: Project): Promise<void> {
    const earlier = this.views.get(project);
    const isFirst = earlier === undefined;
    const view: ProjectView = { files: [], sound: new Map(), exports: "", dependents: new Set() };
    this.views.set(project, view);
    const work = async (opened: OpenedProject): Promise<void> => {
      const { program } = opened;
      const files = [...program.files].filter((file) => !file.includes("/node_modules/"));
      const planner = new Planner(this.#session, opened, this.#settings, this.drafts);
      if (isFirst) {
        const planning = this.#stopwatch.time("planning", () => planner.plan());
        await Promise.all([planning, this.#announceEdits(project, files, planning)]);
      }
      this.#assertUnchanged(files);

      // Where an owner is still to come, this project may have to be opened again, and confirms all then.
      const confirms =
        !isFirst ||
        files.every(
          (file) => this.#owners.get(file)?.every((each) => this.views.has(each)) ?? true,
        );
      const drafts = (): Draft[] => this.#draftsFor(project, files, confirms);
      view.files = files;
      view.sound = this.#environments.soundFilesOf(project, program);
      if (!drafts().some(isOrWasEdited)) return;
      const verifier = new Verifier({
        session: this.#session,
        helpers: this.#settings.helpers,
        sound: view.sound,
        project,
        program,
        drafts,
        // A fallback may need the helper module, and so make it worth adding for other sites too.
        onWithdrawn: () => this.#settings.needlessModules.settle(this.drafts.values(), () => true),
        replan: (state, importers) =>
          this.#stopwatch.time("planning", () => planner.replan(state, importers)),
      });
      view.dependents = await this.#stopwatch.time("verifying", () => verifier.settle());
      view.exports = exportsOf(drafts());
    };
    await this.#stopwatch.time("opening projects", () =>
      this.#session.withProject(project, this.#recodedOriginals(), work),
    );
    if (view.files.length > 0 || !earlier) return;
    // It has been left out since its first visit. What it saw still counts, but its own edits cannot be settled.
    this.views.set(project, earlier);
    this.#leftOut.add(project);
    if ([...this.drafts.values()].some((draft) => draft.owner === project && isUnfinished(draft))) {
      throw new SoundshiftError(
        `Cannot migrate ${this.#session.show(project.config)}: it could not be opened a second time. Nothing was written.`,
      );
    }
  }

  /** Tells of the project as soon as edits are likely, which in a large one is long before it is planned. */
  async #announceEdits(project: Project, files: string[], planning: Promise<void>): Promise<void> {
    const ended = planning.then(() => true);
    for (let isPlanned = false; !isPlanned;) {
      const tick = setTimeout(WATCH_MILLISECONDS, false, { ref: false });
      isPlanned = await Promise.race([ended, tick]);
      const edited = [...this.drafts.values()].filter(
        (draft) => draft.owner === project && draft.edits.length > 0,
      );
      if (edited[0] && edited.length >= LIKELY_TO_EDIT)
        return this.#onPlanned?.(project, edited[0].path, files);
    }
  }

  /** Another project's edit matters if it changes an export, or if this one compiles its file. */
  #draftsFor(project: Project, files: readonly string[], confirms: boolean): Draft[] {
    const referenced = withReferences(project);
    return files.flatMap((file) => {
      const draft = this.drafts.get(this.#realPathOf(file))?.seenAt(file);
      if (!draft) return [];
      const isCompiled = confirms && !referenced.has(draft.owner);
      return draft.owner === project || isCompiled || draft.accepted.exports !== undefined
        ? draft
        : [];
    });
  }

  /** The compiler has read these for itself, and an edit's offsets hold only in the text as we read it. */
  #assertUnchanged(files: readonly string[]): void {
    for (const { path, original } of files.flatMap((file) => this.drafts.get(file) ?? [])) {
      const source = this.#session.workspace.read(path);
      if ("text" in source && source.text === original.text) continue;
      throw new SoundshiftError(
        `Cannot migrate ${this.#session.show(path)}: it changed on disk during the run. Nothing was written.`,
      );
    }
  }

  #realPathOf(file: string): string {
    let real = this.#realPaths.get(file);
    if (real === undefined) this.#realPaths.set(file, (real = realPathIfAny(file)));
    return real;
  }

  /** Every project must count offsets in a file as the one that planned its edits did. */
  #recodedOriginals(): Map<string, string> {
    const recoded = [...this.drafts.values()].filter(
      ({ original }) => original.encoding.charset !== "utf-8",
    );
    return new Map(recoded.map(({ path, original }) => [path, original.text]));
  }
}

const isOrWasEdited = ({ edits, accepted, original }: Draft): boolean =>
  edits.length > 0 || accepted.text !== original.text;

const isUnfinished = ({ accepted, text }: Draft): boolean => accepted.text !== text;

const exportsOf = (drafts: readonly Draft[]): string =>
  drafts
    .flatMap(({ path, accepted }) =>
      accepted.exports === undefined ? [] : [path, accepted.exports],
    )
    .join();
