import { problemsIn } from "./annotations.ts";
import { BIOME } from "./formatters.ts";
import type { Problem } from "./problem.ts";
import type { Linter } from "./tool.ts";

const eslint: Linter = {
  name: "ESLint",
  package: "eslint",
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
  async lint(texts, run) {
    const problems = new Map<string, Problem[]>();
    for (const [file, text] of texts) problems.set(file, await run.ask("lint", { file, text }));
    return problems;
  },
  exemption: (rules, reason) => `/* eslint-disable ${rules.join(", ")} -- ${reason} */\n`,
};

const BIOME_CHECK = ["check", "--formatter-enabled=false", "--no-errors-on-unmatched"];

const biome: Linter = {
  ...BIOME,
  async lint(texts, run) {
    const args = [...BIOME_CHECK, "--reporter=github", "--max-diagnostics=none"];
    const outcome = await run.command(args, texts);
    const problems = problemsIn(outcome, texts);
    return outcome.status === 0 || problems.size > 0 ? problems : outcome.fail();
  },
  fix: async (texts, run) => (await run.command([...BIOME_CHECK, "--write"], texts)).texts,
  exemption: (rules, reason) =>
    rules.map((rule) => `// biome-ignore-all ${rule}: ${reason}\n`).join(""),
};

const oxlint: Linter = {
  name: "oxlint",
  package: "oxlint",
  rootFor: (folder, packages) =>
    packages.configured(/^(\.oxlintrc\.jsonc?|oxlint\.config\.\w+)$/, folder).at(-1) ??
    packages.declaring("oxlint", folder),
  async lint(texts, run) {
    const outcome = await run.command([...oxlintFlags(run), "--format=github"], texts);
    const problems = problemsIn(outcome, texts);
    const hasRun =
      outcome.status === 0 || problems.size > 0 || /^No files found/m.test(outcome.output);
    return hasRun ? problems : outcome.fail();
  },
  fix: async (texts, run) => (await run.command([...oxlintFlags(run), "--fix"], texts)).texts,
  // It reports `plugin(rule)`, and takes `plugin/rule` or the rule alone.
  exemption: (rules, reason) =>
    `/* oxlint-disable ${rules.map((rule) => rule.replace(/^.*\((.*)\)$/, "$1")).join(", ")} -- ${reason} */\n`,
};

/** Projects turn its type-aware rules and its plugins on in their scripts as often as in its configuration. */
function oxlintFlags({ scripts }: { scripts: readonly string[] }): string[] {
  const command = scripts.flatMap((script) => /\boxlint\b[^&|;]*/.exec(script) ?? []).join(" ");
  const flags = command.match(/--type-aware\b|--[\w-]+-plugin\b/g) ?? [];
  const levels = command.match(/(?<=\s)(-[ADW]|--allow|--deny|--warn)[ =][\w/@-]+/g) ?? [];
  return [...new Set(flags), ...levels.flatMap((each) => each.split(/[ =]/))];
}

export const LINTERS: readonly Linter[] = [biome, oxlint, eslint];
