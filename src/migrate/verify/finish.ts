// The last steps for a text that compiles: prove that it behaves the same, and keep it formatted.
import type { Node } from "../../compiler/syntax.ts";
import { REASONS } from "../../rewrite/reasons.ts";
import { isInHelperModule } from "../../sites/callee.ts";
import type { Draft, Edit, Rendering } from "../plan/draft.ts";
import { proverFor } from "./equivalence.ts";
import type { HelperModules } from "../plan/helper-modules.ts";
import type { State } from "./state.ts";
import type { Trial, Verdict } from "../plan/trial.ts";

interface Formatter {
  format(file: string, text: string, original?: string): Promise<string>;
}

export class Finisher {
  readonly formatter: Formatter;
  readonly #helpers: HelperModules;

  constructor(helpers: HelperModules, formatter: Formatter) {
    this.formatter = formatter;
    this.#helpers = helpers;
  }

  /** Accepts each draft's current text, or names the edits that stand in the way. */
  async finish(
    drafts: readonly Draft[],
    state: State,
    changesExports: (draft: Draft) => boolean,
  ): Promise<Map<Trial, Verdict>> {
    const verdicts = new Map<Trial, Verdict>();
    const condemn = (edits: readonly Edit[], reason: string): void => {
      for (const { trial } of edits) verdicts.set(trial, { reason, isCertain: true });
    };
    for (const draft of drafts) {
      const rendering = state.renderings.get(draft.path);
      const text = rendering?.text ?? draft.original.text;
      if (text === draft.accepted.text) continue;
      if (rendering && !this.#importsRealHelpers(rendering, state)) {
        condemn(
          rendering.edits.filter(({ candidate }) => candidate.helper),
          REASONS.helperMissing,
        );
        continue;
      }
      const outcome = rendering ? await this.#provenText(rendering, state) : text;
      if (typeof outcome === "string")
        draft.accepted = { text, formatted: outcome, changesExports: changesExports(draft) };
      else condemn(outcome, REASONS.notProven);
    }
    return verdicts;
  }

  async #provenText({ draft, text, edits }: Rendering, state: State): Promise<string | Edit[]> {
    const prove = proverFor(draft.path, draft.original.text);
    if (!prove) return edits;
    const importsOf = (some: readonly Edit[]) => some.flatMap(({ candidate }) => candidate.imports);

    const formatted = await this.formatter.format(draft.path, text, draft.original.text);
    if (
      formatted !== text &&
      prove(formatted, importsOf(edits)) &&
      compilesAlike(draft.path, formatted, state)
    )
      return formatted;
    if (prove(text, importsOf(edits))) return text;
    const culprits = edits.filter((edit) => !prove(draft.render([edit]).text, importsOf([edit])));
    return culprits.length > 0 ? culprits : edits;
  }

  /** A package that the user has named could export an `assign` of its own. */
  #importsRealHelpers({ draft, edits }: Rendering, { after }: State): boolean {
    const { packageName } = this.#helpers;
    const needs = edits
      .flatMap(({ candidate }) => candidate.imports)
      .filter(({ from, isType }) => from === packageName && !isType);
    const resolve = (root: Node, name: string) => root.resolveName(name, "Value")?.target;
    return needs.every(({ local }) =>
      resolve(after.file(draft.path).root, local)?.declarations.some(isInHelperModule),
    );
  }
}

/** Layout matters to the compiler in one way: a `@ts-` comment covers only the next line. */
function compilesAlike(file: string, formatted: string, { after }: State): boolean {
  if (!/@ts-(ignore|expect-error)/.test(formatted)) return true;
  const reformatted = after.withFiles(new Map([[file, formatted]]));
  try {
    const [was, is] = [after, reformatted].map((program) =>
      program
        .errors([file])
        .map(({ code }) => code)
        .join(),
    );
    return was === is;
  } finally {
    reformatted.dispose();
  }
}
