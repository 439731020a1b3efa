// One installed tool at work on one state of the files. It runs in a process of its own, because a
// project's configuration and plugins may print, exit, leak or never return.
import { type ChildProcess, fork, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { stripVTControlCharacters } from "node:util";
import { messageOf } from "../errors.ts";
import { shippedPath } from "../installation.ts";
import { isJsonObject } from "../workspace/json-file.ts";
import { relative, resolve } from "../workspace/paths.ts";
import type { Reply, Request, Services } from "./host/protocol.ts";
import type { Installed } from "./installed.ts";
import { Mirror } from "./mirror.ts";
import type { Texts } from "./problem.ts";

const DEFAULT_TIMEOUT_SECONDS = 300;
/** Well below the shortest limit on a command line. */
const FILES_PER_COMMAND = 200;
const KEPT_OUTPUT = 4000;

/** A tool crashed or hung. The message completes a sentence that starts with its name. */
export class ToolFailure extends Error {}

export interface Outcome {
  status: number;
  output: string;
  /** The files as the command has left them. */
  texts: Texts;
  /** The project's file behind a path in the output. */
  pathOf(shown: string): string;
  fail(): never;
}

export interface ToolJob {
  installed: Installed;
  root: string;
  /** The commands of the `package.json` there. */
  scripts: readonly string[];
  /** What the tool must find in place of the disk. */
  overlay: Texts;
  signal: AbortSignal | undefined;
}

export class ToolRun {
  readonly root: string;
  readonly version: string;
  readonly scripts: readonly string[];
  readonly #job: ToolJob;
  #host?: ChildProcess;
  #hostOutput = "";

  constructor(job: ToolJob) {
    this.#job = job;
    this.root = job.root;
    this.version = job.installed.version;
    this.scripts = job.scripts;
  }

  /** Has a tool that is written in JavaScript answer through its API. */
  async ask<Name extends keyof Services>(
    service: Name,
    input: Parameters<Services[Name]>[0],
  ): Promise<Awaited<ReturnType<Services[Name]>>> {
    const { installed, overlay } = this.#job;
    const isFirst = !this.#host;
    const host = (this.#host ??= this.#startHost());
    const request: Request = {
      service,
      input,
      tool: installed.folder,
      ...(isFirst && { overlay }),
    };
    host.send(request, () => {});
    const reply = await this.#withTimeout(host, async (signal) => {
      const exit = once(host, "close", { signal }).then(() => [{ error: this.#hostOutput }]);
      const [message] = await Promise.race([once(host, "message", { signal }), exit]);
      return message as Reply;
    });
    if ("error" in reply) throw failureFrom(reply.error);
    return reply.result as Awaited<ReturnType<Services[Name]>>;
  }

  /** Runs the package's executable on these files, in a mirror of the project. */
  async command(
    args: readonly string[],
    texts: Texts,
    overlay = this.#job.overlay,
  ): Promise<Outcome> {
    const { root } = this.#job;
    const mirror = new Mirror(new Map([...overlay, ...texts]), root);
    try {
      const files = [...texts.keys()].map((file) => `./${relative(root, file)}`);
      let [status, output] = [0, ""];
      do {
        const batch = [...args, ...files.splice(0, FILES_PER_COMMAND)];
        const result = await this.#execute(batch, mirror.inside(root));
        status ||= result.status;
        output += mirror.outside(result.output);
      } while (files.length > 0);
      return {
        status,
        output,
        texts: new Map(
          [...texts.keys()].map((file) => [file, fs.readFileSync(mirror.inside(file), "utf8")]),
        ),
        pathOf: (shown) => resolve(root, shown),
        fail() {
          throw failureFrom(output);
        },
      };
    } finally {
      mirror.remove();
    }
  }

  /** Whether it has started a process, to which `overlay` is no news but for the files that it will be given. */
  isWarmFor(overlay: Texts, given: readonly string[]): boolean {
    const known = this.#job.overlay;
    const isUpToDate = (file: string): boolean =>
      known.has(file) && (known.get(file) === overlay.get(file) || given.includes(file));
    return this.#host !== undefined && [...known.keys(), ...overlay.keys()].every(isUpToDate);
  }

  close(): void {
    this.#host?.kill("SIGKILL");
  }

  #startHost(): ChildProcess {
    const host = fork(shippedPath("dist/tool-host.js"), {
      cwd: this.#job.root,
      // In CI, typescript-eslint would read each file from disk once, and not the text that it is given.
      env: { ...process.env, TSESTREE_SINGLE_RUN: "false" },
      execArgv: [],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    host.on("error", () => {});
    host.stderr?.on("data", (chunk: Buffer) => {
      this.#hostOutput = (this.#hostOutput + chunk.toString()).slice(-KEPT_OUTPUT);
    });
    return host;
  }

  async #execute(args: string[], cwd: string): Promise<{ status: number; output: string }> {
    const { folder, manifest } = this.#job.installed;
    const [script] = isJsonObject(manifest.bin) ? Object.values(manifest.bin) : [manifest.bin];
    const child = spawn(process.execPath, [resolve(folder, String(script)), ...args], {
      cwd,
      env: { ...process.env, NO_COLOR: "1" },
      stdio: ["ignore", "pipe", "pipe"],
    });
    const printed = ["", ""];
    for (const [index, stream] of [child.stdout, child.stderr].entries())
      stream.setEncoding("utf8").on("data", (chunk: string) => (printed[index] += chunk));
    const [status] = await this.#withTimeout(child, (signal) => once(child, "close", { signal }));
    const output = stripVTControlCharacters(printed.join("\n"));
    return { status: typeof status === "number" ? status : -1, output };
  }

  /** Waits for an answer, but ends the process if it takes too long or the run is aborted. */
  async #withTimeout<Answer>(
    child: ChildProcess,
    wait: (signal: AbortSignal) => Promise<Answer>,
  ): Promise<Answer> {
    const seconds = Number(process.env.SOUNDSHIFT_TOOL_TIMEOUT) || DEFAULT_TIMEOUT_SECONDS;
    const { signal } = this.#job;
    const waiting = new AbortController();
    const stop = (): void => waiting.abort();
    const timer = setTimeout(stop, Math.min(seconds * 1000, 2 ** 31 - 1));
    signal?.addEventListener("abort", stop);
    try {
      signal?.throwIfAborted();
      if (child.exitCode !== null || child.signalCode !== null) throw failureFrom(this.#hostOutput);
      return await wait(waiting.signal);
    } catch (error) {
      child.kill("SIGKILL");
      signal?.throwIfAborted();
      if (waiting.signal.aborted) throw new ToolFailure(`gave no answer within ${seconds} s`);
      throw error instanceof ToolFailure ? error : failureFrom(messageOf(error));
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", stop);
      stop();
    }
  }
}

function failureFrom(output: string): ToolFailure {
  const lines = output.split("\n").map((line) => line.trim());
  const cause = lines.find((line) => /\berror\b|^[×x] /i.test(line)) ?? lines.find(Boolean);
  return new ToolFailure(
    cause ? `failed (${cause.slice(0, 200).replace(/[.:]$/, "")})` : "stopped",
  );
}
