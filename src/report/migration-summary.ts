import type { MigrateResult, Site, Timing } from "../api.ts";
import { tally } from "../text/tally.ts";
import { noticeLines, paragraphs, projectTable } from "./coverage.ts";
import { type Colors, counted, printable, printableLine, shown, table } from "./terminal.ts";

const MAX_MESSAGE_LENGTH = 300;

export function migrationSummary(
  result: MigrateResult,
  showsTimings: boolean,
  colors: Colors,
): string {
  const { sites, projects, notices } = result;
  const rewritten = sites.filter(({ status }) => status === "rewritten");
  const skipped = sites.filter(({ status }) => status === "skipped");
  const titled = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [colors.bold(title), ...lines] : [];

  const [done, left] = [
    tally(rewritten.map(({ transform }) => transform)),
    tally(skipped.map(({ transform }) => transform)),
  ];
  const transforms = [...new Set(sites.map(({ transform }) => transform))].sort();
  const byTransform = transforms.map((name) => [name, done.get(name) ?? 0, left.get(name) ?? 0]);
  const byReason = [...tally(skipped.map(({ reason }) => reason ?? ""))].sort(
    ([, a], [, b]) => b - a,
  );

  return paragraphs(
    titled(
      "Skipped, and worth a look: the compiler's objection may be a real bug",
      skipped.flatMap((site) => objection(site, colors)),
    ),
    titled(
      "Exported types that a helper makes more exact",
      rewritten
        .filter(({ correctsExportedType }) => correctsExportedType)
        .map((site) => `  ${shown(site)}  ${site.transform}`),
    ),
    titled(
      "Skipped, by reason",
      byReason.map(([reason, count]) => `${String(count).padStart(7)}  ${reason}`),
    ),
    sites.length > 0 ? table([["Transform", "Rewritten", "Skipped"], ...byTransform]) : [],
    projectTable(projects, { Rewritten: rewritten, Skipped: skipped }),
    timingLines(result.timings ?? [], showsTimings),
    noticeLines(projects, notices, colors),
    [colors.bold(outcome(result, rewritten.length))],
  );
}

function timingLines(timings: readonly Timing[], showsAll: boolean): string[] {
  const time = ({ seconds }: Timing): string => `${seconds.toFixed(1)} s`;
  const tools = timings.filter(({ isProjectTool }) => isProjectTool);
  const own = timings.filter(({ isProjectTool }) => showsAll && !isProjectTool);
  const listed = (title: string, steps: Timing[]): string[] =>
    steps.length > 0
      ? [
          printableLine(
            `${title}: ${steps.map((each) => `${each.step} (${time(each)})`).join(", ")}.`,
          ),
        ]
      : [];
  return [...listed("Own time", own), ...listed("The project's tools", tools)];
}

function objection(site: Site, colors: Colors): string[] {
  const error = site.compilerError;
  if (!error) return [];
  // A message's last line is its root cause; those between only retrace the path to it.
  const [first = "", ...details] = printable(error.message).split("\n");
  const lines = [`TS${error.code}: ${first}`, ...details.slice(-1).map((line) => line.trim())];
  const elsewhere =
    error.file === site.file && error.line === site.line ? "" : `, at ${shown(error)}`;
  return [
    `  ${shown(site)}  ${site.reason}${elsewhere}`,
    ...lines.map((line) =>
      colors.dim(
        `    ${line.length > MAX_MESSAGE_LENGTH ? `${line.slice(0, MAX_MESSAGE_LENGTH)}…` : line}`,
      ),
    ),
  ];
}

function outcome({ changes, written }: MigrateResult, count: number): string {
  if (changes.length === 0) return "Nothing to rewrite.";
  const added = changes.filter(({ status }) => status === "added").length;
  const modules =
    added > 0 ? `, ${written ? "added" : "adds"} ${counted(added, "helper module")}` : "";
  const work = `${counted(count, "site")} in ${counted(changes.length - added, "file")}${modules}`;
  if (written) return `Rewrote ${work}.`;
  // Run in a subfolder, `git apply` passes over the files outside it without a word.
  const reachesUp = changes.some(({ file }) => file.startsWith("../"));
  return `The patch rewrites ${work}. Apply it with --write${reachesUp ? ", or at the top of the repository" : ""}.`;
}
