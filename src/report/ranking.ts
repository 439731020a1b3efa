// Which findings a person is shown, and in what order.
import type { Finding } from "../api.ts";

/** About two screens of them. */
const MAX_WARNINGS_SHOWN = 10;

/** The findings that share a rule, a severity and a cause. */
export type Entry = [Finding, ...Finding[]];

/** Errors; then what the program shows; then what a caller might do. */
function rankOf({ severity, related, evidence }: Finding): number {
  if (severity === "error") return 0;
  return evidence?.arrival === "shown" ? 1 : related.length > 0 ? 2 : 3;
}

export function entriesOf(findings: readonly Finding[]): Entry[] {
  const entries = new Map<unknown, Entry>();
  for (const finding of findings.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    const { rule, severity, cause } = finding;
    const key = cause === undefined ? finding : `${rule} ${severity} ${cause}`;
    if (!entries.get(key)?.push(finding)) entries.set(key, [finding]);
  }
  return [...entries.values()];
}

/** Every error, and the first warnings. */
export function shortList(entries: readonly Entry[]): Entry[] {
  const errors = entries.filter(([{ severity }]) => severity === "error").length;
  return entries.slice(0, errors + MAX_WARNINGS_SHOWN);
}
