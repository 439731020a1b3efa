// A file that no compiler has read may import an export whose type an edit corrects, and break.
import { REASONS } from "../../rewrite/reasons.ts";
import type { Session } from "../../run/session.ts";
import { packageFinder } from "../../workspace/packages.ts";
import type { Rendering } from "../plan/draft.ts";
import type { SiteAttempt, Rejection } from "../plan/site-attempt.ts";

/** Rejects the corrections in each package that has such a file, or that one with such a file uses. */
export function unverifiableAmong(
  exporters: readonly Rendering[],
  { workspace, unseenComponents }: Session,
): Map<SiteAttempt, Rejection> {
  const homeOf = packageFinder(workspace.packages);
  const used = new Set(
    [...(workspace.unread ?? []), ...unseenComponents].flatMap((file) => homeOf(file) ?? []),
  );
  for (const { dependencies } of used) for (const each of dependencies) used.add(each);
  const corrections = exporters
    .filter(({ draft }) => [...used].some((each) => each === homeOf(draft.path)))
    .flatMap(({ edits }) => edits)
    .filter(({ attempt, candidate }) => attempt.correctsExportedType && !candidate.upgrades);
  const rejection = { reason: REASONS.unverifiableExport, isCertain: true };
  return new Map(corrections.map(({ attempt }) => [attempt, rejection]));
}
