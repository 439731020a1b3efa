import fs from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import type { Finding } from "../../src/api.ts";
import { RULES } from "../../src/rules/index.ts";
import { engines, soundshift, tsc } from "../support/commands.ts";
import { execute } from "../support/execute.ts";
import { checked } from "../support/hazards.ts";
import { FIXTURES, rulesProject } from "../support/rules-project.ts";
import { read, scratchProject } from "../support/scratch.ts";

const fixtureOf = (rule: string) =>
  `src/${fs.readdirSync(FIXTURES).find((name) => name.startsWith(`${rule}.`))}`;

const findingsIn = (folder: string, ...args: string[]): Finding[] =>
  JSON.parse(soundshift(folder, "check", "--format", "json", ...args).stdout).findings;

let folder: string;
const found = new Map<string, Finding[]>();
const pedantic = new Map<string, Finding[]>();
beforeAll(() => {
  folder = rulesProject();
  for (const engine of engines) {
    found.set(engine, findingsIn(folder, "--engine", engine));
    pedantic.set(engine, findingsIn(folder, "--engine", engine, "--pedantic"));
  }
});

test("strict tsc accepts every fixture", () => {
  expect(tsc(folder)).toEqual([]);
});

test("both engines report the same places", () => {
  const [native, morph] = engines.map((engine) =>
    found.get(engine)?.map((finding) => ({ ...finding, message: "" })),
  );
  expect(morph).toEqual(native);
});

describe.each(RULES.map(({ name }) => name))("%s", (rule) => {
  const file = fixtureOf(rule);

  test.each(engines)("reports the marked lines and no others on the %s engine", (engine) => {
    const lines = read(folder, file).split("\n");
    const marked = (marks: RegExp) =>
      lines
        .filter((line) => marks.test(line))
        .map((line) => `${rule} ${line.endsWith("error") ? "error" : "warning"}: ${line}`);
    const reported = (findings: Finding[] = []) =>
      findings
        .filter((finding) => finding.file === file)
        .map((finding) => `${finding.rule} ${finding.severity}: ${lines[finding.line - 1]}`);
    expect(reported(found.get(engine))).toEqual(marked(/\/\/ (error|warning)$/));
    expect(reported(pedantic.get(engine))).toEqual(marked(/\/\/ (error|warning|pedantic)$/));
  });

  test("reports bugs that happen, and is quiet on code that works", () => {
    expect(execute(folder, file)).toMatchObject({ status: 0, stderr: "" });
  });
});

test("a finding shows where the value came from, in another file", () => {
  const file = fixtureOf("lost-members");
  const line =
    read(folder, file)
      .split("\n")
      .findIndex((each) => each.includes("const widen")) + 1;
  const finding = found.get("native")?.find((each) => each.file === file && each.line === line);

  expect(finding?.message).toMatch(/`Frame`, without its prototype: `height` is `undefined`/);
  expect(finding?.related).toEqual([
    {
      file: "src/elsewhere/shapes.ts",
      line: 3,
      column: 38,
      message: "the `Frame` comes from here",
    },
  ]);
});

test("a near miss names the key that was meant", () => {
  const messages = found.get("native")?.map(({ message }) => message) ?? [];
  const suggestions = messages.flatMap(
    (each) => /no `(\w+)`\. Did you mean `(\w+)`/.exec(each)?.slice(1).join(">") ?? [],
  );
  expect(suggestions).toEqual([
    "totl>total",
    "payed>paid",
    "copuon>coupon",
    "totall>total",
    "totla>total",
    "bolt>bold",
    "payed>paid",
    "setValues>setValue",
    "fieldLabelId>fieldLabel",
    "inkk>ink",
  ]);
});

test("dropping `undefined` is not advised where a constant writes it to switch something off", () => {
  const { findings } = checked(
    scratchProject({
      "src/a.ts": `const chip = { shadow: "inset" };
        const flat = { shadow: undefined };
        export const styleOf = (isDone: boolean) => ({ ...chip, ...(isDone && flat) });`,
    }),
  );
  expect(findings).toMatchObject([{ message: expect.stringContaining("meant to clear it") }]);
});

test("a migration hides no finding", () => {
  const migrated = rulesProject();
  const { stderr } = soundshift(migrated, "migrate", "--write");
  const places = (findings: Finding[] = []) =>
    findings.map(({ file, rule, severity }) => `${file} ${rule} ${severity}`);

  expect(stderr).toMatch(/Rewrote \d\d sites/);
  expect(places(findingsIn(migrated))).toEqual(places(found.get("native")));
});
