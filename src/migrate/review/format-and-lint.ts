// Has one set of formatters and linters go over edited texts: formats them, takes the fixes for the
// problems that are new, and gives back the problems that remain.
import { failureFrom } from "../../tools/failure.ts";
import type { Lane } from "../../tools/lanes.ts";
import { type Problem, type Texts, UNPARSED } from "../../tools/problem.ts";
import type { Formatter, Instance, Linter, LintJob } from "../../tools/tool.ts";
import type { Toolbox } from "../../tools/toolbox.ts";
import type { Project } from "../../workspace/project.ts";
import type { Formatting } from "./format.ts";
import { withFixes } from "./lint-fixes.ts";
import { newAmong } from "./new-problems.ts";
import { textsOf, type ToolInput, type ToolOutput } from "./tool-texts.ts";
import { withoutUnusedDirectives } from "./unused-directives.ts";

export type { ToolInput };

/** As many as ESLint's own `--fix` makes. */
const MAX_PASSES = 10;

export interface ToolSet {
  formatters: readonly Instance<Formatter>[];
  linters: readonly Instance<Linter>[];
}

export interface ToolContext {
  toolbox: Toolbox;
  formatting: Formatting;
  /** What is known of the originals, by linter, file and rule. It lasts for the whole run. */
  oldProblems: Map<string, Problem[]>;
  lane: Lane;
  project: Project;
  /** All that the migration changes. The tools' changes are laid over it. */
  overlay: Texts;
}

interface Report {
  linter: Instance<Linter>;
  /** Has no entry for a file on which its rules did not run. */
  all: ReadonlyMap<string, Problem[]>;
  /** The new problems of each file that has any. */
  fresh: Map<string, Problem[]>;
}

export class FormatAndLint {
  readonly #tools: ToolSet;
  readonly #context: ToolContext;

  constructor(tools: ToolSet, context: ToolContext) {
    this.#tools = tools;
    this.#context = context;
  }

  /** `onFormatted` is given all the migration's texts, as the linters will first see them. */
  async run(
    inputs: readonly ToolInput[],
    onFormatted?: (overlay: Texts) => void,
  ): Promise<Map<string, ToolOutput>> {
    const { formatting, lane } = this.#context;
    const results = new Map<string, ToolOutput>();
    let [pending, overlay] = [inputs, this.#context.overlay];
    for (let pass = 0; pending.length > 0 && pass <= MAX_PASSES; pass += 1) {
      const { formatted, failed } = await formatting.run(pending, this.#tools.formatters, lane);
      overlay = new Map([...overlay, ...textsOf(formatted)]);
      if (pass === 0) {
        // A fix that fails later leaves the result of the pass before it.
        for (const [path, failure] of failed) results.set(path, failure);
        onFormatted?.(overlay);
      }
      const asked = this.#tools.linters.map((each) => this.#report(each, formatted, overlay));
      const reports = (await Promise.all(asked)).filter((each) => each !== undefined);
      for (const { path, text } of formatted)
        results.set(path, {
          text,
          problems: reports.flatMap(({ linter: instance, fresh }) =>
            (fresh.get(path) ?? []).map((each) => ({ ...each, instance })),
          ),
          isFixed: pass > 0,
          reports: new Map(
            reports.flatMap(({ linter, all }) =>
              all.has(path) ? [[linter, all.get(path) ?? []]] : [],
            ),
          ),
        });
      pending = await this.#fixed(formatted, reports, overlay);
    }
    return results;
  }

  async #report(
    linter: Instance<Linter>,
    inputs: readonly ToolInput[],
    overlay: Texts,
  ): Promise<Report | undefined> {
    const { toolbox, lane, project, oldProblems } = this.#context;
    const lint = async (texts: Texts, rulesInQuestion?: LintJob["rulesInQuestion"]) =>
      texts.size === 0
        ? new Map<string, Problem[]>()
        : toolbox.use(linter, lane, texts.keys(), (run) =>
            linter.tool.lint({ texts, overlay, project, rulesInQuestion }, run),
          );
    const answer = await lint(textsOf(inputs));
    if (!answer) return undefined;
    const all = new Map(inputs.map(({ path }) => [path, answer.get(path) ?? []]));

    // What a file had before matters only for the rules that object to it now.
    const keyOf = (path: string, rule: string): string => `${linter.tool.name} ${path} ${rule}`;
    const rulesOf = (path: string): string[] => [
      ...new Set(all.get(path)?.map(({ rule }) => rule)),
    ];
    const questions = inputs.flatMap(({ path, original: text }) => {
      const rules = rulesOf(path).filter((rule) => !oldProblems.has(keyOf(path, rule)));
      return text === undefined || rules.length === 0 ? [] : { path, text, rules };
    });
    const old = await lint(
      textsOf(questions),
      new Map(questions.map(({ path, rules }) => [path, rules])),
    );
    if (!old) return undefined;
    for (const { path, rules } of questions)
      for (const rule of rules)
        oldProblems.set(
          keyOf(path, rule),
          old.get(path)?.filter((each) => each.rule === rule) ?? [],
        );

    const fresh = new Map<string, Problem[]>();
    let obstacle: Problem | undefined;
    for (const { path, text, original = "", model, excuses } of inputs) {
      // A linter that fails on the file which imports a new module has not failed because of the module.
      const before = rulesOf(path).flatMap(
        (rule) => oldProblems.get(keyOf((rule === UNPARSED && model?.path) || path, rule)) ?? [],
      );
      const problems = all.get(path)?.filter((each) => !excuses?.(each, text)) ?? [];
      const found = newAmong({ text, problems }, { text: original, problems: before });
      if (found.length > 0) fresh.set(path, found);
      // No rule runs on a file that does not parse, so the same complaint as before is no approval.
      const unparsed = before.find(({ rule }) => rule === UNPARSED);
      if (!unparsed) continue;
      obstacle ??= unparsed;
      toolbox.noteUnverified(linter, failureFrom(obstacle.message).message, [path]);
      all.delete(path);
    }
    return { linter, all, fresh };
  }

  /** Those that a fix has changed. Each takes the fixes of one linter in a pass. */
  async #fixed(
    inputs: readonly ToolInput[],
    reports: readonly Report[],
    overlay: Texts,
  ): Promise<ToolInput[]> {
    const { toolbox, lane, project } = this.#context;
    const changed = new Map<string, ToolInput>();
    for (const { linter, fresh } of reports) {
      const remaining = (): ToolInput[] =>
        inputs.filter(({ path }) => fresh.has(path) && !changed.has(path));
      const take = (input: ToolInput, text: string): void => {
        if (text !== input.text && input.accepts(text)) changed.set(input.path, { ...input, text });
      };
      for (const each of remaining())
        take(each, withoutUnusedDirectives(each.text, fresh.get(each.path) ?? []));

      const due = remaining();
      const [texts, { fix }] = [textsOf(due), linter.tool];
      const whole =
        fix && due.length > 0
          ? await toolbox.use(linter, lane, texts.keys(), (run) =>
              fix({ texts, overlay, project }, run),
            )
          : undefined;
      for (const each of due) {
        const { path, original, text } = each;
        const problems = fresh.get(path) ?? [];
        take(each, withFixes({ path, original, text, problems, fixed: whole?.get(path) }));
      }
    }
    return [...changed.values()];
  }
}
