import type { CommonOptions, Progress } from "../api.ts";
import { SoundshiftError } from "../errors.ts";
import { printableLine } from "../report/terminal.ts";
import type { Arguments } from "./command.ts";

const VERBS = { open: "Opening", analyse: "Analysing", verify: "Verifying", write: "Writing" };
const CLEAR_LINE = "\r\u001b[2K";

/** Runs a command with the options that all share, and shows its progress on stderr. */
export async function withProgress<Result>(
  args: Arguments,
  noun: string,
  run: (options: CommonOptions) => Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  const isLive = stderr.isTTY && !process.env.CI && process.env.TERM !== "dumb";
  const announced = new Set<string>();

  function onProgress({
    phase,
    project,
    projectsDone,
    projectsTotal,
    found,
    tool,
  }: Progress): void {
    const step = project === undefined ? "files" : printableLine(project);
    const position = project === undefined ? "" : `[${projectsDone + 1}/${projectsTotal}] `;
    const doing =
      tool === undefined ? `${position}${VERBS[phase]} ${step}` : `Running ${printableLine(tool)}`;
    const line = `${doing} (${noun}: ${found})`;
    if (isLive) stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
    else if (phase === "write" && tool !== undefined) stderr.write(`${doing}\n`);
    else if (phase === "open" && projectsTotal > 1) stderr.write(`${line}\n`);
    else if (tool !== undefined && projectsTotal > 1 && !announced.has(doing + step)) {
      announced.add(doing + step);
      stderr.write(project === undefined ? `${doing}\n` : `${doing} on ${step}\n`);
    }
  }

  if (args.has("baseline") && args.has("no-baseline"))
    throw new SoundshiftError("--baseline cannot go with --no-baseline.");
  try {
    const engine = args.value("engine") as CommonOptions["engine"];
    return await run({
      paths: args.positionals,
      project: args.value("project"),
      config: args.value("config"),
      engine,
      since: args.value("since"),
      staged: args.has("staged") || undefined,
      strict: args.has("strict") || undefined,
      baseline: args.has("no-baseline") ? false : args.value("baseline"),
      updateBaseline: args.has("update-baseline"),
      onProgress,
    });
  } finally {
    if (isLive) stderr.write(CLEAR_LINE);
  }
}
