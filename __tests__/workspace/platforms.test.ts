// What sets Windows and macOS apart, brought about on any system.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { executable, soundshift } from "../support/commands.ts";
import { PEN, SITES } from "../support/monorepo.ts";
import { repository, scratchFolder, scratchProject } from "../support/scratch.ts";
import { projectWith } from "../support/tools.ts";

function reportOf(cwd: string, args: string[], { preload = "", env = {} }) {
  const flags = preload ? ["--require", path.join(repository, "__tests__/support", preload)] : [];
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [...flags, executable, ...args, "--format", "json"],
    { cwd, env: { ...process.env, ...env }, encoding: "utf8" },
  );
  return JSON.parse(stdout || JSON.stringify({ stderr }));
}

describe("where the file system ignores case", () => {
  const ignoringCase = { preload: "ignore-case.cjs" };
  const SMALL = { lib: ["es2022"] };

  test("a path may be given in any case", () => {
    const source = `${PEN}export function fill(pen: Pen) { Object.assign(pen, { inkk: 1 }); }\n`;
    const cwd = scratchProject({ "src/pen.ts": source }, SMALL);
    expect(reportOf(cwd, ["check", "Src"], ignoringCase).findings).toMatchObject([
      { file: "src/pen.ts", rule: "unknown-key" },
    ]);
  });

  test("so may the folder of a new helper module", () => {
    const cwd = scratchProject({ "src/pen.ts": PEN + SITES }, SMALL);
    const args = ["migrate", "--write", "--helpers", "Src/objects.ts"];
    expect(reportOf(cwd, args, ignoringCase).changes).toMatchObject([
      { file: "src/objects.ts" },
      { file: "src/pen.ts" },
    ]);
  });

  test("a migration is the same as elsewhere", () => {
    const files = {
      "src/Pen.ts": PEN,
      "src/Shelf.ts": "export const shelf = 3;\n",
      "src/Parts.ts": `import type { Pen } from "./Pen";
import { shelf } from "./Shelf";

const usual = { ink: shelf, capped: true };
export const count = (Object.keys(usual) as (keyof Pen)[]).length;
`,
    };
    const cwd = scratchProject(files, SMALL);
    const { patch } = JSON.parse(soundshift(cwd, "migrate", "--format", "json").stdout);
    expect(patch).toContain('-import type { Pen } from "./Pen";');
    expect(reportOf(cwd, ["migrate", "--no-cache"], ignoringCase).patch).toBe(patch);
  });
});

describe("a linter that reads only the disk", () => {
  const project = () =>
    projectWith(
      { oxlint: "" },
      {
        ".oxlintrc.json": {},
        "src/other.ts": "export {};\n",
        "src/pen.ts": `${PEN}export const refill = (pen: Pen) => ({ ...pen, ink: 9 });\n`,
      },
    );

  test("is asked without the right to make links", () => {
    expect(reportOf(project(), ["migrate"], { preload: "no-links.cjs" })).toMatchObject({
      patch: expect.stringContaining("satisfies Pen"),
      notices: [],
    });
  });

  test("costs one notice where there is no temporary folder", () => {
    const gone = `${scratchFolder()}/gone`;
    const env = { TMPDIR: gone, TEMP: gone };
    expect(reportOf(project(), ["migrate"], { env })).toMatchObject({
      patch: expect.stringContaining("satisfies Pen"),
      notices: [{ message: expect.stringMatching(/oxlint.*temporary folder/) }],
    });
  });
});
