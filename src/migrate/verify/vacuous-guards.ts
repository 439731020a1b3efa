// A guard may check nothing, or reject everything: `typeof value` means what the value has been narrowed to
// at that place, and every key is a key of `never`. So such a type is read back from the edited code.
import { REASONS } from "../../rewrite/reasons.ts";
import { objectMembers } from "../../sites/destination.ts";
import type { Edit } from "../plan/draft.ts";
import type { State } from "./state.ts";
import type { SiteAttempt, Rejection } from "../plan/site-attempt.ts";

export function vacuousGuards(edits: readonly Edit[], state: State): Map<SiteAttempt, Rejection> {
  const rejection = { reason: REASONS.unnameable, isCertain: true };
  return new Map(
    edits.filter((edit) => isVacuous(edit, state)).map(({ attempt }) => [attempt, rejection]),
  );
}

function isVacuous({ draft, candidate }: Edit, { after, renderings }: State): boolean {
  return candidate.splices.some((splice) => {
    const query = splice.text.indexOf("typeof ");
    const start = query < 0 ? undefined : renderings.get(draft.path)?.spliced.startOf(splice);
    if (start === undefined) return false;
    const guard = after
      .file(draft.path)
      .nodeAt(start + query)
      .ancestor("SatisfiesExpression");
    if (!guard) return false;
    const members = objectMembers(guard.annotation.type);
    return (
      members.length === 0 ||
      members.some((each) => each.is("Any") || (!each.isGeneric && each.stringIndex))
    );
  });
}
