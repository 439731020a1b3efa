import fs from "node:fs";
import { expect, test } from "vitest";
import { migrate, type MigrateOptions } from "../../src/index.ts";
import { soundshift } from "../support/commands.ts";
import { committedProject } from "../support/rollout.ts";
import { git, read, write } from "../support/scratch.ts";

const USES_PEN = `import type { Pen } from "pens";
export const refill = (pens: Pen[]) => pens.map((pen) => ({ ...pen, ink: 9 }));
`;
const project = () =>
  committedProject({
    ".gitignore": "node_modules\nlocal.*\n",
    "src/use.ts": USES_PEN,
    "src/other.ts": "export {};\n",
    "node_modules/pens/package.json": { name: "pens", version: "1.0.0" },
    "node_modules/pens/index.d.ts": "export interface Pen { ink: number }\n",
    "node_modules/plugin/package.json": { version: "1.0.0" },
  });

async function run(cwd: string, options: MigrateOptions = {}) {
  let hasOpened = false;
  const result = await migrate({
    cwd,
    cache: true,
    onProgress: ({ phase }) => (hasOpened ||= phase === "open"),
    ...options,
  });
  return { result, hasOpened };
}

test("--check and --write after a preview open no project, and give a cold run's result", async () => {
  const cwd = project();
  await run(cwd);
  write(cwd, { "preview.patch": "" });
  const cold = await run(cwd, { check: true, cache: false });
  expect(cold.hasOpened).toBe(true);
  expect(await run(cwd, { check: true })).toEqual({ result: cold.result, hasOpened: false });
  expect(await run(cwd, { write: true })).toMatchObject({
    result: { written: true },
    hasOpened: false,
  });
  expect(read(cwd, "src/use.ts")).toContain("satisfies Pen");
});

test.each<[string, (cwd: string) => MigrateOptions | void]>([
  ["another source", (cwd) => write(cwd, { "src/other.ts": "export {}\n\n" })],
  ["a deleted file", (cwd) => fs.rmSync(`${cwd}/src/other.ts`)],
  ["a tool's configuration that git ignores", (cwd) => write(cwd, { "local.prettierrc": "{}" })],
  [
    "a dependency's types",
    (cwd) =>
      write(cwd, { "node_modules/pens/index.d.ts": "export interface Pen { ink: string }\n" }),
  ],
  [
    "another installed package",
    (cwd) => write(cwd, { "node_modules/plugin/package.json": { version: "1.0.1" } }),
  ],
  ["an option", () => ({ guards: "plain" })],
  ["the configuration", () => ({ config: { ignore: ["use.ts"] } })],
])("a change of %s is seen", async (_, change) => {
  const cwd = project();
  await run(cwd);
  const options = change(cwd) ?? {};
  expect(await run(cwd, options)).toEqual(await run(cwd, { ...options, cache: false }));
});

test("a tsconfig that can never be read does not stop the reuse", async () => {
  const cwd = project();
  write(cwd, { "template/tsconfig.json": { extends: "./absent.json" }, "template/a.ts": "" });
  const { result } = await run(cwd);
  expect(result.notices).toMatchObject([{ kind: "project-failed" }]);
  expect(await run(cwd)).toEqual({ result, hasOpened: false });
});

test("a result is not kept if a file changes while it is made", async () => {
  const cwd = project();
  const edit = { "node_modules/pens/index.d.ts": "export interface Pen { ink: string }\n" };
  await run(cwd, { onProgress: ({ phase }) => phase === "verify" && write(cwd, edit) });
  expect(await run(cwd)).toEqual(await run(cwd, { cache: false }));
});

test("the command line keeps one unless told not to, out of git's sight, and survives its damage", () => {
  const cwd = project();
  const folder = `${cwd}/node_modules/.cache/soundshift`;
  const { stdout } = soundshift(cwd, "migrate", "--no-cache");
  expect(fs.existsSync(folder)).toBe(false);
  soundshift(cwd, "migrate");
  expect(git(cwd, "status", "--porcelain")).toBe("");
  for (const name of fs.readdirSync(folder)) fs.truncateSync(`${folder}/${name}`, 100);
  expect(soundshift(cwd, "migrate")).toMatchObject({ status: 0, stdout });
});
