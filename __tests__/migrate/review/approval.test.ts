// A tool's silence counts only if it has checked the file, and as the project's scripts have it do.
import { describe, expect, test } from "vitest";
import { migrate } from "../../../src/index.ts";
import { REASONS } from "../../../src/rewrite/reasons.ts";
import { LINTERS } from "../../../src/tools/linters.ts";
import { EMITTING, monorepo, PEN, SITES, tsconfig } from "../../support/monorepo.ts";
import { bytesIn, changedFiles, noticesOf, skipsOf } from "../../support/outcomes.ts";
import { type Files, read, write } from "../../support/scratch.ts";
import { install, PASSES, projectWith, run } from "../../support/tools.ts";

const REFILL = `${PEN}export const refill = (pen: Pen) => ({ ...pen, ink: 9 });\n`;
const STOCK = "const stock = { red: 1, blue: 2 };\n";
const CAST = "export const colours = Object.keys(stock) as (keyof typeof stock)[];\n";
const COMPOSITE = { ...EMITTING, composite: true, declarationMap: true };
const ESLINT = { eslint: "", "typescript-eslint": "" };
const NO_CASTS = "@typescript-eslint/consistent-type-assertions";

const eslintConfig = (rules: object) => ({
  "eslint.config.js": `import ts from "typescript-eslint";
export default [{ ...ts.configs.base, files: ["**/*.ts"], rules: ${JSON.stringify(rules)} }];\n`,
});

function scripted(script: string, packages: Record<string, string>, files: Files) {
  const cwd = projectWith(packages, files);
  const manifest = JSON.parse(read(cwd, "package.json"));
  write(cwd, { "package.json": { ...manifest, scripts: { gate: script } } });
  return cwd;
}

describe("a compiler", () => {
  test("that runs as a command is heard in a composite project, and writes nothing", async () => {
    const cwd = scripted(
      "tsc --exactOptionalPropertyTypes",
      { typescript: "typescript-7.1" },
      {
        "tsconfig.json": tsconfig(COMPOSITE),
        "src/a.ts": `export interface Pen { ink: number; name?: string }
export const rename = (pens: Pen[], name?: string) => void pens.map((pen) => ({ ...pen, name }));\n`,
      },
    );
    const before = bytesIn(cwd);
    expect((await migrate({ cwd, projectTools: false })).patch).toContain("satisfies Pen");
    const result = await migrate({ cwd });
    expect(result.patch).not.toContain("satisfies Pen");
    expect(noticesOf(result)).toEqual([]);
    expect(bytesIn(cwd)).toEqual(before);
  });

  test("for Vue checks a composite project too, and writes nothing", async () => {
    const cwd = projectWith(
      { typescript: "", vue: "", "vue-tsc": "" },
      {
        "tsconfig.json": tsconfig(COMPOSITE),
        "src/a.ts": REFILL,
        "src/One.vue": '<script setup lang="ts">\nconst one = 1;\n</script>\n',
      },
    );
    const before = bytesIn(cwd);
    const { timings = [], ...result } = await migrate({ cwd, timings: true });
    expect([changedFiles(result), noticesOf(result)]).toEqual([["src/a.ts"], []]);
    expect(timings.map(({ step }) => step).join()).toContain("vue-tsc");
    expect(bytesIn(cwd)).toEqual(before);
  });

  test.each([
    ["its options", "tsc --types missing", {}, /^TypeScript failed \(error TS2688/],
    ["a syntax error", "tsc", { "src/b.ts": "let = = 1;\n" }, /^TypeScript failed \(src\/b\.ts/],
  ])("that stops at %s gets a notice", async (_, script, files, notice) => {
    const cwd = scripted(
      script,
      { typescript: "typescript-7.1" },
      { "src/a.ts": REFILL, ...files },
    );
    const result = await migrate({ cwd });
    expect(changedFiles(result)).toEqual(["src/a.ts"]);
    expect(noticesOf(result)).toContainEqual(expect.stringMatching(notice));
  });

  test("that cannot see an unbuilt reference costs no edit", async () => {
    const source = `import { LIMITS } from "@desk/core";
const used = { free: 0, team: 0 };
export const over = (Object.keys(LIMITS) as (keyof typeof used)[]).filter((key) => used[key]);\n`;
    const cwd = monorepo({
      core: { source: "export const LIMITS = { free: 3, team: 50 };\n" },
      app: { source, uses: ["core"] },
    });
    install(cwd, { typescript: "typescript-7.1" });
    const result = await migrate({ cwd });
    expect([result.patch.includes("keys(LIMITS).filter"), skipsOf(result)]).toEqual([true, {}]);
    expect(noticesOf(result)).toEqual([expect.stringContaining("this one uses to be built")]);
  });

  test("sees generated types that `rootDirs` lays over the source, as SvelteKit's are", async () => {
    const cwd = projectWith(
      { typescript: "", svelte: "", "svelte-check": "" },
      {
        "tsconfig.json": { extends: "./.generated/tsconfig.json", include: ["src"] },
        ".generated/tsconfig.json": tsconfig({ rootDirs: ["..", "./types"] }, {}),
        ".generated/types/src/$types.d.ts": "export type Data = { red: number; blue: number };\n",
        "src/Page.svelte": `<script lang="ts">
import type { Data } from "./$types";
let { data }: { data: Data } = $props();
const names = (all: Data) => (Object.keys(all) as (keyof Data)[]).map((key) => all[key]);
</script>
{names(data)}\n`,
      },
    );
    const result = await migrate({ cwd, timings: true });
    expect([skipsOf(result), noticesOf(result)]).toEqual([{}, []]);
    expect(changedFiles(result)).toContain("src/Page.svelte");
    expect(result.timings?.map(({ step }) => step).join()).toContain("svelte-check");
  });
});

describe("the flags of a script count", () => {
  const RULE = "no-restricted-syntax: [2, TSSatisfiesExpression]";

  test("for ESLint", async () => {
    const cwd = scripted(`eslint src --rule '${RULE}'`, ESLINT, {
      ...eslintConfig({}),
      "src/a.ts": REFILL,
    });
    expect(skipsOf(await migrate({ cwd }))).toEqual({
      "src/a.ts:2": `${REASONS.toolRejects}: ESLint, no-restricted-syntax`,
    });
  });

  test("for Prettier", async () => {
    const flags = ["--single-quote", "--no-semi", "--tab-width", "8"];
    const script = `prettier ${flags.join(" ")} --check src`;
    const cwd = scripted(script, { prettier: "" }, { "src/a.ts": PEN + SITES });
    run(cwd, "prettier", ...flags, "--write", "src");
    expect(changedFiles(await migrate({ cwd, write: true }))).toHaveLength(2);
    expect(run(cwd, "prettier", ...flags, "--check", "src")).toEqual(PASSES);
  });

  test("for Biome", async () => {
    const only = "--only=style/noRestrictedImports";
    const options = { paths: { "./soundshift": "no" } };
    const rules = { style: { noRestrictedImports: { level: "off", options } } };
    const cwd = scripted(
      `biome lint ${only}`,
      { "@biomejs/biome": "" },
      { "biome.json": { linter: { rules } }, "src/a.ts": STOCK + CAST },
    );
    expect(skipsOf(await migrate({ cwd }))["src/a.ts:2"]).toContain("noRestrictedImports");
  });
});

describe("what silenced a linter goes with the cast", () => {
  const banning = eslintConfig({ [NO_CASTS]: [2, { assertionStyle: "never" }], "no-var": 2 });

  test("ESLint's comment, or its rule in one", async () => {
    const cwd = projectWith(ESLINT, {
      ...banning,
      "src/a.ts": `${STOCK}// eslint-disable-next-line ${NO_CASTS}\n${CAST}`,
      "src/b.ts": `${STOCK}// eslint-disable-next-line ${NO_CASTS}, no-var\n${CAST.replace("const", "var")}`,
    });
    await migrate({ cwd, write: true });
    expect(read(cwd, "src/a.ts")).toContain(`${STOCK}export const colours = keys(stock);\n`);
    expect(read(cwd, "src/b.ts")).toContain("// eslint-disable-next-line no-var\nexport var");
    expect(run(cwd, "eslint", "src", "--max-warnings", "0")).toEqual(PASSES);
  });

  test("oxlint's comment, in JSX too", async () => {
    const rule = "typescript/consistent-type-assertions";
    const view = (lines: string) => `${STOCK}export const view = (\n  <b>\n${lines}  </b>\n);\n`;
    const cwd = projectWith(
      { oxlint: "", "@types/react": "" },
      {
        "src/b.tsx": view(`    {/* oxlint-disable-next-line ${rule} */}
    {(Object.keys(stock) as (keyof typeof stock)[]).join()}\n`),
        ".oxlintrc.json": { rules: { [rule]: [2, { assertionStyle: "never" }] } },
        "src/a.ts": `${STOCK}// oxlint-disable-next-line ${rule}\n${CAST}`,
      },
    );
    await migrate({ cwd, write: true });
    expect(read(cwd, "src/a.ts")).toContain(`${STOCK}export const colours = keys(stock);\n`);
    expect(read(cwd, "src/b.tsx")).toContain(view("    {keys(stock).join()}\n"));
  });

  test("its count in ESLint's suppressions file", async () => {
    const counted = (count: number) => ({ [NO_CASTS]: { count } });
    const cwd = projectWith(ESLINT, {
      ...banning,
      "src/a.ts": STOCK + CAST,
      "src/b.ts": `${STOCK}${CAST}export const one = 1 as number;\n`,
      "eslint-suppressions.json": { "src/a.ts": counted(1), "src/b.ts": counted(2) },
    });
    await migrate({ cwd, write: true });
    expect(JSON.parse(read(cwd, "eslint-suppressions.json"))).toEqual({ "src/b.ts": counted(1) });
    expect(run(cwd, "eslint", "src")).toEqual(PASSES);
  });
});

test("a linter that could not parse a file before has approved nothing", async () => {
  const suppressed = { "src/a.ts": { "no-var": { count: 1 } } };
  const cwd = projectWith(
    { eslint: "" },
    {
      "eslint.config.js": 'export default [{ files: ["**/*.ts"] }];\n',
      "eslint-suppressions.json": suppressed,
      "src/a.ts": PEN + SITES,
    },
  );
  const result = await migrate({ cwd });
  expect(changedFiles(result)).toEqual(["src/a.ts", "src/soundshift.ts"]);
  expect(noticesOf(result)).toEqual([expect.stringContaining("ESLint failed (Parsing error")]);
});

test("a rule that crashes on a guard has rejected it, and other files are still linted", async () => {
  const config = `import ts from "typescript-eslint";
const crash = () => { throw new TypeError("unknown node"); };
const create = () => ({ "TSSatisfiesExpression > :has(Literal[value=9])": crash, DebuggerStatement: crash });
export default [{ ...ts.configs.base, files: ["**/*.ts"] }, {
  plugins: { own: { rules: { old: { create } } } },
  rules: { "own/old": 2 },
}];\n`;
  const cwd = projectWith(ESLINT, {
    "eslint.config.js": config,
    "src/a.ts": REFILL,
    "src/b.ts": REFILL.replace("9", "8"),
    "src/c.ts": `debugger;\n${REFILL}`,
  });
  const result = await migrate({ cwd });
  expect(changedFiles(result)).toEqual(["src/b.ts", "src/c.ts"]);
  expect(noticesOf(result)).toEqual([
    "ESLint failed (unknown node), so it has not verified 1 changed file (src/c.ts).",
  ]);
});

test.each([
  [
    "oxlint",
    ".oxlintrc.json",
    { rules: { "no-restricted-imports": [2, { paths: ["./soundshift"] }] } },
  ],
  [
    "@biomejs/biome",
    "biome.json",
    {
      linter: {
        rules: {
          style: {
            noRestrictedImports: {
              level: "error",
              options: { paths: { "./soundshift": "no\u001b[2J\u2028\n" } },
            },
          },
        },
      },
    },
  ],
])("no objection of %s is lost to an odd file name", async (linter, file, config) => {
  const names = ["a,b::c", "d\u001b[31m\te", "f\ng\u2028h", "[id]%0A"].map(
    (name) => `src/${name}.ts`,
  );
  const sources = Object.fromEntries(names.map((name) => [name, STOCK + CAST]));
  const result = await migrate({
    cwd: projectWith({ [linter]: "" }, { [file]: config, ...sources }),
  });
  expect([result.patch, noticesOf(result)]).toEqual(["", []]);
  expect(Object.keys(skipsOf(result)).sort()).toEqual(names.map((name) => `${name}:2`).sort());
});

describe("an old version", () => {
  const installed = (name: string, version: string) => ({
    "package.json": { type: "module", dependencies: { [name]: version } },
    [`node_modules/${name}/package.json`]: { name, version },
    "src/a.ts": REFILL,
  });

  test.each([
    ["eslint", "6.8.0", { ".eslintrc.json": {} }, /^ESLint 6\.8\.0 .* 7\.0\.0 or later/],
    ["@biomejs/biome", "1.5.3", {}, /^Biome 1\.5\.3 .* 1\.9\.0 or later/],
    ["next", "12.3.4", {}, /^next 12\.3\.4 cannot parse .* 13\.0\.0 or later/],
    ["next", "12.3.4", { ".babelrc": {} }, /^next 12\.3\.4 cannot parse .* next to 14\.0\.0 or/],
    ["next", "13.5.7", { "babel.config.js": "" }, /^next 13\.5\.7 cannot parse .* 14\.0\.0 or/],
    [
      "@vue/language-core",
      "2.0.29",
      { "src/Desk.vue": '<script setup lang="ts"></script>\n' },
      /^1 \.vue file was not read .* vue-tsc 2\.1 or later/,
    ],
  ])(
    "%s %s gets one notice that names the version needed",
    async (name, version, files, notice) => {
      const cwd = projectWith({}, { ...installed(name, version), ...files });
      expect(noticesOf(await migrate({ cwd }))).toEqual([expect.stringMatching(notice)]);
    },
  );

  test("of Next.js parses guards while it does not use its Babel", async () => {
    const cwd = projectWith({}, installed("next", "13.5.7"));
    expect(changedFiles(await migrate({ cwd }))).toEqual(["src/a.ts"]);
  });

  test("of Biome is silenced line by line, since it has no `biome-ignore-all`", () => {
    const biome = LINTERS.find(({ name }) => name === "Biome");
    const problems = [{ rule: "lint/a/b", message: "", start: 7, end: 9 }];
    expect(["1.9.4", "2.0.0"].map((each) => biome?.exemptions(problems, "why", each))).toEqual([
      [{ comment: "// biome-ignore lint/a/b: why", at: 7 }],
      [{ comment: "// biome-ignore-all lint/a/b: why" }],
    ]);
  });
});

test("an empty expression in a Vue template is no syntax error", async () => {
  const cwd = projectWith(
    { typescript: "", vue: "", "vue-tsc": "" },
    {
      "src/Desk.vue": `<script setup lang="ts">
${REFILL.replace("export const", "const")}</script>
<template><b @mousedown.stop="" :title="">{{ refill }}</b></template>\n`,
    },
  );
  const result = await migrate({ cwd, projectTools: false });
  expect([changedFiles(result), noticesOf(result)]).toEqual([["src/Desk.vue"], []]);
});

describe("of the project's tools", () => {
  const ALL = { ...ESLINT, prettier: "", typescript: "" };
  const toolsIn = ({ timings = [] }: Awaited<ReturnType<typeof migrate>>) =>
    timings.flatMap(({ step, isProjectTool }) => (isProjectTool ? step.split(" ")[0] : [])).sort();

  test("only the chosen kinds run", async () => {
    const cwd = projectWith(ALL, { ...eslintConfig({}), "src/a.ts": REFILL });
    const result = await migrate({ cwd, timings: true, projectTools: ["formatter", "linter"] });
    expect(toolsIn(result)).toEqual(["ESLint", "Prettier"]);
  });

  test("two load side by side, before the compiler has settled the edits", async () => {
    const waitingFor = (own: string, other: string, config: string) => `import fs from "node:fs";
fs.writeFileSync("${own}.started", "");
while (!fs.existsSync("${other}.started")) await new Promise((go) => setTimeout(go, 20));
export default ${config};\n`;
    const cwd = projectWith(ALL, {
      "eslint.config.js": waitingFor("eslint", "prettier", "[]"),
      "prettier.config.js": waitingFor("prettier", "eslint", "{}"),
      "src/a.ts": REFILL,
      "src/b.ts": REFILL,
    });
    const steps: string[] = [];
    const result = await migrate({
      cwd,
      onProgress: ({ phase, tool }) => steps.push(tool ? "tool" : phase),
    });
    expect([changedFiles(result).length, noticesOf(result)]).toEqual([2, []]);
    expect(steps.indexOf("tool")).toBeGreaterThan(-1);
    expect(steps.indexOf("tool")).toBeLessThan(steps.lastIndexOf("verify"));
  });

  test("the linter and the compiler share a program, and see an original only after a problem", async () => {
    const config = `import fs from "node:fs";
import ts from "typescript-eslint";
const create = ({ filename, sourceCode, report }) => ({
  Program(node) {
    const name = filename.at(-4);
    const isShared = !sourceCode.parserServices.program.getCompilerOptions().allowNonTsExtensions;
    fs.appendFileSync("seen.log", [name, sourceCode.text.includes("satisfies"), isShared] + " ");
    if (name === "b") report({ node, message: "an old problem" });
  },
});
export default [{ ...ts.configs.base, files: ["**/*.ts"] }, {
  languageOptions: { parserOptions: { projectService: true } },
  plugins: { own: { rules: { seen: { create } } } },
  rules: { "own/seen": 2 },
}];\n`;
    const files = { "eslint.config.js": config, "src/a.ts": REFILL, "src/b.ts": REFILL };
    const cwd = projectWith(ALL, files);
    const result = await migrate({ cwd, timings: true });
    expect(toolsIn(result)).toEqual(["ESLint", "Prettier", "TypeScript"]);
    expect(changedFiles(result)).toEqual(["src/a.ts", "src/b.ts"]);
    expect(read(cwd, "seen.log")).toBe("a,true,true b,true,true b,false,true ");
  });
});
