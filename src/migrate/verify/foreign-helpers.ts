// A package that the user has named for the helpers could export an `assign` of its own.
import { REASONS } from "../../rewrite/reasons.ts";
import { isInHelperModule } from "../../sites/callee.ts";
import type { Edit } from "../plan/draft.ts";
import type { SiteAttempt, Rejection } from "../plan/site-attempt.ts";
import type { State } from "./state.ts";

export function foreignHelpers(
  edits: readonly Edit[],
  packageName: string | undefined,
  { after }: State,
): Map<SiteAttempt, Rejection> {
  const importsForeignHelper = ({ draft, candidate }: Edit): boolean =>
    candidate.imports.some(({ from, local, isType }) => {
      if (from !== packageName || !candidate.helper || (isType && candidate.helper !== "KeysOf"))
        return false;
      const symbol = after.file(draft.path).root.resolveName(local, isType ? "Type" : "Value");
      return !symbol?.target.declarations.some(isInHelperModule);
    });
  const rejection = { reason: REASONS.helperMissing, isCertain: true, isAboutImport: true };
  return new Map(edits.filter(importsForeignHelper).map(({ attempt }) => [attempt, rejection]));
}
