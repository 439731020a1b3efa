// Accounts for every site of a draft: rewritten, or skipped with a reason.
import type { Place, Site } from "../api.ts";
import { REASONS } from "../rewrite/reasons.ts";
import type { Session } from "../run/session.ts";
import { LineIndex } from "../text/lines.ts";
import type { Draft } from "./plan/draft.ts";
import type { CompilerError, SiteAttempt } from "./plan/site-attempt.ts";

export function sitesOf(draft: Draft, session: Session): Site[] {
  const { edits } = draft;
  const rewritten = new Set(edits.map(({ attempt }) => attempt));
  const guarded = new Set(edits.flatMap(({ candidate }) => candidate.guards ?? []));

  function siteOf(attempt: SiteAttempt): Site {
    const { transform, start } = attempt.site;
    const site = { transform, ...session.placeOf(draft.path, draft.lines, start) };
    const project = session.show(draft.owner.config);
    if (rewritten.has(attempt)) {
      const corrects = attempt.correctsExportedType && draft.accepted.exports !== undefined;
      return {
        ...site,
        status: "rewritten",
        reason: null,
        ...(corrects && { correctsExportedType: true }),
        project,
      };
    }
    // The first candidate is the strictest, so its error says most, unless the guard named the wrong type.
    const rejections = guarded.has(start) ? [] : attempt.rejections;
    const rejection =
      rejections.find(({ reason }) => reason === REASONS.unnameable) ?? rejections[0];
    const reason = rejection?.reason ?? attempt.skip ?? REASONS.checkedByEnclosing;
    const error = rejection?.error;
    const compilerError = error && { ...placeOf(error), code: error.code, message: error.message };
    return { ...site, status: "skipped", reason, ...(compilerError && { compilerError }), project };
  }

  function placeOf({ file, offset }: CompilerError): Place {
    if (file === draft.path) return session.placeOf(file, draft.lines, offset);
    const source = session.workspace.read(file);
    // An error in a new helper module, or in the project as a whole, has no place of its own.
    if ("reason" in source) return { file: session.show(draft.owner.config), line: 1, column: 1 };
    return session.placeOf(file, new LineIndex(source.text), offset);
  }

  // A site and its fallbacks are reported as one: the one that was rewritten, or else that was rejected.
  const families = new Map<string, SiteAttempt[]>();
  for (const attempt of draft.attempts)
    if (!families.get(attempt.family)?.push(attempt)) families.set(attempt.family, [attempt]);
  return [...families.values()].flatMap((family) => {
    const representative =
      family.find((attempt) => rewritten.has(attempt)) ??
      family.findLast(({ rejections }) => rejections.length > 0) ??
      family.find(({ skip }) => skip === REASONS.oldParser) ??
      family[0];
    return representative ? siteOf(representative) : [];
  });
}
