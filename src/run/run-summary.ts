// What a run has looked at and what it has not, for its closing summary.
import { dirname } from "node:path";
import type { Notice, ProjectSummary } from "../api.ts";
import { SoundshiftError } from "../errors.ts";
import { compareText, isWithin, relative } from "../workspace/paths.ts";
import type { Project } from "../workspace/project.ts";
import { IS_LINK } from "../workspace/source-text.ts";
import type { SelectedFile, Workspace } from "../workspace/workspace.ts";
import { Omissions } from "./omissions.ts";

export class RunSummary {
  readonly omissions: Omissions;
  readonly #workspace: Workspace;
  readonly #selected: readonly SelectedFile[];
  readonly #owners = new Map<string, Project>();
  readonly #summaries = new Map<Project, ProjectSummary>();
  readonly #failures = new Map<string, string>();
  readonly #notices = new Map<string, Notice>();

  constructor(workspace: Workspace, selected: readonly SelectedFile[]) {
    this.omissions = new Omissions(workspace);
    this.#workspace = workspace;
    this.#selected = selected;
    for (const { config, message } of workspace.broken) this.#failures.set(config, message);
  }

  /** From now on `project` answers for `files`. */
  opened(project: Project, summary: ProjectSummary, files: readonly string[]): void {
    this.#summaries.set(project, summary);
    for (const file of files) this.#owners.set(file, project);
  }

  ownerOf(file: string): Project | undefined {
    return this.#owners.get(file);
  }

  fail(project: Project, cause: string): void {
    this.#summaries.delete(project);
    this.#failures.set(project.config, `${this.#show(project.config)}: ${cause}`);
  }

  hasFailed({ config }: Project): boolean {
    return this.#failures.has(config);
  }

  notify(
    kind: Notice["kind"],
    message: string,
    files: readonly string[],
    isBlindSpot = kind === "project-failed" || kind === "missing-dependencies",
  ): void {
    const shown = files.map((file) => this.#show(file));
    this.#notices.set(message, {
      kind,
      message,
      ...(isBlindSpot && { isBlindSpot }),
      files: shown,
    });
  }

  skipFile(file: string, reason: string): void {
    const message = `${this.#show(file)} was left alone: ${reason}.`;
    this.omissions.skipped.set(file, message);
    // A link's target is read under its own name.
    this.notify("file-skipped", message, [file], reason !== IS_LINK);
  }

  /** Throws when no project that was asked for could be loaded, or no file read. */
  conclude(): { projects: ProjectSummary[]; notices: Notice[] } {
    const { files: all } = this.#workspace;
    // Judged over all shards, so that none fails where the whole would not.
    const asked = new Set(all.flatMap(({ owners }) => owners));
    const causes = [...asked].map(({ config }) => this.#failures.get(config));
    if (causes[0] !== undefined && !causes.includes(undefined))
      throw new SoundshiftError(causes[0]);

    for (const [config, cause] of this.#failures) {
      const subject = cause.startsWith(this.#show(config)) ? "A project" : this.#show(config);
      this.notify("project-failed", `${subject} was left out. ${cause}`, [config]);
    }
    for (const { message, files } of this.omissions.orphansAmong(this.#unclaimed))
      this.notify("no-project", message, files);
    for (const { message, files } of this.omissions.counts) {
      const lacksTooling = files.some((file) => this.omissions.lackingTooling.has(file));
      this.notify("file-skipped", message, files, lacksTooling);
    }

    const projects = [...this.#summaries.values()].sort((a, b) => compareText(a.config, b.config));
    const isShard = this.#selected.length < all.length;
    const why = isShard || projects.some(({ files }) => files > 0) ? [] : this.omissions.causes;
    if (why.length > 0) throw new SoundshiftError(`No file could be read. ${why.join(" ")}`);
    return { projects, notices: [...this.#notices.values()] };
  }

  /** The selected files that no project holds, though none that might has failed. */
  get #unclaimed(): string[] {
    const hasFailedOwner = ({ path, owners }: SelectedFile): boolean =>
      owners.some((each) => this.hasFailed(each)) ||
      this.#workspace.broken.some(({ config }) => isWithin(path, dirname(config)));
    return this.#selected
      .filter((file) => !this.#owners.has(file.path) && !hasFailedOwner(file))
      .map(({ path }) => path);
  }

  #show(file: string): string {
    return relative(this.#workspace.cwd, file);
  }
}
