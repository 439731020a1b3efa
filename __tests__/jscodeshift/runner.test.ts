import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { planFor } from "../../src/jscodeshift/plan.ts";
import { TRANSFORMS } from "../../transforms/index.ts";
import { soundshift, tsc } from "../support/commands.ts";
import { fixturesOf, inputsOf } from "../support/fixtures.ts";
import { assignsInk as drain } from "../support/hazards.ts";
import { commit, git, read, scratchFolder, scratchProject, write } from "../support/scratch.ts";

const require = createRequire(import.meta.url);
const runner = require.resolve("jscodeshift/bin/jscodeshift.js");

/** The runner starts one worker fewer than there are cores, so a small machine must seem larger. */
const FIVE_CORES = `require("os").cpus = () => Array(5).fill({});`;

/** Each load of a project starts one compiler process. */
const LOG_COMPILERS = `const processes = require("child_process");
const { spawn } = processes;
processes.spawn = (...args) => (require("fs").appendFileSync("compilers.log", "."), spawn(...args));
require("module").syncBuiltinESMExports();`;

function jscodeshift(folder: string, transform: string, args: string[], nodeArgs: string[] = []) {
  const file = require.resolve(`soundshift/transforms/${transform}`);
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [...nodeArgs, runner, "-t", file, ...args],
    // A runner that never exits is killed, and then has no status.
    { cwd: folder, encoding: "utf8", timeout: 150_000, env: { ...process.env, NO_COLOR: "1" } },
  );
  return { status, output: stdout + stderr };
}

const drained = `import { assign } from "./soundshift";\n\n${drain.replace("Object.assign", "assign")}`;

test.each(TRANSFORMS.map(({ name }) => name))(
  "%s turns each input into its output",
  (transform) => {
    const folder = scratchProject(inputsOf(transform));
    const { status, output } = jscodeshift(folder, transform, ["src"]);

    expect(output).toMatch(/^0 errors/m);
    expect(status).toBe(0);
    for (const { file, output: text } of fixturesOf(transform))
      expect(read(folder, file)).toBe(text);
    expect(tsc(folder)).toEqual([]);
  },
);

test("a second transform adds its helper to the module of the first", () => {
  const listing = 'export const list = (pen: { ink: 1 }) => Object.keys(pen) as "ink"[];\n';
  const folder = scratchProject({ "src/drain.ts": drain, "src/list.ts": listing });
  for (const transform of ["object-assign", "typed-keys"])
    expect(jscodeshift(folder, transform, ["--project-tools=false", "src"]).output).toMatch(
      /^0 errors/m,
    );
  expect([read(folder, "src/drain.ts"), tsc(folder)]).toEqual([drained, []]);
  expect(read(folder, "src/list.ts")).toContain("=> keys(pen);");
});

test("--guards and --skip-tests leave out what they do on the command line", () => {
  const refill = (type: string, more = "") =>
    `interface Pen { ink: number }\nexport const refill = (pens: ${type}[]) => pens.map((pen) => ({ ...pen, ink: 9${more} }));\n`;
  const rewritten = (...flags: string[]) => {
    const files = {
      "src/plain.ts": refill("Pen"),
      "src/plain.test.ts": refill("Pen"),
      "src/regrouped.ts": refill("Pen", ', note: ""'),
    };
    const folder = scratchProject(files);
    jscodeshift(folder, "checked-spread", ["--project-tools=false", ...flags, "src"]);
    return Object.keys(files).filter((file) => read(folder, file).includes("satisfies"));
  };
  expect(rewritten()).toHaveLength(3);
  expect(rewritten("--guards=plain", "--skip-tests=true")).toEqual(["src/plain.ts"]);
});

test("--dry counts the sites and writes nothing, not even the helper module", () => {
  const folder = commit(scratchProject({ "src/drain.ts": drain }));
  const { output } = jscodeshift(folder, "object-assign", ["--dry", "--print", "src"]);

  expect(output).toContain(drained);
  expect(output).toContain("sites rewritten: 1");
  expect(git(folder, "status", "--porcelain", "src")).toBe("");
});

test("four workers load the project once each, and leave what `migrate --write` leaves", () => {
  const files = Object.fromEntries(Array.from({ length: 24 }, (_, n) => [`src/p${n}.ts`, drain]));
  const [byRunner, byCommand] = [scratchProject(files), scratchProject(files)];
  write(byRunner, { "preload.cjs": FIVE_CORES + LOG_COMPILERS });
  const { status, output } = jscodeshift(
    byRunner,
    "object-assign",
    ["src"],
    ["-r", "./preload.cjs"],
  );
  soundshift(byCommand, "migrate", "--write");

  expect(output).toContain("Spawning 4 workers");
  expect(output).toMatch(/^24 ok/m);
  expect(read(byRunner, "compilers.log")).toBe("....");
  expect(status).toBe(0);
  const contents = (folder: string) =>
    fs.readdirSync(path.join(folder, "src")).map((name) => [name, read(folder, `src/${name}`)]);
  expect(contents(byRunner)).toEqual(contents(byCommand));
});

test("a worker's plan holds while another worker writes", async () => {
  const cwd = scratchProject({ "src/mine.ts": drain, "src/theirs.ts": drain });
  const helpers = soundshift(cwd, "helpers").stdout;
  const plans = await planFor({
    cwd,
    onProgress: () => write(cwd, { "src/soundshift.ts": helpers, "src/theirs.ts": drained }),
  });
  const rewrite = { before: drain, after: drained };
  expect([...plans.values()]).toMatchObject([{ rewrite }, { rewrite }]);
});

test("only the files given change, and no helper module is added that they do not need", () => {
  const folder = commit(scratchProject({ "src/drain.ts": drain, "src/other.ts": "export {};\n" }));
  write(folder, { "src/script.js": "Object.assign(a, { b: 1 });\n" });
  const { output } = jscodeshift(folder, "object-assign", ["src/other.ts", "src/script.js"]);

  expect(output).toMatch(/^0 errors\s+1 unmodified\s+1 skipped/m);
  expect(git(folder, "status", "--porcelain", "src")).toBe("?? src/script.js\n");
});

test("a rewrite that does not compile is withheld and reported", () => {
  const typo = drain.replace("ink: 0", "inkk: 0");
  const folder = scratchProject({ "src/typo.ts": typo });
  const { output } = jscodeshift(folder, "object-assign", ["--run-in-band", "src"]);

  expect(output).toContain("src/typo.ts 2:22 skipped: the checked form does not compile");
  expect(read(folder, "src/typo.ts")).toBe(typo);
});

test("a byte-order mark and CRLF stay, and a file that is not UTF-8 is left alone", () => {
  const asOnWindows = (text: string) => `\ufeff${text.replaceAll("\n", "\r\n")}`;
  const latin1 = Buffer.from(`${drain}// café\n`, "latin1");
  const folder = scratchProject({ "src/marked.ts": asOnWindows(drain), "src/latin.ts": latin1 });
  const { output } = jscodeshift(folder, "object-assign", ["src"]);

  expect(read(folder, "src/marked.ts")).toBe(asOnWindows(drained));
  expect(fs.readFileSync(path.join(folder, "src/latin.ts"))).toEqual(latin1);
  expect(output).toContain("src/latin.ts skipped: the runner writes only UTF-8");
});

describe("settings", () => {
  test("--types-only and the configuration's ignored paths apply", () => {
    const folder = scratchProject({
      "src/drain.ts": drain,
      "src/legacy.ts": drain,
      "soundshift.config.json": { ignore: ["legacy.ts"] },
    });
    jscodeshift(folder, "object-assign", ["src", "--types-only=true"]);

    expect(read(folder, "src/drain.ts")).toContain("Object.assign(pen, { ink: 0 } satisfies ");
    expect(read(folder, "src/legacy.ts")).toBe(drain);
  });

  test("a missing tsconfig is an error of each file, with its cause and no stack", () => {
    const folder = scratchFolder({ "src/drain.ts": drain });
    const { status, output } = jscodeshift(folder, "object-assign", ["--fail-on-error", "src"]);

    expect(output).toContain("No tsconfig.json covers");
    expect(output).not.toMatch(/^\s+at /m);
    expect(status).toBe(1);
  });
});
