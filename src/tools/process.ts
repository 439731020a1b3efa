// Starts other programs so that none outlives the run. Many tools are a launcher with the real program
// as its child, so ending the process alone would leave that running.
import { type ChildProcess, spawn, type SpawnOptions, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cleanUpAtExit } from "./cleanup.ts";

const IS_WINDOWS = process.platform === "win32";
/** How long a daemon that has left the process group may keep the command's output open. */
const GRACE_MILLISECONDS = 2000;

export interface CommandOptions extends Pick<SpawnOptions, "cwd" | "env" | "shell" | "signal"> {
  input?: string;
  timeoutSeconds?: number;
}

export interface CommandResult {
  /** -1 if a signal has ended it. */
  status: number;
  /** Standard output, then standard error. */
  output: string;
  timedOut: boolean;
}

/** Rejects if the command cannot be started, and with the signal's reason if that aborts. */
export async function runCommand(
  command: string,
  args: readonly string[],
  { input, timeoutSeconds, signal, ...options }: CommandOptions = {},
): Promise<CommandResult> {
  signal?.throwIfAborted();
  const { child, end } = startProcess(command, args, options);
  const printed = ["", ""];
  for (const [index, stream] of [child.stdout, child.stderr].entries())
    stream?.setEncoding("utf8").on("data", (chunk: string) => (printed[index] += chunk));
  child.stdin?.on("error", () => {}).end(input);

  let timedOut = false;
  const timer = timerFor(timeoutSeconds ?? Infinity, () => {
    timedOut = true;
    end();
  });
  signal?.addEventListener("abort", end);
  try {
    const [status] = await once(child, "close");
    signal?.throwIfAborted();
    return { status: status ?? -1, output: printed.filter(Boolean).join("\n"), timedOut };
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", end);
    end();
  }
}

/** `end` kills the process with all that it has started. So does its own exit, and this program's. */
export function startProcess(
  command: string,
  args: readonly string[],
  options: SpawnOptions,
): { child: ChildProcess; end(): void } {
  // Detached, it leads a process group of its own.
  const child = spawn(command, args, { ...options, detached: !IS_WINDOWS, windowsHide: true });
  const end = cleanUpAtExit(() => killTree(child));
  child.on("exit", () => {
    end();
    const closePipes = (): void => child.stdio.forEach((stream) => stream?.destroy());
    setTimeout(() => setImmediate(closePipes), GRACE_MILLISECONDS).unref();
  });
  return { child, end };
}

export const timerFor = (seconds: number, expire: () => void): NodeJS.Timeout =>
  setTimeout(expire, Math.min(seconds * 1000, 2 ** 31 - 1));

function killTree(child: ChildProcess): void {
  const { pid, exitCode, signalCode } = child;
  if (pid === undefined) return;
  try {
    if (!IS_WINDOWS) process.kill(-pid, "SIGKILL");
    else if (exitCode === null && signalCode === null)
      spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"], { windowsHide: true });
  } catch {
    // The group is empty already.
  }
  child.kill("SIGKILL");
}
