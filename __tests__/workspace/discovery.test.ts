// Which files a run works on, and under which tsconfig.
import path from "node:path";
import { describe, expect, test } from "vitest";
import { check, migrate } from "../../src/index.ts";
import { PEN, SITES, tsconfig } from "../support/monorepo.ts";
import { changedFiles, noticesOf } from "../support/outcomes.ts";
import { commit, type Files, git, scratchFolder } from "../support/scratch.ts";

const SOURCE = PEN + SITES;
const preview = (cwd: string, options = {}) => migrate({ cwd, typesOnly: true, ...options });
const project = (files: Files) => scratchFolder({ "tsconfig.json": tsconfig(), ...files });
const sources = (...names: string[]) => Object.fromEntries(names.map((name) => [name, SOURCE]));

test("the nearest tsconfig that lists a file owns it", async () => {
  const cwd = project({
    "tsconfig.json": tsconfig({}, { include: ["."] }),
    "e2e/tsconfig.json": tsconfig({}, { include: ["specs"] }),
    "tsconfig.base.json": tsconfig({}, {}),
    ...sources("src/a.ts", "e2e/specs/b.ts", "e2e/setup.ts"),
  });
  const { sites, projects } = await preview(cwd);
  expect(Object.fromEntries(sites.map(({ file, project }) => [file, project]))).toEqual({
    "e2e/setup.ts": "tsconfig.json",
    "e2e/specs/b.ts": "e2e/tsconfig.json",
    "src/a.ts": "tsconfig.json",
  });
  expect(projects.map(({ files }) => files)).toEqual([1, 2]);
});

describe("tsconfigs that only extend one base", () => {
  const heir = { extends: "../tsconfig.spec.json" };
  const heirs = (base: object, files: Files = {}) =>
    scratchFolder({
      "tsconfig.spec.json": tsconfig({}, base),
      "a/tsconfig.json": heir,
      "b/tsconfig.json": heir,
      ...sources("a/a.ts", "b/b.ts"),
      ...files,
    });
  const projectsOf = async (cwd: string, options = {}) =>
    (await check({ cwd, ...options })).projects.map(({ config, files }) => `${config} ${files}`);
  const apart = ["a/tsconfig.json 1", "b/tsconfig.json 1"];

  test("are one project where it lists the files", async () => {
    const cwd = heirs({ include: ["."] });
    expect(await projectsOf(cwd)).toEqual(["a/tsconfig.json 2"]);
    expect(await projectsOf(cwd, { project: "b" })).toEqual(["b/tsconfig.json 2"]);
    expect(changedFiles(await preview(cwd))).toEqual(["a/a.ts", "b/b.ts"]);
  });

  test.each([
    ["each lists its own folder", {}, {}],
    ["the list starts at each one's folder", { include: ["${configDir}"] }, {}],
    ["they are in two packages", { include: ["."] }, { "b/package.json": {} }],
    [
      "one has a setting",
      { include: ["."] },
      { "b/tsconfig.json": { ...heir, compilerOptions: { strict: false } } },
    ],
  ])("stay apart where %s", async (_, base, files) => {
    expect(await projectsOf(heirs(base, files))).toEqual(apart);
  });
});

test("where no project can be loaded, the outermost is named", async () => {
  const broken = { extends: "@acme/tsconfig" };
  const cwd = scratchFolder({
    "tsconfig.json": broken,
    "examples/tsconfig.json": broken,
    ...sources("src/a.ts"),
  });
  await expect(check({ cwd })).rejects.toThrow(/^tsconfig\.json extends/);
});

test("--project takes in what the project references, whatever its name, and nothing else", async () => {
  const cwd = project({
    "app/build.json": { files: [], references: [{ path: "./client.json" }] },
    "app/client.json": tsconfig(),
    ...sources("src/a.ts", "app/src/b.ts"),
  });
  expect(changedFiles(await preview(cwd, { project: "app/build.json" }))).toEqual(["app/src/b.ts"]);
});

test("files in no project are counted, but not one that a project only imports", async () => {
  const cwd = project({
    "src/a.ts": 'import "../lib/imported";\n',
    ...sources("lib/imported.ts", "scripts/one.ts", "scripts/two.mts"),
  });
  const result = await preview(cwd);
  expect(changedFiles(result)).toEqual(["lib/imported.ts"]);
  expect(noticesOf(result)).toEqual([
    "2 TypeScript files belong to no project (such as scripts/one.ts).",
  ]);
});

describe("left alone", () => {
  test("are the files that git ignores, by the innermost rule", async () => {
    const cwd = commit(
      project({
        ".git/info/exclude": "private.ts\n",
        ".gitignore": "\ufeffout/\r\n*.local.ts\r\n/src/top.ts\r\n",
        "src/deep/.gitignore": "!kept.local.ts\n",
        "src/out/tsconfig.json": "{ broken",
        ...sources("src/out/a.ts", "src/a.local.ts", "src/top.ts", "src/private.ts"),
        ...sources("src/deep/top.ts", "src/deep/kept.local.ts", "src/node_modules/a/index.ts"),
      }),
    );
    const result = await preview(path.join(cwd, "src"));
    expect(changedFiles(result)).toEqual(["deep/kept.local.ts", "deep/top.ts"]);
    expect(result.notices).toEqual([]);
  });

  test("is not an ignored folder in which the run starts", async () => {
    const files = { ".gitignore": "lab\n", "lab/tsconfig.json": tsconfig() };
    const cwd = commit(project({ ...files, ...sources("src/a.ts", "lab/src/b.ts") }));
    expect(changedFiles(await preview(path.join(cwd, "lab")))).toEqual(["src/b.ts"]);
    expect(changedFiles(await preview(cwd, { paths: ["lab"] }))).toEqual(["lab/src/b.ts"]);
  });

  test("is a worktree inside the repository, unless the run starts there", async () => {
    const cwd = commit(project(sources("src/a.ts")));
    git(cwd, "worktree", "add", "--quiet", "branches/next");
    expect(changedFiles(await preview(cwd))).toEqual(["src/a.ts"]);
    expect(changedFiles(await preview(path.join(cwd, "branches/next")))).toEqual(["src/a.ts"]);
  });

  test("are generated files, but not those that only speak of generating", async () => {
    const generated = [
      "// @generated\n",
      "/* eslint-disable */\n// Code generated by protoc-gen-ts. DO NOT EDIT.\n",
      "/**\n * This file was auto-generated by openapi-typescript.\n */\n",
      "// Generated by ts-to-zod\n",
      "/* tslint:disable */\r\n/* AUTOGENERATED FILE */\r\n",
    ];
    const written = [
      "/** A pen with an auto-generated id. */\n",
      "// Copyright the authors. Do not edit or remove this notice.\n",
      "// Pens, as generated by the order form, are checked here.\n",
    ];
    const headed = (folder: string, headers: string[]) =>
      Object.fromEntries(
        headers.map((text, index) => [`src/${folder}/${index}.ts`, text + SOURCE]),
      );
    const cwd = project({
      ...headed("tool", generated),
      ...headed("person", written),
      ".gitattributes": "src/api/** linguist-generated=true\nsrc/api/own.ts -linguist-generated\n",
      ...sources("src/routes.gen.ts", "src/__generated__/a.ts", "src/api/a.ts", "src/api/own.ts"),
      "src/schema.gen.ts": `/** A pen. */\n${SOURCE}`,
    });
    const result = await preview(cwd);
    expect(changedFiles(result)).toEqual([
      "src/api/own.ts",
      ...Object.keys(headed("person", written)),
    ]);
    expect(noticesOf(result)).toEqual([
      "8 generated files were left alone (such as src/__generated__/a.ts).",
    ]);
  });
});

test("a reference to nothing is named, and costs nothing else", async () => {
  const config = tsconfig({}, { include: ["src"], references: [{ path: "./gone" }] });
  const result = await preview(project({ "tsconfig.json": config, ...sources("src/a.ts") }));
  expect(changedFiles(result)).toEqual(["src/a.ts"]);
  expect(noticesOf(result)).toEqual(["A project was left out. gone/tsconfig.json does not exist."]);
});

describe("a tsconfig", () => {
  const text = JSON.stringify(tsconfig({ baseUrl: "." }), null, 2);
  const commented = `// Settings.\n${text.replace(/\n}$/, ", /* the end */\n}")}`;

  test.each([
    ["comments and trailing commas", commented],
    ["a byte-order mark and CRLF", `\ufeff${commented.replaceAll("\n", "\r\n")}`],
    ["UTF-16", Buffer.from(`\ufeff${commented}`, "utf16le")],
    ["nothing in it", ""],
    ["backslashes", tsconfig({}, { include: ["src\\**\\*.ts"] })],
    ["a list of files", tsconfig({}, { files: ["./src/a.ts"] })],
    ["bases from a package", { extends: ["@desk/settings/strict.json", "./configs/sources"] }],
  ])("may have %s", async (_, config) => {
    const cwd = project({
      "tsconfig.json": config,
      "node_modules/@desk/settings/strict.json": tsconfig({}, {}),
      "configs/sources.json": { include: ["${configDir}/src"] },
      ...sources("src/a.ts"),
    });
    expect(changedFiles(await preview(cwd))).toEqual(["src/a.ts"]);
  });

  test("may lie in a folder with spaces, accents and brackets", async () => {
    const name = "mes (vieux) stylos [é] {a,b} $1+";
    const cwd = scratchFolder({
      [`${name}/tsconfig.json`]: tsconfig(),
      [`${name}/src/a.ts`]: SOURCE,
    });
    expect(changedFiles(await preview(cwd))).toEqual([`${name}/src/a.ts`]);
  });
});

describe.each([
  ["is not JSON", "{ broken", "bad/tsconfig.json:1:3 is not valid JSON"],
  ["extends nothing", { extends: "./gone.json" }, 'extends "./gone.json", which was not found'],
  ["extends itself", { extends: "./tsconfig.json" }, "bad/tsconfig.json extends itself"],
  ["includes the whole disk", { include: ["/**/*.ts"] }, '"/**/*.ts", which is the whole disk'],
  ["has an unknown option", tsconfig({ stricter: true }), "Unknown compiler option 'stricter'"],
  ["has a wrong value", tsconfig({ target: 2020 }), "'target' requires a value of type"],
])("a project whose tsconfig %s", (_, config, cause) => {
  const files = { "bad/tsconfig.json": config, ...sources("src/a.ts", "bad/src/b.ts") };

  test("is named, and the others go on", async () => {
    const result = await preview(project(files));
    expect(changedFiles(result)).toEqual(["src/a.ts"]);
    expect(result.notices).toMatchObject([
      {
        kind: "project-failed",
        files: ["bad/tsconfig.json"],
        message: expect.stringContaining(cause),
      },
    ]);
  });

  test("ends a run that is about nothing else", async () => {
    await expect(check({ cwd: project(files), paths: ["bad"] })).rejects.toThrow(cause);
  });
});
