import fc from "fast-check";
import { expect, test } from "vitest";
import { knows, type KnownRules, withRules } from "../../src/check/baseline/known-rules.ts";
import { soundshift } from "../support/commands.ts";
import { checked, copiesMap } from "../support/hazards.ts";
import { scratchProject, write } from "../support/scratch.ts";

const sharesDefaults = (name: string) =>
  `const defaults = { ink: 1 };\nexport const ${name} = (given: { ink: number }) => Object.assign(defaults, given);\n`;

const upgraded = () =>
  scratchProject({
    "soundshift.baseline.json": { version: 1, files: {} },
    "src/a/pen.ts": sharesDefaults("pen"),
    "src/b/pen.ts": sharesDefaults("pen"),
  });

test("a rule that the baseline predates is noted, and fails no run", () => {
  const folder = upgraded();
  const { status, stdout } = soundshift(folder, "check", "--max-warnings", "0");
  expect(status).toBe(0);
  expect(stdout).toMatch(/note 2 findings of 1 rule newer .*--update-baseline/);

  const [, shows] = /To see: `soundshift check (.*?)`/.exec(stdout) ?? [];
  expect(checked(folder, ...shows.split(" ")).found).toHaveLength(2);
  write(folder, { "src/map.ts": copiesMap() });
  expect(checked(folder)).toMatchObject({
    found: ["src/map.ts:2 error lost-members"],
    baseline: { known: 0, deferred: { "shared-mutation": 2 } },
  });
});

test("an update adopts the later rules for its own paths only", () => {
  const folder = upgraded();
  soundshift(folder, "check", "src/a", "--update-baseline");
  write(folder, { "src/a/nib.ts": sharesDefaults("nib") });
  expect(checked(folder)).toMatchObject({
    found: ["src/a/nib.ts:2 warning shared-mutation"],
    baseline: { known: 1, deferred: { "shared-mutation": 1 } },
  });
});

test("the known rules are those of the updates so far, in whatever order", () => {
  const place = fc.constantFrom(".", "a", "a/b", "ab", "a/b/c.ts");
  const rule = fc.constantFrom("x", "y");
  fc.assert(
    fc.property(fc.array(fc.tuple(place, rule)), rule, (updates, asked) => {
      const known = updates.reduce<KnownRules>(
        (all, [at, one]) => withRules(all, [at], [one]),
        new Map(),
      );
      expect(knows(known, "a/b/c.ts", asked)).toBe(
        updates.some(([at, one]) => at !== "ab" && one === asked),
      );
    }),
    { seed: 1 },
  );
});
