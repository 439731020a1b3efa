// Has one set of formatters and linters go over edited texts: formats them, takes the fixes for the
// problems that are new, and gives back the problems that remain.
import type { OpenTool } from "../../tools/toolbox.ts";
import { type Problem, type Texts, UNPARSED } from "../../tools/problem.ts";
import type { Formatter, Linter } from "../../tools/tool.ts";
import { withFixes } from "./lint-fixes.ts";
import { newAmong } from "./new-problems.ts";

/** As many as ESLint's own `--fix` makes. */
const MAX_PASSES = 10;

export interface ToolInput {
  path: string;
  /** Undefined for a new file. */
  original: string | undefined;
  text: string;
  /** The file whose being formatted decides whether this one is. By default, its own original. */
  model?: { path: string; text: string };
  /** Whether a text that the tools have made of it is still good. */
  accepts(text: string): boolean;
  /** Whether a problem is only there because the migration has not been written yet. */
  excuses?(problem: Problem, text: string): boolean;
}

export interface ToolOutput {
  text: string;
  problems: (Problem & { tool: Formatter | Linter })[];
  /** Whether a linter has changed it, which may have changed its types. */
  isFixed: boolean;
}

/** The `rule` of a text that a formatter changes in more than its layout. */
export const UNPROVEN = "unproven";

export class FormatAndLint {
  readonly #formatters: readonly OpenTool<Formatter>[];
  readonly #linters: readonly OpenTool<Linter>[];
  readonly #wasFormatted = new Map<string, boolean>();
  readonly #oldProblems = new Map<string, Problem[]>();

  constructor(formatters: readonly OpenTool<Formatter>[], linters: readonly OpenTool<Linter>[]) {
    this.#formatters = formatters;
    this.#linters = linters;
  }

  async run(inputs: readonly ToolInput[]): Promise<Map<string, ToolOutput>> {
    const results = new Map<string, ToolOutput>();
    let pending = inputs;
    for (let pass = 0; pending.length > 0 && pass <= MAX_PASSES; pass += 1) {
      const sound = await this.#formatted(pending, pass === 0 ? results : new Map());
      const problems = await this.#newProblems(sound);
      for (const { path, text } of sound) {
        const own = problems.flatMap(
          ({ tool, found }) => found.get(path)?.map((each) => ({ ...each, tool: tool.tool })) ?? [],
        );
        results.set(path, { text, problems: own, isFixed: pass > 0 });
      }
      pending = await this.#fixed(sound, problems);
    }
    return results;
  }

  /** Those that come through whole. The others go into `failures`. */
  async #formatted(
    inputs: readonly ToolInput[],
    failures: Map<string, ToolOutput>,
  ): Promise<ToolInput[]> {
    let sound = inputs;
    for (const formatter of this.#formatters) {
      const { tool } = formatter;
      const due = await this.#formattedBefore(sound, formatter);
      const texts = textsOf(due);
      const results =
        due.length > 0 && (await formatter.use(texts.keys(), (run) => tool.format(texts, run)));
      sound = sound.flatMap((each) => {
        const text = results && texts.has(each.path) ? results.get(each.path) : each.text;
        if (text !== undefined && (text === each.text || each.accepts(text)))
          return { ...each, text };
        const problem = {
          rule: text === undefined ? UNPARSED : UNPROVEN,
          message: "",
          start: 0,
          end: 0,
          tool,
        };
        failures.set(each.path, { text: each.text, problems: [problem], isFixed: false });
        return [];
      });
    }
    return [...sound];
  }

  /** A file that was not formatted is not tidied. */
  async #formattedBefore(
    inputs: readonly ToolInput[],
    formatter: OpenTool<Formatter>,
  ): Promise<ToolInput[]> {
    const modelOf = ({ path, original = "", model }: ToolInput) =>
      model ?? { path, text: original };
    const keyOf = (path: string): string => `${formatter.tool.name} ${path}`;
    const unknown = textsOf(
      inputs.map(modelOf).filter(({ path }) => !this.#wasFormatted.has(keyOf(path))),
    );
    const results =
      unknown.size > 0
        ? await formatter.use(unknown.keys(), (run) => formatter.tool.format(unknown, run))
        : undefined;
    for (const [path, text] of unknown)
      this.#wasFormatted.set(keyOf(path), results?.get(path) === text);
    return inputs.filter((each) => this.#wasFormatted.get(keyOf(modelOf(each).path)));
  }

  async #newProblems(inputs: readonly ToolInput[]): Promise<Findings[]> {
    const findings: Findings[] = [];
    for (const linter of this.#linters) {
      const lint = async (texts: Texts) =>
        texts.size > 0
          ? linter.use(texts.keys(), (run) => linter.tool.lint(texts, run))
          : undefined;
      const keyOf = (path: string): string => `${linter.tool.name} ${path}`;
      const present = await lint(textsOf(inputs));
      // What a file had before matters only if it has anything now, which spares most a second run.
      const failing = inputs.filter(({ path }) => present?.get(path)?.length);
      const originals = textsOf(
        failing.flatMap(({ path, original }) =>
          original === undefined || this.#oldProblems.has(keyOf(path))
            ? []
            : { path, text: original },
        ),
      );
      const old = await lint(originals);
      if (originals.size > 0 && !old) continue;
      for (const path of originals.keys()) this.#oldProblems.set(keyOf(path), old?.get(path) ?? []);

      const found = new Map<string, Problem[]>();
      for (const { path, text, original = "", excuses } of failing) {
        const before = { text: original, problems: this.#oldProblems.get(keyOf(path)) ?? [] };
        const problems = present?.get(path)?.filter((each) => !excuses?.(each, text)) ?? [];
        const fresh = newAmong({ text, problems }, before);
        if (fresh.length > 0) found.set(path, fresh);
      }
      findings.push({ tool: linter, found });
    }
    return findings;
  }

  /** Those that a fix has changed. Each takes the fixes of one linter in a pass. */
  async #fixed(inputs: readonly ToolInput[], findings: readonly Findings[]): Promise<ToolInput[]> {
    const changed = new Map<string, ToolInput>();
    for (const { tool: linter, found } of findings) {
      const due = inputs.filter(({ path }) => found.has(path) && !changed.has(path));
      const [texts, { fix }] = [textsOf(due), linter.tool];
      const whole =
        fix && due.length > 0
          ? await linter.use(texts.keys(), (run) => fix(texts, run))
          : undefined;
      for (const each of due) {
        const { path, original } = each;
        const text = withFixes({
          path,
          original,
          text: each.text,
          problems: found.get(path) ?? [],
          fixed: whole?.get(path),
        });
        if (text !== each.text && each.accepts(text)) changed.set(path, { ...each, text });
      }
    }
    return [...changed.values()];
  }
}

interface Findings {
  tool: OpenTool<Linter>;
  /** The new problems of each file that has any. */
  found: Map<string, Problem[]>;
}

const textsOf = (files: readonly { path: string; text: string }[]): Map<string, string> =>
  new Map(files.map(({ path, text }) => [path, text]));
