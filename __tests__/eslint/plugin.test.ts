import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { ESLint } from "eslint";
import { beforeAll, describe, expect, test } from "vitest";
import type { Finding } from "../../src/api.ts";
import { RULES } from "../../src/rules/index.ts";
import { soundshift, tsc } from "../support/commands.ts";
import { read, repository, scratchProject, write } from "../support/scratch.ts";

const [, PASTED] = /^```js.*\n([^]*?)^```/m.exec(read(repository, "docs/eslint.md")) ?? [];

/** With the configuration that the manual says to paste. */
function lintedProject(files: Record<string, string | object>, options: object = {}) {
  const folder = scratchProject({ "eslint.config.js": PASTED, ...files }, options);
  fs.mkdirSync(`${folder}/node_modules`);
  fs.symlinkSync(repository, `${folder}/node_modules/soundshift`);
  return folder;
}

function eslint(
  cwd: string,
  args: string[],
  { release = "eslint", typescript = "typescript", input = "" } = {},
) {
  const preload = path.join(repository, "__tests__/support/with-typescript.cjs");
  const bin = path.join(repository, "node_modules", release, "bin/eslint.js");
  return spawnSync(process.execPath, ["--require", preload, bin, "--format", "json", ...args], {
    cwd,
    input,
    env: { ...process.env, TYPESCRIPT: typescript },
    encoding: "utf8",
  });
}

const reportsIn = (cwd: string, results: ESLint.LintResult[]) =>
  results.flatMap(({ filePath, messages }) =>
    messages.map((each) => ({ ...each, file: path.relative(cwd, filePath) })),
  );

const SMALL = { lib: ["es2022"] };
const PEN = "export interface Pen { ink: number; colour: string; 'nib-size': number }\n";
const update = (members: string) =>
  `${PEN}export function refill(pen: Pen, colourr = "") {\n  Object.assign(pen, { ${members} });\n}\n`;

describe("the fixtures of every rule", () => {
  let folder: string;
  let expected: string[];
  const shown = (
    rule: string,
    { file, line, column, endLine, endColumn }: Record<string, unknown>,
  ) => `${file}:${line}:${column}-${endLine}:${endColumn} ${rule}`;

  beforeAll(() => {
    folder = lintedProject({}, { jsx: "react", jsxFactory: "h", allowImportingTsExtensions: true });
    fs.cpSync(`${repository}/__testfixtures__/rules`, `${folder}/src`, { recursive: true });
    write(folder, { "src/soundshift.ts": soundshift(folder, "helpers").stdout });
    const findings: Finding[] = JSON.parse(
      soundshift(folder, "check", "--format", "json").stdout,
    ).findings;
    expected = findings.map((each) => shown(`soundshift/${each.rule}`, each)).sort();
  });

  test.each([
    ["eslint", "typescript"],
    ["eslint-9", "typescript-5.3"],
  ])("give what check gives, under %s and %s", (release, typescript) => {
    const { stdout, stderr } = eslint(folder, ["src"], { release, typescript });
    expect(stderr).toBe("");
    const reports = reportsIn(folder, JSON.parse(stdout));
    expect(reports.map((each) => shown(`${each.ruleId}`, each)).sort()).toEqual(expected);
    expect(new Set(reports.map(({ ruleId }) => ruleId)).size).toBe(RULES.length);
    expect(reports.map(({ message }) => message).join("\n")).toContain(
      "(src/elsewhere/shapes.ts:3:38: the `Frame` comes from here)",
    );
  });
});

describe("in an editor", () => {
  let folder: string;
  let editor: ESLint;
  const lint = async (text: string, name = "src/pen.ts") =>
    reportsIn(folder, await editor.lintText(text, { filePath: path.join(folder, name) }));
  const rulesIn = async (text: string, name?: string) =>
    (await lint(text, name)).map(({ ruleId }) => ruleId);

  beforeAll(() => {
    folder = lintedProject(
      {
        "src/pen.ts": update("ink: 1"),
        "src/copy.ts": "export const copy = (sized: { size: number }) => ({ ...sized }).size;\n",
        "src/caller.ts": "export {};\n",
      },
      SMALL,
    );
    const parserOptions = { tsconfigRootDir: folder, disallowAutomaticSingleRunInference: true };
    editor = new ESLint({ cwd: folder, overrideConfig: { languageOptions: { parserOptions } } });
  });

  test("unsaved text counts, and so does that of another file", async () => {
    expect(await rulesIn(update("inkk: 1"))).toEqual(["soundshift/unknown-key"]);
    expect(await rulesIn(update("ink: 1"))).toEqual([]);

    const copy = () => rulesIn(read(folder, "src/copy.ts"), "src/copy.ts");
    expect(await copy()).toEqual([]);
    await lint('import { copy } from "./copy";\ncopy(new Set());\n', "src/caller.ts");
    expect(await copy()).toEqual(["soundshift/lost-members"]);
  });

  test.each([
    ["inkk: 1", "ink: 1"],
    ["colourr", "colour: colourr"],
    ["'colourr': ''", "'colour': ''"],
    ["nibsize: 1", '"nib-size": 1'],
    ["ink: 1, inkk: 2", undefined],
    ["weight: 1", undefined],
  ])("for { %s }, the suggestion is { %s }", async (members, corrected) => {
    const text = update(members);
    const [{ suggestions = [], fix }] = await lint(`\ufeff${text}`);
    expect(fix).toBeUndefined();
    expect(
      suggestions.map(
        ({ fix: { range, text: key } }) => text.slice(0, range[0]) + key + text.slice(range[1]),
      ),
    ).toEqual(corrected ? [update(corrected)] : []);
  });

  test("ignore comments and the marks of generated files hold", async () => {
    const after = (comment: string) => update("inkk: 1").replace("  Object", `${comment}\n$&`);
    expect(await rulesIn(after("// soundshift-ignore unknown-key -- legacy"))).toEqual([]);
    expect(await rulesIn(after("// soundshift-ignore lost-members"))).toHaveLength(1);
    expect(await rulesIn(`// @generated\n${update("inkk: 1")}`)).toEqual([]);
  });

  test("the configuration holds, and is read again when it changes", async () => {
    const text = `${update("inkk: 1")}export const all = (ages: Map<string, 1>) => ({ ...ages });\n`;
    const under = (config: object) => {
      write(folder, { "soundshift.config.json": config });
      return rulesIn(text);
    };
    expect(await under({ rules: { "unknown-key": "off" } })).toEqual(["soundshift/lost-members"]);
    expect(await under({ safeToCopy: ["Map"] })).toEqual(["soundshift/unknown-key"]);
    expect(await under({ ignore: ["./src/pen.ts"] })).toEqual([]);
    await expect(under({ ignroe: [] })).rejects.toThrow('Did you mean "ignore"?');
    expect(await under({})).toHaveLength(2);
  });

  test("what the baseline holds is not reported", async () => {
    write(folder, { "src/pen.ts": update("inkk: 1") });
    soundshift(folder, "check", "--update-baseline");
    const reports = await lint(`\n${update("inkk: 1, colourr")}`);
    expect(reports.map(({ message }) => /no `(\w+)`/.exec(message)?.[1])).toEqual(["colourr"]);
  });
});

test("a configured error fails the run, and no other compiler is loaded or started", () => {
  const folder = lintedProject(
    {
      "src/pen.ts": update("ink: 1"),
      "soundshift.config.json": { rules: { "unknown-key": "error" } },
      "watch.config.cjs": `process.on("exit", () => console.error(
        Object.keys(require.cache).filter((file) => /ts-morph|typescript-7/.test(file)),
        process.getActiveResourcesInfo().filter((kind) => kind === "ProcessWrap"),
        children,
      ));
      let children = 0;
      require("node:diagnostics_channel").subscribe("child_process", () => (children += 1));
      module.exports = [
        { languageOptions: { parser: require("typescript-eslint").parser, parserOptions: { projectService: true } } },
        require("soundshift/eslint").configs.recommended,
      ];`,
    },
    SMALL,
  );
  const args = ["--config", "watch.config.cjs", "--stdin", "--stdin-filename", "src/pen.ts"];
  const { status, stdout, stderr } = eslint(folder, args, { input: update("inkk: 1") });
  expect(JSON.parse(stdout)[0].messages).toMatchObject([{ severity: 2, line: 3 }]);
  expect(stderr).toContain("[] [] 0");
  expect(status).toBe(1);
});

test("without type information, one message shows the setting to add", () => {
  const folder = lintedProject({
    "eslint.config.js": PASTED.replace("projectService: true", ""),
    "src/a.ts": update("ink: 1"),
    "src/b.ts": update("ink: 1"),
  });
  const { status, stderr } = eslint(folder, ["src"]);
  expect(status).toBe(0);
  expect(stderr.match(/parserOptions: \{ projectService: true \}/g)).toHaveLength(1);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.each(["projectService: true", "project: true"])(
  "a shebang and a processor's block stop nothing, under %s",
  (setting) => {
    const blocks = `{ files: ["**/*.md"], processor: {
      preprocess: (text) => [{ text, filename: "block.ts" }], postprocess: (all) => all.flat() } },
      { files: ["**/*.md/*.ts"], ...tseslint.configs.disableTypeChecked },`;
    const folder = lintedProject(
      {
        "eslint.config.js": PASTED.replace("projectService: true", setting).replace(
          /\];\s*$/,
          `${blocks}];`,
        ),
        "src/bin.ts": `#!/usr/bin/env node\n${update("inkk: 1")}`,
        "src/marked.ts": `\ufeff${update("inkk: 1")}`,
        "src/page.md": update("inkk: 1"),
      },
      SMALL,
    );
    const { stdout, stderr } = eslint(folder, ["src"]);
    expect(stderr).toBe("");
    expect(reportsIn(folder, JSON.parse(stdout))).toMatchObject([
      { file: "src/bin.ts", line: 4, column: 24 },
      { file: "src/marked.ts", line: 3, column: 24 },
    ]);
  },
);

test("a file that cannot be judged gets one message, and the others are checked", () => {
  const config = PASTED.replace(
    /\];\s*$/,
    `{ files: ["src/untyped*.ts"], ...tseslint.configs.disableTypeChecked }];`,
  );
  const wrong = update("inkk: 1");
  const folder = lintedProject(
    {
      "eslint.config.js": config,
      "src/typed.ts": wrong,
      "src/untyped-1.ts": wrong,
      "src/untyped-2.ts": wrong,
    },
    SMALL,
  );
  const { status, stdout, stderr } = eslint(folder, ["src"]);
  expect([status, stderr.match(/soundshift did not check src\/untyped/g)?.length]).toEqual([0, 1]);
  expect(reportsIn(folder, JSON.parse(stdout))).toMatchObject([{ file: "src/typed.ts" }]);
});

test.each(["eslint", "eslint-9"])("%s --cache notices a package's configuration", (release) => {
  const folder = lintedProject({ "src/inner/pen.ts": update("inkk: 1") }, SMALL);
  const reports = () =>
    reportsIn(folder, JSON.parse(eslint(folder, ["--cache", "src"], { release }).stdout));
  expect(reports()).toHaveLength(1);
  write(folder, { "src/inner/soundshift.config.json": { rules: { "unknown-key": "off" } } });
  expect(reports()).toEqual([]);
});

test("the plugin's types fit ESLint's", () => {
  const config = `import type { ESLint, Linter } from "eslint";
import soundshift from "soundshift/eslint";
export const plugin: ESLint.Plugin = soundshift;
export const config: Linter.Config = soundshift.configs.recommended;
// @ts-expect-error
soundshift.configs.strict;
`;
  expect(tsc(lintedProject({ "src/config.ts": config }, SMALL))).toEqual([]);
});
