// Accounts for every site of a draft: rewritten, or skipped with a reason.
import type { Place, Site } from "../api.ts";
import { REASONS } from "../rewrite/reasons.ts";
import type { Candidate } from "../rewrite/transform.ts";
import type { Session } from "../run/session.ts";
import { LineIndex } from "../text/lines.ts";
import type { Draft } from "./plan/draft.ts";
import type { CompilerError, SiteAttempt } from "./plan/site-attempt.ts";

type Outcome = Omit<Site, keyof Place | "transform" | "project">;

export function sitesOf(draft: Draft, session: Session): Site[] {
  const { edits } = draft;
  const rewritten = new Map(edits.map(({ attempt, candidate }) => [attempt, candidate]));
  const guarded = new Set(edits.flatMap(({ candidate }) => candidate.guards ?? []));
  const edited = new Set(edits.map(({ attempt }) => attempt.site.start));

  function siteOf(attempt: SiteAttempt): Site {
    const { transform, start } = attempt.site;
    const place = session.placeOf(draft.path, draft.lines, start);
    const candidate = rewritten.get(attempt);
    const outcome = candidate ? asRewritten(attempt, candidate) : asSkipped(attempt);
    return { transform, ...place, ...outcome, project: session.show(draft.owner.config) };
  }

  function asRewritten(attempt: SiteAttempt, { guard, helper }: Candidate): Outcome {
    const form = guard?.form ?? (helper && "helper");
    const corrects = attempt.correctsExportedType && draft.accepted.exports !== undefined;
    return {
      status: "rewritten",
      reason: null,
      ...(guard && { guard: `${guard.isReturnType ? "():" : "satisfies"} ${guard.type}` }),
      ...(form && { form }),
      ...(corrects && { correctsExportedType: true }),
    };
  }

  function asSkipped({ site, rejections, skip, candidates }: SiteAttempt): Outcome {
    if (site.coveredBy?.every((start) => edited.has(start) || guarded.has(start)))
      return { status: "skipped", reason: REASONS.checkedAtLiteral };
    if (guarded.has(site.start) && (candidates.length > 0 || skip === REASONS.notPlain))
      return { status: "skipped", reason: REASONS.checkedByEnclosing };
    // The first candidate is the strictest, so its error says most, unless the guard named the wrong type.
    const rejection =
      rejections.find(({ reason }) => reason === REASONS.unnameable) ?? rejections[0];
    const error = rejection?.error;
    const wrongKey = rejection?.reason === REASONS.declined ? undefined : site.wrongKey;
    return {
      status: "skipped",
      reason: rejection?.reason ?? skip ?? REASONS.checkedByEnclosing,
      ...(error && {
        compilerError: { ...placeOf(error), code: error.code, message: error.message },
      }),
      ...(wrongKey && {
        wrongKey: {
          ...session.placeOf(draft.path, draft.lines, wrongKey.start),
          key: wrongKey.key,
        },
      }),
    };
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
    const applied = family.find((attempt) => rewritten.has(attempt));
    // A wrong key in one literal of a call is reported although another literal has been guarded.
    const wrong = family.filter(
      (each) => each.site.wrongKey && !rewritten.has(each) && !guarded.has(each.site.start),
    );
    if (wrong.length > 0) return [...(applied ? [applied] : []), ...wrong].map(siteOf);
    const representative =
      applied ??
      family.findLast(({ rejections }) => rejections.length > 0) ??
      family.find(({ skip }) => skip === REASONS.oldParser || skip === REASONS.notPlain) ??
      family[0];
    return representative ? siteOf(representative) : [];
  });
}
