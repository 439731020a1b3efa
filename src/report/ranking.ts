// Which findings a person is shown, and in what order.
import type { Finding } from "../api.ts";

/** About two screens of them. */
export const MAX_WARNINGS_SHOWN = 10;

/** Errors; then what the program shows; then what a caller might do, the commonest kind of it last. */
function rankOf({ severity, related, rule }: Finding): number {
  if (severity === "error") return 0;
  if (related.length > 0) return 1;
  return rule === "undefined-overwrite" ? 3 : 2;
}

export function ranked(findings: readonly Finding[]): Finding[] {
  return findings.toSorted((a, b) => rankOf(a) - rankOf(b));
}

/** Every error, and the first warnings. */
export function shortList(findings: readonly Finding[]): Finding[] {
  const errors = findings.filter(({ severity }) => severity === "error").length;
  return ranked(findings).slice(0, errors + MAX_WARNINGS_SHOWN);
}
