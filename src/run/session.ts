// What `check` and `migrate` share: the workspace, and one open project at a time.
import { setImmediate } from "node:timers/promises";
import type { CommonOptions, Place, Progress } from "../api.ts";
import type { EngineName, Overlay } from "../compiler/backend.ts";
import { Engines } from "../compiler/engines.ts";
import { crashOf } from "../compiler/failures.ts";
import { NO_NATIVE_COMPILER, openProject } from "../compiler/open.ts";
import type { Program } from "../compiler/program.ts";
import type { ProjectComponents } from "../components/project-components.ts";
import type { Translator } from "../components/translator.ts";
import { messageOf, SoundshiftError } from "../errors.ts";
import { importsIn } from "../imports/read.ts";
import type { LineIndex } from "../text/lines.ts";
import { compareText, isWithin, relative } from "../workspace/paths.ts";
import type { Project } from "../workspace/project.ts";
import type { SelectedFile, Workspace } from "../workspace/workspace.ts";
import { RunSummary } from "./run-summary.ts";
import { ProjectSources, type Source } from "./project-sources.ts";

const ON_TS_MORPH = `${NO_NATIVE_COMPILER} This run used ts-morph, which is several times slower.`;

export interface OpenedProject {
  project: Project;
  program: Program;
  engine: EngineName;
  /** The selected files that this project answers for, and that can be analysed. */
  sources: Source[];
}

/** A part of a project, to be compiled in place of the whole. */
export interface ProgramExcerpt {
  files: ReadonlySet<string>;
  /** What the tsconfig must list to compile those files. */
  roots: string[];
}

interface SessionOptions {
  /** A share of the workspace's files. */
  selected?: readonly SelectedFile[];
  /** Set by a run that will propose no edit. */
  isReadOnly?: boolean;
}

/** A project has been left out after edits were planned or verified in it. */
class CompilerCrash extends SoundshiftError {}

export class Session {
  readonly workspace: Workspace;
  readonly engines: Engines;
  readonly log: RunSummary;
  /** The findings or sites so far, for the progress callback. */
  found = 0;
  /** The components, selected or not, whose code no compiler has been given. */
  readonly unseenComponents = new Set<string>();
  readonly #options: CommonOptions;
  readonly #filesByProject = new Map<Project, string[]>();
  readonly #expected = new Set<Project>();
  readonly #begun = new Set<Project>();
  readonly #isReadOnly: boolean;
  #translator?: Translator;

  constructor(
    workspace: Workspace,
    options: CommonOptions,
    { selected = workspace.files, isReadOnly = false }: SessionOptions = {},
  ) {
    this.workspace = workspace;
    this.engines = new Engines(workspace.cwd);
    this.log = new RunSummary(workspace, selected);
    this.#options = options;
    this.#isReadOnly = isReadOnly;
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

  /** No edit may rest on a project on which the compiler has crashed, so `work` then starts over. */
  async withRestarts<Result>(work: () => Promise<Result>): Promise<Result> {
    for (;;) {
      try {
        return await work();
      } catch (error) {
        if (!(error instanceof CompilerCrash)) throw error;
        this.found = 0;
      }
    }
  }

  /**
   * Opens a project, with `overlay` over its files, for as long as `work` takes.
   * One that cannot be loaded, or on which the compiler crashes, is noted and left out from then on.
   */
  withProject(
    project: Project,
    overlay: Overlay,
    work: (opened: OpenedProject) => Promise<void>,
    excerpt?: ProgramExcerpt,
  ): Promise<void> {
    return this.engines.share(() => this.#withProject(project, overlay, work, excerpt));
  }

  async #withProject(
    project: Project,
    overlay: Overlay,
    work: (opened: OpenedProject) => Promise<void>,
    excerpt: ProgramExcerpt | undefined,
  ): Promise<void> {
    if (this.log.hasFailed(project)) return;
    await this.progress("open", project);
    let program: Program | undefined;
    let crash: string | undefined;
    try {
      const files = (this.#filesByProject.get(project) ?? []).filter(
        (file) =>
          (this.log.ownerOf(file) ?? project) === project && excerpt?.files.has(file) !== false,
      );
      const components = await this.#componentsOf(project, files);
      const candidates = new ProjectSources(this, files, overlay, components);
      const choice = this.#options.engine ?? "auto";
      const opened = await openProject(this.engines, project, choice, {
        overlay: candidates.overlay,
        tooDeep: candidates.tooDeep,
        components,
        roots: excerpt?.roots,
        isReadOnly: this.#isReadOnly,
      });
      program = opened.program;
      const sources = candidates.within(program);
      const held = files.filter((file) => opened.program.files.has(file));
      const { engine, engineReason } = opened;
      const summary = { config: this.show(project.config), engine, files: sources.length };
      this.log.opened(project, engineReason ? { ...summary, engineReason } : summary, held);
      if (opened.lacksNativeCompiler) this.log.notify("no-native-compiler", ON_TS_MORPH, []);
      this.#noteUntypedPackages(project, program);
      await work({ project, program, engine, sources });
    } catch (error) {
      crash = crashOf(error);
      if (program && crash === undefined) throw error;
      this.log.fail(project, crash ?? messageOf(error));
      if (program && !this.#isReadOnly)
        throw new CompilerCrash(`${this.show(project.config)}: ${crash} Nothing was written.`);
    } finally {
      program?.dispose();
      if (crash !== undefined) this.engines.restart();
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
      if (advice !== undefined) this.log.omissions.lackingTooling.set(file, advice);
    }
    return components;
  }

  #noteUntypedPackages({ untypedPackages }: Project, { files }: Program): void {
    for (const [name, folder] of untypedPackages ?? []) {
      if ([...files].some((file) => isWithin(file, folder))) continue;
      // A manifest may name a package for its scripts alone.
      if (![...files].some((file) => this.#imports(file, name))) continue;
      const message = `${name} is not built, so the packages that use it see none of its types. Build it first.`;
      this.log.notify("missing-dependencies", message, [`${folder}/package.json`]);
    }
  }

  #imports(file: string, name: string): boolean {
    const source = file.includes("/node_modules/") ? undefined : this.workspace.read(file);
    if (!source || "reason" in source || !source.text.includes(name)) return false;
    return importsIn(file, source.text, ({ specifier }) => isWithin(specifier, name)).length > 0;
  }

  /** Reports progress, and lets timers, signals and the caller's abort have their turn. */
  async progress(phase: Progress["phase"], project?: Project, tool?: string): Promise<void> {
    if (project) this.#begun.add(project);
    this.#options.onProgress?.({
      phase,
      project: project && this.show(project.config),
      ...(tool !== undefined && { tool }),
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

  show(file: string): string {
    return relative(this.workspace.cwd, file);
  }

  placeOf(file: string, lines: LineIndex, offset: number): Place {
    return { file: this.show(file), ...lines.positionOf(offset) };
  }
}

export function comparePlaces(a: Place, b: Place): number {
  return compareText(a.file, b.file) || a.line - b.line || a.column - b.column;
}
