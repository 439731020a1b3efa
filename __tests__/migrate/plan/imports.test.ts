// Where a new import goes, and what leaves with a cast. Each case is a file of one project.
import fs from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { migrate } from "../../../src/index.ts";
import { REASONS } from "../../../src/rewrite/reasons.ts";
import { tsc } from "../../support/commands.ts";
import { execute } from "../../support/execute.ts";
import { PEN, tsconfig } from "../../support/monorepo.ts";
import { skipsOf } from "../../support/outcomes.ts";
import { type Files, read, scratchFolder } from "../../support/scratch.ts";

/** A case is a diff: lines that start with `-` go, and lines that start with `+` come. */
const sideOf = (diff: string, other: string) =>
  diff.replace(new RegExp(`^\\${other}.*\n`, "gm"), "").replace(/^[-+]/gm, "");

function holds(cases: Record<string, string>, files: Files) {
  const names = Object.keys(cases);
  const fileOf = (name: string) => `src/desk/case${names.indexOf(name)}.ts`;
  const cwd = scratchFolder({
    "package.json": {},
    "src/pen.ts": `${PEN}export type Part = keyof Pen;\nexport const spare: Pen = { ink: 1, capped: true };\n`,
    "src/zone.ts": "export const zone = 1;\n",
    "src/desk/shelf.ts": "export const shelf = 1;\n",
    ...Object.fromEntries(names.map((name) => [fileOf(name), sideOf(cases[name], "+")])),
    ...files,
  });
  beforeAll(() => migrate({ cwd, write: true }));
  test.each(names)("%s", (name) => expect(read(cwd, fileOf(name))).toBe(sideOf(cases[name], "-")));
  test("the result compiles, and a second run is empty", async () => {
    expect([tsc(cwd), (await migrate({ cwd })).patch]).toEqual([[], ""]);
  });
}

const DRAIN = (
  value: string,
) => `-export const drain = (pen: Pen) => void Object.assign(pen, { ink: ${value} });
+export const drain = (pen: Pen) => void assign(pen, { ink: ${value} });\n`;

describe("a new import", () => {
  holds(
    {
      "stands among its like, by name": `import { type Pen } from "../pen";
+import { assign } from "../soundshift";
import { zone } from "../zone";
import { shelf } from "./shelf";
${DRAIN("zone + shelf")}`,
      "stays above the types, where those come last": `import { zone } from "../zone";
import type { Pen } from "../pen";
${DRAIN("zone")}`.replace("import { zone", '+import { assign } from "../soundshift";\n$&'),
      "has a semicolon where the statements have": `+import { assign } from "../soundshift";
+
${PEN}export const ink = Math.max(1, 2)
  .toFixed(0)
  .trim().length;
${DRAIN("ink")}`,
      "of a type is a statement of its own, where the file's are": `import { spare } from "../pen";
+import type { Pen } from "../pen";
import type { zone } from "../zone";
export type Zone = typeof zone;
-export const dry = { ...spare, ink: 0 };
+export const dry = { ...spare, ink: 0 } satisfies Pen;\n`,
      "of a type joins the values, where the file's do": `-import { type Part, spare } from "../pen";
+import { type Part, type Pen, spare } from "../pen";
export const part: Part = "ink";
-export const dry = { ...spare, ink: 0 };
+export const dry = { ...spare, ink: 0 } satisfies Pen;\n`,
    },
    { "tsconfig.json": tsconfig() },
  );

  test("comes before an import that leads back, if a hoisted function needs it", async () => {
    const cwd = scratchFolder({
      "package.json": {},
      "tsconfig.json": tsconfig(),
      "src/a.ts": `import { early } from "./b";\n${PEN}export function drain(pen: Pen): number {
  Object.assign(pen, { ink: 0 });
  return pen.ink;
}
console.log(early);\n`,
      "src/b.ts":
        'import { drain } from "./a";\nexport const early: number = drain({ ink: 1, capped: true });\n',
    });
    await migrate({ cwd, write: true });
    expect(read(cwd, "src/a.ts")).toMatch(/^import \{ assign \} .*\nimport \{ early \}/);
    expect(execute(cwd, "src/a.ts")).toMatchObject({ status: 0, stdout: "0\n" });
  });
});

const LIST = (cast: string, after = "keys(pen)") =>
  `-export const list = (pen: Pen) => Object.keys(pen) as ${cast};
+export const list = (pen: Pen) => ${after};\n`;
const KEYS = '+import { keys } from "../soundshift";\n';

describe("what only a removed cast used", () => {
  holds(
    {
      "leaves a list of imports": `-import type { Part, Pen } from "../pen";
+import type { Pen } from "../pen";
${KEYS}${LIST("Part[]")}`,
      "leaves the end of a list that has a line for each": `import type {
  Pen,
-  Part,
} from "../pen";
${KEYS}${LIST("Part[]")}`,
      "takes its statement along": `import type { Pen } from "../pen";
-import type * as pens from "../pen";
${KEYS}${LIST("pens.Part[]")}`,
      "takes along what only it used": `-import type { Part, Pen } from "../pen";
+import type { Pen } from "../pen";
${KEYS}
-type Slot = Part;
-type Slots = Slot[];
-
${LIST("Slots")}`,
      "stays if something else uses it": `import type { Part, Pen } from "../pen";
${KEYS}export const first: Part = "ink";
${LIST("Part[]")}`,
      "stays in use if it has a comment": `import type { Pen } from "../pen";
${KEYS}/** A part of a pen. */
type Slot = keyof Pen;
${LIST("Slot[]", "keys(pen) satisfies Slot[]")}`,
      "stays in use if its import loads a module": `import { type Part } from "../pen";
${KEYS}${PEN}${LIST("Part[]", "keys(pen) satisfies Part[]")}`,
    },
    { "tsconfig.json": tsconfig({ noUnusedLocals: true, verbatimModuleSyntax: true }) },
  );

  describe("where the project looks for unused exports", () => {
    holds(
      {
        "an export of its own stays in use": `import type { Part, Pen } from "../pen";
${KEYS}${LIST("Part[]", "keys(pen) satisfies Part[]")}`,
      },
      { "tsconfig.json": tsconfig(), "package.json": { devDependencies: { knip: "*" } } },
    );
  });
});

describe("a script that Node runs as TypeScript", () => {
  const SCRIPT = `${PEN}export const list = (pen: Pen) => Object.keys(pen) as (keyof Pen)[];\n`;
  function scripts(options: object) {
    const cwd = scratchFolder({
      "package.json": {
        type: "module",
        scripts: { seed: "tsc && node --env-file=.env ./src/seed.ts" },
      },
      ".github/workflows/ci.yml": "steps:\n  - run: node src/release/*.ts\n",
      "tsconfig.json": tsconfig(options),
      "src/seed.ts": SCRIPT,
      "src/release/notes.ts": SCRIPT,
      "src/tool.ts": `#!/usr/bin/env node\n${SCRIPT}`,
      "src/bundled.ts": `import "./other";\n${SCRIPT}`,
      "src/other.ts": SCRIPT,
    });
    fs.chmodSync(`${cwd}/src/tool.ts`, 0o755);
    return cwd;
  }

  test("imports a helper by its real name", async () => {
    const cwd = scripts({ allowImportingTsExtensions: true });
    await migrate({ cwd, write: true });
    const specifiers = ["seed", "release/notes", "tool", "bundled", "other"].map(
      (name) => /\{ keys \} from "(.*)"/.exec(read(cwd, `src/${name}.ts`))?.[1],
    );
    expect(specifiers).toEqual([
      "./soundshift.ts",
      "../soundshift.ts",
      "./soundshift.ts",
      "./soundshift",
      "./soundshift",
    ]);
  });

  test("gets none where the compiler forbids that name", async () => {
    expect(skipsOf(await migrate({ cwd: scripts({}) }))).toEqual({
      "src/release/notes.ts:2": REASONS.runByNode,
      "src/seed.ts:2": REASONS.runByNode,
    });
  });
});
