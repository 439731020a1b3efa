import { describe, expect, test } from "vitest";
import type { CheckResult } from "../../src/api.ts";
import { MAX_DEPTH } from "../../src/origins/origins.ts";
import { engines, soundshift } from "../support/commands.ts";
import { type Files, scratchProject } from "../support/scratch.ts";

function checked(files: Files, args: string[] = [], options = {}) {
  const run = soundshift(scratchProject(files, options), "check", "--format", "json", ...args);
  const { findings, notices }: CheckResult = JSON.parse(run.stdout);
  return {
    status: run.status,
    notices,
    findings,
    found: findings.map(({ rule, line }) => `${line} ${rule}`),
  };
}

const warning =
  "export const pen = (given: { ink?: number }) => ({ ink: 1, ...given }), dry = pen({ ink: undefined });\n";
const error = "export const copy = { ...new Map() };\n";

describe("the exit status", () => {
  test.each([
    [error, [], 1],
    [error, ["--rule", "unknown-key"], 0],
    [warning, [], 0],
    [warning, ["--max-warnings", "1"], 0],
    [warning, ["--max-warnings", "0"], 1],
  ])("of %j with %j is %i", (code, args, status) => {
    expect(checked({ "src/a.ts": code }, args).status).toBe(status);
  });
});

test.each(engines)("exactOptionalPropertyTypes leaves only written `undefined` on %s", (engine) => {
  const code = `export const pen = (given: { ink?: number }) => ({ ink: 1, ...given });
    export const nib = (given: { ink?: number | undefined }) => ({ ink: 1, ...given });`;
  const { found } = checked({ "src/a.ts": code }, ["--engine", engine, "--pedantic"], {
    exactOptionalPropertyTypes: true,
  });
  expect(found).toEqual(["2 undefined-overwrite"]);
});

test("a shadowed `Object` is left alone", () => {
  const call = `Object.assign({ ink: 1 }, { ink: "full" }).ink`;
  const code = `export const real = ${call};
    export const mine = (Object: { assign(a: object, b: object): { ink: 0 } }) => ${call};`;
  expect(checked({ "src/a.ts": code }).found).toEqual(["1 conflicting-overwrite"]);
});

test("a value is followed through as many calls as the stated depth, and no more", () => {
  const chain = (calls: number) => `
    class Frame { get width() { return 1; } }
    const step1 = (size: { width: number }) => ({ ...size }).width;
    ${Array.from({ length: calls - 1 }, (_, n) => `const step${n + 2} = (size: { width: number }) => step${n + 1}(size);`).join("")}
    export const width = step${calls}(new Frame());`;
  const { findings } = checked({
    "src/near.ts": chain(MAX_DEPTH),
    "src/far.ts": chain(MAX_DEPTH + 1),
  });
  expect(findings.map(({ file }) => file)).toEqual(["src/near.ts"]);
});

test("a value is followed into files that were not selected, and out of recursion", () => {
  const files = {
    "src/copy.ts": `export const copy = (size: { width: number }, n = 0): number =>
      n > 0 ? copy(size, n - 1) : { ...size }.width;`,
    "src/use.ts": `import { copy } from "./copy"; copy(new DOMRect());`,
  };
  expect(checked(files, ["src/copy.ts"]).findings).toMatchObject([
    { rule: "lost-members", file: "src/copy.ts", related: [{ file: "src/use.ts" }] },
  ]);
});

describe("ignore comments", () => {
  const code = [
    "// soundshift-ignore lost-members -- used",
    error,
    "// soundshift-ignore lost-members -- the wrong rule",
    warning,
    "// soundshift-ignore checked-spread -- for migrate",
    "export const dry = (pen: { ink: number }) => ({ ...pen, ink: 0 });",
    "// soundshift-ignore",
    "export const one = 1;",
    "// soundshift-ignore lost-member",
    "export const two = 2;",
  ]
    .map((line) => line.trim())
    .join("\n");

  test("silence only what they name", () => {
    expect(checked({ "src/a.ts": code }).found).toEqual(["4 undefined-overwrite"]);
  });

  test("do nothing where another comment quotes them", () => {
    const quoting = `/** Write // soundshift-ignore here. */\n${error}// Or: // soundshift-ignore\n${warning}`;
    expect(checked({ "src/a.ts": quoting }).found).toEqual([
      "2 lost-members",
      "4 undefined-overwrite",
    ]);
  });

  test("are reported on request where they silence nothing", () => {
    const { found, findings } = checked({ "src/a.ts": code }, ["--report-unused-ignores"]);
    expect(found).toEqual([
      "3 unused-ignore",
      "4 undefined-overwrite",
      "7 unused-ignore",
      "9 unused-ignore",
    ]);
    expect(findings.at(-1)?.message).toContain('Did you mean "lost-members"?');
  });
});

test("a finding marks a value without a migration's guard, but with any other `satisfies`", () => {
  const marked = (type: string) => {
    const code = warning.replace("...given", `...(given satisfies ${type})`);
    const { findings } = checked({ "src/a.ts": code });
    return findings.map(({ column, endColumn }) => code.slice(column - 1, endColumn - 1));
  };
  expect(marked("Pick<typeof given, keyof typeof given>")).toEqual(["given"]);
  expect(marked("Partial<Record<keyof typeof given, unknown>>")).toEqual([
    expect.stringContaining("given satisfies Partial<Record"),
  ]);
});

describe("imports that do not resolve", () => {
  const importing = (...names: string[]) => ({
    "src/a.ts": names
      .map(
        (name, n) =>
          `import * as m${n} from "${name}";\nexport const c${n} = { ...m${n}.useState.name.length && {} };\n`,
      )
      .join(""),
  });

  test("give no finding, and a notice that names them", () => {
    const { findings, notices } = checked(importing("not-installed", "@nor/this", "react"));
    expect(findings).toEqual([]);
    expect(notices).toMatchObject([{ kind: "missing-dependencies" }]);
    expect(notices[0]?.message).toMatch(/2 of the 3 packages .*: @nor\/this, not-installed\./);
  });

  test("give the same notice in a migration", () => {
    const { stderr } = soundshift(scratchProject(importing("not-installed")), "migrate");
    expect(stderr).toContain("needs not-installed, which is not installed");
  });

  test("give it although they are few", () => {
    expect(checked(importing("not-installed", "react", "picocolors")).notices).toHaveLength(1);
  });
});
