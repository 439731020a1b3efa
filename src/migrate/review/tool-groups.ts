// Takes one project's edited files through their formatters and linters, one configuration at a time.
import { markerIn } from "../../helpers/module.ts";
import { REASONS } from "../../rewrite/reasons.ts";
import { LineIndex } from "../../text/lines.ts";
import { Spliced } from "../../text/splice.ts";
import { type Texts, UNPARSED } from "../../tools/problem.ts";
import type { Instance } from "../../tools/tool.ts";
import type { Toolbox } from "../../tools/toolbox.ts";
import type { ModuleChange } from "../helper-module/helper-modules.ts";
import type { Rendering } from "../plan/draft.ts";
import type { Rejection, SiteAttempt } from "../plan/site-attempt.ts";
import { culpritsOf } from "../verify/culprits.ts";
import { FormatAndLint, type ToolContext, type ToolSet } from "./format-and-lint.ts";
import { UNPROVEN } from "./format.ts";
import { outputLocator, type ReviewProblem } from "./output-locator.ts";
import { moduleToolInput, toolInputOf } from "./tool-input.ts";
import type { ToolInput, ToolOutput } from "./tool-texts.ts";

const EXEMPTION_REASON = "written by soundshift";

export const HELPER_REJECTED: Rejection = {
  reason: REASONS.helperRejected,
  isCertain: true,
  isAboutImport: true,
};

/** The state of a migration, as the compiler has settled it. */
export interface SettledEdits {
  renderings: ReadonlyMap<string, Rendering>;
  modules: ReadonlyMap<string, ModuleChange>;
}

export interface Reviewed {
  /** The files that have no problem. */
  results: Map<string, ToolOutput>;
  rejections: Map<SiteAttempt, Rejection>;
}

export interface ToolGroup extends ToolSet {
  files: string[];
}

export function toolGroupsFor(files: readonly string[], toolbox: Toolbox): ToolGroup[] {
  const groups: ToolGroup[] = [];
  const isSame = (a: readonly Instance[], b: readonly Instance[]): boolean =>
    a.length === b.length && a.every((each, index) => each === b[index]);
  for (const file of files) {
    const [formatters, linters] = [toolbox.formattersOf(file), toolbox.lintersOf(file)];
    const group = groups.findLast(
      (each) => isSame(each.linters, linters) && isSame(each.formatters, formatters),
    );
    if (group) group.files.push(file);
    else groups.push({ formatters, linters, files: [file] });
  }
  return groups;
}

export async function reviewGroup(
  group: ToolGroup,
  { renderings, modules }: SettledEdits,
  context: ToolContext,
  onFormatted?: (overlay: Texts) => void,
): Promise<Reviewed> {
  const tools = new FormatAndLint(group, context);
  const newModules = [...modules.values()].filter(({ before }) => before === undefined);
  const importers = new Set(newModules.flatMap(({ users }) => users.map(({ draft }) => draft)));
  const inputOf = (rendering: Rendering): ToolInput =>
    toolInputOf(rendering, importers.has(rendering.draft));
  const inputs = group.files.flatMap((file) => {
    const [module, rendering] = [modules.get(file), renderings.get(file)];
    return module ? moduleToolInput(file, module) : rendering ? inputOf(rendering) : [];
  });
  const outputs = await tools.run(inputs, onFormatted);

  const rejections = new Map<SiteAttempt, Rejection>();
  for (const input of inputs) {
    const [module, output] = [modules.get(input.path), outputs.get(input.path)];
    if (!module || !output?.problems.length) continue;
    const exempted = await withExemptions(input, output, tools);
    if (exempted?.problems.length === 0) outputs.set(input.path, exempted);
    else for (const { attempt } of module.users) rejections.set(attempt, HELPER_REJECTED);
  }

  const problems = problemsIn(outputs).filter(({ file }) => !modules.has(file));
  const culprits = await culpritsOf(problems, outputLocator(renderings), async (without, open) => {
    const lesser = [...new Set(open.map(({ file }) => renderings.get(file)))].flatMap(
      (each) => each?.draft.render(each.edits.filter(({ attempt }) => !without.has(attempt))) ?? [],
    );
    const again = await tools.run(lesser.map(inputOf));
    return new Set(
      open.filter(({ file, rule }) => again.get(file)?.problems.some((each) => each.rule === rule)),
    );
  });
  return {
    results: new Map([...outputs].filter(([, output]) => output.problems.length === 0)),
    rejections: new Map([...culprits, ...rejections]),
  };
}

/** No one text meets every house rule, such as a word list. A helper module is exempted from those that it breaks. */
async function withExemptions(
  input: ToolInput,
  { text, problems, reports = new Map(), isFixed }: ToolOutput,
  tools: FormatAndLint,
): Promise<ToolOutput | undefined> {
  if (problems.some(({ rule }) => rule === UNPARSED)) return undefined;
  const lines = new LineIndex(text);
  const top = markerIn(text)?.index ?? 0;
  const exemptions = [...reports.keys()].flatMap((linter) => {
    const own = problems.filter(({ instance }) => instance === linter);
    const version = linter.installed?.version ?? "";
    return own.length > 0 ? linter.tool.exemptions(own, EXEMPTION_REASON, version) : [];
  });
  const splices = exemptions.map(({ comment, at = top }) => {
    const start = lines.startOf(lines.positionOf(at).line);
    return { start, end: start, text: lines.indentAt(at) + comment + lines.lineEndAt(at) };
  });
  const distinct = new Map(splices.map((each) => [each.start + each.text, each]));
  const exempted = { ...input, text: new Spliced(text, [...distinct.values()]).text };
  const output = (await tools.run([exempted])).get(input.path);
  return output && { ...output, isFixed: output.isFixed || isFixed };
}

function problemsIn(outputs: ReadonlyMap<string, ToolOutput>): ReviewProblem[] {
  return [...outputs].flatMap(([file, { text, problems }]) =>
    problems.map(({ instance, rule, start }): ReviewProblem => {
      const reason =
        rule === UNPROVEN
          ? REASONS.notFormattable
          : `${REASONS.toolRejects}: ${instance.tool.name}, ${rule}`;
      return { file, text, rule, start, rejection: () => ({ reason, isCertain: true }) };
    }),
  );
}
