// A project's real formatter, linter and compiler pass before a migration, and must pass after it.
import fs from "node:fs";
import { afterEach, describe, expect, test, vi } from "vitest";
import { migrate, type Progress } from "../../../src/index.ts";
import { REASONS } from "../../../src/rewrite/reasons.ts";
import { soundshift } from "../../support/commands.ts";
import { GUARDED, PEN, SITES, tsconfig } from "../../support/monorepo.ts";
import { bytesIn, changedFiles, noticesOf, skipsOf } from "../../support/outcomes.ts";
import { read, write } from "../../support/scratch.ts";
import { APP, install, PASSES, projectWith, run } from "../../support/tools.ts";

afterEach(() => vi.unstubAllEnvs());

const ESLINT = { eslint: "", "typescript-eslint": "", "eslint-plugin-import-x": "" };
const eslintConfig = (rules: object, more = "") => ({
  "eslint.config.js": `import ts from "typescript-eslint";
import x from "eslint-plugin-import-x";
export default [{ ignores: ["*.js"] }, { ...ts.configs.base, files: ["**/*.ts"] }, ${more} { plugins: { x }, rules: ${JSON.stringify(rules)} }];\n`,
});
const ORDER = {
  groups: ["type", "sibling", "parent"],
  "newlines-between": "always",
  alphabetize: { order: "desc" },
};
const TYPED =
  "...ts.configs.strictTypeChecked, { languageOptions: { parserOptions: { projectService: true } } },";

describe("every site is rewritten, and the gate still passes", () => {
  test.each([
    {
      name: "ESLint with an unusual import order",
      packages: ESLINT,
      files: eslintConfig({ "x/order": [2, ORDER], "x/no-duplicates": 2 }),
      fix: ["eslint", "--fix", "src"],
      gate: ["eslint", "src"],
    },
    {
      name: "ESLint 9 with types",
      packages: { ...ESLINT, eslint: "eslint-9" },
      files: eslintConfig({ "@typescript-eslint/array-type": [2, { default: "generic" }] }, TYPED),
      fix: ["eslint", "--fix", "src"],
      gate: ["eslint", "src"],
    },
    {
      name: "ESLint 8 with an .eslintrc",
      packages: { eslint: "eslint-8", "@typescript-eslint/parser": "" },
      files: {
        ".eslintrc.json": {
          root: true,
          parser: "@typescript-eslint/parser",
          rules: { quotes: [2, "single"], semi: [2, "never"], indent: [2, "tab"] },
        },
      },
      fix: ["eslint", "--fix", "--ext", ".ts", "src"],
      gate: ["eslint", "--ext", ".ts", "src"],
    },
    {
      name: "Biome",
      packages: { "@biomejs/biome": "" },
      files: { "biome.json": { files: { includes: ["src/**"] } } },
      fix: ["@biomejs/biome", "check", "--write"],
      gate: ["@biomejs/biome", "ci", "--error-on-warnings"],
    },
    {
      name: "oxlint",
      packages: { oxlint: "" },
      files: {
        ".oxlintrc.json": { rules: { "typescript/array-type": [2, { default: "generic" }] } },
      },
      fix: ["oxlint", "--fix", "src"],
      gate: ["oxlint", "--deny-warnings", "src"],
    },
    {
      name: "oxfmt",
      packages: { oxfmt: "" },
      files: { ".oxfmtrc.json": { printWidth: 60, semi: false } },
      fix: ["oxfmt", "src"],
      gate: ["oxfmt", "--check", "src"],
    },
    {
      name: "Prettier",
      packages: { prettier: "" },
      files: { ".prettierrc": { printWidth: 60, useTabs: true } },
      fix: ["prettier", "--write", "src"],
      gate: ["prettier", "--check", "src"],
    },
  ])("$name", async ({ packages, files, fix: [tool, ...fix], gate: [, ...gate] }) => {
    const cwd = projectWith(packages, { ...APP, ...files });
    run(cwd, tool, ...fix);
    expect(run(cwd, tool, ...gate)).toEqual(PASSES);
    const before = bytesIn(cwd);
    const preview = await migrate({ cwd });
    expect(bytesIn(cwd)).toEqual(before);

    const result = await migrate({ cwd, write: true });
    expect([skipsOf(result), noticesOf(result).slice(0, -1), result.patch]).toEqual([
      {},
      [],
      preview.patch,
    ]);
    expect(result.sites).toHaveLength(4);
    expect(read(cwd, "src/soundshift.ts")).not.toMatch(/disable|-ignore/);
    expect(run(cwd, tool, ...gate)).toEqual(PASSES);
  });
});

describe("a linter", () => {
  const forbidding = (selector: string) => eslintConfig({ "no-restricted-syntax": [2, selector] });

  test("has the edit withdrawn that it objects to, and the next candidate tried", async () => {
    const cwd = projectWith(ESLINT, {
      "src/a.ts": PEN + SITES,
      ...forbidding("CallExpression[callee.name='assign']"),
    });
    await migrate({ cwd, write: true });
    expect(read(cwd, "src/a.ts")).toBe(
      PEN +
        GUARDED.replace(
          "assign(pen, { ink: 0 })",
          "Object.assign(pen, { ink: 0 } satisfies Partial<Pen>)",
        ),
    );
    expect(fs.readdirSync(`${cwd}/src`)).toEqual(["a.ts"]);
  });

  test("is not started anew for each candidate that it rejects", async () => {
    const counting = `import fs from "node:fs";\nfs.appendFileSync("starts.log", \`\${process.pid}\\n\`);\n`;
    const config = eslintConfig({ "no-restricted-syntax": [2, "TSSatisfiesExpression"] });
    const cwd = projectWith(ESLINT, {
      "eslint.config.js": counting + config["eslint.config.js"],
      "src/a.ts": `${PEN}export const drain = (pen: Pen) => void { ...pen, ink: 0 };\n`,
    });
    let rounds = 0;
    const onProgress = ({ phase }: Progress) => (rounds += Number(phase === "open"));
    expect((await migrate({ cwd, onProgress })).patch).toBe("");
    const starts = read(cwd, "starts.log").trimEnd().split("\n");
    expect(starts.length).toBeLessThan(rounds - 1);
    for (const pid of starts)
      await vi.waitFor(() => expect(() => process.kill(Number(pid), 0)).toThrow("ESRCH"), 30_000);
  });

  test("is traced to its edit when it objects to another place", async () => {
    const selector = "FunctionDeclaration[id.name='second']:has(TSSatisfiesExpression)";
    const source = ["first", "second", "third"]
      .map((name) => `export function ${name}(pen: Pen) {\n  return [{ ...pen, ink: 1 }];\n}\n`)
      .join("");
    const cwd = projectWith(ESLINT, { "src/a.ts": PEN + source, ...forbidding(selector) });
    expect(skipsOf(await migrate({ cwd, write: true }))).toEqual({
      "src/a.ts:6": `${REASONS.toolRejects}: ESLint, no-restricted-syntax`,
    });
    expect((await migrate({ cwd })).patch).toBe("");
  });

  test.each([
    ["ESLint", ESLINT, eslintConfig({ "prefer-const": 2, "@typescript-eslint/array-type": 2 })],
    ["Biome", { "@biomejs/biome": "" }, { "biome.json": {} }],
  ])("%s does not tidy what failed it before", async (_, packages, files) => {
    const untidy =
      "export function count() {\n  let   sum: Array<number> = [1];\n  return sum;\n}\n";
    const cwd = projectWith(packages, { "src/a.ts": PEN + SITES + untidy, ...files });
    await migrate({ cwd, write: true });
    expect(read(cwd, "src/a.ts")).toBe(
      `import { assign } from "./soundshift";\n\n${PEN}${GUARDED}${untidy}`,
    );
  });

  test("exempts the helper module from a house rule, and nothing else", async () => {
    const cwd = projectWith(ESLINT, {
      "src/a.ts": PEN + SITES,
      ...forbidding("TSConditionalType"),
    });
    await migrate({ cwd, write: true });
    expect(read(cwd, "src/soundshift.ts")).toMatch(
      /^\/\* eslint-disable no-restricted-syntax -- .*\n\/\/ soundshift/,
    );
    expect(read(cwd, "src/a.ts")).toContain(GUARDED);
    expect(run(cwd, "eslint", "src")).toEqual(PASSES);
  });
});

test("Prettier runs with the plugins of the file's own package", async () => {
  const plugin = "prettier-plugin-narrow";
  const cwd = projectWith(
    { prettier: "" },
    {
      "package.json": { workspaces: ["core"] },
      "tsconfig.json": undefined,
      "core/package.json": { name: "core" },
      "core/tsconfig.json": tsconfig(),
      "core/.prettierrc": { plugins: [plugin], printWidth: 50 },
      [`core/node_modules/${plugin}/index.js`]: "module.exports = { languages: [] };\n",
      "core/src/a.ts": PEN + SITES,
    },
  );
  const core = `${cwd}/core`;
  install(core, { prettier: "" });
  run(core, "prettier", "--write", "src");
  expect(skipsOf(await migrate({ cwd, write: true }))).toEqual({});
  expect(run(core, "prettier", "--check", "src")).toEqual(PASSES);
});

test("a configured formatter overrules one that is only a dependency", async () => {
  const source = "export const dry = (pen: { ink: number }) => Object.assign(pen, { ink: 0 });\n";
  const formatter = { indentStyle: "space", lineWidth: 120 };
  const cwd = projectWith(
    { "@biomejs/biome": "", prettier: "" },
    { "src/a.ts": source, "biome.json": { formatter } },
  );
  expect([
    run(cwd, "prettier", "--check", "src"),
    run(cwd, "@biomejs/biome", "format", "src"),
  ]).toEqual([PASSES, PASSES]);
  expect(changedFiles(await migrate({ cwd, write: true }))).toEqual([
    "src/a.ts",
    "src/soundshift.ts",
  ]);
  expect(run(cwd, "@biomejs/biome", "format", "src")).toEqual(PASSES);
});

test("a Prettier that cannot parse `satisfies` rules it out, and helpers still serve", async () => {
  const cwd = projectWith({ prettier: "prettier-2.6" }, { ...APP, ".prettierrc": {} });
  run(cwd, "prettier", "--write", "src");
  const result = await migrate({ cwd, write: true });
  expect(Object.values(skipsOf(result))).toEqual([REASONS.oldParser, REASONS.oldParser]);
  expect(noticesOf(result)[0]).toBe(
    "prettier 2.6.2 cannot parse `satisfies`. Upgrade prettier to 2.8.0 or later to guard up to 2 more sites.",
  );
  expect(read(cwd, "src/desk/drain.ts")).toContain("  assign(pen,");
  expect(run(cwd, "prettier", "--check", "src")).toEqual(PASSES);
});

test("an old parser counts only if the project depends on it", async () => {
  const esbuild = (version: string) => ({ name: "esbuild", version });
  const cwd = projectWith(
    {},
    {
      "src/a.ts": PEN + SITES,
      "node_modules/esbuild/package.json": esbuild("0.14.54"),
      "node_modules/vite/package.json": { name: "vite", version: "2.9.18" },
    },
  );
  expect(skipsOf(await migrate({ cwd }))).toEqual({});
  write(cwd, { "package.json": { devDependencies: { vite: "2" } } });
  expect(noticesOf(await migrate({ cwd }))[0]).toMatch(
    /^esbuild 0\.14\.54 \(through vite\).* 0\.15\.13 /,
  );
  write(cwd, { "node_modules/vite/node_modules/esbuild/package.json": esbuild("0.15.13") });
  expect(skipsOf(await migrate({ cwd }))).toEqual({});
});

describe("the project's own TypeScript", () => {
  // Narrowing has survived in a closure since 5.4.
  const LEVELS = `export function levels(given: Pen | undefined, inks: number[]): unknown[] {
  let pen = given;
  pen = pen ?? { ink: 0, capped: true };
  return inks.map((ink) => ({ ...pen, ink }));
}\n`;

  test("has an edit withdrawn that ours accepts, unless the tools are turned off", async () => {
    const cwd = projectWith({ typescript: "typescript-5.3" }, { "src/a.ts": PEN + SITES + LEVELS });
    expect((await migrate({ cwd, projectTools: false })).patch).toContain(
      "{ ...pen, ink }) satisfies Pen",
    );
    const { stderr } = soundshift(cwd, "migrate", "--write");
    expect(stderr).toMatch(/^The project's tools: TypeScript 5\.3\.3 \([\d.]+ s\)\.$/m);
    expect(read(cwd, "src/a.ts")).toContain(GUARDED);
    expect(read(cwd, "src/a.ts")).toMatch(/ink \}\)? satisfies \w+<Pen>/);
    expect(run(cwd, "typescript", "-p", ".")).toEqual(PASSES);
  });

  test("is asked about the importers of an export that changes", async () => {
    const cwd = projectWith(
      { typescript: "typescript-5.3" },
      {
        "src/a.ts": `${PEN + SITES}export const tag = Object.assign({}, { id: 1, n: 1 }, { id: "a" });\n`,
        // Only the older compiler takes `id` for what `tag.id` is, and not for the number that it was narrowed to.
        "src/b.ts": `import { tag } from "./a";
export function show(given: number | typeof tag.id) {
  let id = given;
  id = 1;
  return () => id * 2;
}\n`,
      },
    );
    expect(run(cwd, "typescript", "-p", ".")).toEqual(PASSES);
    const result = await migrate({ cwd, write: true });
    expect(skipsOf(result)).toEqual({ "src/a.ts:6": REASONS.ownCompilerRejects });
    expect(result.sites.at(-1)?.compilerError).toMatchObject({
      file: "src/b.ts",
      line: 5,
      code: 2362,
    });
    expect(run(cwd, "typescript", "-p", ".")).toEqual(PASSES);
  });
});

describe("a tool that gives no answer gets one notice, and the run goes on", () => {
  test.each([
    ["is not installed", {}, "export default [];"],
    ["failed (no such rule)", { eslint: "" }, 'throw new Error("no such rule");'],
    ["stopped", { eslint: "" }, "process.exit(3);"],
    ["gave no answer within 3 s", { eslint: "" }, "for (;;);"],
  ])("ESLint %s", async (cause, packages, config) => {
    if (cause.endsWith(" s")) vi.stubEnv("SOUNDSHIFT_TOOL_TIMEOUT", "3");
    const files = { "src/a.ts": PEN + SITES, "src/b.ts": PEN + SITES, "eslint.config.js": config };
    const cwd = projectWith(packages, files);
    const result = await migrate({ cwd });
    expect(changedFiles(result)).toEqual(["src/a.ts", "src/b.ts", "src/soundshift.ts"]);
    expect(noticesOf(result)).toEqual([
      expect.stringContaining(`ESLint ${cause}, so it has not verified 3 changed files`),
    ]);
  });
});

test("--no-project-tools runs no configuration", () => {
  const config = 'import fs from "node:fs";\nfs.writeFileSync("ran", "");\nexport default [];\n';
  const cwd = projectWith({ eslint: "" }, { "src/a.ts": PEN + SITES, "eslint.config.js": config });
  expect(soundshift(cwd, "migrate", "--no-project-tools").stdout).toContain("satisfies Pen");
  expect(fs.existsSync(`${cwd}/ran`)).toBe(false);
  soundshift(cwd, "migrate");
  expect(fs.existsSync(`${cwd}/ran`)).toBe(true);
});
