import { resolve } from "../workspace/paths.ts";
import { problemsIn } from "./annotations.ts";
import { programSourceOf } from "./compilers.ts";
import { BIOME } from "./formatters.ts";
import { isOlder } from "./installed.ts";
import { asArguments, type Problem, valuesOf } from "./problem.ts";
import type { ToolRun } from "./tool-run.ts";
import type { Linter, LintJob } from "./tool.ts";

const rulesOf = (problems: readonly Problem[]): string[] =>
  [...new Set(problems.map(({ rule }) => rule))].sort();

const eslint: Linter = {
  name: "ESLint",
  package: "eslint",
  since: "7.0.0",
  syntax: {
    program: /^eslint$/,
    switches: /^--no-(config-lookup|eslintrc|inline-config|ignore)$/,
    withValue: /^--(rule|flag|parser|parser-options|plugin|global|env)$/,
    lenient: /^--no-(config-lookup|eslintrc)|^--rule=.*:\W*(off|0)\b/,
    withPath:
      /^(-c|--(config|ignore-(path|pattern)|rulesdir|resolve-plugins-relative-to|suppressions-location))$/,
  },
  rootFor(folder, packages) {
    const [flat] = packages.configured(/^eslint\.config\.[cm]?[jt]s$/, folder);
    if (flat !== undefined) return flat;
    // These cascade from the file upwards, but `.eslintignore` is read only where ESLint runs.
    const cascade = packages.configured(/^\.eslintrc(\.\w+)?$/, folder, "eslintConfig");
    const runsIt = (each: string): boolean =>
      /\b(eslint|next lint)\b/.test(JSON.stringify(packages.manifestOf(each).scripts ?? ""));
    return cascade.length > 0
      ? (packages.foldersAbove(folder).find(runsIt) ?? cascade.at(-1))
      : undefined;
  },
  async prepare(file, project, run) {
    const { host } = run;
    const built = await run.ask("prepareLint", { file, program: programSourceOf(project) });
    if (built) run.setup.lane.programHolders.set(`${built.typescript} ${built.config}`, host);
  },
  async lint({ texts, overlay, project, rulesInQuestion }, run) {
    const program = programSourceOf(project);
    const answers = [...texts].map(async ([file, text]): Promise<[string, Problem[]]> => {
      const input = { file, text, program, rulesInQuestion: rulesInQuestion?.get(file) };
      return [file, await run.ask("lint", input, overlay)];
    });
    return new Map(await Promise.all(answers));
  },
  exemptions: (problems, reason) => [
    { comment: `/* eslint-disable ${rulesOf(problems).join(", ")} -- ${reason} */` },
  ],
  suppressionsFile: ({ root, flags }) =>
    resolve(root, valuesOf(flags, "--suppressions-location")[0] ?? "eslint-suppressions.json"),
};

function runBiome(args: string[], { texts, overlay }: LintJob, run: ToolRun) {
  const always = ["check", "--formatter-enabled=false", "--no-errors-on-unmatched"];
  const flags = run.setup.flags.filter(([name]) => name !== "--only");
  return run.inMirror([...always, ...asArguments(flags), ...args], texts, overlay);
}

const BIOME_REPORT = ["--reporter=github", "--max-diagnostics=none"];

const biome: Linter = {
  ...BIOME,
  syntax: { program: /^biome$/, withValue: /^--only$/, withPath: /^--config-path$/ },
  async lint(job, run) {
    const { outcomes } = await runBiome(BIOME_REPORT, job, run);
    // `--only` turns on rules that the configuration leaves off, and turns off all others.
    const { flags } = run.setup;
    if (valuesOf(flags, "--only").length > 0) {
      const args = ["lint", "--no-errors-on-unmatched", ...asArguments(flags), ...BIOME_REPORT];
      outcomes.push(...(await run.inMirror(args, job.texts, job.overlay)).outcomes);
    }
    return problemsIn(outcomes, job.texts);
  },
  fix: async (job, run) => (await runBiome(["--write"], job, run)).texts,
  exemptions: (problems, reason, version) =>
    isOlder(version, "2")
      ? problems.map(({ rule, start }) => ({
          comment: `// biome-ignore ${rule}: ${reason}`,
          at: start,
        }))
      : rulesOf(problems).map((rule) => ({ comment: `// biome-ignore-all ${rule}: ${reason}` })),
};

function runOxlint(args: string[], { texts, overlay }: LintJob, run: ToolRun) {
  return run.inMirror([...asArguments(run.setup.flags), ...args], texts, overlay);
}

const oxlint: Linter = {
  name: "oxlint",
  package: "oxlint",
  syntax: {
    program: /^oxlint$/,
    switches: /^--(type-aware|type-check|[\w-]+-plugin|no-ignore|disable-nested-config)$/,
    withValue: /^(-[ADW]|--allow|--deny|--warn)$/,
    lenient: /^(-A=|--allow=|--disable-)/,
    withPath: /^(-c|--(config|tsconfig|ignore-(path|pattern)))$/,
  },
  rootFor: (folder, packages) =>
    packages.configured(/^(\.oxlintrc\.jsonc?|oxlint\.config\.\w+)$/, folder).at(-1) ??
    packages.declaring("oxlint", folder),
  async lint(job, run) {
    const isRecent = !isOlder(run.setup.installed.version, "1");
    const args = ["--format=github", ...(isRecent ? ["--report-unused-disable-directives"] : [])];
    const { outcomes } = await runOxlint(args, job, run);
    // It fails when it ignores every file that it is given.
    const withFiles = outcomes.filter(({ output }) => !/^No files found/m.test(output));
    return problemsIn(withFiles, job.texts);
  },
  fix: async (job, run) => (await runOxlint(["--fix"], job, run)).texts,
  exemptions(problems, reason) {
    // It reports `plugin(rule)`, and takes `plugin/rule` or the rule alone.
    const rules = rulesOf(problems).map((rule) => rule.replace(/^.*\((.*)\)$/, "$1"));
    return [{ comment: `/* oxlint-disable ${rules.join(", ")} -- ${reason} */` }];
  },
};

export const LINTERS: readonly Linter[] = [biome, oxlint, eslint];
