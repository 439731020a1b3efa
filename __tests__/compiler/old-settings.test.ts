// Settings that TypeScript 7 dropped run on the native engine, where it answers as a compiler that has them.
import { describe, expect, test } from "vitest";
import { check, migrate } from "../../src/index.ts";
import { TRANSFORMS } from "../../transforms/index.ts";
import { tsc } from "../support/commands.ts";
import { inputsOf } from "../support/fixtures.ts";
import { PEN } from "../support/monorepo.ts";
import { type Files, scratchFolder, scratchProject } from "../support/scratch.ts";

/** With TypeScript 5's defaults: ES5, CommonJS, `node10` and no `esModuleInterop`. */
const project = (files: Files, options: object = {}) =>
  scratchFolder({
    "node_modules/typescript/package.json": { version: "5.9.3" },
    "package.json": {},
    "base.json": { compilerOptions: { strict: true, noEmit: true, lib: ["es5"], ...options } },
    "tsconfig.json": { extends: "./base.json", include: ["src"] },
    ...files,
  });

/** Whether and how this is guarded shows what the engine takes `value` to be. */
const copy = (value: string, name = "copy") => `export const ${name} = { ...${value}, ink: 1 };\n`;
const DECLARES_PEN = `${PEN}export declare const pen: Pen;\n`;
const OTHER_PEN = "export declare const pen: { nib: string };\n";
const usesPen = (specifier: string, name = "pen") =>
  `import { pen as ${name} } from "${specifier}";\n${copy(name, `${name}Copy`)}`;

const FUNCTION_MODULE = {
  "node_modules/make/index.d.ts": `declare function make(): make.Pen;
declare namespace make { ${DECLARES_PEN.replace("declare ", "")} }
export = make;\n`,
};
const WITH_EXPORTS = {
  "node_modules/pens/package.json": { name: "pens", types: "old.d.ts", exports: "./new.d.ts" },
  "node_modules/pens/old.d.ts": DECLARES_PEN,
  "node_modules/pens/new.d.ts": OTHER_PEN,
};

async function onBothEngines(cwd: string) {
  const [chosen, old] = [await migrate({ cwd }), await migrate({ cwd, engine: "ts-morph" })];
  expect(chosen.sites).toEqual(old.sites);
  expect(chosen.patch).toBe(old.patch);
  return chosen;
}

describe("the native engine gives ts-morph's answers", () => {
  test.each([{}, { target: "ES3", moduleResolution: "Node" }, { lib: undefined }])(
    "for what old projects import, with the options of case %#",
    async (options) => {
      const files = {
        ...WITH_EXPORTS,
        ...FUNCTION_MODULE,
        "node_modules/pens/hidden.d.ts": `// import "pens";\n${DECLARES_PEN}`,
        "node_modules/untyped/index.js": "",
        "src/folder/index.ts": DECLARES_PEN,
        "src/script.ts": "declare const version: string;\n",
        "src/use.ts": [
          'import "./script";\nimport "untyped";\nimport "./styles.css";\n',
          usesPen("pens", "a") + usesPen("pens/hidden", "b") + usesPen("./folder", "c"),
          `import * as make from "make";\n${copy("make.pen", "d")}`,
          `import made = require("make");\n${copy("made()", "e")}`,
          "for (const each of [a]) [].concat({ ...each, ink: 2 } as never);\n",
        ].join(""),
      };
      const { projects, sites } = await onBothEngines(project(files, options));
      expect(projects).toMatchObject([{ engine: "native" }]);
      expect(sites.filter(({ status }) => status === "rewritten").length).toBeGreaterThan(4);
    },
  );

  test("where a package keeps a file that redirects to what it exports", async () => {
    const exports = { ".": "./index.d.ts", "./ink": "./types/ink/index.d.ts" };
    const { projects, sites } = await onBothEngines(
      project({
        "node_modules/pens/package.json": { name: "pens", exports },
        "node_modules/pens/index.d.ts": 'export * from "pens/ink";\n',
        "node_modules/pens/ink.d.ts": '/** Do not edit. */\nexport * from "./types/ink/index";\n',
        "node_modules/pens/types/ink/index.d.ts": DECLARES_PEN,
        "src/use.ts": usesPen("pens"),
      }),
    );
    expect([projects, sites]).toMatchObject([[{ engine: "native" }], [{ status: "rewritten" }]]);
  });

  test.each<[string, Files, number]>([
    [
      "imports itself by name",
      { ...WITH_EXPORTS, "node_modules/pens/more.d.ts": 'export * from "pens";\n' },
      1,
    ],
    [
      "imports a part of itself that only `exports` has",
      {
        "node_modules/pens/package.json": {
          name: "pens",
          exports: { "./ink": "./types/ink.d.ts" },
        },
        "node_modules/pens/types/ink.d.ts": DECLARES_PEN,
        "node_modules/pens/more.d.ts": 'export { pen } from "pens/ink";\n',
      },
      0,
    ],
    [
      "extends a namespace",
      {
        "node_modules/base/index.d.ts": `declare class Base { ink: number; nib: string }
declare namespace Base {}\nexport = Base;\n`,
        "node_modules/pens/more.d.ts": `import * as Base from "base";
declare class Pen extends Base {}\nexport declare const pen: Pen;\n`,
      },
      1,
    ],
  ])("where a dependency %s", async (_, files, guards) => {
    const cwd = project({ ...files, "src/use.ts": usesPen("pens/more") }, { skipLibCheck: true });
    const { projects, sites } = await onBothEngines(cwd);
    expect(projects).toMatchObject([{ engine: "native" }]);
    expect(sites.filter(({ status }) => status === "rewritten")).toHaveLength(guards);
  });

  test("where `suppressImplicitAnyIndexErrors` lets a typed key look into anything", async () => {
    const source = `${DECLARES_PEN}export const names = (Object.keys(pen) as (keyof Pen)[]).map((key) => ({})[key]);\n`;
    const cwd = project(
      { "src/use.ts": source },
      { suppressImplicitAnyIndexErrors: true, lib: ["es2020"] },
    );
    const { projects, sites } = await migrate({ cwd });
    expect([projects, sites]).toMatchObject([[{ engine: "native" }], [{ status: "rewritten" }]]);
  });

  test("in `check`, where the project calls a namespace", async () => {
    const cwd = project(
      {
        "node_modules/make/index.d.ts":
          "declare function make(): Map<1, 1>;\ndeclare namespace make {}\nexport = make;\n",
        "src/use.ts": '\uFEFFimport * as make from "make"; export const copy = { ...make() };\n',
      },
      { lib: ["es2015"] },
    );
    const old = await check({ cwd, engine: "ts-morph" });
    expect(old.findings).toMatchObject([{ rule: "lost-members", line: 1, column: 56 }]);
    const places = old.findings.map(({ column, fingerprint }) => ({ column, fingerprint }));
    for (const cache of [false, true, true])
      expect(await check({ cwd, cache })).toMatchObject({
        projects: [{ engine: "native" }],
        findings: places,
      });
  });

  test("under `classic`, for relative imports of files", async () => {
    const files = { "src/pen.ts": DECLARES_PEN, "src/use.ts": usesPen("./pen") };
    const { projects, sites } = await onBothEngines(project(files, { target: "es2020" }));
    expect([projects, sites]).toMatchObject([[{ engine: "native" }], [{ status: "rewritten" }]]);
  });

  test("for every transform's fixtures, under ES5 and `node10`", async () => {
    const inputs = Object.assign({}, ...TRANSFORMS.map(({ name }) => inputsOf(name)));
    const old = { target: "es5", module: "commonjs", moduleResolution: "node" };
    const cwd = scratchProject(inputs, { ...old, downlevelIteration: true });
    const { projects, sites } = await onBothEngines(cwd);
    expect(projects).toMatchObject([{ engine: "native" }]);
    expect(sites.length).toBeGreaterThan(50);
    // Messages are left out, because the compilers print a union's members in different orders.
    const found = async (engine: "native" | "ts-morph") =>
      (await check({ cwd, engine })).findings.map((each) => [each.fingerprint, each.severity]);
    expect(await found("native")).toEqual(await found("ts-morph"));
  });
});

test.each<[string, string, Files, object?]>([
  [
    "a folder beside JavaScript of its name",
    '"moduleResolution": "node10" for "./pen" in src/use.ts',
    { "src/pen.js": "", "src/pen/index.ts": DECLARES_PEN, "src/use.ts": usesPen("./pen") },
  ],
  [
    "`resolution-mode`",
    '"moduleResolution": "node10" for "pens" in src/use.ts',
    {
      ...WITH_EXPORTS,
      "node_modules/pens/old.d.ts": OTHER_PEN,
      "node_modules/pens/new.d.ts": DECLARES_PEN,
      "src/use.ts": `import type { Pen } from "pens" with { "resolution-mode": "import" };
declare const pen: Pen;\n${copy("pen")}`,
    },
  ],
  [
    "a bare name that `classic` finds in a folder above",
    '"moduleResolution": "classic" for "pen" in src/deep/use.ts',
    { "src/pen.ts": DECLARES_PEN, "src/deep/use.ts": usesPen("pen") },
    { target: "es2020" },
  ],
  [
    "a namespace that is called",
    '"esModuleInterop": false for `* as make` in src/use.ts',
    { ...FUNCTION_MODULE, "src/use.ts": `import * as make from "make";\n${copy("make()")}` },
  ],
  [
    "a dynamic import that is called",
    '"allowSyntheticDefaultImports": false for `import("make")` in src/use.ts',
    {
      ...FUNCTION_MODULE,
      "src/use.ts": `export const copy = import("make").then((make) => {
  const pen = make();
  return { ...pen, ink: 1 };
});\n`,
    },
    { lib: ["es2015"] },
  ],
])("%s needs ts-morph, and the report names the import", async (_, obstacle, files, options) => {
  const cwd = project(files, options);
  expect(await migrate({ cwd, write: true })).toMatchObject({
    projects: [
      { engine: "ts-morph", engineReason: `TypeScript 7 has no exact equivalent of ${obstacle}` },
    ],
    sites: [{ status: "rewritten" }],
  });
  expect(tsc(cwd, "5.9")).toEqual([]);
  await expect(migrate({ cwd, engine: "native" })).rejects.toThrow(obstacle);
});

test("`importHelpers` does not crash the native engine on a referenced project's private fields", async () => {
  const options = { strict: true, target: "es2022", module: "esnext" };
  const cwd = scratchFolder({
    "package.json": {},
    "lib/tsconfig.json": { compilerOptions: { ...options, composite: true } },
    "lib/pen.ts":
      "export class Pen { #ink = new Map<string, number>(); ink() { return this.#ink; } }",
    "app/tsconfig.json": {
      compilerOptions: { ...options, importHelpers: true, useDefineForClassFields: false },
      references: [{ path: "../lib" }],
    },
    "app/a.ts": 'import { Pen } from "../lib/pen";\nexport const copy = { ...new Pen().ink() };',
  });
  const { findings } = await check({ cwd, engine: "native" });
  expect(findings).toMatchObject([{ file: "app/a.ts", rule: "lost-members" }]);
});
