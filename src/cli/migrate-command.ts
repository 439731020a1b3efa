import { constants } from "node:os";
import type { MigrateOptions, Progress } from "../api.ts";
import { SoundshiftError } from "../errors.ts";
import { migrate } from "../index.ts";
import { asJson } from "../report/json.ts";
import { migrationSummary } from "../report/migration-summary.ts";
import { patchForDisplay } from "../report/patch.ts";
import { colorsFor } from "../report/terminal.ts";
import type { Arguments } from "./command.ts";
import { withProgress } from "./progress.ts";

export async function runMigrate(args: Arguments): Promise<number> {
  const { stdout, stderr } = process;
  const write = args.has("write");
  const isJson = args.value("format") === "json";
  if (write && args.has("check"))
    throw new SoundshiftError("--check writes nothing, so it cannot go with --write.");

  const interruption = new AbortController();
  const result = await withProgress(args, "sites", (common) =>
    migrate({
      ...common,
      write,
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
      timings: args.has("timings") || !isJson,
      signal: interruption.signal,
      onProgress(progress: Progress): void {
        if (progress.phase === "write") restoreOnSignals(interruption);
        common.onProgress?.(progress);
      },
    }),
  );

  if (isJson) stdout.write(asJson(result));
  else {
    // A patch that is piped or saved must stay exact, whatever the colour settings say.
    if (!write)
      stdout.write(stdout.isTTY ? patchForDisplay(result.patch, colorsFor(stdout)) : result.patch);
    const gap = stdout.isTTY && !write && result.patch !== "" ? "\n" : "";
    stderr.write(gap + migrationSummary(result, args.has("timings"), colorsFor(stderr)));
  }
  return args.has("check") && result.changes.length > 0 ? 1 : 0;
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
