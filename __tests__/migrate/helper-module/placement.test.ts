// Where the helper module goes, and what happens when something is there already.
import { describe, expect, test } from "vitest";
import { helperModuleText } from "../../../src/helpers/module.ts";
import { tailoredHelperModule } from "../../../src/helpers/tailored.ts";
import { migrate } from "../../../src/index.ts";
import { REASONS } from "../../../src/rewrite/reasons.ts";
import { soundshift, tsc } from "../../support/commands.ts";
import { EMITTING, GUARDED, link, monorepo, PEN, SITES, tsconfig } from "../../support/monorepo.ts";
import { changedFiles, skipsOf } from "../../support/outcomes.ts";
import { type Files, read, repository, scratchFolder } from "../../support/scratch.ts";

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
    expect(read(cwd, "src/app/soundshift.ts")).toBe(tailoredHelperModule(["assign"]));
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

  test.each([
    ["pages/shop", {}, "soundshift.ts"],
    ["src/routes", {}, "src/soundshift.ts"],
    ["server/api", {}, "soundshift.ts"],
    ["db/migrations", { noEmit: false, outDir: "dist" }, undefined],
    ["server/src", { noEmit: false, outDir: "dist" }, "server/src/soundshift.ts"],
  ])("stays out of a framework's way in %s", async (folder, options, expected) => {
    const cwd = project({ "tsconfig.json": tsconfig(options, {}), [`${folder}/a.ts`]: SOURCE });
    const { changes } = await migrate({ cwd });
    expect(changes.find(({ status }) => status === "added")?.file).toBe(expected);
  });

  test("is not written for calls that it could not check", async () => {
    const source = `${PEN}type Texts = Record<string, string>;
export const mix = (to: Texts, from: Texts) => void Object.assign(to, from);
export const both = (a: Texts, b: Texts) => Object.assign({}, a, b);
export const fill = (pen: Pen, from: object) => void Object.assign(pen, from);\n`;
    const result = await migrate({
      cwd: project({ "src/a.ts": source }),
      transforms: ["object-assign"],
    });
    expect(result.sites.map(({ reason }) => reason)).toEqual(Array(3).fill(REASONS.nothingToCheck));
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
      transforms: ["object-assign"],
    });
    expect(skipsOf(result)).toEqual({ "src/a.ts:2": REASONS.helperMissing });
  });
});

describe("a later run", () => {
  const LISTING = `${PEN}export const list = (pen: Pen) => Object.keys(pen) as (keyof Pen)[];\n`;
  const FORMAT_1 = read(repository, "__testfixtures__/released/migrated/src/lib/objects.ts");
  const USER = `import { assign } from "./soundshift";\n${PEN}${GUARDED}`;

  test("adds the helper that it needs, and keeps a person's edits", async () => {
    const edited = `${tailoredHelperModule(["keys"])}export const mine = 1;\n`;
    const cwd = project({ "src/a.ts": SOURCE, "src/soundshift.ts": edited });
    await migrate({ cwd, write: true });
    expect(read(cwd, "src/soundshift.ts").slice(0, edited.length)).toBe(edited);
    expect([importIn(cwd, "src/a.ts"), tsc(cwd)]).toEqual(["./soundshift", []]);
  });

  test("leaves format 1 as it is, and spells out what that lacks", async () => {
    const source = `${LISTING}export const shut = (pen: Pen) => ({ ...pen, capped: true });\n`;
    const cwd = project({ "src/a.ts": source, "src/soundshift.ts": FORMAT_1 });
    expect(changedFiles(await migrate({ cwd, write: true }))).toEqual(["src/a.ts"]);
    expect(read(cwd, "src/a.ts")).toMatch(/keys\(pen\)[^]*satisfies Record<keyof Pen, unknown>/);
  });

  test("widens a target before it names a type argument", async () => {
    const source = `export class User {
  name = "";
  rename(name: string): this { this.name = name; return this; }
  update(changes: Partial<User>): void { Object.assign(this, changes); }
}\n`;
    const { patch } = await migrate({
      cwd: project({ "src/a.ts": source, "src/soundshift.ts": FORMAT_1 }),
    });
    expect(patch).toContain("assign(this as User, changes)");
  });

  test("upgrades format 1 when it is asked to, and rewrites nothing else", async () => {
    const cwd = project({ "src/a.ts": USER, "src/b.ts": LISTING, "src/soundshift.ts": FORMAT_1 });
    expect(soundshift(cwd, "migrate", "--upgrade-helpers", "--write").status).toBe(0);
    expect(read(cwd, "src/soundshift.ts")).toBe(tailoredHelperModule(["assign"]));
    expect([read(cwd, "src/b.ts"), tsc(cwd)]).toEqual([LISTING, []]);
    expect((await migrate({ cwd, upgradeHelpers: true })).sites).toEqual([]);
  });

  test.each([
    [REASONS.editedHelpers, `${FORMAT_1}export const mine = 1;\n`, USER],
    // A merged declaration relies on `Assign` being an interface, which it is only in format 1.
    [
      REASONS.breaksOtherCode,
      FORMAT_1,
      `${USER}declare module "./soundshift" { interface Assign { (all: number): void } }\nassign(1);\n`,
    ],
  ])("does not upgrade it where %s", async (reason, module, user) => {
    const cwd = project({ "src/a.ts": user, "src/soundshift.ts": module });
    const result = await migrate({ cwd, upgradeHelpers: true });
    expect([result.changes, result.sites.length]).toEqual([[], 1]);
    expect([reason, REASONS.doesNotCompile]).toContain(result.sites[0]?.reason);
  });
});

describe("test fixtures", () => {
  const FIXTURES = [
    "__testfixtures__/a.ts",
    "test/fixtures/b/c.ts",
    "test/d.input.ts",
    "test/d.output.ts",
    "e.snap.ts",
  ];
  const files = Object.fromEntries(
    [...FIXTURES, "user.input.ts"].map((name) => [`src/${name}`, SOURCE]),
  );

  test("are left alone, and counted", async () => {
    const result = await migrate({ cwd: project(files), typesOnly: true });
    expect(changedFiles(result)).toEqual(["src/user.input.ts"]);
    expect(result.notices[0]?.message).toMatch(/^5 test fixtures were left alone/);
  });

  test("are migrated when a path names them", async () => {
    const paths = ["src/test/fixtures", "src/e.snap.ts"];
    const result = await migrate({ cwd: project(files), paths, typesOnly: true });
    expect(changedFiles(result)).toEqual(["src/e.snap.ts", "src/test/fixtures/b/c.ts"]);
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
