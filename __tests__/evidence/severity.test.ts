// How the table grades evidence, and what lowers a grade.
import { expect, test } from "vitest";
import { engines, soundshift } from "../support/commands.ts";
import { checked, copiesInstance, copiesMap } from "../support/hazards.ts";
import { scratchProject, write } from "../support/scratch.ts";

const pen = (use: string) => `export function pen(given: { ink?: number }) {
  const all = { ink: 1, ...given };
  return ${use};
}\n`;

test.each(engines)("a severity follows from arrival and harm on the %s engine", (engine) => {
  const folder = scratchProject({
    "src/a.ts": `${pen("all.ink.toFixed()")}pen({ ink: undefined });`,
    "src/b.ts": `${pen("all")}pen({ ink: undefined });`,
    "src/c.ts": `${pen("all.ink.toFixed()")}pen({ ink: [1].at(1) });`,
    "src/d.ts": `${pen("all")}pen({ ink: [1].at(1) });`,
  });
  const cells = checked(folder, "--engine", engine).findings.map(
    ({ file, severity, evidence }) => `${file} ${evidence?.arrival} ${evidence?.harm} ${severity}`,
  );
  expect(cells).toEqual([
    "src/a.ts shown shown error",
    "src/b.ts shown promised warning",
    "src/c.ts possible shown warning",
    "src/d.ts possible promised warning",
  ]);
});

test.each(["text", "json", "sarif", "github"])(
  "an error shows its line of harm in %s",
  (format) => {
    const folder = scratchProject({
      "src/a.ts": `${pen("all.ink.toFixed()")}pen({ ink: undefined });`,
    });
    expect(soundshift(folder, "check", "--format", format).stdout).toContain("`ink` is used here");
  },
);

test("a suppression lowers a finding by one grade, and a cast to `any` ends it", () => {
  const folder = scratchProject({
    "src/a.ts": copiesMap().replace("  return", "  // @ts-ignore\n  return"),
    "src/b.ts": copiesMap().replace("};", "} as any;"),
  });
  expect(checked(folder, "--pedantic").found).toEqual(["src/a.ts:3 warning lost-members"]);
});

test("a test lowers a finding by one grade, unless the configuration says otherwise", () => {
  const folder = scratchProject({
    "src/map.test.ts": copiesMap(),
    "src/move.ts": copiesInstance["src/move.ts"],
    "src/main.spec.ts": copiesInstance["src/main.ts"],
  });
  const severitiesWith = (config: object) => {
    write(folder, { "soundshift.config.json": config });
    return checked(folder).findings.map(({ severity }) => severity);
  };
  expect(severitiesWith({})).toEqual(["warning", "warning"]);
  expect(severitiesWith({ tests: ["*.spec.ts"] })).toEqual(["error", "warning"]);
  expect(severitiesWith({ rules: { "lost-members": "error" } })).toEqual(["error", "error"]);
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

test("a foreign key that only a test adds says nothing of the code under test", () => {
  const calls = 'import { names } from "./a";\nconst pen = { ink: 1, evil: 2 };\nnames(pen);';
  const names = `export const names = (pen: { ink: number }) => Object.keys(pen) as "ink"[];`;
  expect(checked(scratchProject({ "src/a.ts": names, "src/a.test.ts": calls })).found).toEqual([]);
  expect(checked(scratchProject({ "src/a.ts": names, "src/b.ts": calls })).found).toHaveLength(1);
});
