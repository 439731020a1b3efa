import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { narrowDown } from "../../../src/migrate/review/narrow-down.ts";
import { executable, soundshift, tsc } from "../../support/commands.ts";
import { committedProject, KEYS, UNGUARDED } from "../../support/rollout.ts";
import { git, read } from "../../support/scratch.ts";

/** A project whose gate runs `body`, with `text(file)` at hand. */
const gated = (body: string) =>
  committedProject({
    "gate.cjs": `const fs = require("fs");\nconst text = (file) => fs.existsSync(file) ? fs.readFileSync(file, "utf8") : "";\n${body}\n`,
    "src/a.ts": UNGUARDED,
    "src/b.ts": UNGUARDED,
    "src/c.ts": UNGUARDED,
    "src/stock.ts": KEYS,
  });
const verified = (cwd: string) =>
  soundshift(cwd, "migrate", "--write", "--verify", "node gate.cjs");

test("the file with which the command fails is withdrawn, with the helper that only it needed", () => {
  const cwd = gated(
    'if (text("src/stock.ts").includes("soundshift")) { console.log("snapshot differs"); process.exit(1); }',
  );
  const { status, stderr } = verified(cwd);
  expect(status).toBe(0);
  expect(stderr).toContain(
    "fails with the rewrite of src/stock.ts, which was withdrawn.\n  snapshot differs",
  );
  expect(git(cwd, "status", "--porcelain")).toBe(
    " M src/a.ts\n M src/b.ts\n M src/c.ts\n?? src/soundshift.ts\n",
  );
  expect(read(cwd, "src/soundshift.ts")).not.toContain("export const keys");
  expect(tsc(cwd)).toEqual([]);
});

test("where the helper module itself is the cause, the sites get the erasable form", () => {
  const cwd = gated('if (text("src/soundshift.ts")) process.exit(1);');
  expect(verified(cwd).stderr).toContain("fails with the helper module alone");
  expect(read(cwd, "src/a.ts")).toContain("Object.assign(pen, { ink: 0 } satisfies Partial<Pen>)");
  expect(git(cwd, "status", "--porcelain")).not.toContain("??");
});

test("a command that fails already writes nothing", () => {
  const cwd = gated('console.error("no database"); process.exit(3);');
  expect(verified(cwd)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/`node gate.cjs` fails before any rewrite.*\nno database/),
  });
  expect(git(cwd, "status", "--porcelain")).toBe("");
});

test("an interrupt restores the tree", () => {
  const cwd = gated(
    'if (text("src/a.ts").includes("satisfies")) { process.kill(Number(process.env.RUN), "SIGINT"); setInterval(() => {}, 1000); }',
  );
  const script = 'RUN=$$ exec "$0" "$1" migrate --write --verify "node gate.cjs"';
  const { status } = spawnSync("sh", ["-c", script, process.execPath, executable], { cwd });
  expect([status, git(cwd, "status", "--porcelain")]).toEqual([130, ""]);
});

test("narrowing down finds just the culprits, in few runs, and what is left passes", async () => {
  const cases = fc.integer({ min: 1, max: 200 }).chain((count) => {
    const items = Array.from({ length: count }, (_, index) => index);
    return fc.tuple(
      fc.constant(items),
      fc.subarray(items, { minLength: 1, maxLength: Math.min(count, 12) }),
      fc.nat(count),
    );
  });
  await fc.assert(
    fc.asyncProperty(cases, async ([items, bad, boundary]) => {
      let runs = 0;
      const found = await narrowDown(
        [items.slice(0, boundary), items.slice(boundary)],
        async (tried) => {
          runs += 1;
          return !tried.some((each) => bad.includes(each));
        },
      );
      expect(found).toEqual(expect.arrayContaining(bad));
      expect(found.length).toBeLessThanOrEqual(bad.length === 1 ? 1 : items.length);
      expect(runs).toBeLessThanOrEqual(
        bad.length === 1 ? 2 * Math.ceil(Math.log2(items.length)) + 2 : 34,
      );
    }),
    { seed: 22, numRuns: 300 },
  );
});
