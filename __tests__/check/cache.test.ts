import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import type { CheckOptions } from "../../src/api.ts";
import { executable, soundshift } from "../support/commands.ts";
import { editableWorkspace, setVersion, VERSIONS } from "../support/editable.ts";
import { read, repository, scratchFolder, write } from "../support/scratch.ts";
import { install } from "../support/tools.ts";

const CACHE = "node_modules/.cache/soundshift";
const cacheFiles = (folder: string) =>
  fs.readdirSync(path.join(folder, CACHE)).filter((name) => name !== ".gitignore");

/** A copy of the package, so that its version can change. */
let installation: string;
let check: typeof import("../../src/index.ts").check;
beforeAll(async () => {
  installation = scratchFolder();
  for (const name of ["dist", "package.json"])
    fs.cpSync(path.join(repository, name), path.join(installation, name), { recursive: true });
  fs.symlinkSync(`${repository}/node_modules`, `${installation}/node_modules`);
  ({ check } = await import(pathToFileURL(`${installation}/dist/index.js`).href));
});

function release(version: string) {
  write(installation, {
    "package.json": { ...JSON.parse(read(installation, "package.json")), version },
  });
}

/** Runs with the cache, and tells which projects that opened and how many findings it found anew. */
async function warm(cwd: string, options: CheckOptions = {}) {
  const opened: string[] = [];
  let found = 0;
  const result = await check({
    cwd,
    cache: true,
    ...options,
    onProgress(progress) {
      if (progress.phase === "open") opened.push(path.dirname(progress.project ?? ""));
      found = progress.found;
    },
  });
  return { result, opened, found };
}

async function expectAsCold(cwd: string, options: CheckOptions = {}) {
  const run = await warm(cwd, options);
  expect(JSON.stringify(run.result, null, 1)).toBe(
    JSON.stringify(await check({ cwd, ...options }), null, 1),
  );
  return run;
}

const EDITS = Object.entries(VERSIONS).flatMap(([name, versions]) =>
  versions.length > 1 ? versions.map((_, index): [string, number] => [name, index]) : [],
);

describe("the result equals a cold run's", () => {
  test("after each edit, and after it is undone", async () => {
    const folder = editableWorkspace();
    const original = (await expectAsCold(folder)).result;
    const results = new Set<string>();
    for (const [name, index] of EDITS.filter(([, each]) => each > 0)) {
      setVersion(folder, name, index);
      const cold = await check({ cwd: folder });
      expect((await warm(folder)).result, `${name} ${index}`).toEqual(cold);
      results.add(JSON.stringify(cold));
      setVersion(folder, name, 0);
      expect((await warm(folder)).result, `${name} back from ${index}`).toEqual(original);
    }
    // Edits that changed no result would prove nothing.
    expect(results.size).toBeGreaterThan(20);
  }, 900_000);

  test("after any series of edits", async () => {
    const ofSources = EDITS.filter(([name]) => /\/src\/[\w-]+\.ts$/.test(name));
    const edit = fc.oneof(
      { arbitrary: fc.constantFrom(...ofSources), weight: 12 },
      { arbitrary: fc.constantFrom(...EDITS), weight: 7 },
      { arbitrary: fc.tuple(fc.constant("version"), fc.nat(3)), weight: 1 },
    );
    const steps = fc.array(fc.array(edit, { minLength: 1, maxLength: 2 }), {
      minLength: 10,
      maxLength: 10,
    });
    const property = fc.asyncProperty(steps, async (series) => {
      const folder = editableWorkspace();
      await warm(folder);
      for (const edits of series) {
        for (const [name, index] of edits) {
          if (name === "version") release(`1.0.${index}`);
          else setVersion(folder, name, index);
        }
        expect((await warm(folder)).result).toEqual(await check({ cwd: folder }));
      }
    });
    const { CACHE_SEED = 11, CACHE_RUNS = 4 } = process.env;
    await fc.assert(property, {
      seed: Number(CACHE_SEED),
      numRuns: Number(CACHE_RUNS),
      endOnFailure: true,
    });
  }, 3_600_000);

  test.each<CheckOptions>([
    { engine: "ts-morph" },
    { shard: { index: 1, count: 2 } },
    { paths: ["core/src/measure.ts"] },
  ])("with %j", async (options) => {
    const folder = editableWorkspace();
    await warm(folder);
    await expectAsCold(folder, options);
    expect((await warm(folder, options)).opened).toEqual([]);
    setVersion(folder, "core/src/made.ts", 1);
    await expectAsCold(folder, options);
  });

  test("after an edit that keeps the size and the time of a file", async () => {
    const folder = editableWorkspace();
    const file = `${folder}/tool/src/alone.ts`;
    fs.utimesSync(file, 1, 1);
    await setTimeout(2100);
    await warm(folder);
    fs.writeFileSync(file, read(folder, "tool/src/alone.ts").replace("Set<1>", "object"));
    fs.utimesSync(file, 1, 1);
    expect((await expectAsCold(folder)).opened).toEqual(["tool"]);
  });

  test("after a file was edited during a run", async () => {
    const folder = editableWorkspace();
    await check({
      cwd: folder,
      cache: true,
      onProgress({ phase, project }) {
        if (phase === "analyse" && project?.startsWith("core"))
          setVersion(folder, "node_modules/boxes/index.d.ts", 1);
      },
    });
    expect((await expectAsCold(folder)).opened).toContain("core");
  });

  test("with a component, whose project is analysed every time", async () => {
    const folder = editableWorkspace();
    install(folder, { vue: "", "vue-tsc": "", typescript: "" });
    const component = (type: string) => ({
      "tool/src/View.vue": `<script lang="ts">\nexport const copy = (box: ${type}) => ({ ...box });\n</script>\n`,
    });
    const inComponent = async () =>
      (await expectAsCold(folder)).result.findings.filter(({ file }) => file.endsWith(".vue"));
    write(folder, {
      ...component("object"),
      "tool/tsconfig.json": { extends: "../app/tsconfig.json", include: ["src/*.ts", "src/*.vue"] },
    });
    expect(await inComponent()).toHaveLength(0);
    write(folder, component("Set<1>"));
    expect(await inComponent()).toHaveLength(1);
  });

  test("with a baseline, which applies to cached findings too", async () => {
    const folder = editableWorkspace();
    await warm(folder);
    await check({ cwd: folder, updateBaseline: true });
    const { result, opened } = await expectAsCold(folder);
    expect([result.findings, opened]).toEqual([[], []]);
  });
});

test("only what an edit can reach is opened and analysed", async () => {
  const folder = editableWorkspace();
  const after = async (...edit: [string, number]) => {
    setVersion(folder, ...edit);
    const { opened, found } = await warm(folder);
    return { opened, found };
  };
  expect((await warm(folder)).found).toBeGreaterThan(0);
  expect(await after("core/src/made.ts", 0)).toEqual({ opened: [], found: 0 });
  expect((await after("tool/src/alone.ts", 1)).opened).toEqual(["tool"]);
  expect((await after("core/src/leaf.ts", 1)).opened).toEqual(["core"]);
  // Once only: the excerpt keeps the order of a cycle of imports.
  expect((await after("core/src/fringe.ts", 1)).opened).toEqual(["core", "app"]);
  expect((await after("core/src/made.ts", 1)).opened).toEqual(["core", "app"]);
  // A new search for callers goes beyond the excerpt, so the whole project follows.
  setVersion(folder, "core/src/skimmer.ts", 1);
  await warm(folder);
  expect((await after("core/src/fringe.ts", 3)).opened).toEqual(["core", "core", "app"]);
  // A file has gone, so every project is opened. The finding of `tool` is taken over.
  await after("tool/src/alone.ts", 0);
  const { opened, found } = await after("app/src/aliased.ts", 1);
  expect(opened).toEqual(["core", "app", "tool"]);
  expect(found).toBe((await check({ cwd: folder })).findings.length - 1);
  release("2.0.0");
  expect((await after("core/src/made.ts", 1)).found).toBeGreaterThan(0);
});

describe("the cache's files", () => {
  const args = ["check", "--cache", "--format", "json"];

  test("are rebuilt in silence when damaged", async () => {
    const folder = editableWorkspace();
    const { result } = await warm(folder);
    const file = path.join(folder, CACHE, cacheFiles(folder)[0]);
    const intact = fs.readFileSync(file);
    const reworded = Buffer.from(
      intact.toString("latin1").replace("lost-members", "lost-numbers"),
      "latin1",
    );
    for (const damaged of [Buffer.from(""), Buffer.from("{}"), intact.subarray(0, -9), reworded]) {
      fs.writeFileSync(file, damaged);
      expect(await warm(folder)).toMatchObject({ result, opened: ["core", "app", "tool"] });
      expect((await warm(folder)).opened).toEqual([]);
    }
  });

  test("survive parallel runs and a kill", async () => {
    const folder = editableWorkspace();
    const stdoutOf = () =>
      new Promise((done) =>
        execFile(process.execPath, [executable, ...args], { cwd: folder }, (_, stdout) =>
          done(stdout),
        ),
      );
    const cold = () => soundshift(folder, "check", "--format", "json").stdout;
    expect(await Promise.all([stdoutOf(), stdoutOf(), stdoutOf()])).toEqual(Array(3).fill(cold()));
    expect(cacheFiles(folder)).toHaveLength(1);

    setVersion(folder, "core/src/made.ts", 1);
    const doomed = spawn(process.execPath, [executable, ...args], { cwd: folder });
    await once(doomed.stderr, "data");
    doomed.kill("SIGKILL");
    await once(doomed, "exit");
    expect(await stdoutOf()).toBe(cold());
  });

  test("go where --cache-location says, and replace nobody else's", () => {
    const folder = editableWorkspace();
    const forgotten = `kept/check-${"0".repeat(32)}.cache`;
    write(folder, { [forgotten]: "", "kept/notes.cache": "" });
    for (const name of [forgotten, "kept/notes.cache"])
      fs.utimesSync(path.join(folder, name), 1, 1);
    expect(soundshift(folder, "check", "tool", "--cache-location", "kept").status).toBe(1);
    expect(fs.readdirSync(`${folder}/kept`).sort()).toEqual([
      expect.stringMatching(/^check-(?!0{32})/),
      "notes.cache",
    ]);
    expect(fs.existsSync(path.join(folder, CACHE))).toBe(false);

    expect(soundshift(folder, ...args, "--cache-location", "package.json")).toMatchObject({
      status: 2,
      stderr:
        'soundshift: Cannot keep the cache in "package.json": it is a file, and the cache needs a folder.\n',
    });
  });
});
