import { spawnSync } from "node:child_process";
import fs from "node:fs";
import * as library from "soundshift";
import { describe, expect, test } from "vitest";
import { soundshift, tsc } from "../support/commands.ts";
import { assignsInk, copiesInstance, twoPackages } from "../support/hazards.ts";
import { commit, git, repository, scratchFolder, scratchProject } from "../support/scratch.ts";

const { check, migrate, SoundshiftError } = library;
const commands = { check, migrate };
const sources = { ...copiesInstance, "src/drain.ts": assignsInk };

/** A project that depends on this checkout. */
function consumer(files: Record<string, string>, options?: object) {
  const folder = scratchProject(files, options);
  fs.mkdirSync(`${folder}/node_modules`);
  fs.symlinkSync(repository, `${folder}/node_modules/soundshift`);
  return folder;
}

test("exports nothing internal", () => {
  expect(Object.keys(library).sort()).toEqual(["SoundshiftError", "check", "migrate"]);
});

test.each(["check", "migrate"] as const)("%s returns what --format json prints", async (name) => {
  const cwd = scratchProject(sources);
  const printed = JSON.parse(soundshift(cwd, name, "--format", "json").stdout);

  expect(printed.findings ?? printed.sites).not.toEqual([]);
  expect(await commands[name]({ cwd })).toStrictEqual(printed);
});

test("prints nothing, sets no exit status, and lets the process end, from CommonJS too", () => {
  const cwd = consumer({
    ...sources,
    "run.cjs": `const { check, migrate } = require("soundshift");
      Promise.allSettled([check(), migrate(), check({ paths: ["absent"] })]).then((all) =>
        console.log(all.map(({ status }) => status).join()));`,
  });
  const run = spawnSync(process.execPath, ["run.cjs"], { cwd, encoding: "utf8", timeout: 150_000 });
  expect(run).toMatchObject({ status: 0, stdout: "fulfilled,fulfilled,rejected\n", stderr: "" });
});

test("reports its progress through each project and phase", async () => {
  const cwd = scratchFolder(twoPackages({ "src/drain.ts": assignsInk }));
  const steps = new Set<string>();
  await migrate({
    cwd,
    write: true,
    onProgress: ({ phase, project = "" }) => steps.add(`${phase} ${project.split("/")[1] ?? ""}`),
  });
  expect([...steps].join()).toBe("open a,analyse a,verify a,open b,analyse b,verify b,write ");
});

describe("an abort", () => {
  const reason = new Error("Enough.");

  test.each(["open", "analyse", "verify", "write"])(
    "in the %s phase rejects with its reason, and nothing is written",
    async (when) => {
      const cwd = commit(scratchProject(sources));
      const controller = new AbortController();
      const run = migrate({
        cwd,
        write: true,
        signal: controller.signal,
        onProgress: ({ phase }) => phase === when && controller.abort(reason),
      });

      await expect(run).rejects.toBe(reason);
      expect(git(cwd, "status", "--porcelain")).toBe("");
    },
  );

  test("before the start leaves the baseline unwritten", async () => {
    const cwd = commit(scratchProject(sources));
    const run = check({ cwd, updateBaseline: true, signal: AbortSignal.abort(reason) });

    await expect(run).rejects.toBe(reason);
    expect(git(cwd, "status", "--porcelain")).toBe("");
  });
});

test.each([
  ["check", "src", 'The options must be an object, not "src".'],
  ["check", ["src"], "The options must be an object, not a list."],
  ["check", null, "The options must be an object, not null."],
  ["check", { path: ["src"] }, 'Unknown option "path". Did you mean "paths"?'],
  ["check", { paths: "src" }, '"paths" must be a list, not "src".'],
  ["check", { shard: { index: 1 } }, '"shard.count" is missing.'],
  ["check", { baseline: true }, '"baseline" must be a string or false, not true.'],
  ["check", { engine: "morph" }, 'Unknown engine "morph". Did you mean "ts-morph"?'],
  ["check", { project: {} }, '"project" must be the path of a tsconfig, or a ts-morph Project.'],
  ["check", { signal: new AbortController() }, '"signal" must be an AbortSignal.'],
  ["migrate", { write: "no" }, '"write" must be true or false, not "no".'],
  ["migrate", { onProgress: 1 }, '"onProgress" must be a function, not 1.'],
] as const)("%s(%j) rejects with a message", async (name, options, message) => {
  const run = commands[name](options as never);
  await expect(run).rejects.toThrow(SoundshiftError);
  await expect(run).rejects.toHaveProperty("message", message);
});

test.each(["5.9", "7.1"] as const)("its types compile, and catch mistakes, on %s", (version) => {
  const use = `import { check, migrate, SoundshiftError, type Finding } from "soundshift";
    export const findings: Finding[] = (await check({ config: { rules: { a: "off" } } })).findings;
    export const error: Error = new SoundshiftError("");
    await migrate({ wirte: true });`;
  const options = { skipLibCheck: false, module: "nodenext", moduleResolution: "nodenext" };

  expect(tsc(consumer({ "src/use.ts": use }, options), version)).toEqual([
    expect.stringMatching(/^src\/use.ts\(4,.*'wirte'/),
  ]);
});
