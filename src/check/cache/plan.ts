// What must be done again, given the last run's snapshot. It is drawn up from the disk alone, and only
// grows when an opened project shows more.
import type { ProjectSummary } from "../../api.ts";
import { relative } from "../../workspace/paths.ts";
import type { Project } from "../../workspace/project.ts";
import type { SelectedFile, Workspace } from "../../workspace/workspace.ts";
import { Contents, textOf } from "./contents.ts";
import { Excerpt } from "./excerpt.ts";
import { selectionKey, settingsKey } from "./keys.ts";
import { Lexicon } from "./mentions.ts";
import { headOf, packageImportsIn } from "./outline.ts";
import { Probes } from "./probes.ts";
import type { Graph, ProjectRecord, Snapshot } from "./snapshot.ts";
import { differencesBetween, retypedBy, trailsCrossing } from "./staleness.ts";

export const NO_SNAPSHOT: Snapshot = {
  selection: "",
  account: { projects: [], notices: [] },
  contents: new Map(),
  projects: new Map(),
  results: new Map(),
};

export class Plan {
  readonly before: Snapshot;
  readonly workspace: Workspace;
  readonly selected: SelectedFile[];
  readonly projects: readonly Project[];
  readonly selection: string;
  readonly contents: Contents;
  readonly probes: Probes;
  readonly lexicon = new Lexicon();
  /** The files whose findings must be found again. */
  readonly stale = new Set<string>();
  /** Whether the summaries and notices may differ, which only opening every project can tell. */
  opensAll: boolean;
  /** The records that still say something of their project. */
  readonly #records = new Map<Project, ProjectRecord>();
  readonly #rearranged = new Set<Project>();
  /** For each project in which something has changed, the files in which a type may differ. */
  readonly #retyped = new Map<Project, ReadonlySet<string>>();
  readonly #whole = new Set<Project>();

  constructor(
    before: Snapshot,
    run: Pick<Plan, "workspace" | "selected" | "projects">,
    started: number,
  ) {
    this.before = before;
    this.workspace = run.workspace;
    this.selected = run.selected;
    this.projects = run.projects;
    this.selection = selectionKey(run.workspace);
    this.contents = new Contents(before.contents, started);
    this.probes = new Probes(started);
    // A file that was left alone has a notice, which may change with its text.
    const hasNews = ({ path }: SelectedFile): boolean =>
      this.contents.hasChanged(path) && !before.results.has(path);
    this.opensAll = this.selection !== before.selection || run.selected.some(hasNews);

    for (const project of this.projects) {
      const record = before.projects.get(project.config);
      if (
        record?.settings !== settingsKey(project) ||
        !this.probes.confirm(record.surroundings.setup)
      ) {
        this.distrust(project);
        continue;
      }
      this.#records.set(project, record);
      if (!this.probes.confirm(record.surroundings.layout)) this.#rearranged.add(project);
      this.#follow(project, record, record.graph);
    }
    this.opensAll ||= this.#rearranged.size > 0;
    this.#spread();
  }

  /** The projects to open, in their usual order. */
  get opened(): Project[] {
    return this.projects.filter((project) => this.opensAll || this.#isTouched(project));
  }

  recordOf(project: Project): ProjectRecord | undefined {
    return this.#records.get(project);
  }

  /** Whether a file has come or gone where the project's imports could lead. */
  isRearranged(project: Project): boolean {
    return this.#rearranged.has(project);
  }

  summaryOf(
    { config }: Project,
    summaries = this.before.account.projects,
  ): ProjectSummary | undefined {
    const shown = relative(this.workspace.cwd, config);
    return summaries.find((each) => each.config === shown);
  }

  /** The files to compile in place of the whole project, where so few will do. */
  excerptOf(project: Project): Excerpt | undefined {
    const record = this.recordOf(project);
    const isNative = this.summaryOf(project)?.engine === "native";
    if (!record || !isNative || this.opensAll || this.#whole.has(project)) return undefined;
    const edited = [...record.graph.files.keys()].filter((file) => this.contents.hasChanged(file));
    return Excerpt.of(record, edited, [...this.stale, ...(this.#retyped.get(project) ?? [])]);
  }

  /** An excerpt has proved too small, or not true to the project. */
  openWhole(project: Project): void {
    this.#whole.add(project);
  }

  /** Gives up all that is known of a project. */
  distrust(project: Project): void {
    this.#records.delete(project);
    this.opensAll = true;
    for (const file of this.before.projects.get(project.config)?.trails.keys() ?? [])
      this.stale.add(file);
    this.#spread();
  }

  /** Takes in the program as it really is, and the sources for which it has no result. */
  learn(project: Project, graph: Graph, newcomers: readonly string[]): void {
    const record = this.recordOf(project);
    for (const file of newcomers) this.stale.add(file);
    if (record) this.#follow(project, record, graph);
    // A file that has looked for callers may find some in a program that it is new to.
    for (const file of graph.files.keys())
      if (!record?.graph.files.has(file) && this.#hasSought(file)) this.stale.add(file);
    this.#spread();
  }

  #hasSought(file: string): boolean {
    const owner = this.before.projects.get(this.before.results.get(file)?.owner ?? "");
    return Boolean(owner?.trails.get(file)?.names.size);
  }

  #follow(project: Project, record: ProjectRecord, graph: Graph): void {
    const edited = [...record.graph.files.keys()].filter((file) => this.contents.hasChanged(file));
    const changed =
      graph === record.graph ? edited : [...edited, ...differencesBetween(record.graph, graph)];
    if (changed.length === 0) return;
    const isInBoth = (file: string): boolean =>
      record.graph.files.has(file) && graph.files.has(file);
    this.opensAll ||=
      !changed.every(isInBoth) || edited.some((file) => this.#importsAnew(file, record));
    const retyped = retypedBy(changed, [...new Set([record.graph, graph])]);
    this.#retyped.set(project, retyped ?? new Set(graph.files.keys()));
    // A global declaration can make an import resolve, and so change a notice.
    if (!retyped) this.opensAll = true;
    const crossing = retyped
      ? trailsCrossing(record, changed, retyped, this.lexicon)
      : record.trails.keys();
    for (const file of crossing) this.stale.add(file);
  }

  /** Whether the file's imports have changed in a way that calls for every project. */
  #importsAnew(file: string, { graph }: ProjectRecord): boolean {
    const { packageImports, head } = graph.files.get(file) ?? {};
    const text = textOf(file);
    // With one project it costs no more, and spares a second start if the import moves files.
    const isDearer = this.projects.length > 1;
    return packageImports !== packageImportsIn(text) || (!isDearer && head !== headOf(text));
  }

  #isTouched(project: Project): boolean {
    const files = this.recordOf(project)?.graph.files;
    const isSeen = (file: string): boolean =>
      this.recordOf(project)?.trails.has(file) === true ||
      (files?.has(file) === true &&
        this.#comesAfter(project, this.before.results.get(file)?.owner));
    return !files || this.#retyped.has(project) || [...this.stale].some(isSeen);
  }

  #comesAfter(project: Project, config: string | undefined): boolean {
    return (
      this.projects.indexOf(project) > this.projects.findIndex((each) => each.config === config)
    );
  }

  /** ts-morph orders a union by when it met each member, so there a finding depends on all before it. */
  #spread(): void {
    const indivisible = [...this.#records].filter(
      ([project]) => this.summaryOf(project)?.engine !== "native",
    );
    for (let size = -1; size < this.stale.size;) {
      size = this.stale.size;
      for (const [project, { trails }] of indivisible)
        if (this.#isTouched(project)) for (const file of trails.keys()) this.stale.add(file);
    }
  }
}
