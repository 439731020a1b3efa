// Finds the edit that is at fault for an error. Most errors lie inside their edit. The rest are traced
// through the edits that changed a type, and by bisection where that leaves several.
import { REASONS } from "../../rewrite/reasons.ts";
import type { Edit } from "../plan/draft.ts";
import { Locator } from "./locator.ts";
import { type Fault, identityOf, type State } from "./state.ts";
import type { Trial, Verdict } from "../plan/trial.ts";

/** Gives the same project with these trials' edits left out. */
export type Experiment = (without: ReadonlySet<Trial>) => Promise<State>;

interface Inquiry {
  fault: Fault;
  suspects: readonly Edit[];
  /** The fault shows with the first `high` suspects in place, and not with fewer than `low`. */
  low: number;
  high: number;
}

/** After this many rounds, this many errors with the same suspects are no longer traced one by one. */
const MAX_QUEUE = 8;

export async function blame(
  faults: readonly Fault[],
  state: State,
  rounds: number,
  experiment: Experiment,
): Promise<Map<Trial, Verdict>> {
  const verdicts = new Map<Trial, Verdict>();
  const convict = ({ trial }: Edit, fault: Fault, isDirect: boolean): void => {
    if (!verdicts.has(trial)) verdicts.set(trial, verdictFor(fault, isDirect));
  };

  const strays: Fault[] = [];
  const locator = new Locator(state);
  for (const fault of faults) {
    const culprits = locator.editsAt(fault);
    for (const edit of culprits) convict(edit, fault, true);
    if (culprits.length === 0) strays.push(fault);
  }

  // Inquiries that share no suspect cannot disturb each other, and run in the same rounds. The others
  // wait: their error comes back if it is still there.
  const involved = new Set(verdicts.keys());
  const inquiries: Inquiry[] = [];
  const waiting = new Map<readonly Edit[], Fault[]>();
  for (const fault of strays) {
    const suspects = locator.suspectsFor(fault);
    if (waiting.get(suspects)?.push(fault)) continue;
    waiting.set(suspects, [fault]);
    if (suspects.some(({ trial }) => involved.has(trial))) continue;
    for (const { trial } of suspects) involved.add(trial);
    inquiries.push({ fault, suspects, low: 1, high: suspects.length });
  }
  // Where many errors have the same suspects, finding each culprit would take rounds for each. All
  // move on to their next candidate instead, which leaves types as they are.
  const isCrowded = ({ suspects }: Inquiry): boolean =>
    suspects.length > MAX_QUEUE &&
    (waiting.get(suspects)?.length ?? 0) > MAX_QUEUE &&
    rounds > MAX_QUEUE;
  for (const { fault, suspects } of inquiries.filter(isCrowded))
    for (const edit of suspects) convict(edit, fault, false);

  const open = inquiries.filter((each) => !isCrowded(each));
  await bisect(open, experiment);
  for (const { fault, suspects, high } of open) {
    const culprit = suspects[high - 1];
    if (culprit) convict(culprit, fault, false);
  }
  return verdicts;
}

async function bisect(inquiries: readonly Inquiry[], experiment: Experiment): Promise<void> {
  const open = inquiries.filter(({ low, high }) => low < high);
  if (open.length === 0) return;
  const middleOf = ({ low, high }: Inquiry): number => (low + high) >>> 1;
  const state = await experiment(
    new Set(open.flatMap((each) => each.suspects.slice(middleOf(each)).map(({ trial }) => trial))),
  );
  const files = new Set(open.map(({ fault }) => fault.error.file));
  const remaining = new Set(state.faultsIn([...files]).map(({ error }) => identityOf(error)));
  state.dispose();
  for (const inquiry of open) {
    if (remaining.has(identityOf(inquiry.fault.error))) inquiry.high = middleOf(inquiry);
    else inquiry.low = middleOf(inquiry) + 1;
  }
  await bisect(open, experiment);
}

function verdictFor({ kind, error }: Fault, isDirect: boolean): Verdict {
  if (kind === "hidden") return { reason: REASONS.hidesError, error, isCertain: isDirect };
  if (kind === "unrepaired") return { reason: REASONS.noRepair, error, isCertain: isDirect };
  return {
    reason: isDirect ? REASONS.doesNotCompile : REASONS.breaksOtherCode,
    error,
    isCertain: isDirect,
  };
}
