// A tsconfig is read as the project's own TypeScript reads it.
import { expect, test } from "vitest";
import { migrate } from "../../src/index.ts";
import { tsc } from "../support/commands.ts";
import { GUARDED, monorepo, PEN, SITES, tsconfig } from "../support/monorepo.ts";
import { changedFiles, noticesOf } from "../support/outcomes.ts";
import { type Files, read, scratchFolder } from "../support/scratch.ts";

const builtWith = (version: string) => ({ "node_modules/typescript/package.json": { version } });

const project = (options: object, files: Files = {}) =>
  scratchFolder({
    ...builtWith("5.9.3"),
    "tsconfig.json": tsconfig(options),
    "src/model/pen.ts": PEN,
    "src/use.ts": `import type { Pen } from "./model/pen";\n${SITES}`,
    ...files,
  });

test.each([
  ["model/pen", { baseUrl: "src" }],
  ["~/pen", { baseUrl: "src", paths: { "~/*": ["model/*"] } }],
  ["src/model/pen", { baseUrl: ".", paths: { "~/*": ["src/*"] } }],
])("`baseUrl` stays on the native engine, and resolves %s", async (specifier, options) => {
  const cwd = project(
    {},
    {
      "configs/base.json": tsconfig({ ...options, baseUrl: `../${options.baseUrl}` }, {}),
      "tsconfig.json": { extends: "./configs/base.json", include: ["src"] },
      "src/use.ts": `import type { Pen } from "${specifier}";\n${SITES}`,
    },
  );
  const { projects } = await migrate({ cwd, write: true });
  expect(projects).toEqual([{ config: "tsconfig.json", engine: "native", files: 2 }]);
  expect(read(cwd, "src/use.ts")).toContain(GUARDED);
  expect(tsc(cwd, "5.9")).toEqual([]);
});

test.each([
  ['"module": "amd"', { outFile: "all.js", module: "amd", moduleResolution: undefined }],
  [
    '"importsNotUsedAsValues": "error"',
    { importsNotUsedAsValues: "error", moduleResolution: "node" },
  ],
])("%s goes to ts-morph, and the report says why", async (setting, options) => {
  const cwd = project(options, builtWith("4.9.5"));
  const { projects } = await migrate({ cwd, write: true });
  expect(projects).toMatchObject([
    { engine: "ts-morph", engineReason: `TypeScript 7 has no exact equivalent of ${setting}` },
  ]);
  expect(read(cwd, "src/use.ts")).toContain(GUARDED);
  expect(tsc(cwd, "4.9")).toEqual([]);
  await expect(migrate({ cwd, engine: "native" })).rejects.toThrow("--engine ts-morph");
});

test.each([
  { downlevelIteration: true },
  { alwaysStrict: false },
  { suppressImplicitAnyIndexErrors: true },
  { ignoreDeprecations: "5.0" },
  { charset: "utf8", ignoreDeprecations: "5.0" },
  { suppressImplicitAnyIndexErrors: false, keyofStringsOnly: false },
  { plugins: [{ name: "next" }], incremental: true },
])("an option that changes no type, as in %j, keeps the native engine", async (options) => {
  const result = await migrate({ cwd: project(options) });
  expect(result.projects).toMatchObject([{ engine: "native" }]);
  expect(changedFiles(result)).toEqual(["src/soundshift.ts", "src/use.ts"]);
});

test.each([
  ["5.9.3", "rewritten"],
  ["7.1.2", "skipped"],
])("without `strict`, under TypeScript %s, an update to `null` is %s", async (version, status) => {
  const source = `${PEN}export const lose = (pen: Pen): void => void Object.assign(pen, { ink: null });\n`;
  const cwd = project({ strict: undefined }, { ...builtWith(version), "src/use.ts": source });
  expect((await migrate({ cwd })).sites).toMatchObject([{ status }]);
});

test("without `types`, TypeScript 5 sees every package in `@types`", async () => {
  const cwd = project(
    { types: undefined },
    {
      "node_modules/@types/pens/index.d.ts": PEN.replace("export ", ""),
      "src/use.ts": SITES,
    },
  );
  await migrate({ cwd, write: true });
  expect(read(cwd, "src/use.ts")).toContain(GUARDED);
});

test("options that save the compiler work do not blind the verification", async () => {
  const source =
    'import type { Pen } from "@desk/core";\ndeclare const pen: Pen;\nObject.assign(pen, { inc: 0 });\n';
  const options = { noCheck: true, disableSourceOfProjectReferenceRedirect: true };
  const cwd = monorepo({ core: { source: PEN }, app: { source, uses: ["core"], options } });
  const { sites } = await migrate({ cwd });
  expect(sites).toMatchObject([{ status: "skipped", compilerError: { line: 3 } }]);
});

test("a project on the native engine can reference one that needs the other", async () => {
  const cwd = monorepo({
    core: { source: PEN + SITES, options: { module: "amd", moduleResolution: "node" } },
    app: { source: `import type { Pen } from "@desk/core";\n${SITES}`, uses: ["core"] },
  });
  const { projects, sites } = await migrate({ cwd, write: true });
  expect(projects.map(({ engine }) => engine)).toEqual(["native", "ts-morph"]);
  expect(sites.map(({ status }) => status)).toEqual(Array(4).fill("rewritten"));
  expect(tsc(cwd, "5.9", ["-b", "."])).toEqual([]);
});

test("a TypeScript older than 4.9 costs its own project only", async () => {
  const files = { "packages/old/package.json": { devDependencies: { typescript: "~4.7.4" } } };
  const cwd = monorepo(
    { old: { source: PEN + SITES }, recent: { source: PEN + SITES } },
    { files },
  );
  const result = await migrate({ cwd, typesOnly: true });
  expect(changedFiles(result)).toEqual(["packages/recent/src/index.ts"]);
  expect(noticesOf(result)).toEqual([expect.stringMatching(/old.*TypeScript 4\.7.*from 4\.9/)]);
  await expect(migrate({ cwd, paths: ["packages/old"] })).rejects.toThrow("Upgrade TypeScript");
});
