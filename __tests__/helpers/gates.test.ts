// A tailored helper module passes the checks of a strict repository, and costs it little.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { buildSync } from "esbuild";
import { rolldown } from "rolldown";
import ts from "typescript-5.9";
import { describe, expect, test } from "vitest";
import { helperModuleText } from "../../src/helpers/module.ts";
import { tailoredHelperModule } from "../../src/helpers/tailored.ts";
import { tsc } from "../support/commands.ts";
import { HELPER_EXPORTS, userOf } from "../support/helper-module.ts";
import { read, repository, scratchProject } from "../support/scratch.ts";

/** A declaration reads the same in every subset, so each helper alone and all together cover them. */
const SUBSETS = [...HELPER_EXPORTS.map((name) => [name]), HELPER_EXPORTS];

function subsets(extension = "ts") {
  const script = extension.replace("ts", "js");
  return Object.fromEntries(
    SUBSETS.flatMap((used, index) => [
      [`src/modules/m${index}.${extension}`, tailoredHelperModule(used)],
      [`src/user${index}.${extension}`, userOf(used, `./modules/m${index}.${script}`)],
    ]),
  );
}

const ESLINT = `import js from "@eslint/js";
import ts from "typescript-eslint";
const common = ["no-shadow", "no-redeclare", "no-use-before-define", "explicit-function-return-type"];
export default [js.configs.recommended, ...ts.configs.strictTypeChecked, ...ts.configs.stylisticTypeChecked, {
  languageOptions: { parserOptions: { projectService: true } },
  rules: { curly: 2, eqeqeq: 2, ...Object.fromEntries(common.map((rule) => ["@typescript-eslint/" + rule, 2])) },
}];
`;

test.each([
  ["eslint/bin/eslint.js", "--max-warnings 0 src/modules"],
  ["@biomejs/biome/bin/biome", "lint --error-on-warnings src/modules"],
  ["oxlint/bin/oxlint", "--deny-warnings src/modules"],
  ["knip/bin/knip.js", "--include exports,types"],
])("%s has nothing to say", (tool, args) => {
  const files = { ...subsets(), "eslint.config.js": ESLINT, "knip.json": { entry: ["src/*.ts"] } };
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [path.join(repository, "node_modules", tool), ...args.split(" ")],
    { cwd: scratchProject(files, { lib: ["es2022"] }), encoding: "utf8" },
  );
  expect(status, stdout + stderr).toBe(0);
});

describe.each(["4.9", "5.9", "7.1"] as const)("TypeScript %s", (version) => {
  const emitting = { noEmit: false, declaration: true, rootDir: "src", outDir: "out" };
  const node = { module: "node16", moduleResolution: "node16" };

  test("compiles each subset as .mts and .cts, with the ES5 library", () => {
    const target = version === "7.1" ? "es2015" : "es5";
    const options = { ...emitting, ...node, target, lib: ["es5"], noUnusedLocals: true };
    const folder = scratchProject({ ...subsets("mts"), ...subsets("cts") }, options);
    expect(tsc(folder, version)).toEqual([]);
  });

  test("writes declarations that hold, without the types that only the whole module exports", () => {
    const fixtures = ["expect.ts", "enums.d.ts", "merge.ts", "keys.ts"].map((name) => [
      `src/${name}`,
      read(repository, `__testfixtures__/helpers/${name}`),
    ]);
    const files = {
      ...Object.fromEntries(fixtures),
      "package.json": {},
      "src/soundshift.ts": tailoredHelperModule(HELPER_EXPORTS),
      "declarations.json": {
        compilerOptions: { ...node, strict: true, noEmit: true, types: [], lib: ["es2022", "dom"] },
        include: ["out/*.d.ts"],
      },
    };
    const folder = scratchProject(files, { ...emitting, ...node, lib: ["es2022", "dom"] });
    expect(tsc(folder, version)).toEqual([]);
    expect(tsc(folder, version, ["-p", "declarations.json", "--skipDefaultLibCheck"])).toEqual([]);
    expect(read(folder, "out/merge.d.ts")).not.toMatch(/\bany\b/);
    expect(read(folder, "out/merge.d.ts").length).toBeLessThan(8000);
  });
});

test("an unused helper leaves nothing in a bundle", async () => {
  const folder = scratchProject({
    "soundshift.ts": helperModuleText(),
    "entry.ts": 'export { keys } from "./soundshift.ts";',
  });
  const input = path.join(folder, "entry.ts");
  const options = { format: "esm", minify: true } as const;
  const bundles = [
    buildSync({ ...options, entryPoints: [input], bundle: true, write: false }).outputFiles[0].text,
    (await (await rolldown({ input })).generate(options)).output[0].code,
  ];
  for (const code of bundles)
    expect(code.trim()).toMatch(/^\w+ (\w+)=Object\.keys;export\{\1 as keys\};$/);
});

describe("the cost of compiling", () => {
  const STYLES = `import type { CSSProperties } from "react";
declare const a: CSSProperties, b: CSSProperties;`;
  const members = Array.from({ length: 20 }, (_, index) => `k${index}: number;`).join(" ");
  const LITERALS = Array.from(
    { length: 30 },
    (_, index) =>
      `declare const p${index}: { ${members} };\n${`assign(p${index}, { k1: 1, k2: 2 });\n`.repeat(10)}`,
  ).join("");

  /** Counts of instantiations do not depend on the machine. */
  test.each([
    ["300 literal sources", LITERALS, 50_000],
    ["a merge of large types", `${STYLES} export const s = merge({}, a, b);`, 10_000],
    ["a retyped key", `${STYLES} export const s = merge({}, a, { position: 1 });`, 25_000],
    ["definedOnly", `${STYLES} export const s = definedOnly(a);`, 20_000],
    ["a merge of definedOnly", `${STYLES} export const s = merge({}, a, definedOnly(b));`, 100_000],
  ])("is small for %s", (_, source, limit) => {
    const folder = scratchProject({
      "soundshift.ts": tailoredHelperModule(["assign", "merge", "definedOnly"]),
      "main.ts": `import { assign, definedOnly, merge } from "./soundshift";\n${source}`,
    });
    const program = ts.createProgram([path.join(folder, "main.ts")], {
      strict: true,
      module: ts.ModuleKind.Preserve,
      lib: ["lib.es2022.d.ts"],
      types: [],
      skipLibCheck: true,
      declaration: true,
      emitDeclarationOnly: true,
    });
    expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);
    program.emit();
    expect(program.getInstantiationCount()).toBeLessThan(limit);
    expect(read(folder, "main.d.ts").length).toBeLessThan(300);
  });
});
