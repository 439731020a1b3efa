// The last resort for a problem that several edits could have caused.
import type { Edit } from "../plan/draft.ts";
import type { SiteAttempt } from "../plan/site-attempt.ts";

export interface Search<Problem> {
  problem: Problem;
  suspects: readonly Edit[];
  /** Set where the cause may be none of them. Making sure can take one more experiment. */
  isGuess?: boolean;
}

/** Gives those of the problems that remain when these attempts' edits are left out. */
export type Experiment<Problem> = (
  without: ReadonlySet<SiteAttempt>,
  problems: readonly Problem[],
) => Promise<ReadonlySet<Problem>>;

/** Those that share no suspect cannot disturb each other. The others wait: their problem comes back if it is still there. */
export function independentAmong<Each extends Search<unknown>>(
  searches: readonly Each[],
  taken: Iterable<SiteAttempt>,
): Each[] {
  const involved = new Set(taken);
  return searches.filter(({ suspects }) => {
    if (suspects.length === 0 || suspects.some(({ attempt }) => involved.has(attempt)))
      return false;
    for (const { attempt } of suspects) involved.add(attempt);
    return true;
  });
}

/** For each of these independent searches, the first suspect with which its problem shows, if any. They share their experiments. */
export async function bisect<Problem>(
  searches: readonly Search<Problem>[],
  experiment: Experiment<Problem>,
): Promise<Map<Problem, Edit>> {
  // The problem shows with the first `high` suspects in place, and not with fewer than `low`.
  const ranges = searches.map((each) => ({
    ...each,
    low: each.isGuess ? 0 : 1,
    high: each.suspects.length,
  }));
  const middleOf = ({ low, high }: { low: number; high: number }): number => (low + high) >>> 1;
  for (let open = ranges; (open = open.filter(({ low, high }) => low < high)).length > 0;) {
    const remaining = await experiment(
      new Set(
        open.flatMap((each) => each.suspects.slice(middleOf(each)).map(({ attempt }) => attempt)),
      ),
      open.map(({ problem }) => problem),
    );
    for (const range of open) {
      if (remaining.has(range.problem)) range.high = middleOf(range);
      else range.low = middleOf(range) + 1;
    }
  }
  return new Map(
    ranges.flatMap(({ problem, suspects, high }) => {
      const culprit = suspects[high - 1];
      return culprit ? [[problem, culprit]] : [];
    }),
  );
}
