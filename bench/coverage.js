// How many typos and renamed keys `tsc` rejects before and after a migration of real packages.
import { EXECUTABLE, measure, printTable } from "./measure.js";
import { errorsIn } from "./mutation.js";
import { freshProject, projectOf, sourcesIn } from "./packages.js";
import { renameScore, tagSpreadValues } from "./renames.js";
import { tagUpdates, typoScore } from "./typos.js";

const TUNED_ON = [
  "@tanstack/query-core@5.108.9",
  "@tanstack/form-core@1.33.5",
  "@reduxjs/toolkit@2.16.0",
  "tldraw@5.1.1",
  "effect@4.2.1",
  "@ai-sdk/openai@4.0.133",
];
const HELD_OUT = [
  "@livekit/agents@1.9.0",
  "@effect/cli@0.77.2",
  "@tanstack/start-plugin-core@1.173.1",
  "@tanstack/ai-client@1.4.0",
  "@ai-sdk/amazon-bedrock@5.0.152",
  "react-native-screens@4.31.0",
];

async function migrate(folder, ...flags) {
  const run = await measure([EXECUTABLE, "migrate", "--format", "json", ...flags], folder);
  if (run.status !== 0) throw new Error(`migrate failed in ${folder}: ${run.stderr}`);
  return JSON.parse(run.stdout).sites.filter(({ status }) => status === "rewritten").length;
}

function scoresOf(folder) {
  const errors = errorsIn(folder);
  return { errors, typos: typoScore(folder, errors), renames: renameScore(folder, errors) };
}

async function measurePackage(spec) {
  const { folder, lines } = projectOf(spec);
  tagUpdates(folder);
  tagSpreadValues(folder);
  const tagged = sourcesIn(folder);
  async function migrated(...flags) {
    freshProject(folder, tagged);
    const rewrites = await migrate(folder, "--write", ...flags);
    return { rewrites, again: await migrate(folder, ...flags), ...scoresOf(folder) };
  }
  const before = scoresOf(folder);
  return { spec, lines, runs: [before, await migrated(), await migrated("--guards", "plain")] };
}

const share = ({ caught, total }) =>
  total === 0 ? "–" : `${caught} (${((100 * caught) / total).toFixed(1)}%)`;

const sum = (scores) => ({
  total: scores.reduce((all, { total }) => all + total, 0),
  caught: scores.reduce((all, { caught }) => all + caught, 0),
});

function printScores(results, kind, counted) {
  const rows = results.map(({ spec, runs }) => [spec, ...runs.map((run) => run[kind])]);
  const all = ["All", ...[1, 2, 3].map((column) => sum(rows.map((row) => row[column])))];
  printTable(
    ["Package", counted, "Caught before", "Default guards", "Plain guards"],
    [...rows, all].map(([name, ...scores]) => [name, scores[0].total, ...scores.map(share)]),
  );
}

export async function coverage(specs) {
  for (const group of specs ? [specs] : [TUNED_ON, HELD_OUT]) {
    const results = [];
    for (const spec of group) results.push(await measurePackage(spec));
    printScores(results, "typos", "Updates");
    printScores(results, "renames", "Spread values");
    printTable(
      ["Package", "Lines", "Rewrites", "Plain rewrites", "New errors", "Rewrites of a second run"],
      results.map(({ spec, lines, runs: [before, all, plain] }) => [
        spec,
        lines,
        all.rewrites,
        plain.rewrites,
        Math.max(all.errors.length, plain.errors.length) - before.errors.length,
        all.again + plain.again,
      ]),
    );
  }
}
