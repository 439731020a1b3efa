// How often a finding is worth fixing, by the labels of its cause.
import fs from "node:fs";
import path from "node:path";
import { EXECUTABLE, measure, printTable } from "./measure.js";

const { causes: labelled } = JSON.parse(
  fs.readFileSync(new URL("precision-labels.json", import.meta.url), "utf8"),
);

/** Without folders, the recorded measurement. Each folder is a checkout with its dependencies, named after its repository. */
export async function precision(folders) {
  const causes = folders ? [] : labelled;
  for (const folder of folders ?? []) causes.push(...(await causesIn(folder)));
  const groupings = {
    Severity: ({ severity }) => severity,
    "Arrival, harm": ({ cell }) => cell,
    Rule: ({ rule }) => rule,
  };
  const read = causes.filter(({ isWorthFixing }) => isWorthFixing !== undefined);
  for (const [title, keyOf] of Object.entries(groupings)) {
    const rows = [...new Set(read.map(keyOf))].sort().map((key) => {
      const some = read.filter((each) => keyOf(each) === key);
      return [key, some.length, some.filter(({ isWorthFixing }) => isWorthFixing).length];
    });
    printTable([title, "Causes", "Worth fixing"], rows);
  }
  for (const { place, rule } of causes.filter((each) => !read.includes(each)))
    console.log(`No label: ${place} ${rule}`);
}

/** The first finding of each cause. */
async function causesIn(folder) {
  const run = await measure([EXECUTABLE, "check", "--format", "json"], folder);
  if (run.status > 1) throw new Error(`check failed in ${folder}: ${run.stderr}`);
  const causes = new Map();
  for (const { rule, severity, cause, evidence, file, line } of JSON.parse(run.stdout).findings) {
    const key = `${rule} ${severity} ${cause}`;
    if (causes.has(key)) continue;
    const place = `${path.basename(path.resolve(folder))} ${file}:${line}`;
    const label = labelled.find((each) => each.place === place && each.rule === rule);
    const cell = `${evidence.arrival}, ${evidence.harm}`;
    causes.set(key, { place, rule, severity, cell, isWorthFixing: label?.isWorthFixing });
  }
  return [...causes.values()];
}
