import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { COMMANDS } from "../../src/cli/commands.ts";
import { RULES } from "../../src/rules/index.ts";
import { TRANSFORMS } from "../../transforms/index.ts";
import { executable, soundshift, tsc } from "../support/commands.ts";
import { assignsInk, copiesMap, overwritesDefault } from "../support/hazards.ts";
import {
  commit,
  git,
  read,
  repository,
  scratchFolder,
  scratchProject,
  write,
} from "../support/scratch.ts";

const nowhere = scratchFolder();

describe("what needs no project", () => {
  test("--help names every command and flag, and so does the page on the command line", () => {
    const { status, stdout } = soundshift(nowhere, "--help");
    const names = Object.entries(COMMANDS).flatMap(([name, { flags }]) => [
      `soundshift ${name}`,
      ...Object.keys(flags).map((flag) => `--${flag}`),
    ]);

    expect(status).toBe(0);
    expect(names.filter((name) => !stdout.includes(name))).toEqual([]);
    expect(names.filter((name) => !read(repository, "docs/cli.md").includes(name))).toEqual([]);
  });

  test("a command's --help is about that command only", () => {
    const { stdout } = soundshift(nowhere, "check", "-h");
    expect(stdout).toContain("--max-warnings");
    expect(stdout).not.toContain("--write");
  });

  test("--version is that of the package", () => {
    const { version } = JSON.parse(read(repository, "package.json"));
    expect(soundshift(nowhere, "--version")).toEqual({
      status: 0,
      stdout: `${version}\n`,
      stderr: "",
    });
  });

  test("explain prints the page of every rule and transform", () => {
    for (const [folder, registry] of Object.entries({ rules: RULES, transforms: TRANSFORMS })) {
      for (const { name } of registry) {
        const page = read(repository, `docs/${folder}/${name}.md`);
        expect(soundshift(nowhere, "explain", name)).toEqual({
          status: 0,
          stdout: page,
          stderr: "",
        });
      }
    }
  });
});

describe("bad input exits 2 with one message", () => {
  const folder = scratchProject({
    "src/drain.ts": assignsInk,
    "broken/tsconfig.json": '{ "compilerOptions": ',
    "broken/a.ts": assignsInk,
  });

  test.each([
    ["", "Name a command"],
    ["migrat", 'Unknown command "migrat". Did you mean "migrate"?'],
    ["migrate --wirte", 'Unknown flag "--wirte". Did you mean "--write"?'],
    ["migrate --write absent", 'The path "absent" does not exist.'],
    ["migrate --write --transform typed-key", 'Did you mean "typed-keys"?'],
    ["migrate --write --project absent.json", '"absent.json" does not exist'],
    ["migrate --write --project broken", "broken/tsconfig.json:1:22 is not valid JSON"],
    ["migrate --write=no", "--write takes no value."],
    ["migrate --write --check", "cannot go with --write"],
    ["migrate --types-only --helpers ./h.ts", "cannot go with --helpers"],
    ["migrate --format junit", 'Unknown format "junit".'],
    ["check --rule lost-member", 'Did you mean "lost-members"?'],
    ["check --format", "--format needs a value"],
    ["check --max-warnings few", '--max-warnings takes a whole number, not "few".'],
    ["check --shard 3/2", "There is no shard 3/2."],
    ["check --config absent.json", '"absent.json" does not exist'],
    ["check --baseline absent.json", "Create it with --update-baseline."],
    ["check --no-baseline --update-baseline", "cannot go with --no-baseline"],
    ["explain lost-member", 'Did you mean "lost-members"?'],
  ])("soundshift %s", (line, cause) => {
    const { status, stdout, stderr } = soundshift(folder, ...(line.match(/\S+/g) ?? []));

    expect(stderr).toContain(cause);
    expect(stderr).toMatch(/^soundshift: .*\n$/);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(read(folder, "src/drain.ts")).toBe(assignsInk);
  });

  test("a folder without a tsconfig", () => {
    expect(soundshift(scratchFolder({ "a.ts": assignsInk }), "check")).toMatchObject({
      status: 2,
      stderr: 'soundshift: No tsconfig.json covers ".". Name one with --project.\n',
    });
  });
});

describe("a crash exits 2, and so never passes for a result", () => {
  const node = (cwd: string, ...args: string[]) =>
    spawnSync(process.execPath, args, { cwd, encoding: "utf8" });

  test.each([
    ["an exception", "throw new Error('Fault')"],
    ["a rejection", "void Promise.reject(new Error('Fault'))"],
  ])("%s outside any promise of the run", (_, fault) => {
    const folder = scratchProject({
      "src/a.ts": "export {};\n",
      // The run's first turn of the event loop after the executable has taken charge.
      "fault.cjs": `process.on("newListener", (event) => {
        if (event === "uncaughtException") setImmediate(() => { ${fault} });
      });`,
    });
    expect(node(folder, "-r", "./fault.cjs", executable, "check")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^soundshift: Internal error: Fault\..*\n$/),
    });
  });

  test("an installation that lacks some of its files", () => {
    const folder = scratchFolder({ "package.json": { type: "module" } });
    fs.cpSync(executable, `${folder}/dist/cli.js`);
    expect(node(folder, "dist/cli.js", "check")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^soundshift: Cannot start\./),
    });
  });
});

describe("migrate", () => {
  test("prints a patch with which git does what --write does", () => {
    const [patched, written] = [1, 2].map(() =>
      commit(scratchProject({ "src/a b.ts": assignsInk })),
    );
    const preview = soundshift(patched, "migrate");
    expect(preview.stderr).toContain("The patch rewrites 1 site in 1 file");
    expect(git(patched, "status", "--porcelain")).toBe("");

    write(patched, { "../migration.patch": preview.stdout });
    git(patched, "apply", "../migration.patch");
    expect(soundshift(written, "migrate", "--write")).toMatchObject({ status: 0, stdout: "" });
    const treeOf = (folder: string) => git(commit(folder), "rev-parse", "HEAD^{tree}");
    expect(treeOf(patched)).toBe(treeOf(written));
    expect(tsc(patched)).toEqual([]);
  });

  test("--check exits 1 until the project is migrated, whatever is skipped", () => {
    const typo = assignsInk.replace("ink: 0", "inkk: 0");
    const folder = scratchProject({ "src/drain.ts": assignsInk, "src/typo.ts": typo });
    expect(soundshift(folder, "migrate", "--check").status).toBe(1);
    expect(read(folder, "src/drain.ts")).toBe(assignsInk);

    soundshift(folder, "migrate", "--write");
    expect(soundshift(folder, "migrate", "--check")).toMatchObject({ status: 0, stdout: "" });
  });

  test("--format json accounts for each site", () => {
    const ignored = assignsInk.replace("  Object", "  // soundshift-ignore -- a reason\n$&");
    const folder = scratchProject({ "src/a.ts": assignsInk, "src/b.ts": ignored });
    const site = { transform: "object-assign", column: expect.any(Number) };

    expect(JSON.parse(soundshift(folder, "migrate", "--format", "json").stdout)).toMatchObject({
      version: 1,
      projects: [{ config: "tsconfig.json", engine: "native" }],
      sites: [
        { ...site, file: "src/a.ts", line: 2, status: "rewritten", reason: null },
        { ...site, file: "src/b.ts", line: 3, status: "skipped", reason: expect.any(String) },
      ],
    });
  });
});

test("check exits 1 on an error, and on warnings only beyond --max-warnings", () => {
  const folder = scratchProject({ "src/map.ts": copiesMap(), "src/pen.ts": overwritesDefault });
  const statusOf = (...args: string[]) => soundshift(folder, "check", ...args).status;

  expect(statusOf()).toBe(1);
  expect(statusOf("src/pen.ts")).toBe(0);
  expect(statusOf("src/pen.ts", "--max-warnings", "1")).toBe(0);
  expect(statusOf("src/pen.ts", "--max-warnings", "0")).toBe(1);
});
