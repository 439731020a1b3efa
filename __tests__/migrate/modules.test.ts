// Programs of several modules print the same before and after a migration.
// For a longer hunt: RUNS=100 SEED=2 npx vitest run migrate/modules --testTimeout 0
import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { migrate } from "../../src/index.ts";
import { tsc } from "../support/commands.ts";
import { programOfModules } from "../support/modules.ts";
import { EMITTING, tsconfig } from "../support/monorepo.ts";
import { scratchFolder } from "../support/scratch.ts";

const OPTIONS = { ...EMITTING, module: "nodenext", moduleResolution: "nodenext" };
/** The transforms of each run. In a second one, the helper import is there already. */
const RUNS = [[undefined], [["object-assign"], undefined]];

test("a migration changes nothing that a program of several modules prints", async () => {
  let helperImports = 0;
  const property = fc.asyncProperty(
    programOfModules,
    fc.constantFrom(...RUNS),
    async (files, runs) => {
      const cwd = scratchFolder({
        "package.json": { type: "module" },
        "tsconfig.json": tsconfig(OPTIONS),
        "src/console.d.ts": "declare const console: { log(...all: unknown[]): void };\n",
        ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`src/${name}`, text])),
      });
      const output = (): string => {
        expect(tsc(cwd)).toEqual([]);
        const run = spawnSync(process.execPath, ["dist/main.js"], { cwd, encoding: "utf8" });
        expect(run.stderr).toBe("");
        return run.stdout;
      };
      const before = output();
      for (const transforms of runs) {
        const { patch } = await migrate({ cwd, transforms, write: true });
        helperImports += patch.match(/^\+import .*soundshift/gm)?.length ?? 0;
        expect(output()).toBe(before);
      }
      expect((await migrate({ cwd })).patch).toBe("");
    },
  );
  const { RUNS: count = "12", SEED = "1" } = process.env;
  await fc.assert(property, { numRuns: Number(count), seed: Number(SEED), endOnFailure: true });
  // Refusing every helper would pass too.
  expect(helperImports).toBeGreaterThan(Number(count) / 2);
});
