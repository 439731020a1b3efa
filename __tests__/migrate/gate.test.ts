import { describe, expect, test } from "vitest";
import { check, migrate } from "../../src/index.ts";
import { soundshift } from "../support/commands.ts";
import { link, monorepo } from "../support/monorepo.ts";
import { changedFiles, noticesOf } from "../support/outcomes.ts";
import { committedProject, SPREADS_VALUE, startsJob, UNGUARDED } from "../support/rollout.ts";
import { commit, read, write } from "../support/scratch.ts";

describe("a wrong key", () => {
  test.each([[[]], [["--guards", "plain"]]])(
    "fails only --strict, and comes first (%j)",
    (flags) => {
      const cwd = committedProject({ "src/run.ts": startsJob("abort") });
      const [lenient, strict] = [[], ["--strict"]].map((more) =>
        soundshift(cwd, "migrate", "--check", ...more, ...flags),
      );
      expect([lenient.status, strict.status]).toEqual([0, 1]);
      for (const { stderr } of [lenient, strict]) {
        expect(stderr).toMatch(/^Likely bugs\n {2}src\/run\.ts:3:77 {2}`abort`/);
        expect(stderr).not.toContain("Nothing to rewrite");
      }
    },
  );

  test("is named once, although two sites have it", () => {
    const source = `${startsJob("signal")}const extra = { label: "b" };\nstart({ name: "a", ...extra });\n`;
    const { stderr } = soundshift(committedProject({ "src/run.ts": source }), "migrate");
    expect(stderr.match(/`label`/g)).toHaveLength(1);
    expect(stderr).toMatch(/Apply it with --write. Fix the likely bug above, and run again.\n$/);
  });

  test("passes once it is corrected and guarded, with `strict` as a setting", () => {
    const cwd = committedProject({
      "src/run.ts": startsJob("abort"),
      "soundshift.config.json": { strict: true },
    });
    expect(soundshift(cwd, "migrate", "--check").status).toBe(1);
    write(cwd, { "src/run.ts": startsJob("signal") });
    soundshift(commit(cwd), "migrate", "--write");
    expect(soundshift(cwd, "migrate", "--check").status).toBe(0);
  });
});

test("checked-value counts only where it is named, or under --strict", () => {
  const cwd = committedProject({ "src/open.ts": SPREADS_VALUE });
  const checked = (...flags: string[]) => soundshift(cwd, "migrate", "--check", ...flags);
  expect(checked()).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("does not count 1 site of checked-value"),
  });
  expect(checked("--strict").status).toBe(1);
  expect(checked("--transform", "checked-value").status).toBe(1);
  write(cwd, { "soundshift.config.json": { transforms: ["checked-value"] } });
  expect(checked().status).toBe(1);
  write(cwd, { "soundshift.config.json": {}, "src/open.ts": SPREADS_VALUE + UNGUARDED });
  expect(checked().status).toBe(1);
});

describe("code that could not be seen", () => {
  const imports = (...names: string[]) =>
    names.map((name, n) => `export * as m${n} from "${name}";\n`).join("");
  const declares = (name: string) => ({ "package.json": { devDependencies: { [name]: "1" } } });
  const typed = (name: string) => ({ [`node_modules/${name}/index.d.ts`]: "export {};\n" });

  test.each([
    ["undici", { "src/b.ts": imports("a", "b", "undici"), ...typed("a"), ...typed("b") }],
    ["@types/node", { "src/b.ts": imports("node:fs"), ...declares("@types/node") }],
    ["sharp", { "src/b.ts": 'export const load = () => import("sharp");\n', ...declares("sharp") }],
    ["src/b.ts", { "src/b.ts": "let (" }],
    ["lab/tsconfig.json", { "lab/tsconfig.json": "{ broken", "lab/a.ts": "" }],
  ])("is a note, and fails --strict: %s", async (name, files) => {
    const cwd = committedProject({ "src/a.ts": UNGUARDED, ...files });
    expect(noticesOf(await check({ cwd })).join()).toContain(name);
    await expect(check({ cwd, strict: true })).rejects.toThrow(name);
    await expect(migrate({ cwd, strict: true, write: true })).rejects.toThrow(name);
    expect(read(cwd, "src/a.ts")).toBe(UNGUARDED);
  });

  test("is not what is left alone on purpose, nor a package without types", async () => {
    const cwd = committedProject({
      "src/a.ts": `${imports("untyped", "linked", "node:fs")}void import("optional");\n`,
      "vendor/linked/index.js": "",
      "src/api.gen.ts": UNGUARDED,
      "src/Page.astro": "",
      "node_modules/untyped/index.js": "",
    });
    link(cwd, "node_modules/linked", "vendor/linked");
    expect((await check({ cwd, strict: true })).findings).toEqual([]);
  });

  test("is called unbuilt, and not uninstalled, for a sibling package", async () => {
    const files = { "packages/icons/package.json": { name: "@desk/icons", main: "dist/index.js" } };
    const cwd = monorepo({ app: { source: imports("@desk/icons") } }, { files });
    link(cwd, "node_modules/@desk/icons", "packages/icons");
    expect(noticesOf(await check({ cwd }))).toEqual([
      expect.stringMatching(/^@desk\/icons is not built/),
    ]);
  });
});

describe("the baseline", () => {
  const NESTED = `interface Desk { pen: Pen }
export const tidy = (desks: Desk[]) => desks.map((desk) => ({ ...desk, pen: { ...desk.pen, ink: 1 } }));
`;
  const declined = () => {
    const cwd = committedProject({
      "src/old.ts": UNGUARDED + NESTED,
      "src/run.ts": startsJob("abort"),
    });
    expect(soundshift(cwd, "migrate", "--update-baseline")).toMatchObject({
      status: 0,
      stdout: "",
      stderr: expect.stringMatching(/Recorded \d sites in soundshift.baseline.json/),
    });
    return commit(cwd);
  };

  test("holds declined sites when they move, and --write leaves them alone", async () => {
    const cwd = declined();
    write(cwd, { "src/old.ts": `\n\n${UNGUARDED}${NESTED}` });
    expect(soundshift(cwd, "migrate", "--check", "--strict").status).toBe(0);
    expect(soundshift(cwd, "migrate", "--check", "--no-baseline").status).toBe(1);

    const again = "export const top = (pen: Pen) => ({ ...pen, ink: 9 });\n";
    write(cwd, { "src/old.ts": again + UNGUARDED + NESTED });
    expect(changedFiles(await migrate({ cwd: commit(cwd), write: true }))).toEqual(["src/old.ts"]);
    expect(read(cwd, "src/old.ts")).toBe(
      again.replace(" });", " }) satisfies Pen;") + UNGUARDED + NESTED,
    );
  });

  test("is shared with check, and each command keeps the other's entries", async () => {
    const cwd = declined();
    write(cwd, {
      "src/map.ts": "export const copy = (ages: Map<string, number>) => ({ ...ages }).size;\n",
    });
    await check({ cwd, updateBaseline: true });
    expect(await migrate({ cwd, check: true })).toMatchObject({
      changes: [],
      baseline: { fixed: 0 },
    });

    write(cwd, { "src/old.ts": "export {};\n" });
    expect((await migrate({ cwd })).baseline).toMatchObject({ known: 1, fixed: 4 });
    await migrate({ cwd, updateBaseline: true });
    const { files } = JSON.parse(read(cwd, "soundshift.baseline.json"));
    expect(Object.keys(files)).toEqual(["src/map.ts", "src/run.ts"]);
  });

  test("of the first format holds no site, and stays whole", async () => {
    const entries = { "lost-members 0123456789 copy": 1 };
    const cwd = committedProject({
      "src/a.ts": UNGUARDED,
      "soundshift.baseline.json": { version: 1, files: { "src/a.ts": entries } },
    });
    expect(soundshift(cwd, "migrate", "--check").status).toBe(1);
    await migrate({ cwd, updateBaseline: true });
    expect(JSON.parse(read(cwd, "soundshift.baseline.json")).files["src/a.ts"]).toMatchObject(
      entries,
    );
    expect(soundshift(cwd, "migrate", "--check").status).toBe(0);
  });
});
