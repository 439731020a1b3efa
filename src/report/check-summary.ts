import type { BaselineSummary, CheckResult } from "../api.ts";
import { tally } from "../text/tally.ts";
import { noticeLines, paragraphs, projectTable } from "./coverage.ts";
import { type Colors, counted, printableLine, table } from "./terminal.ts";

/** `unlisted` is how many warnings the report above has left out. */
export function checkSummary(
  result: CheckResult,
  { maxWarnings, unlisted }: { maxWarnings: number; unlisted: number },
  colors: Colors,
): string {
  const { findings, projects, notices, baseline } = result;
  const errors = findings.filter(({ severity }) => severity === "error");
  const warnings = findings.filter(({ severity }) => severity === "warning");

  const [errorsByRule, warningsByRule] = [errors, warnings].map((some) =>
    tally(some.map(({ rule }) => rule)),
  );
  const rules = [...new Set(findings.map(({ rule }) => rule))].sort();
  const byRule = rules.map((rule) => [
    rule,
    errorsByRule?.get(rule) ?? 0,
    warningsByRule?.get(rule) ?? 0,
  ]);

  const checked = counted(
    projects.reduce((sum, { files }) => sum + files, 0),
    "file",
  );
  const counts = `${counted(errors.length, "error")} and ${counted(warnings.length, "warning")}`;
  const clean = baseline ? "No new findings" : "No findings";
  const outcome = [
    colors.bold(`Checked ${checked}. ${findings.length > 0 ? counts : clean}.`),
    ...(unlisted > 0
      ? [
          `--all also lists the ${counted(unlisted, "warning")} that ${unlisted === 1 ? "is" : "are"} not shown.`,
        ]
      : []),
    ...(warnings.length > maxWarnings ? [`--max-warnings allows ${maxWarnings}.`] : []),
    ...(findings[0] ? [colors.dim("`soundshift explain <rule>` tells more about a rule.")] : []),
  ];
  return paragraphs(
    rules.length > 1 ? table([["Rule", "Errors", "Warnings"], ...byRule]) : [],
    projectTable(projects, { Errors: errors, Warnings: warnings }),
    [...noticeLines(projects, notices, colors), ...deferralLines(baseline, colors)],
    [...outcome, ...(baseline ? [printableLine(baselineLine(baseline))] : [])],
  );
}

function deferralLines(baseline: BaselineSummary | undefined, colors: Colors): string[] {
  if (!baseline?.deferred) return [];
  const rules = Object.keys(baseline.deferred);
  const total = Object.values(baseline.deferred).reduce((sum, count) => sum + count, 0);
  const message =
    `${counted(total, "finding")} of ${counted(rules.length, "rule")} newer than ${baseline.file} ${total === 1 ? "is" : "are"} left out. ` +
    `To see: \`soundshift check --no-baseline --rule ${rules.join(",")}\`. To record: \`soundshift check --update-baseline\`.`;
  return [`${colors.yellow("note")} ${printableLine(message)}`];
}

function baselineLine({ file, known, fixed, updated }: BaselineSummary): string {
  if (updated) {
    const dropped = fixed > 0 ? `, and dropped ${fixed} fixed` : "";
    return `Recorded ${counted(known, "finding")} in ${file}${dropped}.`;
  }
  const stale = fixed > 0 ? ` It still lists ${fixed} fixed, which --update-baseline drops.` : "";
  return `${file} accounts for ${counted(known, "finding")}.${stale}`;
}
