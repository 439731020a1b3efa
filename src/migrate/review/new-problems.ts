// Which of a tool's problems about an edited text are the migration's doing.
import { tokenSplices } from "../../text/difference.ts";
import { Spliced } from "../../text/splice.ts";
import type { Problem } from "../../tools/problem.ts";

/** An old problem may have moved into a rewritten site, or been reworded, as one about a file's length is. */
export function newAmong<Each extends Problem>(
  after: { text: string; problems: readonly Each[] },
  before: { text: string; problems: readonly Problem[] },
): Each[] {
  if (before.problems.length === 0) return [...after.problems];
  const spliced = new Spliced(before.text, tokenSplices(before.text, after.text));
  const unmatched = new Set(before.problems);
  const likenesses: ((old: Problem, present: Each) => boolean)[] = [
    (old, { start }) => old.start === spliced.toOriginal(start),
    (old, { message }) => old.message === message,
    () => true,
  ];
  return likenesses.reduce(
    (fresh, isAlike) =>
      fresh.filter((present) => {
        for (const old of unmatched)
          if (old.rule === present.rule && isAlike(old, present)) return !unmatched.delete(old);
        return true;
      }),
    [...after.problems],
  );
}
