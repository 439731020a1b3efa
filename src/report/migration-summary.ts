// What `migrate` says on stderr. It fits a screen: long lists are cut, and a flag gives them whole.
import type { MigrateResult, Site, Timing } from "../api.ts";
import { tally } from "../text/tally.ts";
import { noticeLines, paragraphs, projectTable } from "./coverage.ts";
import { likelyBugs } from "./site-findings.ts";
import { likelyBugLines, skipLines } from "./skipped-sites.ts";
import { type Colors, counted, printable, printableLine, shown } from "./terminal.ts";

const MAX_ROWS = 5;

export interface SummaryOptions {
  showsTimings: boolean;
  isCheck: boolean;
}

export function migrationSummary(
  result: MigrateResult,
  options: SummaryOptions,
  colors: Colors,
): string {
  const { sites, projects, notices, timings = [] } = result;
  const rewritten = sites.filter(({ status }) => status === "rewritten");
  const skipped = sites.filter(({ status }) => status === "skipped");
  const withdrawals = notices.filter(({ kind }) => kind === "verify-failed");
  const otherNotices = notices.filter((each) => !withdrawals.includes(each));
  return paragraphs(
    likelyBugLines(sites, colors),
    ...withdrawals.map(({ message, output }) => [
      colors.bold(printableLine(message)),
      ...(output ? printable(output).split("\n") : []).map((line) => colors.dim(`  ${line}`)),
    ]),
    skipLines(sites, colors),
    projectTable(projects, { Rewritten: rewritten, Skipped: skipped }, MAX_ROWS),
    [...rewriteLines(rewritten), ...timingLines(timings, options.showsTimings)],
    [
      ...noticeLines(projects, otherNotices, colors),
      ...(options.isCheck ? uncountedLines(rewritten, colors) : []),
    ],
    [...baselineLines(result), colors.bold(outcome(result, rewritten.length))],
  );
}

function rewriteLines(rewritten: readonly Site[]): string[] {
  if (rewritten.length === 0) return [];
  const byTransform = [...tally(rewritten.map(({ transform }) => transform).sort())];
  const inTests = rewritten.filter(({ inTest }) => inTest).length;
  const notPlain = rewritten.filter(
    ({ form }) => form === "derived" || form === "regrouped",
  ).length;
  const corrections = rewritten.filter(({ correctsExportedType }) => correctsExportedType);
  const places =
    corrections.slice(0, MAX_ROWS).map(shown).join(", ") +
    (corrections.length > MAX_ROWS ? ", …" : "");
  const are = (count: number): string => `${count} ${count === 1 ? "is" : "are"}`;
  return [
    `Rewrites: ${byTransform.map(([name, count]) => `${count} ${name}`).join(", ")}.`,
    ...(inTests > 0 ? [`  ${are(inTests)} in tests, which --no-tests leaves alone.`] : []),
    ...(notPlain > 0
      ? [
          `  ${are(notPlain)} not plain, with a new spread or a long type, which --guards plain leaves out.`,
        ]
      : []),
    ...(places
      ? [`  At ${corrections.length}, a helper makes an exported type more exact: ${places}`]
      : []),
  ];
}

function uncountedLines(rewritten: readonly Site[], colors: Colors): string[] {
  const uncounted = rewritten.filter(({ failsCheck }) => !failsCheck);
  if (uncounted.length === 0) return [];
  return [
    `${colors.yellow("note")} --check does not count ${counted(uncounted.length, "site")} of checked-value. It does with --strict, or where --transform or the configuration names it.`,
  ];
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

function baselineLines({ baseline }: MigrateResult): string[] {
  if (!baseline || baseline.updated) return [];
  const gone =
    baseline.fixed > 0
      ? ` It lists ${baseline.fixed} more that are gone, which --update-baseline drops.`
      : "";
  return [
    printableLine(`${baseline.file} holds ${counted(baseline.known, "declined site")}.${gone}`),
  ];
}

function outcome(
  { changes, written, patches, baseline, sites, notices }: MigrateResult,
  count: number,
): string {
  if (baseline?.updated)
    return printableLine(`Recorded ${counted(baseline.known, "site")} in ${baseline.file}.`);
  const bugs = likelyBugs(sites).length;
  const toFix =
    bugs > 0
      ? ` Fix the ${bugs === 1 ? "likely bug" : `${bugs} likely bugs`} above, and run again.`
      : "";
  if (changes.length === 0) {
    if (bugs > 0) return `No guard can be added over a wrong key.${toFix}`;
    return notices.some(({ kind }) => kind === "verify-failed")
      ? "Nothing was written."
      : "Nothing to rewrite.";
  }
  const added = changes.filter(({ status }) => status === "added").length;
  const modules =
    added > 0 ? ` and ${written ? "added" : "adds"} ${counted(added, "helper module")}` : "";
  const work = `${counted(count, "site")} in ${counted(changes.length - added, "file")}${modules}`;
  if (written) return `Rewrote ${work}.${toFix}`;
  if (patches) {
    const [first, last] = [patches[0]?.file, patches.at(-1)?.file];
    const files =
      first === last
        ? `one patch, ${first}`
        : `${patches.length} patches, from ${first} to ${last}`;
    return printableLine(`The migration rewrites ${work}. It is in ${files}.`);
  }
  // Run in a subfolder, `git apply` passes over the files outside it without a word.
  const reachesUp = changes.some(({ file }) => file.startsWith("../"));
  return `The patch rewrites ${work}. Apply it with --write${reachesUp ? ", or at the top of the repository" : ""}.${toFix}`;
}
