// How often a finding is worth fixing: every error, and a fixed sample of the warnings, against their labels.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { EXECUTABLE, measure, printTable } from "./measure.js";

const SAMPLE_SIZE = 40;
const { rounds } = JSON.parse(
  fs.readFileSync(new URL("precision-labels.json", import.meta.url), "utf8"),
);
const repositories = rounds.flatMap((round) => round.repositories);
const labels = new Map(
  rounds.flatMap(({ worthFixing, notWorthFixing }) => [
    ...worthFixing.map((id) => [id, true]),
    ...notWorthFixing.map((id) => [id, false]),
  ]),
);

const digestOf = (text) => createHash("sha256").update(text).digest("hex");

/** Each folder is a checkout with its dependencies, named after its repository. */
export async function precision(folders) {
  if (!folders) return console.log("Name the checkouts to measure; see docs/precision.md.\n");
  const findings = [];
  for (const folder of folders) {
    const name = path.basename(path.resolve(folder));
    const { paths = [] } = repositories.find((each) => each.name.endsWith(`/${name}`)) ?? {};
    const run = await measure([EXECUTABLE, "check", ...paths, "--format", "json"], folder);
    if (run.status > 1) throw new Error(`check failed in ${folder}: ${run.stderr}`);
    for (const { rule, severity, file, line, column } of JSON.parse(run.stdout).findings)
      findings.push({ severity, id: `${name} ${file}:${line}:${column} ${rule}` });
  }
  const [errors, warnings] = ["error", "warning"].map((severity) =>
    findings.filter((each) => each.severity === severity).map(({ id }) => id),
  );
  const sample = warnings
    .toSorted((a, b) => digestOf(a).localeCompare(digestOf(b)))
    .slice(0, SAMPLE_SIZE);
  const row = (title, all, read) => [
    title,
    all.length,
    read.length,
    read.filter((id) => labels.get(id)).length,
  ];
  printTable(
    ["Severity", "Found", "Read", "Worth fixing"],
    [row("Errors", errors, errors), row("Warnings", warnings, sample)],
  );
  for (const id of [...errors, ...sample].filter((each) => !labels.has(each)))
    console.log(`No label: ${id}`);
}
