// Files as people really save them. Each must come out as a clean one does, with every other byte kept.
import fs from "node:fs";
import path from "node:path";
import * as prettier from "prettier";
import { describe, expect, test } from "vitest";
import { tailoredHelperModule } from "../../src/helpers/tailored.ts";
import { migrate } from "../../src/index.ts";
import { engines, soundshift, tsc } from "../support/commands.ts";
import { GUARDED, PEN, SITES, tsconfig } from "../support/monorepo.ts";
import { bytesIn, changedFiles, noticesOf } from "../support/outcomes.ts";
import { commit, type Files, git, read, scratchFolder, write } from "../support/scratch.ts";
import { projectWith } from "../support/tools.ts";

const IMPORT = 'import { assign } from "./soundshift";\n\n';
const project = (files: Files) => scratchFolder({ "tsconfig.json": tsconfig(), ...files });

/** A way to save a file. It is applied alike to the clean input and to the clean output. */
type Variant = (text: string) => string | Buffer;

const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
const crlf = (text: string) => text.replaceAll("\n", "\r\n");
const beforeSites = (code: string) => (text: string) => text.replace("export const", `${code}$&`);

const variants: Record<string, Variant> = {
  "byte-order mark.ts": (text) => `\ufeff${text}`,
  "utf-16le.ts": (text) => utf16(crlf(beforeSites("/* é🖊 */ ")(text))),
  "utf-16be.ts": (text) => utf16(text).swap16(),
  "latin-1.ts": (text) =>
    Buffer.from(beforeSites('/* café */ const _ = "\xe0\xff"; ')(text), "latin1"),
  "utf-8 and a stray byte.ts": (text) =>
    Buffer.concat([
      Buffer.from(`\ufeff${beforeSites("/* 筆 */ ")(text)}// `),
      Buffer.of(0xe9, 0xf0, 0x9f),
    ]),
  "crlf.ts": crlf,
  "cr.ts": (text) => text.replaceAll("\n", "\r"),
  "mixed line ends.ts": (text) => text.replace(/(void \{|0 \}\);)\n/g, "$1\r\n"),
  "line separators.ts": beforeSites('const _ = "\u2028"; /* \u2029 \f \u0085 */\u00a0'),
  "tabs and trailing space.ts": (text) => text.replace(/^ {2}(.*)/gm, "\t$1 \t"),
  "no final newline.ts": (text) => text.trimEnd(),
  "astral.ts": beforeSites('export const 𝒫 = "🖊️👩‍👩‍👧"; '),
  "a control character.ts": beforeSites("/* \0 \u001b[2J */ "),
  "text like a patch.ts": beforeSites("const _ = `\n-- a/x\n++ b/x\n@@ -1 +1 @@\n\\ No`;\n"),
  "shebang.ts": (text) => `#!/usr/bin/env node\n${text}`,
  "licence.ts": (text) => `// Copyright the authors.\n// All rights reserved.\n${text}`,
  "directives.tsx": (text) => `/*! MIT */\n"use client";\n"use strict";\n\n${text}`,
  "triple slash.ts": (text) => `/// <reference lib="es2022" />\n${text}`,
  "doc comment.ts": (text) => text.replace("export interface", "/** A pen. */\n$&"),
  "no semicolons.ts": (text) =>
    `${text.replaceAll(";\n", "\n").replaceAll('"', "'")}const _ = 'a'\n`,
  "decorators.ts": (text) =>
    `${text}declare const sealed: (...a: unknown[]) => void;\nexport @sealed class A { @sealed accessor a = 1 }\n`,
  "newer syntax.ts": (text) =>
    `${text}export enum E { A }\nexport namespace N { export const n = 1n }\nexport const f = <const T,>(a: T) => /[\\p{L}]/u;\n`,
  "module.mts": (text) => text,
  "commonjs.cts": (text) => text,
  'é [id] (a) "b" $&.ts': (text) => text,
  "-tab\tand #%20.ts": (text) => text,
};

const savedAs = (text: string) =>
  Object.fromEntries(Object.entries(variants).map(([name, save]) => [`src/${name}`, save(text)]));

describe.each(engines)("on the %s engine", (engine) => {
  test("every variant migrates byte for byte like a clean file, and the preview is the same", () => {
    const [written, patched] = [1, 2].map(() => commit(project(savedAs(PEN + SITES)))) as [
      string,
      string,
    ];
    const expected = project(savedAs(IMPORT + PEN + GUARDED));
    write(expected, { "src/soundshift.ts": tailoredHelperModule(["assign"]) });

    expect(soundshift(written, "migrate", "--engine", engine, "--write").status).toBe(0);
    expect(bytesIn(written)).toEqual(bytesIn(expected));
    expect(soundshift(written, "migrate", "--engine", engine)).toMatchObject({
      status: 0,
      stdout: "",
    });

    const patch = scratchFolder({
      "a.patch": soundshift(patched, "migrate", "--engine", engine).stdout,
    });
    expect(git(patched, "status", "--porcelain")).toBe("");
    git(patched, "apply", "--whitespace=nowarn", path.join(patch, "a.patch"));
    expect(bytesIn(patched)).toEqual(bytesIn(expected));
  });
});

test("a patch applies in the folder in which it was made, below the top of the repository", async () => {
  const files = {
    "app/tsconfig.json": tsconfig(),
    "app/src/a.ts": PEN + SITES,
    "app/src/b.ts": utf16(PEN + SITES),
  };
  const cwd = path.join(commit(scratchFolder(files)), "app");
  write(cwd, { "a.patch": (await migrate({ cwd })).patch });
  git(cwd, "apply", "a.patch");
  expect(read(cwd, "src/a.ts")).toBe(IMPORT + PEN + GUARDED);
  expect(fs.readFileSync(path.join(cwd, "src/b.ts"))).toEqual(utf16(IMPORT + PEN + GUARDED));
});

test("legacy decorators, also on parameters, are no obstacle", async () => {
  const service =
    "declare const inject: (...a: unknown[]) => void;\n@inject export class A { constructor(@inject private a: string) {} }\n";
  const cwd = project({
    "tsconfig.json": tsconfig({ experimentalDecorators: true }),
    "src/a.ts": PEN + SITES + service,
  });
  await migrate({ cwd, write: true });
  expect(read(cwd, "src/a.ts")).toBe(IMPORT + PEN + GUARDED + service);
});

test("a file whose bytes could not be restored is named, and left alone", async () => {
  const cwd = project({
    "src/readable.ts": PEN,
    "src/cut short.ts": Buffer.concat([utf16(PEN + SITES), Buffer.of(0x20)]),
    "src/no mark.ts": Buffer.from(PEN + SITES, "utf16le"),
    "src/half a pair.ts": utf16(`${PEN}/* \ud83d */${SITES}`),
    "src/video.ts": Buffer.from(Array.from({ length: 4000 }, (_, index) => (index * 71) % 256)),
  });
  const result = await migrate({ cwd });
  expect(changedFiles(result)).toEqual([]);
  expect(result.notices.flatMap(({ files }) => files).sort()).toEqual([
    "src/cut short.ts",
    "src/half a pair.ts",
    "src/no mark.ts",
    "src/video.ts",
  ]);
});

describe("Prettier", () => {
  const options = {
    printWidth: 60,
    semi: false,
    singleQuote: true,
    useTabs: true,
    endOfLine: "crlf",
  } as const;
  const formatted = (text: string) => prettier.format(text, { ...options, filepath: "a.ts" });

  test("keeps a formatted file formatted, and no other", async () => {
    const source = await formatted(PEN + SITES);
    const cwd = projectWith(
      { prettier: "" },
      {
        ".prettierrc": options,
        ".prettierignore": "ignored.ts\n",
        "src/tidy.ts": `\ufeff${source}`,
        "src/ignored.ts": source,
        "src/rough.ts": PEN + SITES,
      },
    );
    await migrate({ cwd, write: true });

    expect(read(cwd, "src/tidy.ts")).toBe(`\ufeff${await formatted(IMPORT + PEN + GUARDED)}`);
    expect(read(cwd, "src/soundshift.ts")).toBe(await formatted(read(cwd, "src/soundshift.ts")));
    expect(read(cwd, "src/ignored.ts")).toContain("=> ({ ...pen, ink: 9 }) satisfies Pen\r\n");
    expect(read(cwd, "src/rough.ts")).toBe(IMPORT + PEN + GUARDED);

    write(cwd, { "src/later.ts": PEN + SITES });
    expect((await migrate({ cwd })).patch).toContain("+  assign(pen");
  });

  test("does not move code away from its `@ts-expect-error`", async () => {
    const source = await formatted(`${PEN}declare const pen: Pen
export const both = [{ ...pen, ink: 1 }, 1]
// @ts-expect-error
export const wrong: string = pen.ink`);
    const cwd = projectWith({ prettier: "" }, { ".prettierrc": options, "src/a.ts": source });
    expect(changedFiles(await migrate({ cwd, write: true }))).toEqual(["src/a.ts"]);
    expect(tsc(cwd)).toEqual([]);
  });

  test("with a broken configuration costs only the formatting", async () => {
    const cwd = projectWith(
      { prettier: "" },
      { ".prettierrc": "{ broken: [", "src/a.ts": PEN + SITES },
    );
    const { notices } = await migrate({ cwd, write: true });
    expect(notices[0]?.message).toMatch(/^Prettier failed \(.*\), so it has not verified/);
    expect(read(cwd, "src/a.ts")).toBe(IMPORT + PEN + GUARDED);
  });
});

describe.each(engines)("the limits, on the %s engine,", (engine) => {
  const withSites = (code: string) => `${PEN}${SITES}export const more = ${code};\n`;
  const nested = (depth: number) => `${"[".repeat(depth)}${"]".repeat(depth)}`;

  test("skip a file that is past them, with the reason", async () => {
    const cwd = project({
      "src/a.ts": PEN + SITES,
      "src/deep.ts": withSites(nested(20_000)),
      "src/elements.tsx": withSites(`${"<a>".repeat(5000)}${"</a>".repeat(5000)}`),
      "src/large.ts": withSites(`"${"x".repeat(8 * 2 ** 20)}"`),
    });
    const result = await migrate({ cwd, engine, typesOnly: true });
    expect(changedFiles(result)).toEqual(["src/a.ts"]);
    expect(noticesOf(result).sort()).toEqual([
      "src/deep.ts was left alone: it nests more deeply than the limit of 400 levels.",
      "src/elements.tsx was left alone: it nests more deeply than the limit of 400 levels.",
      "src/large.ts was left alone: it is larger than the limit of 8 MB.",
    ]);
  });

  test("leave room for real code", async () => {
    const files = {
      "src/deep.ts": withSites(nested(100)),
      "src/large.ts": withSites(`"${"x".repeat(2 ** 21)}"`),
      "src/long chain.ts": withSites(Array(1000).fill('"a"').join(" + ")),
      "src/unpaired.ts": withSites(`[\n${"String(`https://a/(`), /[(]/,\n".repeat(500)}]`),
    };
    const result = await migrate({ cwd: project(files), engine, typesOnly: true });
    expect(changedFiles(result)).toEqual(Object.keys(files));
  });
});
