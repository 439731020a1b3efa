// The native compiler is a child process, and the executable is one stage of someone's pipeline.
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { subscribe } from "node:diagnostics_channel";
import { once } from "node:events";
import path from "node:path";
import { beforeEach, describe, expect, test } from "vitest";
import { check, migrate, type MigrateOptions, type Progress } from "../../src/index.ts";
import { executable, soundshift } from "../support/commands.ts";
import { monorepo, PEN, SITES } from "../support/monorepo.ts";
import { read } from "../support/scratch.ts";
import { install } from "../support/tools.ts";

const BUG = `const fill = (pen: Pen, more: Partial<Pen>): Pen => ({ ...pen, ...more });
export const dry = (pen: Pen) => fill(pen, { ink: undefined });
`;
const source = PEN + SITES + BUG;
const workspace = () => monorepo({ a: { source }, b: { source }, c: { source } });

/** The processes that the test at hand has started. */
let children: ChildProcess[] = [];
subscribe("child_process", (message) =>
  children.push((message as { process: ChildProcess }).process),
);
beforeEach(() => void (children = []));

const running = () => children.filter((child) => child.exitCode === null && !child.signalCode);

test.each([check, migrate])(
  "one compiler serves all projects, and ends with the run",
  async (run) => {
    const { projects } = await run({ cwd: workspace() });
    expect(projects).toHaveLength(3);
    expect(children.map(({ killed }) => killed)).toEqual([true]);
    await Promise.all(running().map((child) => once(child, "exit")));
  },
);

describe.each([
  ["check", "analyse"],
  ["migrate", "analyse"],
  ["migrate", "verify"],
] as const)("when %s is in its phase %s", (command, phase) => {
  const run = { check, migrate: (options: MigrateOptions) => migrate({ ...options, write: true }) }[
    command
  ];
  const inSecondProject = (act: () => void) => (progress: Progress) => {
    if (progress.phase === phase && progress.projectsDone === 1) act();
  };

  test("a compiler that dies costs one project", async () => {
    const cwd = workspace();
    let hasKilled = false;
    const onProgress = inSecondProject(() => {
      if (!hasKilled)
        children.findLast(({ spawnargs }) => spawnargs.includes("--api"))?.kill("SIGKILL");
      hasKilled = true;
    });
    const { projects, notices } = await run({ cwd, onProgress });
    expect(projects.map(({ config }) => config)).toEqual(
      ["a", "c"].map((name) => `packages/${name}/tsconfig.json`),
    );
    expect(notices.filter(({ isBlindSpot }) => isBlindSpot)).toMatchObject([
      { message: expect.stringMatching(/packages\/b\/tsconfig\.json.*compiler stopped/) },
    ]);
    const isChanged = (name: string) => read(cwd, `packages/${name}/src/index.ts`) !== source;
    expect([..."abc"].filter(isChanged)).toEqual(command === "migrate" ? ["a", "c"] : []);
  });

  test("an abort leaves no compiler behind", async () => {
    const abort = new AbortController();
    const onProgress = inSecondProject(() => abort.abort());
    await expect(run({ cwd: workspace(), signal: abort.signal, onProgress })).rejects.toThrow(
      "aborted",
    );
    expect(children.map(({ killed }) => killed)).toEqual([true]);
  });
});

test.each(["SIGINT", "SIGKILL"])(
  "the compiler does not outlive a %s to the executable",
  (signal) => {
    const preload = path.join(import.meta.dirname, "../support/signal-after.js");
    // The compiler shares this stderr, and `spawnSync` waits until nobody holds it open.
    const result = spawnSync(process.execPath, ["--import", preload, executable, "migrate"], {
      cwd: workspace(),
      env: { ...process.env, SIGNAL_AFTER: `${signal} writeSync 10` },
      timeout: 120_000,
    });
    expect([result.signal, result.error]).toEqual([signal, undefined]);
  },
);

test.each([
  ["migrate", 0],
  ["check --max-warnings 0", 1],
])("a reader that leaves early does not crash %s", async (command, status) => {
  const child = spawn(process.execPath, [executable, ...command.split(" ")], { cwd: workspace() });
  child.stdout.destroy();
  child.stderr.destroy();
  expect(await once(child, "exit")).toEqual([status, null]);
});

test("in CI, progress is one plain line for each project, and a table closes the run", () => {
  const { stderr } = soundshift(workspace(), "migrate");
  expect(stderr.split("\n").slice(0, 3)).toEqual([
    "[1/3] Opening packages/a/tsconfig.json (sites: 0)",
    "[2/3] Opening packages/b/tsconfig.json (sites: 2)",
    "[3/3] Opening packages/c/tsconfig.json (sites: 4)",
  ]);
  expect(stderr).toMatch(
    /^Project +Engine +Files +Rewritten +Skipped\n(packages\/\w +native +1 +2 +\d\n){3}/m,
  );
});

test("in CI, a tool is named once for each project that it reviews", () => {
  const cwd = monorepo({ a: { source }, b: { source } }, { files: { ".prettierrc": "{}" } });
  install(cwd, { prettier: "prettier" });
  expect(
    soundshift(cwd, "migrate")
      .stderr.match(/^Running Prettier .*/gm)
      ?.sort(),
  ).toEqual([
    expect.stringContaining(" on packages/a/tsconfig.json"),
    expect.stringContaining(" on packages/b/tsconfig.json"),
  ]);
});

// util-linux's `script` gives the executable a real terminal.
const hasScript = spawnSync("script", ["--version"]).status === 0;

test.runIf(hasScript)("on a terminal, one line shows the project, the phase and the count", () => {
  const command = `"${process.execPath}" "${executable}" migrate --write`;
  const env = { ...process.env, CI: "", TERM: "xterm" };
  const { stdout } = spawnSync("script", ["-qec", command, "/dev/null"], {
    cwd: workspace(),
    env,
    encoding: "utf8",
  });
  const frames = stdout.split("\r\u001b[2K");
  expect(frames).toContain("[2/3] Verifying packages/b/tsconfig.json (sites: 4)");
  expect(frames.at(-2)).toBe("Writing files (sites: 6)");
  expect(frames.at(-1)).toContain("Rewrote 6 sites");
});

test("shards add up to exactly the whole, however many there are", async () => {
  const cwd = monorepo(
    { a: { source }, b: { source, options: { stricter: true } }, c: { source } },
    {
      files: {
        "packages/a/tsconfig.more.json": { extends: "./tsconfig.json", include: ["src", "more"] },
        "packages/a/more/a.ts": source,
        "packages/c/src/index.ts": `import "../lib/imported.js";\n${source}`,
        "packages/c/lib/imported.ts": source,
      },
    },
  );
  const { findings } = await check({ cwd });
  expect(new Set(findings.map(({ file }) => file)).size).toBe(4);
  for (const count of [2, 7]) {
    const shares = [];
    for (let index = 1; index <= count; index += 1)
      shares.push(...(await check({ cwd, shard: { index, count } })).findings);
    expect(shares).toEqual(findings);
  }
});
