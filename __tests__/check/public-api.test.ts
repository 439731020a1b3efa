// Which functions have callers that the program does not show.
import { expect, test } from "vitest";
import { engines } from "../support/commands.ts";
import { checked, overwritesDefault } from "../support/hazards.ts";
import { compilerOptions, scratchProject, write } from "../support/scratch.ts";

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
