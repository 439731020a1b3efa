// The last resort for a fault that several edits could have caused.
import type { Edit } from "../plan/draft.ts";
import type { SiteAttempt } from "../plan/site-attempt.ts";

export interface Inquiry<Fault> {
  fault: Fault;
  suspects: readonly Edit[];
  /** Set where the cause may be none of them. Making sure can take one more experiment. */
  isGuess?: boolean;
}

/** Gives those of the faults that remain when these attempts' edits are left out. */
export type Experiment<Fault> = (
  without: ReadonlySet<SiteAttempt>,
  faults: readonly Fault[],
) => Promise<ReadonlySet<Fault>>;

/** Those that share no suspect cannot disturb each other. The others wait: their fault comes back if it is still there. */
export function independentAmong<Each extends Inquiry<unknown>>(
  inquiries: readonly Each[],
  taken: Iterable<SiteAttempt>,
): Each[] {
  const involved = new Set(taken);
  return inquiries.filter(({ suspects }) => {
    if (suspects.length === 0 || suspects.some(({ attempt }) => involved.has(attempt)))
      return false;
    for (const { attempt } of suspects) involved.add(attempt);
    return true;
  });
}

/** For each of these independent inquiries, the first suspect with which its fault shows, if any. They share their experiments. */
export async function bisect<Fault>(
  inquiries: readonly Inquiry<Fault>[],
  experiment: Experiment<Fault>,
): Promise<[Edit, Fault][]> {
  // The fault shows with the first `high` suspects in place, and not with fewer than `low`.
  const ranges = inquiries.map((each) => ({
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
      open.map(({ fault }) => fault),
    );
    for (const range of open) {
      if (remaining.has(range.fault)) range.high = middleOf(range);
      else range.low = middleOf(range) + 1;
    }
  }
  return ranges.flatMap(({ fault, suspects, high }) =>
    suspects.slice(Math.max(high - 1, 0), high).map((culprit): [Edit, Fault] => [culprit, fault]),
  );
}
