// Has the project's formatters lay out edited texts. A file that was not formatted is not tidied.
import type { Lane } from "../../tools/lanes.ts";
import { type Texts, UNPARSED } from "../../tools/problem.ts";
import type { Formatter, Instance } from "../../tools/tool.ts";
import type { Toolbox } from "../../tools/toolbox.ts";
import { textsOf, type ToolInput, type ToolOutput } from "./tool-texts.ts";

/** The `rule` of a text that a formatter changes in more than its layout. */
export const UNPROVEN = "unproven";

export class Formatting {
  readonly #toolbox: Toolbox;
  /** By formatter and file. */
  readonly #wasFormatted = new Map<string, boolean>();

  constructor(toolbox: Toolbox) {
    this.#toolbox = toolbox;
  }

  /** `failed` are the inputs that a formatter cannot parse, or would change in more than their layout. */
  async run(
    inputs: readonly ToolInput[],
    formatters: readonly Instance<Formatter>[],
    lane: Lane,
  ): Promise<{ formatted: readonly ToolInput[]; failed: Map<string, ToolOutput> }> {
    const failed = new Map<string, ToolOutput>();
    let formatted = inputs;
    for (const formatter of formatters) {
      const { tool } = formatter;
      const format = async (texts: Texts): Promise<Texts | undefined> =>
        texts.size > 0
          ? this.#toolbox.use(formatter, lane, texts.keys(), (run) => tool.format(texts, run))
          : undefined;
      const keyOf = (path: string): string => `${tool.name} ${path}`;
      const wasFormatted = (input: ToolInput): boolean | undefined =>
        this.#wasFormatted.get(keyOf(modelOf(input).path));

      const due = formatted.filter((each) => wasFormatted(each) !== false);
      const results = await format(textsOf(due));
      if (!results) continue;
      // How the original was laid out matters only where the formatter would change the new text.
      const changed = due.filter(({ path, text }) => results.get(path) !== text);
      const models = textsOf(
        changed.filter((each) => wasFormatted(each) === undefined).map(modelOf),
      );
      const before = await format(models);
      for (const [path, text] of models)
        this.#wasFormatted.set(keyOf(path), before?.get(path) === text);

      formatted = formatted.flatMap((each) => {
        const text = wasFormatted(each) ? results.get(each.path) : each.text;
        if (text !== undefined && (text === each.text || each.accepts(text)))
          return { ...each, text };
        // A formatter tells no place, and the first character would pass for one.
        const place = { start: each.text.length, end: each.text.length };
        const rule = text === undefined ? UNPARSED : UNPROVEN;
        const problems = [{ ...place, rule, message: "", instance: formatter }];
        failed.set(each.path, { text: each.text, problems, isFixed: false });
        return [];
      });
    }
    return { formatted, failed };
  }
}

const modelOf = ({ path, original = "", model }: ToolInput): { path: string; text: string } =>
  model ?? { path, text: original };
