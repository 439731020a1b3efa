// The time that users wait: `migrate` with the project's own Prettier, typed ESLint and TypeScript 5.9.
import fs from "node:fs";
import path from "node:path";
import { EXECUTABLE, measure, median, printTable } from "./measure.js";
import { projectOf, write } from "./packages.js";

const TOOLS = ["typescript@5.9.3", "prettier@3.10.3", "eslint@10.17.0", "typescript-eslint@8.76.0"];
const ROUNDS = 3;

const ESLINT_CONFIG = `import tseslint from "typescript-eslint";
export default tseslint.config(tseslint.configs.recommendedTypeChecked, {
  languageOptions: { parserOptions: { projectService: true } },
});
`;
/** As tldraw is formatted. */
const PRETTIER_CONFIG = {
  useTabs: true,
  semi: false,
  singleQuote: true,
  printWidth: 100,
  trailingComma: "es5",
};

export async function tooled(specs = ["tldraw@5.1.1"]) {
  for (const spec of specs) {
    const runs = new Map();
    for (let round = 0; round < ROUNDS; round += 1) {
      const folder = tooledProject(spec);
      // In this order: `--write` reuses the preview before it.
      for (const [name, args, proof] of commandsFor(folder)) {
        const run = await measure(args, folder, { NO_COLOR: "1" });
        if (!proof.test(run.stdout + run.stderr)) throw new Error(`${name} failed:\n${run.stderr}`);
        runs.set(name, [...(runs.get(name) ?? []), run]);
      }
    }
    const of = (each, figure) => median(each.map((run) => run[figure]));
    const [compiler] = runs.values();
    console.log(`${spec}\n`);
    printTable(
      ["Run", "Seconds", "Of `tsc` 5.9", "Peak MB"],
      Array.from(runs, ([name, each]) => [
        name,
        of(each, "seconds").toFixed(1),
        `${(of(each, "seconds") / of(compiler, "seconds")).toFixed(2)}×`,
        Math.round(of(each, "megabytes")),
      ]),
    );
  }
}

const commandsFor = (folder) => [
  [
    "`tsc` 5.9",
    [path.join(folder, "../node_modules/typescript/bin/tsc"), "-p", "."],
    /^$|error TS/,
  ],
  [
    "A preview without the tools",
    [EXECUTABLE, "migrate", "--no-project-tools"],
    /The patch rewrites/,
  ],
  ["**A preview**", [EXECUTABLE, "migrate"], /The project's tools:.*ESLint[^]*The patch rewrites/],
  ["**`--write` after it**", [EXECUTABLE, "migrate", "--write"], /Rewrote \d+ sites/],
];

function tooledProject(spec) {
  const { folder } = projectOf(spec, TOOLS);
  const devDependencies = Object.fromEntries(TOOLS.map((tool) => tool.split("@")));
  write(folder, {
    "package.json": { name: "sample", type: "module", devDependencies },
    ".prettierrc": PRETTIER_CONFIG,
    "eslint.config.js": ESLINT_CONFIG,
  });
  // A preview is kept only where something is installed.
  fs.mkdirSync(path.join(folder, "node_modules"));
  return folder;
}
