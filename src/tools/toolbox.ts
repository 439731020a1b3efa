// The tools of one run: finds those of each file, keeps their time, and notes what they could not verify.
import path from "node:path";
import type { MigrateOptions } from "../api.ts";
import { shippedPath } from "../installation.ts";
import type { Project } from "../workspace/project.ts";
import { compilerFor } from "./compiler-choice.ts";
import { ToolFailure } from "./failure.ts";
import { FORMATTERS } from "./formatters.ts";
import { InstalledPackages, isOlder } from "./installed.ts";
import { type Lane, Lanes } from "./lanes.ts";
import { LINTERS } from "./linters.ts";
import { ScriptFlags } from "./script-flags.ts";
import { ToolRun } from "./tool-run.ts";
import type { Compiler, Formatter, Instance, Linter, Tool } from "./tool.ts";

export interface ToolboxOptions extends Pick<MigrateOptions, "projectTools" | "signal"> {
  /** Each is given the tool's name and version. */
  onStart?(tool: string, project: Project | undefined): Promise<void>;
  onTime?(tool: string, seconds: number): void;
}

export class Toolbox {
  readonly packages = new InstalledPackages();
  readonly lanes = new Lanes<Project>();
  /** The files that were not verified, by a clause such as "ESLint is not installed". */
  readonly unverified = new Map<string, Set<string>>();
  readonly #options: ToolboxOptions;
  readonly #scripts = new ScriptFlags(this.packages);
  readonly #instances = new Map<Tool, Map<string, Instance>>();
  /** Why an instance is not asked again. */
  readonly #failures = new Map<Instance, string>();
  readonly #closing = new AbortController();

  constructor(options: ToolboxOptions = {}) {
    this.#options = options;
    options.signal?.addEventListener("abort", this.close);
  }

  formattersOf(file: string): Instance<Formatter>[] {
    return this.#wants("formatter") ? this.#instancesFor(file, FORMATTERS) : [];
  }

  lintersOf(file: string): Instance<Linter>[] {
    return this.#wants("linter") ? this.#instancesFor(file, LINTERS) : [];
  }

  /** `files` are those that the project compiles or imports. */
  compilerOf(project: Project, files: readonly string[]): Instance<Compiler> | undefined {
    const isWanted = this.#wants("compiler") && !project.held;
    const instance = isWanted ? compilerFor(project, files, this.packages) : undefined;
    return instance && this.#unique(instance);
  }

  /** Undefined if the tool is missing, too old or fails, and `files` are then noted as not verified by it. */
  async use<Result>(
    instance: Instance,
    lane: Lane,
    files: Iterable<string>,
    work: (run: ToolRun) => Promise<Result>,
  ): Promise<Result | undefined> {
    const { tool, root, flags } = instance;
    const { signal } = this.#closing;
    if (!instance.installed) this.noteUnverified(instance, "is not installed", files);
    const installed =
      instance.installed ??
      (tool.hasFallback ? this.packages.installed(tool.package, shippedPath(".")) : undefined);
    if (!installed) return undefined;
    const { version } = installed;
    const obstacle =
      tool.since !== undefined && isOlder(version, tool.since)
        ? `${version} is too old to be asked (it takes ${tool.since} or later)`
        : this.#failures.get(instance);
    if (obstacle !== undefined) return this.noteUnverified(instance, obstacle, files);

    const label = `${tool.name} ${version}`;
    const addTime = (seconds: number): void => this.#options.onTime?.(label, seconds);
    try {
      await this.#options.onStart?.(label, this.lanes.subjectOf(lane));
      const setup = { name: tool.name, installed, root, flags, lane, signal, addTime };
      return await work(new ToolRun(setup));
    } catch (error) {
      signal.throwIfAborted();
      if (!(error instanceof ToolFailure)) throw error;
      if (error.isFinal) this.#failures.set(instance, error.message);
      return this.noteUnverified(instance, error.message, files);
    }
  }

  noteUnverified({ tool }: Instance, cause: string, files: Iterable<string>): undefined {
    const clause = `${tool.name} ${cause}`;
    this.unverified.set(clause, new Set([...(this.unverified.get(clause) ?? []), ...files]));
  }

  /** Ends every process, and with it the work that still waits for one. */
  readonly close = (): void => {
    const { signal } = this.#options;
    signal?.removeEventListener("abort", this.close);
    this.#closing.abort(signal?.reason);
    this.lanes.close();
  };

  #wants(kind: "formatter" | "linter" | "compiler"): boolean {
    const { projectTools = true } = this.#options;
    return typeof projectTools === "boolean" ? projectTools : projectTools.includes(kind);
  }

  #instancesFor<Kind extends Tool>(file: string, tools: readonly Kind[]): Instance<Kind>[] {
    const folder = path.dirname(file);
    const found = tools.flatMap((tool) => {
      const { flags, base } = this.#scripts.of(file, tool.syntax);
      const root = base ?? tool.rootFor(folder, this.packages);
      if (root === undefined) return [];
      const installed = this.packages.installed(tool.package, folder);
      return this.#unique({ tool, root, installed, flags });
    });
    // Prettier is declared twice, and a script's `--config` finds both.
    return found.filter(
      (each) => each === found.findLast(({ tool }) => tool.name === each.tool.name),
    );
  }

  /** Equal instances become one, so that they compare with `===`. */
  #unique<Kind extends Tool>(instance: Instance<Kind>): Instance<Kind> {
    const { tool, root, installed, flags } = instance;
    const known = this.#instances.get(tool) ?? new Map<string, Instance>();
    this.#instances.set(tool, known);
    const key = JSON.stringify([root, installed?.folder, flags]);
    if (!known.has(key)) known.set(key, instance);
    return known.get(key) as Instance<Kind>;
  }
}
