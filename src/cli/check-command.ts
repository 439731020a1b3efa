import type { CheckOptions, CheckResult } from "../api.ts";
import { SoundshiftError } from "../errors.ts";
import { check } from "../index.ts";
import { checkSummary } from "../report/check-summary.ts";
import { asJson } from "../report/json.ts";
import { entriesOf, shortList } from "../report/ranking.ts";
import { colorsFor } from "../report/terminal.ts";
import { realPath } from "../workspace/paths.ts";
import type { Arguments } from "./command.ts";
import { withProgress } from "./progress.ts";

export async function runCheck(args: Arguments): Promise<number> {
  const maxWarnings = parseMaxWarnings(args.value("max-warnings"));
  const shard = parseShard(args.value("shard"));
  if (args.has("baseline") && args.has("no-baseline"))
    throw new SoundshiftError("--baseline cannot go with --no-baseline.");
  const result = await withProgress(args, "findings", (common) =>
    check({
      ...common,
      rules: args.list("rule"),
      pedantic: args.has("pedantic"),
      shard,
      reportUnusedIgnores: args.has("report-unused-ignores"),
      baseline: args.has("no-baseline") ? false : args.value("baseline"),
      updateBaseline: args.has("update-baseline"),
      cache: args.has("cache") || args.has("cache-location"),
      cacheLocation: args.value("cache-location"),
    }),
  );
  const errors = result.findings.filter(({ severity }) => severity === "error").length;
  const hasTooManyWarnings = result.findings.length - errors > maxWarnings;
  // Whatever fails the run is listed, and so is whatever was asked for by name.
  const listsAll = args.has("all") || args.has("rule") || hasTooManyWarnings;
  await print(result, args.value("format") ?? "text", maxWarnings, listsAll);
  return errors > 0 || hasTooManyWarnings ? 1 : 0;
}

async function print(
  result: CheckResult,
  format: string,
  maxWarnings: number,
  listsAll: boolean,
): Promise<void> {
  const { stdout, stderr } = process;
  const cwd = realPath(process.cwd());
  const entries = entriesOf(result.findings);
  const listed = listsAll || format !== "text" ? entries : shortList(entries);
  if (format === "json") return void stdout.write(asJson(result));
  if (format === "sarif") {
    const { sarifLog } = await import("../report/sarif.ts");
    stdout.write(asJson(sarifLog(result, cwd)));
  } else if (format === "github") {
    const { annotations } = await import("../report/github.ts");
    stdout.write(annotations(result, cwd));
  } else if (result.findings.length > 0) {
    const { findingsAsText } = await import("../report/findings.ts");
    stdout.write(findingsAsText(listed, { cwd, listsAll }, colorsFor(stdout)));
  }
  // Beside a report for a machine, the summary is for whoever reads the log.
  const stream = format === "text" ? stdout : stderr;
  const unlisted = result.findings.length - listed.flat().length;
  stream.write(checkSummary(result, { maxWarnings, unlisted }, colorsFor(stream)));
}

function parseMaxWarnings(given: string | undefined): number {
  if (given === undefined) return Infinity;
  if (/^\d+$/.test(given)) return Number(given);
  throw new SoundshiftError(`--max-warnings takes a whole number, not "${given}".`);
}

function parseShard(given: string | undefined): CheckOptions["shard"] {
  if (given === undefined) return undefined;
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(given) ?? [];
  if (!index) throw new SoundshiftError(`--shard takes the form 2/4, not "${given}".`);
  return { index: Number(index), count: Number(count) };
}
