// What must be analysed again, given the last run's snapshot. It is worked out from the disk alone.
// Types flow from a file to those that import it. Values also flow the other way, from a caller to the
// function, and the traces tell who has looked for callers.
import type { ProgramExcerpt } from "../../run/session.ts";
import type { Project } from "../../workspace/project.ts";
import type { SelectedFile } from "../../workspace/workspace.ts";
import { Contents, textOf } from "./contents.ts";
import { excerptOf } from "./excerpt.ts";
import { outlineOf, withImporters } from "./graph.ts";
import { settingsKey } from "./keys.ts";
import { isInstalled, Probes } from "./probes.ts";
import type { ProjectRecord, Snapshot } from "./snapshot.ts";

const WORD = /[\p{ID_Continue}$#]+/gu;

interface Run {
  /** Dependencies first. */
  projects: readonly Project[];
  selected: readonly SelectedFile[];
  selection: string;
  started: number;
}

export class Plan {
  readonly before: Snapshot;
  readonly contents: Contents;
  readonly probes: Probes;
  /** The files whose findings must be found again. */
  readonly stale = new Set<string>();
  /** The records that still describe their project. */
  readonly records = new Map<Project, ProjectRecord>();
  /** The projects for which an excerpt has proved too small. */
  readonly openedWhole = new Set<Project>();
  /** Whether the summaries and notices may differ, which only opening every project can tell. */
  opensAll = false;
  readonly #projects: readonly Project[];
  /** For each project with an edited file, the files in which a type may differ. */
  readonly #retyped = new Map<Project, ReadonlySet<string>>();

  constructor(before: Snapshot, { projects, selected, selection, started }: Run) {
    this.before = before;
    this.contents = new Contents(before.contents, started);
    this.probes = new Probes(this.contents);
    this.#projects = projects;
    // A file that was left alone has a notice, which may change with its text.
    const mayChangeNotice = ({ path }: SelectedFile): boolean =>
      this.contents.hasChanged(path) && !before.results.has(path);
    this.opensAll = selection !== before.selection || selected.some(mayChangeNotice);
    for (const project of projects) {
      const record = before.projects.get(project.config);
      const isCurrent =
        record?.settings === settingsKey(project) && this.probes.confirm(record.lookups);
      if (isCurrent && this.#followEdits(project, record)) this.records.set(project, record);
      else this.forget(project);
    }
    // ts-morph orders a union by when it met each member, so there a finding depends on all before it.
    const indivisible = projects.filter((each) => this.records.get(each)?.isNative === false);
    if (indivisible.some((each) => this.opens(each)))
      for (const each of indivisible) this.forget(each);
  }

  /** Gives up all that is known of a project. */
  forget(project: Project): void {
    this.records.delete(project);
    this.opensAll = true;
    for (const [file, { owner }] of this.before.results) {
      // It may now hold callers of what an earlier project's file has searched for.
      const hasSearched = this.before.projects.get(owner)?.traces.get(file)?.names.size;
      if (owner === project.config || (hasSearched && this.#comesAfter(project, owner)))
        this.stale.add(file);
    }
  }

  opens(project: Project): boolean {
    const graph = this.records.get(project)?.graph;
    const hasSayIn = (file: string): boolean => {
      const owner = this.before.results.get(file)?.owner;
      return owner === project.config || (!!graph?.has(file) && this.#comesAfter(project, owner));
    };
    return this.opensAll || this.#retyped.has(project) || [...this.stale].some(hasSayIn);
  }

  /** The files to compile in place of the whole project, where so few will do. */
  excerptOf(project: Project): ProgramExcerpt | undefined {
    const record = this.records.get(project);
    if (!record || record.needsWholeProgram || this.opensAll || this.openedWhole.has(project))
      return undefined;
    return excerptOf(record, [...this.stale, ...(this.#retyped.get(project) ?? [])]);
  }

  /** Marks what the project's edits reach. False if they may have changed the program as a whole. */
  #followEdits(project: Project, { graph, traces }: ProjectRecord): boolean {
    const edited = [...graph.keys()].filter((file) => this.contents.hasChanged(file));
    if (edited.length === 0) return true;
    if (edited.some((file) => outlineOf(file).digest !== graph.get(file)?.outline)) return false;
    const retyped = withImporters(edited, graph);
    if ([...retyped].some((file) => isInstalled(file) || graph.get(file)?.isGlobal)) return false;
    this.#retyped.set(project, retyped);
    // An edit may add a caller, which no trace has met yet.
    const words = new Set(edited.flatMap((file) => textOf(file).toLowerCase().match(WORD) ?? []));
    for (const [file, { files, names }] of traces) {
      const isReached =
        [file, ...files].some((each) => retyped.has(each)) ||
        [...names].some((name) => words.has(name));
      if (isReached) this.stale.add(file);
    }
    return true;
  }

  #comesAfter(project: Project, config: string | undefined): boolean {
    const projects = this.#projects;
    return projects.indexOf(project) > projects.findIndex((each) => each.config === config);
  }
}
