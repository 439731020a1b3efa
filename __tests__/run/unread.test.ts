// What a run says, and how it ends, when there are files that it cannot read.
import { expect, test } from "vitest";
import { check } from "../../src/index.ts";
import { soundshift } from "../support/commands.ts";
import { monorepo } from "../support/monorepo.ts";
import { scratchProject } from "../support/scratch.ts";

const BROKEN = "export const copy = (all: Set<1>) => ({ ...all\n";
const SMALL = { lib: ["es2015"] };

test.each(["check", "migrate --check"])("%s exits 2 if it could read no file", (command) => {
  const cwd = scratchProject({ "src/a.ts": BROKEN, "src/b.ts": "// @generated\n" }, SMALL);
  expect(soundshift(cwd, ...command.split(" "))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/No file could be read\. src\/a\.ts .* syntax error/),
  });
});

test("a syntax error is a blind spot, and MDX is only counted", async () => {
  const files = { "src/a.ts": BROKEN, "src/b.ts": "export {};\n", "src/page.mdx": "# Page\n" };
  const { notices } = await check({ cwd: scratchProject(files, SMALL) });
  expect(notices.map(({ message, isBlindSpot }) => [message, isBlindSpot])).toEqual([
    [expect.stringContaining("src/a.ts was left alone"), true],
    [expect.stringContaining("1 .mdx file was not read (src/page.mdx)"), undefined],
  ]);
});

test("a run on one file says nothing of another package's broken reference", async () => {
  const cwd = monorepo(
    { a: { source: "export {};\n" }, b: { source: "export {};\n" } },
    { files: { "packages/b/tsconfig.json": { references: [{ path: "./gone" }] } } },
  );
  const { projects, notices } = await check({ cwd, paths: ["packages/a/src/index.ts"] });
  expect([projects.length, notices]).toEqual([1, []]);
  expect((await check({ cwd })).notices.map(({ kind }) => kind)).toContain("project-failed");
});

test.each([
  ['export * from "@desk/icons/all";\n', ["missing-dependencies"]],
  ['export const name = "@desk/icons";\n', []],
])("an unbuilt package is missed only where it is imported: %s", async (source, kinds) => {
  const cwd = monorepo(
    { app: { source, uses: ["icons"] }, icons: { source: "export {};\n" } },
    {
      wiring: "built declarations",
      files: { "packages/icons/package.json": { name: "@desk/icons", types: "out/bundle.d.ts" } },
    },
  );
  const { notices } = await check({ cwd, paths: ["packages/app"] });
  expect(notices.map(({ kind }) => kind)).toEqual(kinds);
});
