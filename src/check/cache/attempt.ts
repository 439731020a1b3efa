// One pass over the projects that a plan opens. It gives up as soon as the plan proves too small.
import type { CheckOptions } from "../../api.ts";
import type { Source } from "../../run/project-sources.ts";
import { type OpenedProject, Session } from "../../run/session.ts";
import { SoundshiftError } from "../../errors.ts";
import type { Project } from "../../workspace/project.ts";
import type { SelectedFile } from "../../workspace/workspace.ts";
import type { Identified } from "../baseline/identity.ts";
import type { Excerpt } from "./excerpt.ts";
import { graphOf, isTraceable, untraced } from "./graph.ts";
import type { Plan } from "./plan.ts";
import { recordOf } from "./record.ts";
import type { Account, FileResult, Graph, ProjectRecord, Snapshot, Trail } from "./snapshot.ts";
import { addTo, Tracer } from "./tracer.ts";

/** What runs the rules: the same as without a cache. */
export interface Checker {
  foundByFile: ReadonlyMap<string, Identified[]>;
  /** Analyses `sources`, which are some of the project's. */
  run(opened: OpenedProject, sources: Source[], tracer?: Tracer): Promise<void>;
}

/** The plan has grown, and must be carried out from the start. */
export class Overtaken extends Error {}

export class Attempt {
  readonly #plan: Plan;
  readonly #opensAll: boolean;
  readonly #projects: readonly Project[];
  readonly #excerpts: ReadonlyMap<Project, Excerpt | undefined>;
  /** Each project as the session knows it: cut down to its excerpt, if it has one. */
  readonly #compiledAs: ReadonlyMap<Project, Project>;
  readonly #session: Session;
  readonly #checker: Checker;
  readonly #records: Map<string, ProjectRecord>;
  /** The results that this pass has settled on taking over. */
  readonly #reused = new Map<string, FileResult>();
  readonly #analysed = new Map<string, Omit<FileResult, "found">>();
  /** The names that the files of the projects so far have sought. */
  readonly #sought = new Map<string, Trail["names"]>();

  constructor(plan: Plan, options: CheckOptions, checkerFor: (session: Session) => Checker) {
    this.#plan = plan;
    this.#opensAll = plan.opensAll;
    this.#projects = plan.opened;
    this.#records = new Map(plan.opensAll ? [] : plan.before.projects);
    if (!plan.opensAll)
      for (const [file, result] of plan.before.results)
        if (!plan.stale.has(file)) this.#reused.set(file, result);
    this.#excerpts = new Map(this.#projects.map((each) => [each, plan.excerptOf(each)]));
    this.#compiledAs = new Map(
      this.#projects.map((each) => [each, this.#excerpts.get(each)?.cut(each) ?? each]),
    );
    const compiledAs = (project: Project): Project => this.#compiledAs.get(project) ?? project;
    const selected = plan.opensAll ? plan.selected : this.#neededFiles();
    this.#session = new Session(
      { ...plan.workspace, projects: plan.workspace.projects.map(compiledAs) },
      options,
      {
        selected: selected.map(({ path, owners }) => ({ path, owners: owners.map(compiledAs) })),
        isReadOnly: true,
      },
    );
    this.#session.expect([...this.#compiledAs.values()]);
    this.#checker = checkerFor(this.#session);
  }

  async run(): Promise<Omit<Snapshot, "contents">> {
    await this.#session.engines.share(async () => {
      for (const [project, compiledAs] of this.#compiledAs) {
        const overlay = new Map<string, string>();
        if (compiledAs !== project)
          overlay.set(project.config, JSON.stringify(compiledAs.tsconfig.json));
        this.#records.delete(project.config);
        await this.#session.withProject(compiledAs, overlay, (opened) =>
          this.#check(project, opened),
        );
      }
    });
    const results = new Map(this.#reused);
    for (const [file, result] of this.#analysed) {
      const found = this.#checker.foundByFile.get(file);
      if (found) results.set(file, { ...result, found });
    }
    const account = this.#account(results);
    return { selection: this.#plan.selection, account, projects: this.#records, results };
  }

  /** The stale files, and those that the compiler cannot simply be left to read. */
  #neededFiles(): SelectedFile[] {
    const { selected, before, stale } = this.#plan;
    const projects = this.#projects;
    return selected.flatMap(({ path, owners }) => {
      const result = before.results.get(path);
      if (!result) return { path, owners: owners.filter((each) => projects.includes(each)) };
      const position = projects.findIndex(({ config }) => config === result.owner);
      // Naming the later projects too keeps them in the session, which would otherwise end at the owner.
      return position >= 0 && (stale.has(path) || !result.isUtf8)
        ? { path, owners: projects.slice(position) }
        : [];
    });
  }

  async #check(project: Project, opened: OpenedProject): Promise<void> {
    const plan = this.#plan;
    const { sources } = opened;
    const excerpt = this.#excerpts.get(project);
    const giveUpExcerpt = (): never => {
      plan.openWhole(project);
      throw new Overtaken();
    };
    const isTraced = excerpt !== undefined || isTraceable(opened);
    const graph =
      excerpt?.standFor(opened.program, giveUpExcerpt) ?? this.#graphOf(opened, isTraced);
    if (!isTraced) plan.distrust(project);
    const newcomers = sources
      .map(({ path }) => path)
      .filter((file) => plan.before.results.get(file)?.owner !== project.config);
    plan.learn(project, graph, newcomers);
    this.#holdToPlan();

    const fresh = sources.filter(({ path }) => plan.stale.has(path));
    for (const { path, encoding } of sources) {
      const result = plan.stale.has(path) ? undefined : plan.before.results.get(path);
      if (result) this.#reused.set(path, result);
      else
        this.#analysed.set(path, { owner: project.config, isUtf8: encoding.charset === "utf-8" });
    }
    const tracer = new Tracer();
    await this.#checker.run(opened, fresh, tracer);

    const trails = new Map(tracer.trails);
    for (const [file, names] of this.#sought)
      if (graph.files.has(file))
        trails.set(file, addTo({ files: new Set(), names: new Set(names) }, trails.get(file)));
    for (const { path } of fresh) {
      const names = trails.get(path)?.names;
      if (names?.size) this.#sought.set(path, names);
    }
    const isReused = (file: string): boolean => this.#reused.has(file);
    const record = recordOf(project, plan, { graph, isTraced, trails, isReused });
    if (excerpt?.holdsCallersOf(trails, record) === false) giveUpExcerpt();
    this.#records.set(project.config, record);
  }

  #graphOf({ project, program }: OpenedProject, isTraced: boolean): Graph {
    if (!isTraced) return untraced(program);
    const plan = this.#plan;
    const graph = plan.isRearranged(project) ? undefined : plan.recordOf(project)?.graph;
    const holdsFor = (file: string): boolean => !plan.contents.hasChanged(file);
    return graphOf(program, project, graph && { graph, holdsFor });
  }

  #holdToPlan(): void {
    const { opensAll, stale } = this.#plan;
    if (opensAll !== this.#opensAll || [...stale].some((file) => this.#reused.has(file)))
      throw new Overtaken();
  }

  /** The session's own account, or else the last run's, once this pass has shown that it still holds. */
  #account(results: Snapshot["results"]): Account {
    const plan = this.#plan;
    const { before } = plan;
    if (this.#projects.length === 0 && !this.#opensAll) return before.account;
    let account: Account | undefined;
    try {
      account = this.#session.log.conclude();
    } catch (error) {
      if (this.#opensAll || !(error instanceof SoundshiftError)) throw error;
    }
    for (const project of this.#projects.filter((each) => plan.recordOf(each))) {
      const [was, is] = [plan.summaryOf(project), plan.summaryOf(project, account?.projects ?? [])];
      if (was?.engine === is?.engine && was?.engineReason === is?.engineReason) continue;
      plan.distrust(project);
      throw new Overtaken();
    }
    const coversTheSame =
      results.size === before.results.size &&
      [...results.keys()].every((file) => before.results.has(file));
    plan.opensAll ||= !coversTheSame;
    this.#holdToPlan();
    return (this.#opensAll && account) || before.account;
  }
}
