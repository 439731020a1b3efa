import { createRequire } from "node:module";
import Ajv from "ajv";
import type { Log } from "sarif";
import { describe, expect, test } from "vitest";
import { LineIndex } from "../../src/text/lines.ts";
import { Spliced } from "../../src/text/splice.ts";
import { soundshift } from "../support/commands.ts";
import { PEN } from "../support/monorepo.ts";
import { committedProject, startsJob, UNGUARDED } from "../support/rollout.ts";
import { read } from "../support/scratch.ts";

const require = createRequire(import.meta.url);

test("GitHub gets each site with its guard, a wrong key first, as errors where they fail the run", () => {
  const cwd = committedProject({ "src/pen.ts": UNGUARDED, "src/run.ts": startsJob("abort") });
  const linesOf = (...flags: string[]) =>
    soundshift(cwd, "migrate", "--check", "--format", "github", ...flags)
      .stdout.trimEnd()
      .split("\n");
  expect(linesOf()).toEqual([
    expect.stringMatching(
      /^::warning file=src\/run.ts,line=3,endLine=3,col=77,endColumn=82,.*Likely bug: `abort`/,
    ),
    expect.stringMatching(/^::error file=src\/pen.ts,line=2,.*`satisfies Pen`/),
    expect.stringMatching(/^::error file=src\/pen.ts,line=4,.*typed helper/),
  ]);
  expect(linesOf("--strict")[0]).toMatch(/^::error file=src\/run.ts/);
});

test("SARIF is valid, and a site's fix gives what --write does", () => {
  const source =
    'import { load } from "./pen";\n\nexport const dry = () => [load()].map((pen) => ({ ...pen, ink: 0 }));\n';
  const cwd = committedProject({
    "src/pen.ts": `${PEN}export declare function load(): Pen;\n`,
    "src/dry.ts": source,
  });
  const log: Log = JSON.parse(soundshift(cwd, "migrate", "--format", "sarif").stdout);
  const ajv = new Ajv({ schemaId: "auto", format: "full" });
  ajv.addMetaSchema(require("ajv/lib/refs/json-schema-draft-04.json"));
  const validate = ajv.compile(require("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"));
  expect(validate(log) || validate.errors).toBe(true);

  const lines = new LineIndex(source);
  const offsetOf = (line = 0, column = 0) => lines.startOf(line) + column - 1;
  const { replacements = [] } = log.runs[0].results?.[0].fixes?.[0].artifactChanges[0] ?? {};
  const splices = replacements.map(({ deletedRegion: region, insertedContent }) => ({
    start: offsetOf(region.startLine, region.startColumn),
    end: offsetOf(region.endLine, region.endColumn),
    text: insertedContent?.text ?? "",
  }));
  soundshift(cwd, "migrate", "--write");
  expect(read(cwd, "src/dry.ts")).toContain("satisfies Pen");
  expect(new Spliced(source, splices).text).toBe(read(cwd, "src/dry.ts"));
});

describe("the summary", () => {
  const many = (name: string, text: string) =>
    Object.fromEntries(Array.from({ length: 12 }, (_, n) => [`src/${name}${n}.ts`, text]));
  const cwd = committedProject({
    ...many("bug", startsJob("abort")),
    ...many(
      "loose",
      "export const copy = (bag: any) => [bag].map((each) => ({ ...each, ink: 9 }));\n",
    ),
    ...many("checked", `${PEN}export const refill = (pen: Pen): Pen => ({ ...pen, ink: 9 });\n`),
    "src/pen.test.ts": UNGUARDED,
    "src/generic.ts": `${PEN}export const refill = <T extends Pen>(pens: T[]) => pens.map((pen) => ({ ...pen, ink: 9, note: "" }));\n`,
  });

  test("fits a screen: likely bugs, skips that ask for something, and one line for the rest", () => {
    const { stdout, stderr } = soundshift(cwd, "migrate", "--summary");
    expect(stdout).toBe("");
    expect(stderr.split("\n").length).toBeLessThan(25);
    expect(stderr).toMatch(
      /^Likely bugs\n[^]*and 7 more[^]*12 {2}.*give it a type\n +src\/loose0.ts:1:\d+, .*, and 10 more\nNothing to do at 36 more sites/,
    );
    expect(stderr).toMatch(/2 are in tests, which --no-tests[^]*1 is not plain.*--guards plain/);
  });

  test("--reason lists the sites of one", () => {
    const listed = (words: string) =>
      soundshift(cwd, "migrate", "--reason", words).stdout.match(/^src\/[a-z]+/gm);
    expect(listed("Give it a type")).toEqual(Array(12).fill("src/loose"));
    expect(listed("wrong key")).toEqual(Array(12).fill("src/bug"));
    expect(listed("all")).toHaveLength(60);
  });
});
