// However a run ends, no tool's process and no temporary folder is left.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { migrate } from "../../src/index.ts";
import { Mirror } from "../../src/tools/mirror.ts";
import { executable } from "../support/commands.ts";
import { PEN, SITES } from "../support/monorepo.ts";
import { changedFiles, noticesOf, skipsOf } from "../support/outcomes.ts";
import { read, scratchFolder } from "../support/scratch.ts";
import { projectWith } from "../support/tools.ts";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

/** A linter that is a launcher, as Biome is. The program that it starts notes both ids, and hangs. */
function withHangingLinter() {
  const notes = scratchFolder();
  const hang = `require("fs").writeFileSync(${JSON.stringify(`${notes}/ids`)}, [process.pid, process.ppid].join());
setInterval(() => {}, 1000);`;
  const cwd = projectWith(
    {},
    {
      "src/a.ts": PEN + SITES,
      ".oxlintrc.json": {},
      "node_modules/oxlint/package.json": { version: "1.98.0", bin: "launch.js" },
      "node_modules/oxlint/launch.js": `require("child_process").spawnSync(process.execPath, ["-e", ${JSON.stringify(hang)}], { stdio: "inherit" });`,
    },
  );
  const temporary = scratchFolder();
  vi.stubEnv("TMPDIR", temporary);
  const started = () => vi.waitFor(() => expect(read(notes, "ids")).toContain(","), 120_000);
  async function expectNothingLeft() {
    const running = () => read(notes, "ids").split(",").filter(isRunning);
    await vi.waitFor(() => expect(running()).toEqual([]), 30_000);
    expect(fs.readdirSync(temporary)).toEqual([]);
    expect(read(cwd, "src/a.ts")).toBe(PEN + SITES);
    vi.unstubAllEnvs();
  }
  return { cwd, started, expectNothingLeft };
}

/** In a container, nothing may collect an orphan that has ended. */
function isRunning(id: string) {
  try {
    process.kill(Number(id), 0);
    return process.platform !== "linux" || !/\) Z /.test(read("/proc", `${id}/stat`));
  } catch {
    return false;
  }
}

test.each(["SIGINT", "SIGTERM", "SIGHUP"] as const)("%s", async (signal) => {
  const { cwd, started, expectNothingLeft } = withHangingLinter();
  const child = spawn(process.execPath, [executable, "migrate", "--write"], { cwd });
  const closed = once(child, "close");
  await started();
  child.kill(signal);
  expect(await closed).not.toEqual([0, null]);
  await expectNothingLeft();
});

test("an abort through the library", async () => {
  const { cwd, started, expectNothingLeft } = withHangingLinter();
  const controller = new AbortController();
  const listeners = process.listenerCount("SIGINT");
  const running = migrate({ cwd, write: true, signal: controller.signal });
  await started();
  controller.abort(new Error("enough"));
  await expect(running).rejects.toThrow("enough");
  await expectNothingLeft();
  expect(process.listenerCount("SIGINT")).toBe(listeners);
});

test("a timeout, after which the run goes on", async () => {
  const { cwd, expectNothingLeft } = withHangingLinter();
  vi.stubEnv("SOUNDSHIFT_TOOL_TIMEOUT", "5");
  expect(noticesOf(await migrate({ cwd }))).toEqual([
    expect.stringContaining("oxlint gave no answer within 5 s"),
  ]);
  await expectNothingLeft();
});

/** Windows, outside developer mode. */
function refuseFileLinks() {
  const { symlinkSync } = fs;
  vi.spyOn(fs, "symlinkSync").mockImplementation((target, place, type) => {
    if (type !== "junction") throw Object.assign(new Error("EPERM"), { code: "EPERM" });
    symlinkSync(target, place);
  });
}

test.each([true, false])("the temporary copy has no .env (links allowed: %s)", (mayLink) => {
  const secrets = [".env", ".env.local", ".env.json", "prod.env", "src/.env"];
  const names = [...secrets, "src/a.ts", "src/b.ts", "lib/c.ts"];
  const cwd = scratchFolder(Object.fromEntries(names.map((name) => [name, "old"])));
  if (!mayLink) refuseFileLinks();
  const mirror = new Mirror(new Map([[`${cwd}/src/a.ts`, "new"]]), cwd);
  const copy = mirror.inside(cwd);
  expect(secrets.filter((name) => fs.existsSync(`${copy}/${name}`))).toEqual([]);
  expect(names.slice(-3).map((name) => read(copy, name))).toEqual(["new", "old", "old"]);
  mirror.remove();
  expect(fs.existsSync(copy)).toBe(false);
  expect(names.map((name) => read(cwd, name))).toEqual(names.map(() => "old"));
});

const WITH_OXLINT = {
  "src/a.ts": `${PEN}export const parts = (pen: Pen) => Object.keys(pen) as (keyof Pen)[];\n`,
  ".oxlintrc.json": { rules: { "no-restricted-imports": [2, { paths: ["./soundshift"] }] } },
};

test("without the right to make links, a native tool is still heard", async () => {
  const cwd = projectWith({ oxlint: "" }, WITH_OXLINT);
  refuseFileLinks();
  const result = await migrate({ cwd });
  expect(noticesOf(result)).toEqual([]);
  expect(skipsOf(result)["src/a.ts:2"]).toContain("no-restricted-imports");
});

test("without a temporary folder, a native tool gets a notice", async () => {
  const cwd = projectWith({ oxlint: "" }, WITH_OXLINT);
  vi.stubEnv("TMPDIR", `${cwd}/missing`);
  const result = await migrate({ cwd });
  expect(changedFiles(result)).toContain("src/a.ts");
  expect(noticesOf(result)).toEqual([
    expect.stringMatching(/^oxlint could not be given a temporary folder \(ENOENT/),
  ]);
});
