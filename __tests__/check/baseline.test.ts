import { execFile } from "node:child_process";
import fs from "node:fs";
import { promisify } from "node:util";
import fc from "fast-check";
import { check } from "soundshift";
import { describe, expect, test } from "vitest";
import { keyOf } from "../../src/check/baseline/identity.ts";
import { reconcile } from "../../src/check/baseline/ledger.ts";
import { RULES } from "../../src/rules/index.ts";
import { tally } from "../../src/text/tally.ts";
import { engines, executable, soundshift } from "../support/commands.ts";
import { checked, copiesMap, overwritesDefault, twoPackages } from "../support/hazards.ts";
import {
  commit,
  type Files,
  git,
  read,
  scratchFolder,
  scratchProject,
  write,
} from "../support/scratch.ts";

const BASELINE = "soundshift.baseline.json";
const hazards = { "src/map.ts": copiesMap(), "src/pen.ts": overwritesDefault };
const clean = "export {};\n";

function recorded(folder: string, ...args: string[]) {
  expect(soundshift(folder, "check", "--update-baseline", ...args).status).toBe(0);
  return folder;
}
const baselined = (files: Files) => recorded(scratchProject(files));
const filesIn = (folder: string) => Object.keys(JSON.parse(read(folder, BASELINE)).files);

describe("a finding that the baseline holds", () => {
  // Baselines like this one are in people's repositories: it must never need to change.
  const stored = `{
  "version": 1,
  "files": {
    "src/map.ts": {
      "lost-members 60be986175 copy": 1
    },
    "src/pen.ts": {
      "undefined-overwrite 5b729e0f61 pen": 1
    }
  }
}
`;

  test.each(engines)("is stored by the %s engine as format 1 did, beside the rules", (engine) => {
    const written = read(recorded(scratchProject(hazards), "--engine", engine), BASELINE);
    const rules = { ".": RULES.map(({ name }) => name).sort() };
    const { files } = JSON.parse(stored);
    expect(written).toBe(`${JSON.stringify({ version: 2, rules, files }, undefined, 2)}\n`);
  });

  test("stays quiet when it moves, is reformatted, or its function is renamed", async () => {
    const cwd = scratchProject({
      [BASELINE]: stored,
      "src/map.ts": `// A header.\r\n\r\n${copiesMap("clone").replace("{ ...map }", "{\n...map,\n}")}`,
      "src/pen.ts": overwritesDefault,
    });
    const baseline = { file: BASELINE, known: 2, fixed: 0, updated: false };

    expect(checked(cwd, "--max-warnings", "0")).toMatchObject({ status: 0, found: [], baseline });
    expect(await check({ cwd })).toMatchObject({ findings: [], baseline });
    expect(checked(cwd, "--no-baseline").found).toHaveLength(2);
  });

  test("stays quiet after a migration", () => {
    const assigns = (body: string) =>
      `export function use(map: Map<string, number>, pen: { ink: number }) {\n  ${body};\n}\n`;
    const folder = baselined({
      "src/a.ts": assigns("Object.assign(pen, { ink: 0 });\n  return { ...map }"),
      "src/b.ts": overwritesDefault.replace(
        "{ ...defaults, ...given }",
        "Object.assign({ ink: 2 }, defaults, given)",
      ),
    });
    expect(soundshift(folder, "migrate", "--write").stderr).toContain("Rewrote");
    expect(checked(folder)).toMatchObject({ found: [], baseline: { known: 2, fixed: 0 } });
  });
});

describe("a new finding", () => {
  test("is told from an equal one that is known, even when it comes first", () => {
    const folder = baselined({ "src/map.ts": copiesMap("old") });
    write(folder, { "src/map.ts": copiesMap("young") + copiesMap("old") });
    expect(checked(folder)).toMatchObject({
      status: 1,
      found: ["src/map.ts:2 error lost-members"],
    });
  });

  test("is not excused by a different one that was fixed", () => {
    const folder = baselined({ "src/map.ts": copiesMap() });
    write(folder, { "src/map.ts": copiesMap("copy", "table") });
    expect(checked(folder)).toMatchObject({ status: 1, baseline: { known: 0, fixed: 1 } });
  });

  test("is any beyond the recorded count of its rule and code", () => {
    const identity = fc.record({
      rule: fc.constantFrom("a", "b"),
      code: fc.constantFrom("0", "1"),
      scope: fc.constantFrom("", "f", "C.g"),
    });
    const countsBeyond = fc.property(fc.array(identity), fc.array(identity), (then, now) => {
      const found = now.map((each) => ({ identity: each }));
      const { fresh, fixed } = reconcile(found, tally(then.map(keyOf)));
      const [before, after] = [then, now].map((all) =>
        tally(all.map(({ rule, code }) => rule + code)),
      );
      const excess = [...after].map(([kind, count]) =>
        Math.max(count - (before.get(kind) ?? 0), 0),
      );

      expect(fresh).toHaveLength(excess.reduce((sum, each) => sum + each, 0));
      expect(then.length - fixed).toBe(now.length - fresh.length);
    });
    fc.assert(countsBeyond, { seed: 5 });
  });
});

describe("an update", () => {
  test("drops what was fixed or deleted, which until then is only mentioned", () => {
    const folder = baselined(hazards);
    write(folder, { "src/map.ts": clean });
    fs.rmSync(`${folder}/src/pen.ts`);

    expect(soundshift(folder, "check")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("It still lists 2 fixed"),
    });
    expect(filesIn(recorded(folder))).toEqual([]);
  });

  test.each([
    ["other paths", {}, ["src/pen.ts"]],
    ["other rules", {}, ["--rule", "undefined-overwrite"]],
    ["other shards", {}, ["--shard", "2/2"]],
    ["a file that does not parse", { "src/map.ts": "let (" }, []],
    ["a project without its dependencies", { "src/map.ts": `export * from "absent";\n` }, []],
  ])("keeps the entries of %s", (_, edits, args) => {
    const folder = baselined(hazards);
    write(folder, { "src/map.ts": clean, "src/pen.ts": clean, ...edits });
    expect(filesIn(recorded(folder, ...args))).toContain("src/map.ts");
  });

  test("by shards, or by packages all at once, adds up to that of the whole", async () => {
    const [whole, sharded, parallel] = [1, 2, 3].map(() =>
      commit(scratchFolder(twoPackages(hazards))),
    );
    recorded(whole);
    for (const shard of ["3/3", "1/3", "2/3"]) recorded(sharded, "--shard", shard);
    const update = (name: string) =>
      promisify(execFile)(process.execPath, [executable, "check", "--update-baseline"], {
        cwd: `${parallel}/packages/${name}`,
      });
    await Promise.all(["a", "b"].map(update));

    expect(filesIn(whole)).toHaveLength(4);
    expect(read(sharded, BASELINE)).toBe(read(whole, BASELINE));
    expect(read(parallel, BASELINE)).toBe(read(whole, BASELINE));
    expect(git(parallel, "status", "--porcelain")).toBe(`?? ${BASELINE}\n`);
    expect(checked(`${whole}/packages/b`).baseline).toMatchObject({ known: 2, fixed: 0 });
  });

  test("waits for another's lock, and keeps what that one wrote", async () => {
    const cwd = scratchProject({ ...hazards, [`${BASELINE}.lock`]: "" });
    const theirs = { version: 1, files: { "../other/a.ts": { "lost-members 0a": 1 } } };
    const finishTheirs = () => {
      write(cwd, { [`${BASELINE}.lock`]: theirs });
      fs.renameSync(`${cwd}/${BASELINE}.lock`, `${cwd}/${BASELINE}`);
    };
    await check({
      cwd,
      updateBaseline: true,
      onProgress: ({ phase }) => phase === "analyse" && setTimeout(finishTheirs, 1000),
    });
    expect(filesIn(cwd)).toEqual(["../other/a.ts", "src/map.ts", "src/pen.ts"]);
  });

  test("on two branches merges in git", () => {
    const names = ["a", "b", "c", "d"].map((name) => `src/${name}.ts`);
    const folder = commit(baselined(Object.fromEntries(names.map((name) => [name, copiesMap()]))));
    git(folder, "branch", "other");
    write(folder, { "src/a.ts": clean });
    commit(recorded(folder));
    git(folder, "checkout", "--quiet", "other");
    write(folder, { "src/c.ts": clean });
    git(commit(recorded(folder)), "merge", "--quiet", "--no-edit", "-");

    expect(checked(folder)).toMatchObject({ found: [], baseline: { known: 2, fixed: 0 } });
  });

  test("goes where the configuration or --baseline says", () => {
    const folder = baselined({
      ...hazards,
      "soundshift.config.json": { baseline: "ci/known.json" },
    });
    expect(read(folder, "ci/known.json")).toContain('"../src/map.ts"');
    expect(checked(`${folder}/src`).baseline).toMatchObject({ file: "../ci/known.json", known: 2 });
    expect(read(recorded(folder, "--baseline", "b.json"), "b.json")).toContain('"src/map.ts"');
  });
});

test.each([
  [
    { version: 3, entries: [] },
    " has format 3, and this release reads format 2. Upgrade soundshift.",
  ],
  [{ version: 1, files: {}, file: {} }, ':4:3: Unknown key "file". Did you mean "files"?'],
  [{ files: {} }, ':1:1: "version" is missing.'],
  [
    { version: 1, files: { "a.ts": { "r 0a": 0 } } },
    ":5:15: A count must be a whole number above 0.",
  ],
  ["{\n<<<<<<< HEAD\n}", ":2:1 is not valid JSON: invalid symbol."],
])("the baseline %j is refused, and not overwritten", (content, message) => {
  const folder = scratchProject({ ...hazards, [BASELINE]: content });
  const before = read(folder, BASELINE);

  expect(soundshift(folder, "check", "--update-baseline")).toMatchObject({
    status: 2,
    stderr: `soundshift: ${BASELINE}${message}\n`,
  });
  expect(read(folder, BASELINE)).toBe(before);
});
