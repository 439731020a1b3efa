// The tools of one run: finds those of each file, keeps their time, and accounts for those that fail.
import path from "node:path";
import { shippedPath } from "../installation.ts";
import { isJsonObject, stringsIn } from "../workspace/json-file.ts";
import { type Installed, InstalledPackages } from "./installed.ts";
import type { Texts } from "./problem.ts";
import { ToolFailure, type ToolJob, ToolRun } from "./tool-run.ts";
import type { Tool } from "./tool.ts";

/** A tool as one part of the repository has installed and configured it. */
export interface Instance<Kind extends Tool = Tool> {
  tool: Kind;
  root: string;
  installed: Installed | undefined;
}

export interface Unverified {
  /** Such as "is not installed". */
  cause: string;
  files: Set<string>;
}

export class Toolbox {
  readonly packages = new InstalledPackages();
  /** For each tool by name, why it did not verify which files. */
  readonly unverified = new Map<string, Unverified>();
  readonly #signal: AbortSignal | undefined;
  readonly #time: Timer;
  readonly #instances = new Map<Tool, Map<string, Instance>>();
  readonly #failed = new Set<Instance>();
  /** The last run of each tool. Starting a linter takes far longer than linting a file again. */
  readonly #kept = new Map<Tool, { instance: Instance; run: ToolRun }>();

  constructor(time: Timer, signal: AbortSignal | undefined) {
    this.#time = time;
    this.#signal = signal;
  }

  /** Those of `tools` that the project runs on this file. */
  toolsOf<Kind extends Tool>(file: string, tools: readonly Kind[]): Instance<Kind>[] {
    const folder = path.dirname(file);
    return tools.flatMap((tool) => {
      const root = tool.rootFor(folder, this.packages);
      if (root === undefined) return [];
      const installed = this.packages.installed(tool.package, folder);
      const known = this.#instances.get(tool) ?? new Map<string, Instance>();
      this.#instances.set(tool, known);
      const key = `${root}\0${installed?.folder}`;
      if (!known.has(key)) known.set(key, { tool, root, installed });
      return known.get(key) as Instance<Kind>;
    });
  }

  close(): void {
    for (const { run } of this.#kept.values()) run.close();
  }

  /** Starts nothing until it is used. `overlay` is how the tool finds the files that it is not `given`. */
  open<Kind extends Tool>(
    instance: Instance<Kind>,
    overlay: Texts = new Map(),
    given: readonly string[] = [],
  ): OpenTool<Kind> {
    const { tool, root } = instance;
    const fallback = tool.hasFallback
      ? this.packages.installed(tool.package, shippedPath("."))
      : undefined;
    const installed = instance.installed ?? fallback;
    const { scripts } = this.packages.manifestOf(root);
    const commands = stringsIn(isJsonObject(scripts) ? Object.values(scripts) : []) ?? [];
    const job = installed && { installed, root, scripts: commands, overlay, signal: this.#signal };
    const run = job && this.#runFor(instance, job, given);
    const noteUnverified = (cause: string, files: Iterable<string>): undefined => {
      const known = this.unverified.get(tool.name) ?? { cause, files: new Set() };
      this.unverified.set(tool.name, known);
      for (const file of files) known.files.add(file);
    };
    return {
      tool,
      use: async ([...files], work) => {
        if (!instance.installed || this.#failed.has(instance))
          noteUnverified("is not installed", files);
        if (!run || this.#failed.has(instance)) return undefined;
        try {
          return await this.#time(`${tool.name} ${run.version}`, () => work(run), true);
        } catch (error) {
          if (!(error instanceof ToolFailure)) throw error;
          this.#failed.add(instance);
          return noteUnverified(error.message, files);
        }
      },
    };
  }

  #runFor(instance: Instance, job: ToolJob, given: readonly string[]): ToolRun {
    const kept = this.#kept.get(instance.tool);
    if (kept?.instance === instance && kept.run.isWarmFor(job.overlay, given)) return kept.run;
    kept?.run.close();
    const run = new ToolRun(job);
    this.#kept.set(instance.tool, { instance, run });
    return run;
  }
}

type Timer = <Result>(
  step: string,
  work: () => Promise<Result>,
  isProjectTool: boolean,
) => Promise<Result>;

export interface OpenTool<Kind extends Tool> {
  tool: Kind;
  /** Undefined if the tool is missing or fails, and `files` are then noted as not verified by it. */
  use<Result>(
    files: Iterable<string>,
    work: (run: ToolRun) => Promise<Result>,
  ): Promise<Result | undefined>;
}
