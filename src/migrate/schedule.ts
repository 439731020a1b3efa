// Takes the projects one at a time. Each plans the edits of its own files, and verifies every edit that
// it can see. A project comes round again only if a file that it sees has changed since.
import { SoundshiftError } from "../errors.ts";
import type { OpenedProject, Session } from "../run/session.ts";
import { realPathIfAny } from "../workspace/paths.ts";
import type { Project } from "../workspace/project.ts";
import { withdrawUnverifiable } from "./verify/blind-spots.ts";
import type { Draft } from "./plan/draft.ts";
import type { Stopwatch } from "./stopwatch.ts";
import { Environments } from "./verify/environment.ts";
import type { SoundFiles } from "./verify/sweep.ts";
import { Planner, type PlanningSettings } from "./plan/planner.ts";
import { Verifier } from "./verify/verifier.ts";

/** What a project saw when it was last settled. */
interface Visit {
  files: string[];
  /** How far each trial in those files had got. */
  progress: string;
  /** The files that import an export which is not as it was. */
  dependents: ReadonlySet<string>;
}

export class Schedule {
  readonly drafts = new Map<string, Draft>();
  readonly visits = new Map<Project, Visit>();
  readonly #session: Session;
  readonly #settings: PlanningSettings;
  readonly #stopwatch: Stopwatch;
  readonly #environments: Environments;
  readonly #sound = new Map<string, SoundFiles>();
  readonly #realPaths = new Map<string, string>();

  constructor(session: Session, settings: PlanningSettings, stopwatch: Stopwatch) {
    this.#session = session;
    this.#settings = settings;
    this.#stopwatch = stopwatch;
    this.#environments = new Environments(session.workspace);
  }

  /** Goes on until every project accepts the edits. Can be called again after one has been withdrawn. */
  async settle(): Promise<void> {
    for (const project of this.#session.projects)
      if (!this.visits.has(project)) await this.#visit(project);
    const inPlay = (): string[] =>
      [...this.drafts.values()].filter(isInPlay).map(({ path }) => path);
    if (inPlay().length === 0) return;
    for (let isSettled = false; !isSettled;) {
      isSettled = true;
      const watchers = this.#watchersOf(inPlay());
      this.#session.expect(watchers);
      for (const project of watchers) {
        const visit = this.visits.get(project);
        if (visit && visit.progress === this.#progressIn(visit.files)) continue;
        isSettled = false;
        await this.#visit(project);
      }
      isSettled &&= !withdrawUnverifiable(
        this.drafts,
        this.#session.workspace.packages,
        (project) => this.visits.get(project)?.files ?? [],
      );
    }
  }

  /** The projects that have been visited, and the others that may see one of these files. */
  #watchersOf(files: readonly string[]): Project[] {
    const { workspace } = this.#session;
    if (workspace.projects.every((each) => this.visits.has(each))) return workspace.projects;
    const seeing = new Set(workspace.projectsSeeing(files));
    return workspace.projects.filter((each) => seeing.has(each) || this.visits.has(each));
  }

  async #visit(project: Project): Promise<void> {
    const isFirst = !this.visits.has(project);
    let files = this.visits.get(project)?.files ?? [];
    let dependents: ReadonlySet<string> = new Set();
    const work = async (opened: OpenedProject): Promise<void> => {
      files = [...opened.program.files].filter((file) => !file.includes("/node_modules/"));
      const planner = new Planner(this.#session, opened, this.#settings, this.drafts);
      if (isFirst) await this.#stopwatch.time("planning", () => planner.plan());
      this.#assertUnchanged(files);
      if (this.#draftsOf(files).some(isInPlay))
        dependents = await this.#stopwatch.time("verifying", () =>
          this.#verify(opened, files, planner),
        );
    };
    await this.#stopwatch.time("opening projects", () =>
      this.#session.withProject(project, this.#recodedOriginals(), work),
    );
    this.visits.set(project, { files, progress: this.#progressIn(files), dependents });
  }

  #verify(
    { project, program }: OpenedProject,
    files: string[],
    planner: Planner,
  ): Promise<Set<string>> {
    const environment = this.#environments.of(project, program);
    const sound = this.#sound.get(environment) ?? new Map();
    this.#sound.set(environment, sound);
    const verifier = new Verifier({
      session: this.#session,
      helpers: this.#settings.helpers,
      sound,
      project,
      program,
      drafts: () => this.#draftsOf(files),
      replan: (state, importers) =>
        this.#stopwatch.time("planning", () => planner.replan(state, importers)),
    });
    return verifier.settle();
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

  #draftsOf(files: readonly string[]): Draft[] {
    return files.flatMap((file) => this.drafts.get(this.#realPathOf(file))?.seenAt(file) ?? []);
  }

  #realPathOf(file: string): string {
    let real = this.#realPaths.get(file);
    if (real === undefined) this.#realPaths.set(file, (real = realPathIfAny(file)));
    return real;
  }

  #progressIn(files: readonly string[]): string {
    return this.#draftsOf(files)
      .flatMap(({ path, edits }) =>
        edits.map(({ trial }) => `${path}:${trial.site.start}:${trial.verdicts.length}`),
      )
      .join();
  }

  /** Every project must count offsets in a file as the one that planned its edits did. */
  #recodedOriginals(): Map<string, string> {
    const recoded = [...this.drafts.values()].filter(
      ({ original }) => original.encoding.charset !== "utf-8",
    );
    return new Map(recoded.map(({ path, original }) => [path, original.text]));
  }
}

function isInPlay({ edits, accepted, original }: Draft): boolean {
  return edits.length > 0 || accepted.text !== original.text;
}
