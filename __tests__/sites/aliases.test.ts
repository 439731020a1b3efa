import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { engines, soundshift } from "../support/commands.ts";
import { checked } from "../support/hazards.ts";
import { read, scratchProject } from "../support/scratch.ts";

const CALLERS = `import mixIn, { extend, extend as blend, grow, lookalike, names } from "./index";
import * as shared from "./shared";
import { combine } from "toolbox";
const { assign: mix, keys: listed } = Object;
const own = Object.assign;
const again = own;
const kit = { put: Object.assign };
declare const ages: Map<string, number>;
declare const byId: { 1: string };

extend({}, ages); // seen
blend({}, ages); // seen
grow({}, ages); // seen
mixIn({}, ages); // seen
shared.extend({}, ages); // seen
combine({}, ages); // seen
mix({}, ages); // seen
own({}, ages); // seen
again({}, ages); // seen
kit.put({}, ages); // seen
names(byId) as unknown as 1[]; // seen
listed(byId) as unknown as 1[]; // seen
lookalike({}, ages);
export const shadowed = (own: (a: object, b: object) => void) => own({}, ages);
export const drain = (pen: { ink: number }) => void extend(pen, { ink: 0 });
`;

const project = () =>
  scratchProject({
    "src/shared.ts": `export const extend: typeof Object.assign = Object.assign;
export const { keys: names } = Object;
export const lookalike = (a: object, b: object) => [a, b];
`,
    "src/index.ts": `export * from "./shared";
export { extend as grow } from "./shared";
export default Object.assign;
`,
    "node_modules/toolbox/index.d.ts": "export declare const combine: typeof Object.assign;\n",
    "src/callers.ts": CALLERS,
  });

test.each(engines)("check follows every kind of alias on the %s engine", (engine) => {
  const { findings } = checked(project(), "src/callers.ts", "--engine", engine);
  const lines = CALLERS.split("\n");
  expect(findings.map(({ line }) => lines[line - 1])).toEqual(
    lines.filter((line) => line.endsWith("// seen")),
  );
});

test("migrate guards a call through an alias, and keeps the alias", () => {
  const folder = project();
  soundshift(folder, "migrate", "--write");
  expect(read(folder, "src/callers.ts")).toContain("extend(pen, { ink: 0 } satisfies ");
});

test.each(engines)("a replaced standard lib hides nothing on the %s engine", (engine) => {
  const folder = scratchProject(
    {
      "node_modules/@typescript/lib-es2015/package.json": { name: "@typescript/lib-es2015" },
      "node_modules/@typescript/lib-es2015/core.d.ts":
        "interface ObjectConstructor { assign<T, U>(target: T, source: U): T & U }\n",
      "src/a.ts": "export const copy = (ages: Map<1, 1>) => Object.assign({}, ages);\n",
    },
    { libReplacement: true },
  );
  expect(checked(folder, "--engine", engine).found).toEqual(["src/a.ts:1 error lost-members"]);
  // Without a declaration in the replacement there is no `Object.assign`, so it was the one in use.
  fs.writeFileSync(path.join(folder, "node_modules/@typescript/lib-es2015/core.d.ts"), "");
  expect(checked(folder, "--engine", engine).found).toEqual([]);
});

test("a long run of comments does not stall the search for aliases", () => {
  const folder = scratchProject({
    "src/a.ts": `function first() {}\n${"/** Doc. */\n".repeat(200)}export const copy = (ages: Map<1, 1>) => ({ ...ages });`,
  });
  expect(checked(folder).found).toEqual(["src/a.ts:202 error lost-members"]);
});

test("a cast or a pattern beside a built-in's name is not taken for an alias", () => {
  const folder = scratchProject({
    "src/a.ts": `declare const entries: unknown;
      export const pairs = entries as [string, number][];
      const extend = Object.assign;
      export const { length = (1 + 2) } = extend;
      export const copy = (ages: Map<1, 1>) => extend({}, ages);`,
  });
  expect(checked(folder).found).toEqual(["src/a.ts:5 error lost-members"]);
});
