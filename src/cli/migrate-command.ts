import { constants } from "node:os";
import type { MigrateOptions, MigrateResult, Progress } from "../api.ts";
import { SoundshiftError } from "../errors.ts";
import { migrate } from "../index.ts";
import { paragraphs } from "../report/coverage.ts";
import { annotations } from "../report/github.ts";
import { asJson } from "../report/json.ts";
import { migrationSummary } from "../report/migration-summary.ts";
import { patchForDisplay } from "../report/patch.ts";
import { annotatedSites } from "../report/site-findings.ts";
import { siteListing } from "../report/skipped-sites.ts";
import { colorsFor } from "../report/terminal.ts";
import { realPath } from "../workspace/paths.ts";
import type { Arguments } from "./command.ts";
import { withProgress } from "./progress.ts";

export async function runMigrate(args: Arguments): Promise<number> {
  const format = args.value("format") ?? "text";
  const textOnly = ["summary", "reason"].find((flag) => args.has(flag));
  if (textOnly && format !== "text")
    throw new SoundshiftError(`--${textOnly} cannot go with --format ${format}.`);

  const interruption = new AbortController();
  let isWriting = false;
  const result = await withProgress(args, "sites", (common) =>
    migrate({
      ...common,
      write: args.has("write"),
      verify: args.value("verify"),
      check: args.has("check"),
      split: args.value("split") as MigrateOptions["split"],
      out: args.value("out"),
      cache: !args.has("no-cache"),
      transforms: args.list("transform"),
      typesOnly: args.has("types-only") || undefined,
      guards: args.value("guards") as MigrateOptions["guards"],
      skipTests: args.has("no-tests") || undefined,
      helpers: args.value("helpers"),
      allowDirty: args.has("allow-dirty"),
      projectTools:
        !args.has("no-project-tools") &&
        ((args.list("project-tools") as MigrateOptions["projectTools"]) ?? true),
      upgradeHelpers: args.has("upgrade-helpers"),
      // The summary always tells the time of the project's tools.
      timings: args.has("timings") || format !== "json",
      signal: interruption.signal,
      onProgress(progress: Progress): void {
        if (progress.phase === "write" && !isWriting) restoreOnSignals(interruption);
        isWriting ||= progress.phase === "write";
        common.onProgress?.(progress);
      },
    }),
  );

  await print(result, format, args);
  return result.sites.some(({ failsCheck }) => failsCheck) ? 1 : 0;
}

async function print(result: MigrateResult, format: string, args: Arguments): Promise<void> {
  const { stdout, stderr } = process;
  if (format === "json") return void stdout.write(asJson(result));
  const report = await reportOf(result, format, args);
  const gap = stdout.isTTY && report !== "" ? "\n" : "";
  const options = { showsTimings: args.has("timings"), isCheck: args.has("check") };
  stdout.write(report);
  stderr.write(gap + migrationSummary(result, options, colorsFor(stderr)));
}

async function reportOf(result: MigrateResult, format: string, args: Arguments): Promise<string> {
  const { stdout } = process;
  const cwd = realPath(process.cwd());
  if (format === "github") return annotations(annotatedSites(result), cwd);
  if (format === "sarif") {
    const { sarifLog } = await import("../report/sarif.ts");
    return asJson(sarifLog(annotatedSites(result), cwd, "transforms"));
  }
  const words = args.value("reason");
  if (words !== undefined) return paragraphs(siteListing(result.sites, words, colorsFor(stdout)));
  if (args.has("summary") || result.written || result.patches) return "";
  // A patch that is piped or saved must stay exact, whatever the colour settings say.
  return stdout.isTTY ? patchForDisplay(result.patch, colorsFor(stdout)) : result.patch;
}

/** Until writing starts there is nothing to undo, and a signal may end the process at once. */
function restoreOnSignals(interruption: AbortController): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => {
      interruption.abort(new SoundshiftError("Interrupted. Every file is as it was."));
      process.once("exit", () => (process.exitCode = 128 + constants.signals[signal]));
    });
  }
}
