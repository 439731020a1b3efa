// Time and peak memory beside other tools. Rounds are interleaved, so that the ratios hold on a noisy machine.
import path from "node:path";
import { EXECUTABLE, measure, median, printTable } from "./measure.js";
import { install, projectOf, write } from "./packages.js";
import { TSC_7 } from "./mutation.js";

const PACKAGES = ["tldraw@5.1.1", "effect@4.2.1"];
const PEERS = [
  "oxlint@1.98.0",
  "oxlint-tsgolint@7.1.2000",
  "eslint@10.17.0",
  "typescript-eslint@8.76.0",
  "typescript@5.9.3",
  "jscodeshift@17.4.1",
];
const NEAREST_RULES = ["no-misused-spread", "no-unsafe-type-assertion"];

const ROUNDS = 5;
/** A tool gets no further round once it has taken this long. */
const SECONDS_PER_TOOL = 45;
const LARGE_HEAP = "--max-old-space-size=12000";

/** Each with its arguments, and what its output must match for the run to count. */
function toolsIn(peers) {
  const bin = (name) => path.join(peers, "node_modules/.bin", name);
  const oxlintRules = NEAREST_RULES.flatMap((rule) => ["-D", `typescript/${rule}`]);
  const eslintRules = Object.fromEntries(NEAREST_RULES.map((rule) => [`ts/${rule}`, "warn"]));
  write(peers, {
    "eslint.config.mjs": `import ts from "typescript-eslint";
      export default [{
        files: ["**/*.ts", "**/*.tsx"],
        plugins: { ts: ts.plugin },
        languageOptions: { parser: ts.parser, parserOptions: { project: true, tsconfigRootDir: process.cwd() } },
        rules: ${JSON.stringify(eslintRules)},
      }];`,
  });
  const compiled = /^$|error TS/;
  const findOnly = path.join(import.meta.dirname, "find-only.cjs");
  return [
    ["`tsc` 7.1", [TSC_7, "-p", "."], compiled],
    [
      "oxlint, type-aware",
      [bin("oxlint"), "--type-aware", "-A", "all", ...oxlintRules, "src"],
      /no-unsafe-type/,
    ],
    ["**`check`**", [EXECUTABLE, "check"], /Checked \d+ files/],
    ["**`migrate`**", [EXECUTABLE, "migrate", "--no-cache"], /satisfies/],
    ["`tsc` 5.9", [LARGE_HEAP, bin("tsc"), "-p", "."], compiled],
    [
      "typescript-eslint",
      [LARGE_HEAP, bin("eslint"), "--no-inline-config", "-c", `${peers}/eslint.config.mjs`, "src"],
      /no-unsafe-type/,
    ],
    [
      "jscodeshift, find only",
      [bin("jscodeshift"), "--dry", "--extensions=ts,tsx", "-t", findOnly, "src"],
      /sites: \d+/,
    ],
    [
      "`check` on ts-morph",
      [LARGE_HEAP, EXECUTABLE, "check", "--engine", "ts-morph"],
      /Checked \d+ files/,
    ],
    [
      "`migrate` on ts-morph",
      [LARGE_HEAP, EXECUTABLE, "migrate", "--no-cache", "--engine", "ts-morph"],
      /satisfies/,
    ],
  ].map(([name, args, proof]) => ({ name, args, proof, runs: [] }));
}

export async function speed(specs = PACKAGES) {
  const peers = install("peers", PEERS);
  const env = { PATH: `${peers}/node_modules/.bin:${process.env.PATH}`, NO_COLOR: "1" };
  for (const spec of specs) {
    const { folder, lines } = projectOf(spec);
    const tools = toolsIn(peers);
    for (let round = 0; round < ROUNDS; round += 1) {
      for (const { args, proof, runs } of tools) {
        if (runs.reduce((sum, { seconds }) => sum + seconds, 0) > SECONDS_PER_TOOL) continue;
        const { status, stdout, stderr, seconds, megabytes } = await measure(args, folder, env);
        runs.push({ seconds, megabytes, isDone: status !== null && proof.test(stdout + stderr) });
      }
    }
    const of = ({ runs }, figure) => median(runs.map((run) => run[figure]));
    const ratio = (tool, other, figure) => `${(of(tool, figure) / of(other, figure)).toFixed(2)}×`;
    const [tsc, oxlint] = tools;
    console.log(`${spec}, ${lines} lines\n`);
    printTable(
      ["Tool", "Runs", "Seconds", "Of `tsc` 7.1", "Of oxlint", "Peak MB", "Of `tsc` 7.1"],
      tools.map((tool) => [
        tool.runs.every(({ isDone }) => isDone) ? tool.name : `${tool.name} (did not finish)`,
        tool.runs.length,
        of(tool, "seconds").toFixed(1),
        ratio(tool, tsc, "seconds"),
        ratio(tool, oxlint, "seconds"),
        Math.round(of(tool, "megabytes")),
        ratio(tool, tsc, "megabytes"),
      ]),
    );
  }
}

export async function start() {
  const [empty, help] = [[], []];
  for (let round = 0; round < 31; round += 1) {
    empty.push((await measure(["--eval", ""])).seconds);
    help.push((await measure([EXECUTABLE, "--help"])).seconds);
  }
  const milliseconds = (runs) => Math.round(1000 * median(runs));
  printTable(
    ["Empty Node, ms", "`--help`, ms", "Ratio"],
    [[milliseconds(empty), milliseconds(help), `${(median(help) / median(empty)).toFixed(2)}×`]],
  );
}
