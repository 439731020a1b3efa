// Which of a tool's complaints about an edited text are the migration's doing.
import { tokenSplices } from "../../text/difference.ts";
import { Spliced } from "../../text/splice.ts";

interface Complaint {
  rule: string;
  message: string;
  start: number;
}

/** An old complaint may have moved into a rewritten site, or been reworded, as one about a file's length is. */
export function newAmong<Each extends Complaint>(
  after: { text: string; problems: readonly Each[] },
  before: { text: string; problems: readonly Complaint[] },
): Each[] {
  if (before.problems.length === 0) return [...after.problems];
  const spliced = new Spliced(before.text, tokenSplices(before.text, after.text));
  const unmatched = new Set(before.problems);
  const likenesses: ((old: Complaint, present: Each) => boolean)[] = [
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
