// The splices between two texts, for following a place through another tool's changes.
import { diffArrays } from "diff";
import type { Splice } from "./splice.ts";

const LINES = /[^\n]*\n|[^\n]+/g;
const TOKENS = /[\p{ID_Continue}$]+|\s+|[^]/gu;
/** Comparing takes quadratic time. Past this many differences, a text counts as replaced whole. */
const MAX_DIFFERENCES = 2000;

/** One splice for each run of changed lines. */
export const lineSplices = (before: string, after: string): Splice[] =>
  splicesBetween(before, after, LINES, 0);

/** One splice for each run of changed words, signs and spaces. */
export function tokenSplices(before: string, after: string): Splice[] {
  return lineSplices(before, after).flatMap(({ start, end, text }) =>
    splicesBetween(before.slice(start, end), text, TOKENS, start),
  );
}

function splicesBetween(before: string, after: string, unit: RegExp, base: number): Splice[] {
  if (before === after) return [];
  const changes = diffArrays<string>(before.match(unit) ?? [], after.match(unit) ?? [], {
    maxEditLength: MAX_DIFFERENCES,
  });
  if (!changes) return [{ start: base, end: base + before.length, text: after }];
  const splices: Splice[] = [];
  let offset = base;
  for (const { value, added, removed } of changes) {
    const text = value.join("");
    const end = added ? offset : offset + text.length;
    if (added || removed) {
      const open = splices.at(-1)?.end === offset ? splices.pop() : undefined;
      splices.push({
        start: open?.start ?? offset,
        end,
        text: (open?.text ?? "") + (added ? text : ""),
      });
    }
    offset = end;
  }
  return splices;
}
