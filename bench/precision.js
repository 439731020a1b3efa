// How often a finding is right: every error, and a fixed sample of the warnings, against their labels.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { EXECUTABLE, measure, printTable } from "./measure.js";
import { projectOf } from "./packages.js";

const SAMPLE_SIZE = 50;
const study = JSON.parse(
  fs.readFileSync(new URL("precision-labels.json", import.meta.url), "utf8"),
);

const digestOf = (text) => createHash("sha256").update(text).digest("hex");

export async function precision() {
  const findings = [];
  for (const spec of study.packages) {
    const run = await measure([EXECUTABLE, "check", "--format", "json"], projectOf(spec).folder);
    if (run.status > 1) throw new Error(`check failed in ${spec}: ${run.stderr}`);
    for (const { rule, severity, file, line, column } of JSON.parse(run.stdout).findings)
      findings.push({ rule, severity, id: `${spec} ${file}:${line}:${column} ${rule}` });
  }
  const of = (severity, among = findings) => among.filter((each) => each.severity === severity);
  const rules = [...new Set(findings.map(({ rule }) => rule))].sort();
  const countsOf = (rule) =>
    ["error", "warning"].map(
      (severity) => of(severity).filter((each) => each.rule === rule).length,
    );
  printTable(
    ["Rule", "Errors", "Warnings"],
    rules.map((rule) => [`\`${rule}\``, ...countsOf(rule)]),
  );

  const sample = of("warning")
    .sort((a, b) => digestOf(a.id).localeCompare(digestOf(b.id)))
    .slice(0, SAMPLE_SIZE);
  const row = (title, total, read) => {
    const right = read.filter(({ id }) => study.labels[id]?.holds).length;
    return [
      title,
      total.length,
      read.length,
      `${right} (${Math.round((100 * right) / read.length)}%)`,
    ];
  };
  printTable(
    ["Severity", "Found", "Read", "Right"],
    [row("Errors", of("error"), of("error")), row("Warnings", of("warning"), sample)],
  );
  for (const { id } of [...of("error"), ...sample].filter((each) => !study.labels[each.id]))
    console.log(`No label: ${id}`);
}
