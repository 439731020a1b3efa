// Takes the edited files through their formatters and linters, one configuration at a time.
import { REASONS } from "../../rewrite/reasons.ts";
import { FORMATTERS } from "../../tools/formatters.ts";
import { LINTERS } from "../../tools/linters.ts";
import { type Texts, UNPARSED } from "../../tools/problem.ts";
import type { Formatter, Linter } from "../../tools/tool.ts";
import type { Instance, Toolbox } from "../../tools/toolbox.ts";
import type { Rendering } from "../plan/draft.ts";
import type { ModuleChange } from "../helper-module/helper-modules.ts";
import type { SiteAttempt, Rejection } from "../plan/site-attempt.ts";
import { culpritsOf } from "../verify/culprits.ts";
import { outputLocator, type ReviewProblem } from "./output-locator.ts";
import { toolInputOf, moduleToolInput } from "./tool-input.ts";
import { type ToolInput, type ToolOutput, FormatAndLint, UNPROVEN } from "./format-and-lint.ts";

const EXEMPTION_REASON = "written by soundshift";

/** The state of a migration, as the compiler has settled it. */
export interface SettledEdits {
  renderings: ReadonlyMap<string, Rendering>;
  modules: ReadonlyMap<string, ModuleChange>;
}

export interface Reviewed {
  results: Map<string, ToolOutput>;
  rejections: Map<SiteAttempt, Rejection>;
}

interface ToolGroup {
  linters: Instance<Linter>[];
  formatters: Instance<Formatter>[];
  files: string[];
}

export async function formatAndLintFiles(
  files: readonly string[],
  settled: SettledEdits,
  toolbox: Toolbox,
): Promise<Reviewed> {
  const overlay: Texts = new Map(
    [...settled.renderings, ...settled.modules].map(([path, { text }]) => [path, text]),
  );
  const edited: Reviewed = { results: new Map(), rejections: new Map() };
  for (const group of toolGroupsFor(files, toolbox)) {
    const formatters = group.formatters.map((each) => toolbox.open(each));
    const linters = group.linters.map((each) => toolbox.open(each, overlay, group.files));
    await reviewGroup(new FormatAndLint(formatters, linters), group.files, settled, edited);
  }
  return edited;
}

function toolGroupsFor(files: readonly string[], toolbox: Toolbox): ToolGroup[] {
  const groups: ToolGroup[] = [];
  const isSame = (a: readonly Instance[], b: readonly Instance[]): boolean =>
    a.length === b.length && a.every((each, index) => each === b[index]);
  for (const file of files) {
    const [formatters, linters] = [
      toolbox.toolsOf(file, FORMATTERS),
      toolbox.toolsOf(file, LINTERS),
    ];
    const group = groups.findLast(
      (each) => isSame(each.linters, linters) && isSame(each.formatters, formatters),
    );
    if (group) group.files.push(file);
    else groups.push({ formatters, linters, files: [file] });
  }
  return groups;
}

async function reviewGroup(
  tools: FormatAndLint,
  files: readonly string[],
  { renderings, modules }: SettledEdits,
  { results, rejections }: Reviewed,
): Promise<void> {
  const newModules = [...modules.values()].filter(({ before }) => before === undefined);
  const importers = new Set(newModules.flatMap(({ users }) => users.map(({ draft }) => draft)));
  const input = (rendering: Rendering): ToolInput =>
    toolInputOf(rendering, importers.has(rendering.draft));

  for (const [path, module] of modules) {
    if (!files.includes(path)) continue;
    const result = await reviewModule(moduleToolInput(path, module), tools);
    const [problem] = result?.problems ?? [];
    if (result && !problem) results.set(path, result);
    for (const { attempt } of problem ? module.users : [])
      rejections.set(attempt, {
        reason: REASONS.helperRejected,
        isCertain: true,
        isAboutImport: true,
      });
  }

  const outputs = await tools.run(
    files.flatMap((file) => (modules.has(file) ? [] : (renderings.get(file) ?? []))).map(input),
  );
  for (const [path, result] of outputs) if (result.problems.length === 0) results.set(path, result);
  const culprits = await culpritsOf(
    problemsIn(outputs),
    outputLocator(renderings),
    async (without, problems) => {
      const remainder = [...new Set(problems.map(({ file }) => renderings.get(file)))].flatMap(
        (each) =>
          each
            ? input(each.draft.render(each.edits.filter(({ attempt }) => !without.has(attempt))))
            : [],
      );
      const again = await tools.run(remainder);
      return new Set(
        problems.filter(({ file, rule }) =>
          again.get(file)?.problems.some((each) => each.rule === rule),
        ),
      );
    },
  );
  for (const [attempt, rejection] of culprits)
    if (!rejections.has(attempt)) rejections.set(attempt, rejection);
}

/** No one text meets every house rule, such as a word list. The module is exempted from those that it breaks. */
async function reviewModule(
  input: ToolInput,
  tools: FormatAndLint,
): Promise<ToolOutput | undefined> {
  const result = (await tools.run([input])).get(input.path);
  if (!result?.problems.length || result.problems.some(({ rule }) => rule === UNPARSED))
    return result;
  const exemptions = LINTERS.map((linter) => {
    const rules = new Set(
      result.problems.flatMap(({ tool, rule }) => (tool === linter ? rule : [])),
    );
    return rules.size > 0 ? linter.exemption([...rules].sort(), EXEMPTION_REASON) : "";
  });
  const text = result.text.replace(/^(?=\/\/ soundshift helpers)/m, () => exemptions.join(""));
  const exempted = (await tools.run([{ ...input, text }])).get(input.path);
  return exempted && { ...exempted, isFixed: exempted.isFixed || result.isFixed };
}

function problemsIn(outputs: ReadonlyMap<string, ToolOutput>): ReviewProblem[] {
  return [...outputs].flatMap(([file, { text, problems }]) =>
    problems.map(({ tool, rule, start }): ReviewProblem => {
      const reason =
        rule === UNPROVEN
          ? REASONS.notFormattable
          : `${REASONS.toolRejects}: ${tool.name}, ${rule}`;
      // A formatter tells no place, and the first character would pass for one.
      return {
        file,
        text,
        rule,
        start: "format" in tool ? text.length : start,
        rejection: () => ({ reason, isCertain: true }),
      };
    }),
  );
}
