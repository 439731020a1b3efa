import { readJsonIfAny } from "../workspace/json-file.ts";
import { asArguments } from "./problem.ts";
import type { Formatter, Tool } from "./tool.ts";

const prettier: Formatter = {
  name: "Prettier",
  package: "prettier",
  hasFallback: true,
  syntax: {
    program: /^prettier$/,
    switches:
      /^--(no-(semi|bracket-spacing|config|editorconfig)|(jsx-)?single-quote|use-tabs|(jsx-)?bracket-same-line|single-attribute-per-line|vue-indent-script-and-style|experimental-ternaries|require-pragma|check-ignore-pragma)$/,
    withValue:
      /^--((print|tab)-width|trailing-comma|arrow-parens|quote-props|end-of-line|object-wrap|embedded-language-formatting|experimental-operator-position|config-precedence)$/,
    withPath: /^--(config|ignore-path|plugin)$/,
  },
  // It finds each file's configuration for itself, so one process serves the whole repository.
  rootFor: (folder, packages) =>
    packages.configured(/^(\.prettierrc|prettier\.config\.)/, folder, "prettier").at(-1),
  prepare: async (file, _, run) => void (await run.ask("format", { file, text: ";" })),
  async format(texts, run) {
    const results = await Promise.all(
      [...texts].map(async ([file, text]) => [file, await run.ask("format", { file, text })]),
    );
    return new Map(results.filter((each): each is [string, string] => each[1] !== null));
  },
};

const prettierByDefaults: Formatter = {
  ...prettier,
  rootFor: (folder, packages) =>
    prettier.rootFor(folder, packages) === undefined
      ? packages.declaring("prettier", folder)
      : undefined,
};

const BIOME_STYLE =
  /^--((javascript-formatter-)?(indent-(style|width)|line-(width|ending)|attribute-position|quote-style)|jsx-quote-style|quote-properties|trailing-commas?|semicolons|arrow-parentheses|bracket-(spacing|same-line)|use-editorconfig)$/;

export const BIOME: Tool = {
  name: "Biome",
  package: "@biomejs/biome",
  since: "1.9.0",
  syntax: { program: /^biome$/, withValue: BIOME_STYLE, withPath: /^--config-path$/ },
  // Version 1 knows one configuration, the nearest. Version 2 starts from the root, which others extend.
  rootFor(folder, packages) {
    const isRoot = (each: string): boolean =>
      ["biome.json", "biome.jsonc"]
        .map((name) => readJsonIfAny(`${each}/${name}`))
        .every((config) => config.root !== false && config.extends !== "//");
    const folders = packages.configured(/^\.?biome\.jsonc?$/, folder);
    return folders.find(isRoot) ?? folders.at(-1) ?? packages.declaring("@biomejs/biome", folder);
  },
};

const biome: Formatter = {
  ...BIOME,
  async format(texts, run) {
    const args = ["format", "--write", "--no-errors-on-unmatched", ...asArguments(run.setup.flags)];
    const result = await run.inMirror(args, texts);
    for (const { status, output, fail } of result.outcomes)
      if (status !== 0 && !/\bFormatted \d/.test(output)) fail();
    return result.texts;
  },
};

const oxfmt: Formatter = {
  name: "oxfmt",
  package: "oxfmt",
  syntax: { program: /^oxfmt$/, withPath: /^(-c|--config|--ignore-path)$/ },
  rootFor: (folder, packages) =>
    packages.configured(/^(\.oxfmtrc\.|oxfmt\.config\.)/, folder).at(-1) ??
    packages.declaring("oxfmt", folder),
  async format(texts, run) {
    const args = ["--no-error-on-unmatched-pattern", ...asArguments(run.setup.flags)];
    const result = await run.inMirror(args, texts);
    for (const { status, fail } of result.outcomes) if (status !== 0) fail();
    return result.texts;
  },
};

/**
 * A short file can suit two formatters, and then the later has the last word. A Prettier without a
 * configuration is often there only for Markdown, and a Biome beside a configured one only to lint.
 */
export const FORMATTERS: readonly Formatter[] = [prettierByDefaults, biome, oxfmt, prettier];
