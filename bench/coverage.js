// How many typos `tsc` rejects before and after a migration of real packages.
import { EXECUTABLE, measure, printTable } from "./measure.js";
import { projectOf } from "./packages.js";
import { errorsIn, tagUpdates, typoScore } from "./typos.js";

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

const share = ({ caught, updates }) =>
  updates === 0 ? "–" : `${caught} (${((100 * caught) / updates).toFixed(1)}%)`;

export async function coverage(specs) {
  for (const group of specs ? [specs] : [TUNED_ON, HELD_OUT]) await printScores(group);
}

async function printScores(specs) {
  const rows = [];
  for (const spec of specs) {
    const { folder, lines } = projectOf(spec);
    tagUpdates(folder);
    const [before, errors] = [typoScore(folder), errorsIn(folder).length];
    const rewrites = await migrate(folder, "--write");
    rows.push([
      spec,
      lines,
      before.updates,
      share(before),
      share(typoScore(folder)),
      rewrites,
      errorsIn(folder).length - errors,
      await migrate(folder),
    ]);
  }
  printTable(
    [
      "Package",
      "Lines",
      "Updates",
      "Caught before",
      "Caught after",
      "Rewrites",
      "New errors",
      "Rewrites of a second run",
    ],
    rows,
  );
}
