// The three ways to ask an installed tool about texts that are not on disk.
import fs from "node:fs";
import { messageOf } from "../errors.ts";
import { isJsonObject } from "../workspace/json-file.ts";
import { relative, resolve } from "../workspace/paths.ts";
import { batchesOf, pathFinder } from "./command-paths.ts";
import { failureFrom, timeoutFailure, timeoutSeconds } from "./failure.ts";
import { hostArguments, type HostProcess } from "./host-process.ts";
import { READ_MARK, type Services } from "./host/protocol.ts";
import type { Installed } from "./installed.ts";
import type { Lane } from "./lanes.ts";
import { Mirror } from "./mirror.ts";
import type { Flag, Texts } from "./problem.ts";
import { runCommand } from "./process.ts";

export interface Outcome {
  status: number;
  output: string;
  /** Which of the files in question a path in the output means, if any. */
  pathOf(shown: string): string | undefined;
  fail(): never;
}

export interface ToolSetup {
  name: string;
  installed: Installed;
  /** The folder in which it runs. */
  root: string;
  flags: readonly Flag[];
  lane: Lane;
  signal: AbortSignal;
  addTime(seconds: number): void;
}

export class ToolRun {
  readonly setup: ToolSetup;

  constructor(setup: ToolSetup) {
    this.setup = setup;
  }

  get host(): HostProcess {
    const { name, installed, root, flags, lane, signal } = this.setup;
    signal.throwIfAborted();
    return lane.hostFor(name, JSON.stringify([installed.folder, root, flags]), root);
  }

  /** Through the API of a tool that is written in JavaScript. */
  async ask<Name extends keyof Services>(
    service: Name,
    input: Parameters<Services[Name]>[0],
    overlay?: Texts,
    host = this.host,
  ): Promise<Awaited<ReturnType<Services[Name]>>> {
    const { installed, flags, addTime } = this.setup;
    const tool = { folder: installed.folder, flags };
    const reply = await host.ask({ service, input, tool, overlay });
    addTime(reply.toolSeconds);
    if (reply.error !== undefined) throw failureFrom(reply.error);
    return reply.result as Awaited<ReturnType<Services[Name]>>;
  }

  /**
   * Runs its executable in a mirror of the project, with `texts` as its last arguments, and gives them
   * back as it has left them. There is one outcome for each command line that they need.
   */
  async inMirror(
    args: readonly string[],
    texts: Texts,
    overlay: Texts = new Map(),
    others: readonly string[] = [],
  ): Promise<{ outcomes: Outcome[]; texts: Texts }> {
    const { root } = this.setup;
    const mirror = new Mirror(new Map([...overlay, ...texts]), root);
    try {
      const [files, cwd] = [[...texts.keys()], mirror.inside(root)];
      const places = [...files, ...others].flatMap((file) =>
        [file, mirror.inside(file)].map((place): [string, string] => [place, file]),
      );
      const pathOf = pathFinder(new Map(places), cwd);
      const fixed = [this.#executable, ...args];
      const names = files.map((file) => `./${relative(root, file)}`);
      const outcomes: Outcome[] = [];
      for (const batch of batchesOf(names, [process.execPath, ...fixed])) {
        const { status, output } = await this.#execute([...fixed, ...batch], cwd);
        outcomes.push({ status, output, pathOf, fail: () => fail(mirror.outside(output)) });
      }
      const textOf = (file: string): string => fs.readFileSync(mirror.inside(file), "utf8");
      return { outcomes, texts: new Map(files.map((file) => [file, textOf(file)])) };
    } finally {
      mirror.remove();
    }
  }

  /**
   * Runs an executable that is written in JavaScript in the project itself, where `fs` shows it
   * `overlay`. `read` are those of `files` that it has opened.
   */
  async inPlace(
    args: readonly string[],
    overlay: Texts,
    files: readonly string[],
  ): Promise<Outcome & { read: Set<string> }> {
    const { root } = this.setup;
    const input = JSON.stringify({ overlay: [...overlay], files });
    const command = [...hostArguments(), this.#executable, ...args];
    const { status, output: printed } = await this.#execute(command, root, input);
    const [output = "", report] = printed.split(READ_MARK);
    const read = new Set<string>(JSON.parse(report?.split("\n")[0] ?? "[]"));
    const pathOf = pathFinder(new Map(files.map((file) => [file, file])), root);
    return { status, output, read, pathOf, fail: () => fail(output) };
  }

  get #executable(): string {
    const { folder, manifest } = this.setup.installed;
    const [script] = isJsonObject(manifest.bin) ? Object.values(manifest.bin) : [manifest.bin];
    return resolve(folder, String(script));
  }

  async #execute(args: string[], cwd: string, input?: string) {
    const { signal, addTime } = this.setup;
    const env = { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined };
    const start = performance.now();
    const options = { cwd, env, input, signal, timeoutSeconds: timeoutSeconds() };
    const result = await runCommand(process.execPath, args, options).catch((error: unknown) =>
      fail(messageOf(error)),
    );
    addTime((performance.now() - start) / 1000);
    if (result.timedOut) throw timeoutFailure();
    return result;
  }
}

function fail(output: string): never {
  throw failureFrom(output);
}
