// Where the helper module goes, and what happens when something is there already.
import { describe, expect, test } from "vitest";
import { helperModuleText } from "../src/helpers/module.ts";
import { migrate } from "../src/index.ts";
import { REASONS } from "../src/rewrite/reasons.ts";
import { tsc } from "./support/commands.ts";
import { EMITTING, link, monorepo, PEN, SITES, tsconfig } from "./support/monorepo.ts";
import { changedFiles, skipsOf } from "./support/outcomes.ts";
import { type Files, read, scratchFolder } from "./support/scratch.ts";

const SOURCE = PEN + SITES;
const HELPERS = helperModuleText();
const NODE = { module: "nodenext", moduleResolution: "nodenext" };
const project = (files: Files) =>
  scratchFolder({ "package.json": {}, "tsconfig.json": tsconfig(), ...files });
const importIn = (cwd: string, file: string) =>
  /\{ assign \} from "(.*)"/.exec(read(cwd, file))?.[1];

describe("a new module", () => {
  test("lies where it moves no output file", async () => {
    const cwd = project({
      "tsconfig.json": tsconfig({ noEmit: false, outDir: "dist" }),
      "src/app/a.ts": SOURCE,
      "src/app/deep/b.ts": SOURCE,
    });
    await migrate({ cwd, write: true });
    expect(read(cwd, "src/app/soundshift.ts")).toBe(HELPERS);
    expect(importIn(cwd, "src/app/deep/b.ts")).toBe("../soundshift");
  });

  test("lies inside every project that compiles its importer", async () => {
    const cwd = project({
      "tsconfig.json": tsconfig({}, { include: ["."] }),
      "tsconfig.build.json": tsconfig({ ...EMITTING, rootDir: "core" }, { include: ["core"] }),
      "bench/a.ts": SOURCE,
      "core/b.ts": SOURCE,
    });
    await migrate({ cwd, write: true });
    expect(importIn(cwd, "core/b.ts")).toBe("./soundshift");
    expect(tsc(cwd, "7.1", ["-p", "tsconfig.build.json"])).toEqual([]);
  });

  test("lies among the sources that a package publishes", async () => {
    const files = { "bench/a.ts": SOURCE, "lib/b.ts": SOURCE };
    const cwd = project({ "tsconfig.json": tsconfig({}, {}), ...files });
    expect(changedFiles(await migrate({ cwd }))).toEqual([
      "bench/a.ts",
      "lib/b.ts",
      "lib/soundshift.ts",
    ]);
  });

  test("serves a package's sources and its tests", async () => {
    const cwd = project({
      "tsconfig.json": tsconfig({ ...EMITTING, composite: true }),
      "test/tsconfig.json": tsconfig({}, { references: [{ path: ".." }] }),
      "src/a.ts": SOURCE,
      "test/a.ts": SOURCE,
    });
    const result = await migrate({ cwd, write: true });
    expect(changedFiles(result)).toEqual(["src/a.ts", "src/soundshift.ts", "test/a.ts"]);
    expect(tsc(cwd, "7.1", ["-b", "test"])).toEqual([]);
  });

  test("is not written where a composite project lists its files", async () => {
    const config = tsconfig({ ...EMITTING, composite: true }, { files: ["src/a.ts"] });
    const cwd = project({ "tsconfig.json": config, "src/a.ts": SOURCE });
    expect(changedFiles(await migrate({ cwd, write: true }))).toEqual(["src/a.ts"]);
    expect(read(cwd, "src/a.ts")).toContain("{ ink: 0 } satisfies Partial<Pen>");
  });

  test.each([
    ["module", "a.cts", {}, "./soundshift.cjs"],
    ["module", "a.mts", {}, "./soundshift.js"],
    ["module", "a.ts", { rewriteRelativeImportExtensions: true }, "./soundshift.ts"],
    ["commonjs", "a.mts", { verbatimModuleSyntax: true }, "./soundshift.mjs"],
  ])("in a %s package can be imported by %s", async (type, name, options, specifier) => {
    const cwd = project({
      "package.json": { type },
      "tsconfig.json": tsconfig({ ...NODE, ...options }),
      [`src/${name}`]: SOURCE,
    });
    await migrate({ cwd, write: true });
    expect(importIn(cwd, `src/${name}`)).toBe(specifier);
    expect(tsc(cwd, "5.9")).toEqual([]);
  });

  test.each(["soundshift.ts", "soundshift.tsx", "soundshift.js", "soundshift/index.ts"])(
    "neither replaces nor shadows a person's own %s",
    async (name) => {
      const own = "export const assign = 1;\n";
      const cwd = project({ "src/a.ts": SOURCE, [`src/${name}`]: own });
      await migrate({ cwd, write: true });
      expect(importIn(cwd, "src/a.ts")).toBe("./soundshift-helpers");
      expect(read(cwd, `src/${name}`)).toBe(own);
    },
  );
});

describe("a module that is there", () => {
  test.each(["src/soundshift.ts", "src/lib/typed-objects.ts"])(
    "is reused as %s, with a person's edits",
    async (name) => {
      const edited = `// Copyright the authors.\n${HELPERS}export const mine = 1;\n`;
      const cwd = project({ "src/a.ts": SOURCE, [name]: edited });
      expect(changedFiles(await migrate({ cwd, write: true }))).toEqual(["src/a.ts"]);
      expect(importIn(cwd, "src/a.ts")).toBe(name.replace(/^src(.*)\.ts$/, ".$1"));
      expect(read(cwd, name)).toBe(edited);
    },
  );

  test.each([
    ["is removed", ""],
    [
      "is commented out and replaced",
      "// $&\nexport const assign = update2;\nfunction update2(a: object, b: object) {}",
    ],
    ["does something else", "export const assign: Assign = Object.assign.bind(null, {}) as never;"],
  ])("is not used for a helper that %s", async (_, replacement) => {
    const edited = HELPERS.replace(/^export const assign.*/m, replacement);
    const source = `${PEN}export const set = (pen: Pen, more: Pen): void => void Object.assign(pen, more);\n`;
    const result = await migrate({
      cwd: project({ "src/a.ts": source, "src/soundshift.ts": edited }),
    });
    expect(skipsOf(result)).toEqual({ "src/a.ts:2": REASONS.helperMissing });
  });
});

describe("--helpers", () => {
  const packages = { a: { source: SOURCE }, b: { source: SOURCE } };

  test("with a path writes one module for all packages", async () => {
    const cwd = monorepo(packages, { wiring: "paths" });
    const result = await migrate({ cwd, helpers: "./shared/objects", write: true });
    expect(changedFiles(result).filter((file) => !file.endsWith("index.ts"))).toEqual([
      "shared/objects.ts",
    ]);
    expect(importIn(cwd, "packages/b/src/index.ts")).toBe("../../../shared/objects");
  });

  test("with a name imports that package, if it really holds the helpers", async () => {
    const impostor = {
      source: "export const assign = (a: object, b: object) => ({ ...a, ...b });\n",
    };
    const cwd = monorepo(
      { ...packages, real: { source: HELPERS }, impostor },
      { wiring: "source exports" },
    );
    for (const name of ["real", "impostor"])
      link(cwd, `node_modules/@desk/${name}`, `packages/${name}`);

    expect((await migrate({ cwd, helpers: "@desk/impostor" })).patch).not.toContain("import ");
    await migrate({ cwd, helpers: "@desk/real", write: true });
    expect(importIn(cwd, "packages/a/src/index.ts")).toBe("@desk/real");
  });

  test("refuses a file that is not a helper module", async () => {
    const run = migrate({ cwd: project({ "src/a.ts": SOURCE }), helpers: "src/a.ts" });
    await expect(run).rejects.toThrow('"src/a.ts" is not a helper module');
  });
});
