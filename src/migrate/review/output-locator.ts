// Places a problem among the edits after a formatter or a linter may have rearranged the text.
import { importStatementsIn } from "../../imports/read.ts";
import { tokenSplices } from "../../text/difference.ts";
import { contains, Spliced } from "../../text/splice.ts";
import type { Edit, Rendering } from "../plan/draft.ts";
import { EditIndex } from "../plan/edit-index.ts";
import type { Rejection } from "../plan/site-attempt.ts";
import type { Locator } from "../verify/culprits.ts";

export interface ReviewProblem {
  file: string;
  /** The text in which it was found, and the place there. */
  text: string;
  start: number;
  /** A linter's rule, or an error's code. */
  rule: string;
  /** `offset` is its place in the original. */
  rejection(offset: number): Rejection;
}

/** `exportersTo` gives the edits in other files that could cause a problem in this one. */
export function outputLocator(
  renderings: ReadonlyMap<string, Rendering>,
  exportersTo: (file: string) => readonly Edit[] = () => [],
): Locator<ReviewProblem> {
  const maps = new Map<string, { index: EditIndex; toOutput: Spliced }>();
  function placeOf({ file, text, start }: ReviewProblem) {
    const rendering = renderings.get(file);
    if (!rendering) return { offset: start, around: [] };
    const { index, toOutput } = maps.get(file) ?? {
      index: new EditIndex(rendering),
      toOutput: new Spliced(rendering.text, tokenSplices(rendering.text, text)),
    };
    maps.set(file, { index, toOutput });
    const rendered = toOutput.toOriginal(start);
    const offset = rendering.spliced.toOriginal(rendered);
    const statement = importStatementsIn(file, text).find((each) => contains(each, start));
    const writers = statement
      ? index.importersOf(text.slice(statement.start, statement.end))
      : index.writersOf(rendered);
    return { offset, around: index.around(offset), writers, isInImport: Boolean(statement) };
  }

  return {
    editsAt(problem) {
      const { writers, around } = placeOf(problem);
      return writers?.length ? writers : around.length === 1 ? around : [];
    },
    suspectsFor(problem) {
      const { around } = placeOf(problem);
      const inFile = renderings.get(problem.file)?.edits ?? [];
      const suspects = around.length > 0 ? around : [...exportersTo(problem.file), ...inFile];
      return { problem, suspects };
    },
    rejectionFor(problem, isDirect) {
      const { offset, isInImport } = placeOf(problem);
      return { ...problem.rejection(offset), isAboutImport: isInImport || !isDirect };
    },
  };
}
