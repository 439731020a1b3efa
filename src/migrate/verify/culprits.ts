// Finds the edit behind a problem, whichever tool reported it. Most problems lie inside their edit. The
// rest are traced by bisection among the edits that could have caused them.
import type { Edit } from "../plan/draft.ts";
import type { Rejection, SiteAttempt } from "../plan/site-attempt.ts";
import { bisect, type Experiment, independentAmong, type Search } from "./bisect.ts";

/** After this many rounds, this many problems with the same suspects are no longer traced one by one. */
const MAX_QUEUE = 8;

/** Tells from a problem's place which edits may have caused it. */
export interface Locator<Problem> {
  /** The edits in whose own text it lies. */
  editsAt(problem: Problem): readonly Edit[];
  /** The likeliest edits for one that lies in none, other than the lists that are `cleared`. */
  suspectsFor(problem: Problem, cleared: ReadonlySet<readonly Edit[]>): Search<Problem>;
  /** `isDirect` if the problem lies in the edit. */
  rejectionFor(problem: Problem, isDirect: boolean): Rejection;
}

export async function culpritsOf<Problem>(
  problems: readonly Problem[],
  locator: Locator<Problem>,
  experiment: Experiment<Problem>,
  rounds = 0,
): Promise<Map<SiteAttempt, Rejection>> {
  const rejections = new Map<SiteAttempt, Rejection>();
  const reject = (edits: readonly Edit[], problem: Problem, isDirect: boolean): void => {
    for (const { attempt } of edits)
      if (!rejections.has(attempt))
        rejections.set(attempt, locator.rejectionFor(problem, isDirect));
  };

  const cleared = new Map<Problem, Set<readonly Edit[]>>();
  for (const problem of problems) {
    const edits = locator.editsAt(problem);
    reject(edits, problem, true);
    if (edits.length === 0) cleared.set(problem, new Set());
  }

  for (let open = [...cleared.keys()]; open.length > 0;) {
    const queues = new Map<readonly Edit[], Search<Problem>[]>();
    for (const problem of open) {
      const search = locator.suspectsFor(problem, cleared.get(problem) ?? new Set());
      if (!queues.get(search.suspects)?.push(search)) queues.set(search.suspects, [search]);
    }
    const searches = independentAmong(
      [...queues.values()].flatMap((queue) => queue.slice(0, 1)),
      rejections.keys(),
    );
    // Where many problems have the same suspects, finding each culprit would take rounds for each. All
    // move on to their next candidate instead, which leaves types as they are.
    const isCrowded = ({ suspects }: Search<Problem>): boolean =>
      Math.min(suspects.length, queues.get(suspects)?.length ?? 0, rounds) > MAX_QUEUE;
    for (const { problem, suspects } of searches.filter(isCrowded))
      reject(suspects, problem, false);

    const traced = searches.filter((each) => !isCrowded(each));
    const found = await bisect(traced, experiment);
    for (const [problem, culprit] of found) reject([culprit], problem, false);
    const unsolved = traced.filter(({ problem }) => !found.has(problem));
    for (const { problem, suspects } of unsolved) cleared.get(problem)?.add(suspects);
    open = unsolved.map(({ problem }) => problem);
  }
  return rejections;
}
