// What `check` and `migrate` share: the workspace, one open project at a time, and the account of what
// was and was not looked at.
import { dirname } from "node:path";
import { setImmediate } from "node:timers/promises";
import type { CommonOptions, Notice, Place, Progress, ProjectSummary } from "../api.ts";
import type { Overlay } from "../compiler/backend.ts";
import { Engines } from "../compiler/engines.ts";
import { isCompilerDeath, isStackOverflow } from "../compiler/failures.ts";
import { NO_NATIVE_COMPILER, openProject } from "../compiler/open.ts";
import type { Program } from "../compiler/program.ts";
import type { ProjectComponents } from "../components/project-components.ts";
import type { Translator } from "../components/translator.ts";
import { messageOf, SoundshiftError } from "../errors.ts";
import type { LineIndex } from "../text/lines.ts";
import { compareText, isWithin, relative } from "../workspace/paths.ts";
import type { Project } from "../workspace/project.ts";
import type { SelectedFile, Workspace } from "../workspace/workspace.ts";
import { Omissions } from "./omissions.ts";
import { ProjectSources, type Source } from "./project-sources.ts";

const OVERFLOW = "One of its files nests too deeply for the compiler.";
const ON_TS_MORPH = `${NO_NATIVE_COMPILER} This run used ts-morph, which is several times slower.`;

export interface OpenedProject {
  project: Project;
  program: Program;
  /** The selected files that this project answers for, and that can be analysed. */
  sources: Source[];
}

interface Scope {
  /** A share of the workspace's files. */
  selected?: readonly SelectedFile[];
  /** Set by a run that will propose no edit. */
  isReadOnly?: boolean;
}

export class Session {
  readonly workspace: Workspace;
  readonly engines: Engines;
  /** The findings or sites so far, for the progress callback. */
  found = 0;
  /** The components, selected or not, whose code no compiler has been given. */
  readonly unseenComponents = new Set<string>();
  readonly #options: CommonOptions;
  readonly #filesByProject = new Map<Project, string[]>();
  readonly #owners = new Map<string, Project>();
  readonly #summaries = new Map<Project, ProjectSummary>();
  readonly #expected = new Set<Project>();
  readonly #begun = new Set<Project>();
  readonly #failures = new Map<string, string>();
  readonly #notices = new Map<string, Notice>();
  readonly #omissions: Omissions;
  readonly #selected: readonly SelectedFile[];
  readonly #isReadOnly: boolean;
  #translator?: Translator;

  constructor(
    workspace: Workspace,
    options: CommonOptions,
    { selected = workspace.files, isReadOnly = false }: Scope = {},
  ) {
    this.workspace = workspace;
    this.engines = new Engines(workspace.cwd);
    this.#options = options;
    this.#omissions = new Omissions(workspace);
    this.#selected = selected;
    this.#isReadOnly = isReadOnly;
    for (const { config, message } of workspace.broken) this.#failures.set(config, message);
    for (const { path, owners } of selected) {
      for (const owner of owners) {
        if (!this.#filesByProject.get(owner)?.push(path)) this.#filesByProject.set(owner, [path]);
      }
    }
    this.expect(this.projects);
  }

  /** Adds to the projects that progress counts towards. */
  expect(projects: readonly Project[]): void {
    for (const project of projects) this.#expected.add(project);
  }

  /** The projects that may hold a selected file, dependencies first. */
  get projects(): Project[] {
    return this.workspace.projects.filter((project) => this.#filesByProject.has(project));
  }

  /**
   * Opens a project, with `overlay` over its files, for as long as `work` takes.
   * One that cannot be loaded is noted instead. A compiler that dies ends the run.
   */
  withProject(
    project: Project,
    overlay: Overlay,
    work: (opened: OpenedProject) => Promise<void>,
  ): Promise<void> {
    return this.engines.share(() => this.#withProject(project, overlay, work));
  }

  async #withProject(
    project: Project,
    overlay: Overlay,
    work: (opened: OpenedProject) => Promise<void>,
  ): Promise<void> {
    if (this.#failures.has(project.config)) return;
    await this.progress("open", project);
    let program: Program | undefined;
    try {
      const files = (this.#filesByProject.get(project) ?? []).filter(
        (file) => (this.#owners.get(file) ?? project) === project,
      );
      const components = await this.#componentsOf(project, files);
      const candidates = new ProjectSources(this, files, overlay, components);
      const choice = this.#options.engine ?? "auto";
      const opened = await openProject(this.engines, project, choice, {
        overlay: candidates.overlay,
        tooDeep: candidates.tooDeep,
        components,
        isReadOnly: this.#isReadOnly,
      });
      program = opened.program;
      const sources = candidates.within(program);
      for (const file of candidates.unchecked) this.#omissions.unchecked.add(file);
      for (const file of files) if (program.files.has(file)) this.#owners.set(file, project);
      const { engine, engineReason } = opened;
      const summary = { config: this.show(project.config), engine, files: sources.length };
      this.#summaries.set(project, engineReason ? { ...summary, engineReason } : summary);
      if (opened.lacksNativeCompiler) this.notify("no-native-compiler", ON_TS_MORPH, []);
      this.#noteUntypedPackages(project, program);
      await work({ project, program, sources });
    } catch (error) {
      const config = this.show(project.config);
      if (isCompilerDeath(error)) {
        const message = `The native compiler stopped while working on ${config}, perhaps for want of memory.`;
        throw new SoundshiftError(`${message} Nothing was written.`, { cause: error });
      }
      const cause = isStackOverflow(error) ? OVERFLOW : messageOf(error);
      if (!program) this.fail(project, cause);
      else throw cause === OVERFLOW ? new SoundshiftError(`${config}: ${cause}`) : error;
    } finally {
      program?.dispose();
    }
  }

  async #componentsOf(
    project: Project,
    files: readonly string[],
  ): Promise<ProjectComponents | undefined> {
    if (!project.components) return undefined;
    const { ProjectComponents } = await import("../components/project-components.ts");
    this.#translator ??= new (await import("../components/translator.ts")).Translator();
    const components = new ProjectComponents(project, this.#translator, this.workspace.read);
    for (const file of project.components.keys()) {
      const translation = components.translations.get(file);
      if (!translation || translation.failure !== undefined) this.unseenComponents.add(file);
    }
    for (const file of files) {
      const advice = components.lackingTooling.get(file);
      if (advice !== undefined) this.#omissions.lackingTooling.set(file, advice);
    }
    return components;
  }

  #noteUntypedPackages({ untypedPackages }: Project, { files }: Program): void {
    for (const [name, folder] of untypedPackages ?? []) {
      if ([...files].some((file) => isWithin(file, folder))) continue;
      const message = `${name} is not built, so the packages that use it see none of its types. Build it first.`;
      this.notify("missing-dependencies", message, [`${folder}/package.json`]);
    }
  }

  fail(project: Project, cause: string): void {
    this.#failures.set(project.config, `${this.show(project.config)}: ${cause}`);
  }

  /** Reports progress, and lets timers, signals and the caller's abort have their turn. */
  async progress(phase: Progress["phase"], project?: Project): Promise<void> {
    if (project) this.#begun.add(project);
    this.#options.onProgress?.({
      phase,
      project: project && this.show(project.config),
      projectsDone: this.#begun.size - Number(Boolean(project)),
      projectsTotal: this.#expected.size,
      found: this.found,
    });
    await this.pause();
  }

  async pause(): Promise<void> {
    await setImmediate();
    this.#options.signal?.throwIfAborted();
  }

  notify(kind: Notice["kind"], message: string, files: readonly string[]): void {
    this.#notices.set(message, { kind, message, files: files.map((file) => this.show(file)) });
  }

  skipFile(file: string, reason: string): void {
    const message = `${this.show(file)} was left alone: ${reason}.`;
    this.#omissions.skipped.set(file, message);
    this.notify("file-skipped", message, [file]);
  }

  skipGenerated(file: string): void {
    this.#omissions.generated.add(file);
  }

  skipJavaScript(file: string): void {
    this.#omissions.unmigrated.add(file);
  }

  show(file: string): string {
    return relative(this.workspace.cwd, file);
  }

  placeOf(file: string, lines: LineIndex, offset: number): Place {
    return { file: this.show(file), ...lines.positionOf(offset) };
  }

  /** The closing account. Throws when no project that was asked for could be loaded, or no file read. */
  conclude(): { projects: ProjectSummary[]; notices: Notice[] } {
    // Judged over all shards, so that none fails where the whole would not.
    const asked = new Set(this.workspace.files.flatMap(({ owners }) => owners));
    const causes = [...asked].map(({ config }) => this.#failures.get(config));
    if (causes[0] !== undefined && !causes.includes(undefined))
      throw new SoundshiftError(causes[0]);

    for (const [config, cause] of this.#failures) {
      const subject = cause.startsWith(this.show(config)) ? "A project" : this.show(config);
      this.notify("project-failed", `${subject} was left out. ${cause}`, [config]);
    }
    const hasFailedOwner = ({ path, owners }: SelectedFile): boolean =>
      owners.some(({ config }) => this.#failures.has(config)) ||
      this.workspace.broken.some(({ config }) => isWithin(path, dirname(config)));
    const unclaimed = this.#selected
      .filter((file) => !this.#owners.has(file.path) && !hasFailedOwner(file))
      .map(({ path }) => path);
    for (const { message, files } of this.#omissions.orphansAmong(unclaimed))
      this.notify("no-project", message, files);
    for (const { message, files } of this.#omissions.counts)
      this.notify("file-skipped", message, files);

    const projects = [...this.#summaries.values()].sort((a, b) => compareText(a.config, b.config));
    const isShard = this.#selected.length < this.workspace.files.length;
    const why = isShard || projects.some(({ files }) => files > 0) ? [] : this.#omissions.causes;
    if (why.length > 0) throw new SoundshiftError(`No file could be read. ${why.join(" ")}`);
    return { projects, notices: [...this.#notices.values()] };
  }
}

export function comparePlaces(a: Place, b: Place): number {
  return compareText(a.file, b.file) || a.line - b.line || a.column - b.column;
}
