// Finds the edit that is at fault for an error. Most errors lie inside their edit. The rest are traced
// through the edits that changed a type, and by bisection where that leaves several.
import { REASONS } from "../../rewrite/reasons.ts";
import type { Edit } from "../plan/draft.ts";
import { bisect, type Experiment, independentAmong, type Inquiry } from "./bisect.ts";
import { Locator } from "./locator.ts";
import { type Fault, identityOf, type State } from "./state.ts";
import type { SiteAttempt, Rejection } from "../plan/site-attempt.ts";

/** After this many rounds, this many errors with the same suspects are no longer traced one by one. */
const MAX_QUEUE = 8;

export async function blame(
  faults: readonly Fault[],
  state: State,
  rounds: number,
  stateWithout: (without: ReadonlySet<SiteAttempt>) => Promise<State>,
): Promise<Map<SiteAttempt, Rejection>> {
  const rejections = new Map<SiteAttempt, Rejection>();
  const locator = new Locator(state);
  const reject = ({ attempt }: Edit, fault: Fault, isDirect: boolean): void => {
    if (!rejections.has(attempt))
      rejections.set(attempt, {
        ...rejectionFor(fault, isDirect),
        isAboutImport: locator.isAboutImport(fault),
      });
  };

  const strays: Fault[] = [];
  for (const fault of faults) {
    const culprits = locator.editsAt(fault);
    for (const edit of culprits) reject(edit, fault, true);
    if (culprits.length === 0) strays.push(fault);
  }

  const experiment: Experiment<Fault> = async (without, open) => {
    const lesser = await stateWithout(without);
    const files = new Set(open.map(({ error }) => error.file));
    const remaining = new Set(lesser.faultsIn([...files]).map(({ error }) => identityOf(error)));
    lesser.dispose();
    return new Set(open.filter(({ error }) => remaining.has(identityOf(error))));
  };
  const cleared = new Map(strays.map((fault) => [fault, new Set<readonly Edit[]>()]));
  for (let open = strays; open.length > 0;) {
    const queues = new Map<readonly Edit[], Inquiry<Fault>[]>();
    for (const fault of open) {
      const inquiry = locator.suspectsFor(fault, cleared.get(fault) ?? new Set());
      if (!queues.get(inquiry.suspects)?.push(inquiry)) queues.set(inquiry.suspects, [inquiry]);
    }
    const inquiries = independentAmong(
      [...queues.values()].flatMap((queue) => queue.slice(0, 1)),
      rejections.keys(),
    );
    // Where many errors have the same suspects, finding each culprit would take rounds for each. All
    // move on to their next candidate instead, which leaves types as they are.
    const isCrowded = ({ suspects }: Inquiry<Fault>): boolean =>
      Math.min(suspects.length, queues.get(suspects)?.length ?? 0, rounds) > MAX_QUEUE;
    for (const { fault, suspects } of inquiries.filter(isCrowded))
      for (const edit of suspects) reject(edit, fault, false);

    const traced = inquiries.filter((each) => !isCrowded(each));
    const found = await bisect(traced, experiment);
    for (const [culprit, fault] of found) reject(culprit, fault, false);
    const unsolved = traced.filter(({ fault }) => !found.some(([, each]) => each === fault));
    for (const { fault, suspects } of unsolved) cleared.get(fault)?.add(suspects);
    open = unsolved.map(({ fault }) => fault);
  }
  return rejections;
}

function rejectionFor({ kind, error }: Fault, isDirect: boolean): Rejection {
  if (kind === "hidden") return { reason: REASONS.hidesError, error, isCertain: isDirect };
  if (kind === "unrepaired") return { reason: REASONS.noRepair, error, isCertain: isDirect };
  return {
    reason: isDirect ? REASONS.doesNotCompile : REASONS.breaksOtherCode,
    error,
    isCertain: isDirect,
  };
}
