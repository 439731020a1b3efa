// Whole-process time and peak memory. Memory is read from /proc, so this runs on Linux.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";

export const EXECUTABLE = path.resolve(import.meta.dirname, "../dist/cli.js");

const SAMPLE_INTERVAL_MS = 25;
const TIME_LIMIT_MS = 10 * 60_000;

function readIfAlive(pid, name) {
  try {
    return fs.readFileSync(`/proc/${pid}/${name}`, "utf8");
  } catch {
    return "";
  }
}

/** The resident megabytes of a process and its descendants, such as a native compiler or a linter. */
function residentMegabytes(root) {
  const parentOf = (pid) => Number(readIfAlive(pid, "stat").replace(/.*\) /s, "").split(" ")[1]);
  const later = fs
    .readdirSync("/proc")
    .map(Number)
    .filter((pid) => pid > root);
  const family = new Set([root]);
  for (const pid of later.sort((a, b) => a - b)) if (family.has(parentOf(pid))) family.add(pid);
  const kilobytesOf = (pid) => Number(/VmRSS:\s*(\d+)/.exec(readIfAlive(pid, "status"))?.[1] ?? 0);
  return [...family].reduce((sum, pid) => sum + kilobytesOf(pid), 0) / 1024;
}

/** Runs a Node program once. `status` is null if it was stopped at the time limit. */
export async function measure(args, cwd, env = {}) {
  const started = performance.now();
  const child = spawn(process.execPath, args, {
    cwd,
    detached: true,
    env: { ...process.env, ...env },
  });
  const output = { stdout: "", stderr: "" };
  for (const name of Object.keys(output))
    child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));

  let megabytes = 0;
  const sampler = setInterval(
    () => (megabytes = Math.max(megabytes, residentMegabytes(child.pid))),
    SAMPLE_INTERVAL_MS,
  );
  const stop = () => process.kill(-child.pid, "SIGKILL");
  const limit = setTimeout(stop, TIME_LIMIT_MS);
  // In a group of its own, the child does not get the terminal's Ctrl-C.
  const interrupt = () => (stop(), process.exit(130));
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  const [status] = await once(child, "close");
  clearInterval(sampler);
  clearTimeout(limit);
  process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
  return { status, seconds: (performance.now() - started) / 1000, megabytes, ...output };
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function printTable(head, rows) {
  const lines = [head, head.map((_, column) => (column === 0 ? "---" : "--:")), ...rows];
  console.log(`${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}\n`);
}
