import type { CommonOptions, Progress } from "../api.ts";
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
    const doing = tool === undefined ? `${position}${VERBS[phase]} ${step}` : `Running ${tool}`;
    const line = `${doing} (${noun}: ${found})`;
    if (isLive) stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
    else if (phase === "open" && projectsTotal > 1) stderr.write(`${line}\n`);
  }

  try {
    const engine = args.value("engine") as CommonOptions["engine"];
    return await run({
      paths: args.positionals,
      project: args.value("project"),
      config: args.value("config"),
      engine,
      onProgress,
    });
  } finally {
    if (isLive) stderr.write(CLEAR_LINE);
  }
}
