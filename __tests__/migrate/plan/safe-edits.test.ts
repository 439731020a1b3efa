// An import or a deletion is made only where it is shown to be safe. Each case is a file of one project.
import { beforeAll, describe, expect, test } from "vitest";
import { type MigrateResult, migrate } from "../../../src/index.ts";
import { keepsDirectedLines, mayBeDirective } from "../../../src/migrate/plan/line-comments.ts";
import { REASONS } from "../../../src/rewrite/reasons.ts";
import { tsc } from "../../support/commands.ts";
import { PEN, SITES, tsconfig } from "../../support/monorepo.ts";
import { changedFiles, noticesOf, skipsOf } from "../../support/outcomes.ts";
import { commit, type Files, read, scratchFolder } from "../../support/scratch.ts";
import { projectWith } from "../../support/tools.ts";

const DRAIN = "Object.assign(pen, { ink: 0 })";
const ARROW = `export const drain = (pen: Pen) => void ${DRAIN};\n`;
const HOISTED = `export function drain(pen: Pen) { ${DRAIN}; }\n`;
const project = (files: Files, options: object = {}) =>
  scratchFolder({ "package.json": {}, "tsconfig.json": tsconfig(options, {}), ...files });

/** Migrates the files once, and holds each named one to a pattern. */
function migrated(
  cases: Record<string, [source: string, expected: RegExp]>,
  files: Files,
  options = {},
) {
  const sources = Object.entries(cases).map(([name, [source]]) => [`src/${name}`, source]);
  const cwd = project({ ...Object.fromEntries(sources), ...files }, options);
  let errors: string[];
  beforeAll(async () => {
    errors = tsc(cwd);
    await migrate({ cwd, write: true });
  });
  test.each(Object.keys(cases))("%s", (name) =>
    expect(read(cwd, `src/${name}`)).toMatch(cases[name][1]),
  );
  test("compiles before and after, and a second run is empty", async () =>
    expect([errors, tsc(cwd), (await migrate({ cwd })).patch]).toEqual([[], [], ""]));
}

const ERASABLE = /Object\.assign\(pen, \{ ink: 0 \} satisfies/;
const HELPER = /(?<!\.)assign\(pen, \{ ink: 0 \}\)/;

describe("a helper's import", () => {
  migrated(
    {
      "follows-a-polyfill.ts": [
        `import "./zone";\nimport { zone } from "./zone";\nimport "./polyfill";\n${PEN}${ARROW}zone;`,
        /polyfill";\nimport \{ assign/,
      ],
      "ignores-a-style-sheet.ts": [
        `import { zone } from "./zone";\nimport "./a.css";\n${PEN}${ARROW}zone;`,
        /^import \{ assign/,
      ],
      "cannot-follow-a-late-polyfill.ts": [`${PEN}${ARROW}import "./polyfill";\n`, ERASABLE],
      "cannot-follow-a-required-polyfill.ts": [
        `${PEN}${ARROW}if (!Object.assign) require("./polyfill");\n`,
        ERASABLE,
      ],
      "cannot-do-both.ts": [
        `import { back } from "./back";\nimport "./polyfill";\n${PEN}${HOISTED}back;`,
        ERASABLE,
      ],
      "precedes-a-cycle-of-exports.ts": [
        `import { back } from "./back";\n${PEN}${HOISTED}back;`,
        /^import \{ assign/,
      ],
      "precedes-what-cannot-be-read.ts": [
        `import { plain } from "./plain";\n${PEN}${HOISTED}plain;`,
        /^import \{ assign/,
      ],
      "stays-below-a-directive.ts": [
        `// nosemgrep\nimport { zone } from "./zone";\n${PEN}${ARROW}zone;`,
        /^\/\/ nosemgrep\nimport \{ zone.*\nimport \{ assign/,
      ],
    },
    {
      "src/zone.ts": "export const zone = 1;\n",
      "src/polyfill.ts": "export {};\n",
      "src/plain.d.ts": "export const plain: number;\n",
      "src/globals.d.ts":
        'declare module "*.css";\ndeclare function require(name: string): unknown;\n',
      "src/back.ts": `export * as a from /* ' */ "./cannot-do-both";\nexport { drain } from "./precedes-a-cycle-of-exports";\nexport const back = 1;\n`,
    },
  );

  test.each(["(Object as any).assign ??= () => {};", 'Reflect.set(Object, "assign", () => {});'])(
    "is not added where another file has %s",
    async (polyfill) => {
      const { patch } = await migrate({ cwd: project({ "a.ts": PEN + ARROW, "b.ts": polyfill }) });
      expect(patch).toMatch(ERASABLE);
    },
  );
});

describe("a function gets no helper if it becomes text", () => {
  const body = `(pen: Pen) { ${DRAIN}; }`;
  const lost = (code: string): [string, RegExp] => [`${PEN}${code}\n`, ERASABLE];
  migrated(
    {
      "by-adding.ts": lost(`function work${body}\nconsole.log("(" + work + ")");`),
      "with-its-class.ts": lost(`class Job { work${body} }\nconsole.log(\`\${Job}\`);`),
      "as-a-method.ts": lost(
        `class Job { work${body} send() { return this.work.toString(); } }\nnew Job();`,
      ),
      "as-a-member.ts": lost(
        `const jobs = { work: function ${body} };\nconsole.log(String(jobs.work));`,
      ),
      "in-a-list.ts": lost(
        `function work${body}\nconst all = [work as unknown];\nconsole.log(all.join());`,
      ),
      "in-a-loop.ts": lost(
        `const jobs = { work${body} };\nfor (const [, job] of Object.entries(jobs)) console.log(\`\${job}\`);`,
      ),
      "by-a-callback.ts": lost(
        `const jobs = Object.freeze({ work${body} });\nObject.values(jobs).forEach((job) => console.log("" + job));`,
      ),
      "by-mapping.ts": lost(
        `const jobs: unknown[] = [];\njobs.push(function ${body});\nconsole.log([...jobs].map(String));`,
      ),
      "out-of-a-map.ts": lost(
        `const jobs = new Map([["a", function ${body}]]);\nconsole.log(\`\${jobs.get("a")}\`);`,
      ),
      "out-of-a-pattern.ts": lost(
        `const jobs = { work${body} };\nconst { work: job } = { ...jobs };\nconsole.log(job.toString());`,
      ),
      "but-not-for-its-key.ts": [
        `${PEN}const jobs = { work${body} };\nconsole.log(Object.entries(jobs).map(([key, job]) => \`\${key} \${job({ ink: 1, capped: true })}\`).join());\n`,
        HELPER,
      ],
      "under-another-name.ts": lost(
        `function work${body}\nconst job = work;\nconsole.log(\`\${job}\`);`,
      ),
      "as-a-result.ts": lost(
        `function make() { return function ${body}; }\nconsole.log(\`\${make()}\`);`,
      ),
      "in-a-callee.ts": lost(
        `import { inWorker } from "./worker";\ninWorker({ job: function ${body} });`,
      ),
      "in-a-package.ts": lost(`import { run } from "pool";\nrun(function ${body});`),
      "in-an-importer.ts": lost(`export function work${body}`),
      "in-a-default-importer.ts": lost(`export default function ${body}`),
      "by-a-directive.ts": lost(`export function work(pen: Pen) { "use gpu"; ${DRAIN}; }`),
      "but-not-for-its-name.ts": [
        `${PEN}import { later } from "pool";\nfunction work${body}\nconsole.log(\`\${work.name}\`, work);\nlater(work);\n`,
        HELPER,
      ],
    },
    {
      "src/worker.ts": `import { work as sent } from "./in-an-importer";
import other from "./in-a-default-importer";
export const inWorker = ({ job }: { job: (...args: never[]) => void }) => \`\${job}\${sent}\${other}\`;\n`,
      "src/console.d.ts": "declare const console: { log(...all: unknown[]): void };\n",
      "node_modules/pool/index.d.ts": `type Job = (...args: never[]) => void;
export function run(job: string | Job): void;\nexport function later(job: Job): void;\n`,
    },
  );
});

describe("what only a removed cast used stays", () => {
  const list = (cast: string) =>
    `const pen = { ink: 1 };\nexport const list: string[] = Object.keys(pen) as (keyof ${cast})[];\n`;
  migrated(
    {
      "if-it-is-global.ts": [
        `declare global {\n  interface Stock { ink: number }\n}\n${list("Stock")}`,
        /interface Stock/,
      ],
      "if-a-comment-links-to-it.ts": [
        `type Stock = { ink: 1 };\n\n/** See {@link Stock}. */\n${list("Stock")}`,
        /type Stock/,
      ],
      "if-it-brings-globals.ts": [
        `import type { Stock } from "stock";\n${list("Stock")}`,
        /from "stock"/,
      ],
      "if-jsx-may-call-it.tsx": [
        `import { h } from "./h";\n${list("typeof h")}export const view = <b />;\n`,
        /import \{ h \}/,
      ],
      "but-goes-if-it-brings-none.ts": [
        `import type { Stock } from "plain";\n${list("Stock")}`,
        /^(?![^]*Stock)/,
      ],
    },
    {
      "src/h.ts":
        "export const h = { ink: 1 };\nexport const shop: Shop = 1;\ndeclare global { namespace JSX { interface IntrinsicElements { b: {} } } }\n",
      "node_modules/stock/index.d.ts": 'export * from "./more";\n',
      "node_modules/stock/more.d.ts":
        "export interface Stock { ink: number }\ndeclare global { type Shop = 1 }\n",
      "node_modules/plain/index.d.ts": "export interface Stock { ink: number }\n",
    },
    { jsx: "preserve" },
  );
});

describe("an added import", () => {
  const refill = "export const refill = { ...spare, ink: 9 };\n";
  migrated(
    {
      "app/a/b/follows-the-alias.ts": [
        `import { spare as pen } from "app/spare";\nexport const drain = () => void ${DRAIN};\n`,
        /\{ assign \} from "app\/soundshift"/,
      ],
      "app/a/b/of-a-type-does-too.ts": [
        `import { spare } from "#app/spare.js";\n${refill}`,
        /\{ Pen \} from "#app\/pen.js"/,
      ],
      "app/a/b/loads-nothing-through-an-alias-for-types.ts": [
        `import { Pen } from "app/pen";\n${ARROW}`,
        ERASABLE,
      ],
      "app/a/b/is-relative-without-one.ts": [PEN + ARROW, /from "..\/..\/soundshift"/],
      "app/names-no-type-of-one-platform.ts": [
        `import { spare } from "./nib";\n${refill}`,
        /satisfies typeof spare/,
      ],
      "app/entry/stays-in-its-unit.ts": [
        `import { spare } from "../spare";\n${refill}${HOISTED.replace("Pen", "typeof spare")}`,
        /\{ assign \} from ".\/soundshift"[^]*satisfies typeof spare/,
      ],
    },
    {
      "package.json": { imports: { "#app/*": "./src/app/*" } },
      "src/main.ts": "export {};\n",
      "src/app/pen.ts": PEN,
      "src/app/spare.ts": 'import type { Pen } from "./pen";\nexport declare const spare: Pen;\n',
      "src/app/nib.ts": `${PEN}export declare const spare: Pen;\n`,
      "src/app/nib.android.ts": "export const spare = { ink: 1 };\n",
      "src/app/entry/ng-package.json": {},
    },
    { paths: { "app/*": ["./src/app/*"] } },
  );
});

describe("a type that one guard imports", () => {
  migrated(
    {
      "serves-another-in-the-same-run.ts": [
        `import { draw } from "sheets";
interface Font { family: string }
export function label(font: Font) {
  const style = { colour: "red", ...font };
  draw(style);
}
`,
        /font satisfies Pick<TextStyle, keyof Font>\) \} satisfies TextStyle/,
      ],
    },
    {
      "node_modules/sheets/index.d.ts": `export interface TextStyle { colour?: string; family?: string }
export declare const draw: {
  (style: TextStyle | { id: 1 } | { id: 2; of: 1 } | { id: 3; at: 1 }): void;
  (style: string, size: number): void;
};
`,
    },
  );
});

test("a type comes through `baseUrl` in a file that reaches another of its folders so", async () => {
  const refill = "export const refill = { ...spare, ink: 9 };\n";
  const cwd = project(
    {
      "src/types/pen.ts": PEN,
      "src/stock/spare.ts":
        'import type { Pen } from "types/pen";\nexport declare const spare: Pen;\n',
      "src/app/desk/bare.ts": `import { spare } from "stock/spare";\n${refill}`,
      "src/app/desk/relative.ts": `import { spare } from "../../stock/spare";\n${refill}`,
    },
    { baseUrl: "src" },
  );
  await migrate({ cwd, write: true });
  expect(read(cwd, "src/app/desk/bare.ts")).toContain('{ Pen } from "types/pen"');
  expect(read(cwd, "src/app/desk/relative.ts")).toContain('{ Pen } from "../../types/pen"');
  expect(tsc(cwd, "5.9")).toEqual([]);
});

test("a helper takes no name that a component's other script or its template has", async () => {
  const listing =
    "const all = { s: 1 };\nexport const sizes = Object.keys(all) as (keyof typeof all)[];\n";
  const cwd = projectWith(
    {
      svelte: "svelte",
      svelte2tsx: "svelte2tsx",
      vue: "vue",
      "vue-tsc": "vue-tsc",
      typescript: "typescript",
    },
    {
      "tsconfig.json": tsconfig({}, { include: ["src/*.svelte", "src/*.vue", "src/*.ts"] }),
      "src/Two.svelte": `<script module lang="ts">\n${listing}</script>\n<script lang="ts">\nconst keys = 1;\n</script>\n`,
      "src/Short.vue": `<script setup lang="ts">\nconst all = { s: 1 };\nconst sizes = Reflect.ownKeys(all) as (keyof typeof all)[];\n</script>\n<template><p :own-keys>{{ sizes }}</p></template>\n`,
    },
  );
  const result = await migrate({ cwd, projectTools: false });
  expect(result.patch).toContain("import { keys as typedKeys }");
  expect(skipsOf(result)).toEqual({ "src/Short.vue:3": REASONS.notInComponent });
});

test("`merge` is not given sources whose combinations multiply", async () => {
  const merging = (count: number) =>
    `Object.assign({}, pen, ${Array.from({ length: count }, (_, n) => `on ? { k${n}: 1 } : { ink: "" }`).join()});\n`;
  const source = `${PEN}declare const pen: Pen, on: boolean;\nexport const few = ${merging(2)}export const many = ${merging(6)}`;
  const { patch } = await migrate({ cwd: project({ "a.ts": source }) });
  expect([patch.includes("few = merge("), patch.includes("many = merge(")]).toEqual([true, false]);
});

describe("a new helper module", () => {
  const SHUT = "export const shut = (pen: Pen) => ({ ...pen, capped: true });\n";
  const added = ({ changes }: MigrateResult) =>
    changes.filter(({ status }) => status === "added").map(({ file }) => file);

  test.each([
    ["a test", { "src/a.test.ts": PEN + SITES }, []],
    ["one `KeysOf`", { "src/a.ts": PEN + SHUT, "src/a.test.ts": PEN + SITES }, []],
    ["two", { "src/a.ts": PEN + SHUT, "src/b.ts": PEN + SHUT }, ["src/soundshift.ts"]],
  ])("is or is not added for %s", async (_, files, expected) => {
    const cwd = project(files);
    const result = await migrate({ cwd, write: true });
    expect(changedFiles(result)).toEqual([...Object.keys(files), ...expected].sort());
    expect((await migrate({ cwd })).patch).toBe("");
  });

  test.each([
    ["nuxt", "modules", undefined],
    ["nuxt", "server/utils", "server/soundshift.ts"],
    ["@adonisjs/core", "providers", undefined],
    ["any-framework", "models", undefined],
    ["any-framework", "core", "core/soundshift.ts"],
  ])("goes only into a plain folder, with %s and %s", async (name, folder, expected) => {
    const rootDir = folder.split("/")[0];
    const cwd = project(
      { "package.json": { dependencies: { [name]: "*" } }, [`${folder}/a.ts`]: PEN + SITES },
      { rootDir },
    );
    const result = await migrate({ cwd });
    expect([added(result)[0], changedFiles(result).includes(`${folder}/a.ts`)]).toEqual([
      expected,
      true,
    ]);
  });

  test("of Nuxt's server does not serve its client", async () => {
    const cwd = project({
      "package.json": { dependencies: { nuxt: "*" } },
      "server/api/a.ts": PEN + SITES,
      "utils/b.ts": PEN + SITES,
    });
    expect(added(await migrate({ cwd }))).toEqual(["server/soundshift.ts", "soundshift.ts"]);
  });

  test("gets a notice where git would ignore it", async () => {
    const cwd = project({ ".gitignore": "src/*\n!src/a.ts\n", "src/a.ts": PEN + SITES });
    commit(cwd);
    expect(noticesOf(await migrate({ cwd })).join()).toContain("git ignores src/soundshift.ts");
  });

  test("gets none where git ignores its importers too", async () => {
    const root = scratchFolder({
      ".gitignore": "lab\n",
      "lab/tsconfig.json": tsconfig(),
      "lab/src/a.ts": PEN + SITES,
    });
    const result = await migrate({ cwd: `${commit(root)}/lab` });
    expect(added(result)).toEqual(["src/soundshift.ts"]);
    expect(noticesOf(result).join()).not.toContain("git ignores");
  });

  test("is still recognised after a linter's fixes", async () => {
    const cwd = projectWith(
      { eslint: "eslint", "typescript-eslint": "typescript-eslint", typescript: "typescript" },
      {
        "eslint.config.mjs": `import ts from "typescript-eslint";\nexport default [ts.configs.base, { files: ["**/*.ts"], rules: { "capitalized-comments": 2 } }];\n`,
        "tsconfig.json": tsconfig(),
        "src/a.ts": PEN + SITES,
      },
    );
    await migrate({ cwd, write: true, allowDirty: true });
    const module = read(cwd, "src/soundshift.ts");
    const later = await migrate({ cwd: project({ "soundshift.ts": module, "b.ts": PEN + SITES }) });
    expect([module.slice(0, 13), changedFiles(later)]).toEqual(["// Soundshift", ["b.ts"]]);
  });

  test.each([
    ["a library", { main: "dist/index.js" }, "dependencies", "@desk/base"],
    ["data", { exports: "./colours.json" }, "dependencies", "<its name>"],
    ["a build script", { main: "dist/index.js" }, "devDependencies", "<its name>"],
  ])("can or cannot be shared from %s", async (_, entry, list, advice) => {
    const files = Object.entries({ a: PEN + SITES, b: PEN + SITES, base: PEN }).flatMap(
      ([name, source]) => [
        [
          `${name}/package.json`,
          {
            name: `@desk/${name}`,
            ...(name === "base" ? entry : { [list]: { "@desk/base": "*" } }),
          },
        ],
        [`${name}/tsconfig.json`, tsconfig()],
        [`${name}/src/index.ts`, source],
      ],
    );
    const cwd = scratchFolder({
      "package.json": { workspaces: ["*"] },
      ...Object.fromEntries(files),
    });
    expect(noticesOf(await migrate({ cwd })).join()).toContain(`"helpers": "${advice}"`);
  });
});

describe("a comment", () => {
  test.each([
    "// nosemgrep: weak-random",
    "// NOSONAR this is no secret",
    "// noinspection JSUnusedGlobalSymbols",
    "// deepcode ignore InsecureHash: not for passwords",
    "// codeql[js/insecure-randomness]",
    "/* istanbul ignore next */",
    "// pragma: allowlist secret",
    "// $FlowFixMe",
    "// gitleaks:allow",
    "// @ts-expect-error the types are wrong",
  ])("may be a directive: %s", (comment) => expect(mayBeDirective(comment)).toBe(true));

  test.each([
    "// Refill every pen.",
    "// not needed for caps",
    "// TODO: refill",
    "/** Ink. */",
    "// Defaults",
    "// `ink` is never negative",
    "// half-full): such a pen still writes",
    "// ----",
  ])("is prose: %s", (comment) => expect(mayBeDirective(comment)).toBe(false));

  test.each([
    ["f(a, b); // NOSONAR\n", "f(\n  a,\n  b,\n); // NOSONAR\n", false],
    ["// nosemgrep\nf(a, b);\ng(c);\n", "// nosemgrep\nf(a, b);\ng(\n  c,\n);\n", true],
    ["// Calls the function.\nf(a, b);\n", "// Calls the function.\nf(\n  a,\n  b,\n);\n", true],
  ])("keeps or loses its line in %j", (before, after, expected) =>
    expect(keepsDirectedLines("a.ts", before, after)).toBe(expected),
  );

  test("keeps its line from the formatter, at the price of that line's guard alone", async () => {
    const line = "export const fill = (pens: Pen[]) => pens.map((pen) => ({ ...pen, ink: 1234 }));";
    const source = `interface Pen {\n  ink: number;\n}\n// nosemgrep\n${line}\n`;
    const cwd = projectWith(
      { prettier: "prettier" },
      {
        ".prettierrc": {},
        "tsconfig.json": tsconfig(),
        "src/a.ts": source,
        "src/b.ts": source.replace("nosemgrep", "Fills the pens."),
      },
    );
    expect(changedFiles(await migrate({ cwd }))).toEqual(["src/b.ts"]);
  });
});
