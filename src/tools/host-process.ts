// The process in which Prettier, ESLint or TypeScript answers through its API. They do not run in this
// one, because a project's configuration and plugins may print, exit, leak or never return.
import type { ChildProcess } from "node:child_process";
import { shippedPath } from "../installation.ts";
import { failureFrom, timeoutFailure, timeoutSeconds, ToolFailure } from "./failure.ts";
import type { Reply, Request } from "./host/protocol.ts";
import type { Texts } from "./problem.ts";
import { startProcess, timerFor } from "./process.ts";

const KEPT_OUTPUT = 4000;

/** A compiler's heap only grows, so collecting it while it is still small is wasted work. In megabytes. */
export const hostArguments = (): string[] => [
  "--min-semi-space-size=64",
  "--max-semi-space-size=64",
  "--initial-old-space-size=1024",
  shippedPath("dist/tool-host.js"),
];

export class HostProcess {
  readonly #child: ChildProcess;
  readonly #end: () => void;
  /** The host answers in the order in which it is asked. */
  readonly #waiting: { resolve(reply: Reply): void; reject(failure: ToolFailure): void }[] = [];
  #overlay?: Texts;
  #failure?: ToolFailure;
  #timer?: NodeJS.Timeout;

  constructor(cwd: string) {
    const { child, end } = startProcess(process.execPath, hostArguments(), {
      cwd,
      // In CI, typescript-eslint would read each file from disk once, and not the text that it is given.
      env: { ...process.env, TSESTREE_SINGLE_RUN: "false" },
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    [this.#child, this.#end] = [child, end];
    let output = "";
    child.stderr?.on("data", (chunk: Buffer) => (output = (output + chunk).slice(-KEPT_OUTPUT)));
    child.on("error", ({ message }) => this.close(failureFrom(message, true)));
    child.on("close", () => this.close(failureFrom(output, true)));
    child.on("message", (message: Partial<Reply> | null) => {
      // A plugin may send messages of its own.
      if (typeof message?.toolSeconds !== "number") return;
      this.#waiting.shift()?.resolve(message as Reply);
      this.#restartTimer();
    });
  }

  ask({ overlay, ...request }: Request): Promise<Reply> {
    if (this.#failure) return Promise.reject(this.#failure);
    const isNew = overlay !== undefined && overlay !== this.#overlay;
    if (isNew) this.#overlay = overlay;
    this.#child.send({ ...request, ...(isNew && { overlay }) }, () => {});
    return new Promise((resolve, reject) => {
      if (this.#waiting.push({ resolve, reject }) === 1) this.#restartTimer();
    });
  }

  close(failure = new ToolFailure("stopped")): void {
    this.#failure ??= failure;
    clearTimeout(this.#timer);
    this.#end();
    for (const { reject } of this.#waiting.splice(0)) reject(this.#failure);
  }

  #restartTimer(): void {
    clearTimeout(this.#timer);
    if (this.#waiting.length > 0)
      this.#timer = timerFor(timeoutSeconds(), () => this.close(timeoutFailure()));
  }
}
