// What decides whether a finding is reported, how grave it is, and how much of it a person is shown.
import { describe, expect, test } from "vitest";
import type { Notice } from "../../src/api.ts";
import { noticeLines } from "../../src/report/coverage.ts";
import { colorsFor } from "../../src/report/terminal.ts";
import { engines, soundshift } from "../support/commands.ts";
import { checked, copiesInstance, copiesMap, overwritesDefault } from "../support/hazards.ts";
import { compilerOptions, scratchFolder, scratchProject, write } from "../support/scratch.ts";

test("tests give warnings, unless the configuration says otherwise", () => {
  const folder = scratchProject({
    "src/map.test.ts": copiesMap(),
    "src/pen.test.ts": `export const cap = (pen: { ink: 1 }) => ({ ...pen, lid: 1 }) as typeof pen;`,
    "src/move.ts": copiesInstance["src/move.ts"],
    "src/main.spec.ts": copiesInstance["src/main.ts"],
  });
  const severitiesWith = (config: object) => {
    write(folder, { "soundshift.config.json": config });
    return checked(folder).findings.map(({ severity }) => severity);
  };
  expect(severitiesWith({})).toEqual(["warning", "warning"]);
  expect(severitiesWith({ tests: ["*.spec.ts"] })).toEqual(["error", "warning", "warning"]);
  expect(severitiesWith({ rules: { "lost-members": "error" } })).toEqual(["error", "error"]);
});

/** How the same error is graded in each of these files. */
function severitiesIn(files: string[]) {
  const folder = scratchProject({
    ...Object.fromEntries(files.map((file) => [file, copiesMap()])),
    "tsconfig.json": { compilerOptions },
  });
  return checked(folder).findings.map(({ severity }) => severity);
}

test("a `spec` folder holds tests, unless it lies in `src`", () => {
  const files = ["spec/map.ts", "src/_tests/map.ts", "src/spec/map.ts"];
  expect(severitiesIn(files)).toEqual(["warning", "warning", "error"]);
});

test("mocks are part of the tests, and so are fixtures outside `src`", () => {
  const files = ["fixtures/map.ts", "src/fixtures/map.ts", "src/mock-builders/map.ts"];
  expect(severitiesIn(files)).toEqual(["warning", "error", "warning"]);
});

test("a library's examples have no unseen callers", () => {
  const folder = scratchProject({
    "package.json": { name: "pens", types: "./dist/pen.d.ts" },
    "tsconfig.json": { compilerOptions },
    "examples/pen.ts": overwritesDefault,
    "src/examples/pen.ts": overwritesDefault,
  });
  expect(checked(folder).findings.map(({ file }) => file)).toEqual(["src/examples/pen.ts"]);
});

test("a package whose `main` has no declarations is an application", () => {
  const manifest = { main: "./dist/extension.js", scripts: { build: "esbuild" } };
  const folder = scratchProject({ "src/index.ts": overwritesDefault, "package.json": manifest });
  expect(checked(folder).found).toEqual([]);
  write(folder, { "package.json": { ...manifest, types: "./dist/extension.d.ts" } });
  expect(checked(folder).found).toHaveLength(1);
});

test("a manifest that only marks a folder does not make a library of it", () => {
  const folder = scratchProject({
    "package.json": { private: true, scripts: { start: "node ." } },
    "src/app/package.json": { name: "shop", private: true, sideEffects: false },
    "src/app/pen.ts": overwritesDefault,
  });
  expect(checked(folder).found).toEqual([]);
  write(folder, { "src/app/package.json": { version: "1.0.0", sideEffects: false } });
  expect(checked(folder).found).toHaveLength(1);
});

test("a story has no unseen callers", () => {
  expect(checked(scratchProject({ "src/pen.stories.ts": overwritesDefault })).found).toEqual([]);
});

test("unseen callers count for what a library's entry exports, and not in an application", () => {
  const folder = scratchProject({
    "src/pen.ts": overwritesDefault,
    "src/main.ts": `import { pen } from "./pen";\npen({ ink: 2 });\n`,
  });
  expect(checked(folder).found).toEqual([]);
  write(folder, { "src/index.ts": `export * from "./main";\n` });
  expect(checked(folder).found).toEqual([]);
  write(folder, { "src/index.ts": `export * from "./pen";\n` });
  for (const engine of engines) expect(checked(folder, "--engine", engine).found).toHaveLength(1);
  write(folder, { "package.json": { private: true, scripts: { start: "node ." } } });
  expect(checked(folder).found).toEqual([]);
});

test("an export that nothing calls is public, unless it lies in an `internal` folder", () => {
  const found = (file: string) =>
    checked(scratchProject({ "src/index.ts": "export {};", [file]: overwritesDefault })).found;
  expect(found("src/pens/pen.ts")).toHaveLength(1);
  expect(found("src/internal/pen.ts")).toEqual([]);
});

test("without an entry, an export that only its own module calls is taken to be public", () => {
  const folder = scratchProject({ "src/pen.ts": `${overwritesDefault}pen({ ink: 2 });\n` });
  expect(checked(folder).found).toEqual(["src/pen.ts:3 warning undefined-overwrite"]);
});

test("a workspace's package that is shared as source has no unseen callers", () => {
  const manifest = { name: "ui", version: "0.0.0", main: "./src/index.ts" };
  const folder = scratchProject({ "src/index.ts": overwritesDefault, "package.json": manifest });
  expect(checked(folder).found).toEqual([]);
  write(folder, { "package.json": { ...manifest, scripts: { build: "tsc" } } });
  expect(checked(folder).found).toHaveLength(1);
});

test("headers may be a `Headers` in a library, but not in an application that passes none", () => {
  const folder = scratchProject({
    "src/a.ts": `export const headers = (init: RequestInit) => ({ etag: "1", ...init.headers });`,
  });
  expect(checked(folder).found).toEqual(["src/a.ts:1 warning lost-members"]);
  write(folder, { "package.json": { private: true, scripts: { start: "node ." } } });
  expect(checked(folder).found).toEqual([]);
});

test("the same holds for a class of an installed package", () => {
  const folder = scratchProject({
    "node_modules/wire/index.d.ts": `export class Fields { get(name: string): string }
      export function send(init: { fields: Fields | Record<string, string> }): void;`,
    "src/a.ts": `import { type Fields, send } from "wire";
      export function tagged(fields: Fields | Record<string, string>) {
        const all = { etag: "1", ...fields };
        return "get" in fields ? (all as unknown as Fields).get("etag") : send({ fields: all });
      }`,
  });
  expect(checked(folder).found).toEqual(["src/a.ts:3 warning lost-members"]);
  write(folder, { "package.json": { private: true, scripts: { start: "node ." } } });
  expect(checked(folder).found).toEqual([]);
});

test("pedantic warnings come on request, and their ignore comments count as used without it", () => {
  const harmless = `(given: { isOn?: boolean }): { isOn: boolean } => ({ isOn: false, ...given });`;
  const folder = scratchProject({
    "src/a.ts": `export const a = ${harmless}
      // soundshift-ignore undefined-overwrite -- off either way
      export const b = ${harmless}`,
  });
  const warning = ["src/a.ts:1 warning undefined-overwrite"];
  expect(checked(folder, "--report-unused-ignores", "--cache").found).toEqual([]);
  expect(checked(folder, "--report-unused-ignores", "--cache", "--pedantic").found).toEqual(
    warning,
  );
  write(folder, { "soundshift.config.json": { pedantic: true } });
  expect(checked(folder, "--report-unused-ignores", "--cache").found).toEqual(warning);
});

test("a value that a test gets from the code under test is reported on request only", () => {
  const folder = scratchProject({
    "src/store.ts": `class Row { get id() { return 1; } }
      export const load = (): { id: number } => new Row();`,
    "src/store.test.ts": `import { load } from "./store";\nexport const { id } = { ...load() };`,
  });
  expect(checked(folder).found).toEqual([]);
  expect(checked(folder, "--pedantic").found).toEqual(["src/store.test.ts:2 warning lost-members"]);
});

test("a foreign key that only a test adds says nothing of the code under test", () => {
  const calls = 'import { names } from "./a";\nconst pen = { ink: 1, evil: 2 };\nnames(pen);';
  const names = `export const names = (pen: { ink: number }) => Object.keys(pen) as "ink"[];`;
  expect(checked(scratchProject({ "src/a.ts": names, "src/a.test.ts": calls })).found).toEqual([]);
  expect(checked(scratchProject({ "src/a.ts": names, "src/b.ts": calls })).found).toHaveLength(1);
});

test("`undefined` breaks a constraint only under `strictNullChecks`", () => {
  const files = {
    "src/a.ts":
      "export const closed = <T extends { id: string }>(all: T): T => ({ ...all, id: undefined });",
  };
  expect(checked(scratchProject(files)).found).toEqual(["src/a.ts:1 warning generic-clobber"]);
  expect(checked(scratchProject(files, { strict: false })).found).toEqual([]);
});

test("a field without an initializer resets only where fields are defined", () => {
  const files = {
    "src/a.ts": `class Model { constructor(facts: object) { Object.assign(this, facts); } }
      class Ship extends Model { name!: string }
      export const ship = new Ship({ name: "Tern" });`,
  };
  expect(checked(scratchProject(files)).found).toEqual(["src/a.ts:2 error field-reset"]);
  expect(checked(scratchProject(files, { target: "es2021" })).found).toEqual([]);

  const builtByBabel = (options: object) =>
    checked(
      scratchProject(
        { ...files, "package.json": { dependencies: { "react-native": "0.80.0" } } },
        options,
      ),
    ).found;
  expect(builtByBabel({ noEmit: true })).toEqual([]);
  expect(builtByBabel({ noEmit: false })).toHaveLength(1);
  expect(builtByBabel({ noEmit: true, useDefineForClassFields: true })).toHaveLength(1);
});

test("`declare` is advised only where fields are defined", () => {
  const files = {
    "src/a.ts": `class Model { constructor(facts: object) { Object.assign(this, facts); } }
      class Ship extends Model { masts = 1 }
      export const ship = new Ship({ masts: 2 });`,
  };
  const adviceFor = (target: string) =>
    checked(scratchProject(files, { target })).findings[0]?.message;
  expect(adviceFor("es2022")).toContain("Write `declare masts`, and give the default");
  expect(adviceFor("es2021")).toContain("Drop that value, and give the default");
});

test("React's own types tell attributes from props, also for `createElement`", () => {
  const { found } = checked(
    scratchProject({
      "src/a.tsx": `import React from "react";
    type Props = React.ComponentProps<"div"> & { isRaised?: boolean };
    export const Card = (props: Props) => <div {...props} />;
    export const Box = ({ as = "div", ...props }: Props & { as?: string }) => React.createElement(as, { ...props });
    export const Clean = ({ isRaised, ...props }: Props) => React.createElement("div", { ...props });`,
    }),
  );
  expect(found).toEqual(["src/a.tsx:3 warning leaked-key", "src/a.tsx:4 warning leaked-key"]);
});

test.each(engines)("a caller in another package counts on the %s engine", (engine) => {
  const paths = { shapes: ["../shapes/src/move.ts"] };
  const tsconfig = { compilerOptions: { ...compilerOptions, paths }, include: ["src"] };
  const folder = scratchFolder({
    "package.json": { private: true, workspaces: ["*"] },
    "shapes/package.json": { name: "shapes" },
    "shapes/tsconfig.json": tsconfig,
    "shapes/src/move.ts": `${copiesInstance["src/move.ts"]}${overwritesDefault}
      // soundshift-ignore lost-members -- needed for the other package's sake alone
      export const quiet = (point: { x: number }) => ({ ...point }).x;`,
    "app/package.json": { name: "app", dependencies: { shapes: "*" } },
    "app/tsconfig.json": tsconfig,
    "app/src/main.ts": `${copiesInstance["src/main.ts"].replace('move } from "./move', 'move, pen, quiet } from "shapes')}
      pen({ ink: undefined });
      quiet(new Cursor());`,
  });
  const shared = {
    project: "shapes/tsconfig.json",
    severity: "error",
    related: [{ file: "app/src/main.ts" }],
  };
  expect(checked(folder, "--engine", engine, "--report-unused-ignores").findings).toMatchObject([
    { ...shared, rule: "lost-members" },
    { ...shared, rule: "undefined-overwrite" },
  ]);
});

test("the text report lists errors, then what is shown, and ten warnings in all", () => {
  const folder = scratchProject({
    ...Object.fromEntries(
      Array.from({ length: 11 }, (_, n) => [`src/a${n}.ts`, overwritesDefault]),
    ),
    "src/y.ts": `${overwritesDefault}export const from = (ink?: number) => pen({ ink });\n`,
    "src/z.ts": copiesMap(),
  });
  const report = (...args: string[]) => soundshift(folder, "check", ...args).stdout;
  const listedIn = (text: string) => text.match(/^src\/\w+/gm) ?? [];
  const short = report();

  expect(listedIn(short)).toHaveLength(11);
  expect(listedIn(short).slice(0, 3)).toEqual(["src/z", "src/y", "src/a0"]);
  expect(short).toContain("1 error and 12 warnings.\n--all also lists the 2 warnings");
  expect(listedIn(report("--all"))).toHaveLength(13);
  expect(listedIn(report("--max-warnings", "11"))).toHaveLength(13);
});

describe("notes", () => {
  const colors = colorsFor({} as NodeJS.WriteStream);
  const names = ["a", "b", "c", "d", "e"];

  test("with one cause are folded, and others are not", () => {
    const notices = names.flatMap((name, count): Notice[] => [
      {
        kind: "missing-dependencies",
        message: `${name} is not built.`,
        files: [`${name}/package.json`],
      },
      {
        kind: "file-skipped",
        message: `${name}.ts was left alone: ${count < 4 ? `an error at ${count}:1 (${name})` : "it is binary"}.`,
        files: [`${name}.ts`],
      },
    ]);
    expect(noticeLines([], notices, colors)).toEqual([
      "note a is not built. Likewise 4 more: b/package.json, c/package.json, d/package.json, …",
      "note a.ts was left alone: an error at 0:1 (a). Likewise 3 more: b.ts, c.ts, d.ts",
      "note e.ts was left alone: it is binary.",
    ]);
  });

  test("on the engine are folded too", () => {
    const projects = names.map((config) => ({
      config,
      engine: "ts-morph" as const,
      engineReason: "ES5",
      files: 1,
    }));
    expect(noticeLines(projects, [], colors)).toEqual([
      "note a ran on ts-morph: ES5. Likewise 4 more: b, c, d, …",
    ]);
  });
});
