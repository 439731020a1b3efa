// Starts the project's ESLint, from version 7 on, with the flags of its lint script.
import fs from "node:fs";
import { createRequire } from "node:module";
import { valuesOf } from "../problem.ts";
import type { HostedTool } from "./protocol.ts";
import type { Parser, ParserOptions } from "./typed-parser.ts";

export interface Engine {
  isPathIgnored(file: string): Promise<boolean>;
  calculateConfigForFile(
    file: string,
  ): Promise<{ languageOptions?: { parser?: Parser; parserOptions?: ParserOptions } } | undefined>;
  lintText(text: string, options: { filePath: string }): Promise<{ messages: Message[] }[]>;
}

export interface Message {
  ruleId: string | null;
  message: string;
  fatal?: boolean;
  line?: number;
  column?: number;
  endLine?: number;
  endColumn?: number;
  fix?: { range: [number, number]; text: string };
}

type EngineClass = new (options: object) => Engine;

interface Api {
  ESLint: EngineClass & { version: string };
  loadESLint?(options: { useFlatConfig: boolean }): Promise<EngineClass>;
}

/** `parser` takes the place of the configured one. Only the rules that `runsRule` accepts run, from version 9 on. */
export async function startEngine(
  { folder, flags }: HostedTool,
  runsRule: (rule: string) => boolean,
  parser?: Parser,
): Promise<Engine> {
  const require = createRequire(`${folder}/package.json`);
  const api = require(folder) as Api;
  const major = Number.parseInt(api.ESLint.version);
  const cwd = process.cwd();
  const all = (name: string): string[] => valuesOf(flags, name);
  const has = (name: string): boolean => all(name).length > 0;
  // ESLint reads these values with `levn`.
  const objectOf = (name: string): object =>
    all(name).reduce((sum, each) => ({ ...sum, ...require("levn").parse("Object", each) }), {});

  const [config] = valuesOf(flags, "-c", "--config");
  const [rules, parserOptions] = [objectOf("--rule"), objectOf("--parser-options")];
  const listOf = (name: string): string[] => all(name).flatMap((each) => each.split(","));
  const globals = Object.fromEntries(
    listOf("--global").map((each) => [each.replace(/:true$/, ""), each.endsWith(":true")]),
  );
  const common = {
    cwd,
    allowInlineConfig: !has("--no-inline-config"),
    ignore: !has("--no-ignore"),
  };
  const isFlat =
    major >= 10 ||
    fs.readdirSync(cwd).some((name) => name.startsWith("eslint.config.")) ||
    (major === 9 && config !== undefined && !/eslintrc|\.(json|ya?ml)$/.test(config));

  // Unused directives are always reported, so that a comment goes when its problem does.
  if (!isFlat) {
    const Legacy = (await api.loadESLint?.({ useFlatConfig: false })) ?? api.ESLint;
    return new Legacy({
      ...common,
      overrideConfig: {
        rules,
        parserOptions,
        globals,
        parser: all("--parser")[0],
        plugins: listOf("--plugin"),
        env: Object.fromEntries(listOf("--env").map((name) => [name, true])),
        ignorePatterns: all("--ignore-pattern"),
      },
      overrideConfigFile: config,
      useEslintrc: !has("--no-eslintrc"),
      ignorePath: all("--ignore-path")[0],
      rulePaths: all("--rulesdir"),
      resolvePluginsRelativeTo: all("--resolve-plugins-relative-to")[0],
      reportUnusedDisableDirectives: "warn",
    });
  }
  const Flat: EngineClass =
    major >= 9 ? api.ESLint : require("eslint/use-at-your-own-risk").FlatESLint;
  return new Flat({
    ...common,
    overrideConfig: {
      rules,
      languageOptions: {
        globals,
        ...(has("--parser-options") && { parserOptions }),
        ...(parser && { parser }),
      },
      linterOptions: { reportUnusedDisableDirectives: true },
    },
    overrideConfigFile: config ?? (has("--no-config-lookup") || undefined),
    ...(has("--ignore-pattern") && { ignorePatterns: all("--ignore-pattern") }),
    ...(has("--flag") && { flags: all("--flag") }),
    ...(major >= 9 && { ruleFilter: ({ ruleId }: { ruleId: string }) => runsRule(ruleId) }),
  });
}
