// A tsconfig that the project's compiler accepts is accepted, and means the same.
import fs from "node:fs";
import { createRequire } from "node:module";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { migrate } from "../../src/index.ts";
import { locateBase } from "../../src/workspace/extends.ts";
import { engines } from "../support/commands.ts";
import { PEN, SITES, tsconfig } from "../support/monorepo.ts";
import { changedFiles } from "../support/outcomes.ts";
import { type Files, scratchFolder } from "../support/scratch.ts";

const require = createRequire(import.meta.url);

describe("`extends` finds what the compiler finds", () => {
  const installed = (name: string, manifest: object, ...files: string[]) =>
    Object.fromEntries([
      [`node_modules/${name}/package.json`, { name, ...manifest }],
      ...files.map((file) => [`node_modules/${name}/${file}`, {}]),
    ]);
  const folder = scratchFolder({
    "package.json": {
      name: "own",
      exports: { "./base": "./configs/base.json" },
      imports: { "#base": "./configs/base.json", "#plain": "plain/strict.json" },
    },
    "tsconfig.json": {},
    "configs/base.json": {},
    "configs/tsconfig.json": {},
    ...installed("plain", { main: "main.json" }, "tsconfig.json", "main.json", "strict.json"),
    "node_modules/plain/web/tsconfig.json": {},
    ...installed("field", { tsconfig: "./chosen" }, "chosen.json", "tsconfig.json"),
    ...installed(
      "@desk/typed",
      { exports: { types: "./a.json", default: "./b.json" } },
      "a.json",
      "b.json",
    ),
    ...installed(
      "dual",
      { exports: { import: "./a.json", require: "./b.json" } },
      "a.json",
      "b.json",
    ),
    ...installed(
      "code",
      { exports: { types: "./a.d.ts", default: "./b.json" } },
      "a.d.ts",
      "b.json",
    ),
    ...installed("closed", { exports: { "./*": "./all/*.json" } }, "all/web.json", "hidden.json"),
  });

  // prettier-ignore
  test.each([
    "../configs/base", "..\\configs\\base.json", "..", "#base", "#plain", "own/base",
    "plain", "plain/strict", "plain/strict.json", "plain/web", "field",
    "@desk/typed", "dual", "code", "closed/web",
    "../configs", "#none", "closed", "closed/hidden.json", "absent",
  ])("for %s", (specifier) => {
    const heir = `${folder}/app/tsconfig.json`;
    const source = ts.parseJsonText(heir, JSON.stringify({ extends: specifier }));
    ts.parseJsonSourceFileConfigFileContent(source, ts.sys, `${folder}/app`, undefined, heir);
    const [expected] = (source as ts.TsConfigSourceFile).extendedSourceFiles ?? [];
    expect(locateBase(specifier, heir)).toBe(expected);
  });
});

/** The settings stand in a base, whose errors the compilers report even where they are overridden. */
const project = (base: object, files: Files = {}) =>
  scratchFolder({
    "node_modules/settings/package.json": { exports: { types: "./base.json" } },
    "node_modules/settings/base.json": base,
    "tsconfig.json": { extends: "settings", include: ["src"] },
    "src/a.ts": PEN + SITES,
    ...files,
  });

describe.each(engines)("on %s", (engine) => {
  const preview = async (cwd: string) =>
    changedFiles(await migrate({ cwd, engine, typesOnly: true }));

  test("every `lib`, and the newest target and options, of any supported version are accepted", async () => {
    const schema = JSON.stringify(require("typescript-7.1/schemas/tsconfig.schema.json"));
    const newest = Array.from(
      schema.matchAll(/"(es(?:20\d\d|next)(?:\.\w+)?)"/g),
      ([, name]) => name,
    );
    const older = ["typescript-4.9", "typescript-5.3", "typescript"].flatMap(
      (name) => require(name).libs,
    );
    const lib = [...new Set([...older, ...newest])];
    expect(lib).toEqual(expect.arrayContaining(["es2022.sharedmemory", "es2026.math"]));
    const options = { lib, target: "ES2026", deduplicatePackages: true };
    expect(await preview(project(tsconfig(options, {})))).toEqual(["src/a.ts"]);
  });

  test("a `lib` that no version has is refused", async () => {
    const cwd = project(tsconfig({ lib: ["es2022.sharedmemory", "es2022.pens"] }, {}));
    await expect(preview(cwd)).rejects.toThrow("'--lib'");
  });

  test("a project with `contentMappers` opens, and its mapper does not run", async () => {
    const contentMappers = [{ package: "mapper", extensions: [".pen"] }];
    const cwd = project(tsconfig({}, { contentMappers }), {
      "node_modules/mapper/package.json": {
        name: "mapper",
        typescript: { contentMapper: { exec: ["node", "run.cjs"] } },
      },
      "node_modules/mapper/run.cjs": 'require("fs").writeFileSync(`${__dirname}/ran`, "");',
      "src/b.pen": "<pen />",
    });
    expect(await preview(cwd)).toEqual(["src/a.ts"]);
    expect(fs.existsSync(`${cwd}/node_modules/mapper/ran`)).toBe(false);
  });
});

describe("under Yarn Plug'n'Play", () => {
  const files = { ".pnp.cjs": "", "src/a.ts": `import { Nib } from "nibs";\n${PEN}${SITES}` };

  test("the notice about dependencies names it", async () => {
    const { notices } = await migrate({
      cwd: scratchFolder({ ...files, "tsconfig.json": tsconfig() }),
    });
    expect(notices).toMatchObject([{ message: expect.stringMatching(/Plug'n'Play.*nodeLinker/) }]);
  });

  test("so does the error about a base in a package", async () => {
    const cwd = scratchFolder({ ...files, "tsconfig.json": { extends: "settings" } });
    await expect(migrate({ cwd })).rejects.toThrow(/"settings".*Plug'n'Play/);
  });
});
