// A run in one package opens the projects that may see it, by whatever route, and no others.
import { expect, test } from "vitest";
import { migrate, type Progress } from "../../src/index.ts";
import { link, monorepo, PEN, SITES, tsconfig } from "../support/monorepo.ts";
import type { Files } from "../support/scratch.ts";

test("a package that cannot see the change is not opened, and progress counts the rest", async () => {
  const cwd = monorepo({
    base: { source: PEN },
    core: { source: PEN + SITES, uses: ["base"] },
    middle: { source: 'export * from "@desk/core";\n', uses: ["core"] },
    far: { source: 'export * from "@desk/middle";\n', uses: ["middle"] },
    other: { source: 'export * from "@desk/base";\n', uses: ["base"] },
  });
  const opened: string[] = [];
  function onProgress({ phase, project, projectsDone, projectsTotal }: Progress) {
    if (phase === "open") opened.push(`${projectsDone + 1}/${projectsTotal} ${project}`);
  }
  await migrate({ cwd, paths: ["packages/core"], onProgress });
  expect(opened).toEqual([
    "1/1 packages/core/tsconfig.json",
    "2/3 packages/middle/tsconfig.json",
    "3/3 packages/far/tsconfig.json",
  ]);
});

// `merge` corrects `size` from `never` to `string`, and the user relies on the mistake.
const LABEL = 'export const label = Object.assign({}, { size: 1 }, { size: "A4" });\n';
const user = (from: string) => ({
  "packages/app/src/index.ts": `import { label } from "${from}";\nexport const size: number = label.size;\n`,
});

const routes: Record<string, { files: Files; links?: Record<string, string> }> = {
  "a relative import": { files: user("../../core/src/index") },
  hoisting: { files: user("@desk/core"), links: { "node_modules/@desk/core": "packages/core" } },
  "a linked folder": {
    files: user("./core"),
    links: { "packages/app/src/core": "packages/core/src" },
  },
  "a package without a tsconfig": {
    files: {
      ...user("@desk/bare"),
      "packages/bare/package.json": { exports: "./index.ts" },
      "packages/bare/index.ts": 'export * from "../core/src/index";\n',
    },
    links: { "node_modules/@desk/bare": "packages/bare" },
  },
  "a JavaScript file": {
    files: {
      ...user("./bridge.js"),
      "packages/app/tsconfig.json": tsconfig({ allowJs: true }),
      "packages/app/src/bridge.js": 'export * from "../../core/src/index";\n',
    },
  },
  "inherited paths": {
    files: {
      ...user("core"),
      "tsconfig.base.json": tsconfig({ paths: { core: ["./packages/core/src"] } }, {}),
      "packages/app/tsconfig.json": { extends: "../../tsconfig.base.json" },
    },
  },
  "`baseUrl`": {
    files: { ...user("core/src"), "packages/app/tsconfig.json": tsconfig({ baseUrl: ".." }) },
  },
};

test.each(Object.entries(routes))(
  "an undeclared dependent is found through %s",
  async (_, route) => {
    const packages = { core: { source: LABEL }, app: { source: "" } };
    const cwd = monorepo(packages, { wiring: "source exports", files: route.files });
    for (const [name, target] of Object.entries(route.links ?? {})) link(cwd, name, target);
    const { sites } = await migrate({
      cwd,
      paths: ["packages/core"],
      transforms: ["object-assign"],
    });
    expect(sites).toMatchObject([
      { status: "skipped", compilerError: { code: expect.any(Number) } },
    ]);
  },
);

test.each([
  ["around it", "tsconfig.json", "packages"],
  ["beside it", "packages/app/tsconfig.json", "../core/src"],
])("so is a stricter project %s that lists its files", async (_, config, include) => {
  const source =
    "export const lose = (pen: { owner?: string }, more: { owner: undefined }): void =>\n  void Object.assign(pen, more);\n";
  const files = {
    [config]: tsconfig({ exactOptionalPropertyTypes: true }, { include: [include] }),
  };
  const cwd = monorepo(
    { core: { source }, app: { source: "" } },
    { wiring: "source exports", files },
  );
  const { sites } = await migrate({ cwd, paths: ["packages/core"], transforms: ["object-assign"] });
  expect(sites).toMatchObject([
    { status: "skipped", compilerError: { file: "packages/core/src/index.ts" } },
  ]);
});
