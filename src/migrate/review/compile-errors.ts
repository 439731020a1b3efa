// Which errors of a compiler the final texts have brought, and which edits are behind them.
import type { Diagnostic } from "../../compiler/backend.ts";
import type { Problem, Texts } from "../../tools/problem.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { Edit } from "../plan/draft.ts";
import type { Rejection, SiteAttempt } from "../plan/site-attempt.ts";
import { culpritsOf } from "../verify/culprits.ts";
import { newAmong } from "./new-problems.ts";
import { outputLocator, type ReviewProblem } from "./output-locator.ts";
import { HELPER_REJECTED, type SettledEdits } from "./tool-groups.ts";

/** One compiler on one project. */
export interface Checker {
  /** Undefined if it gave no answer. */
  errors(overlay: Texts, files: readonly string[]): Promise<Diagnostic[] | undefined>;
  /** Why an edit is withdrawn that it objects to. */
  reason: string;
  workspace: Workspace;
}

/** Undefined if the compiler gave no answer. */
export async function newErrors(
  { errors, reason, workspace }: Checker,
  overlay: Texts,
  files: readonly string[],
): Promise<ReviewProblem[] | undefined> {
  const after = files.length > 0 ? await errors(overlay, files) : [];
  const failing = [...new Set(after?.flatMap(({ file }) => file ?? []))];
  const originals = new Map(
    failing.flatMap((file) => {
      const source = workspace.read(file);
      return "text" in source ? [[file, source.text]] : [];
    }),
  );
  const before = originals.size > 0 ? await errors(new Map(), [...originals.keys()]) : [];
  if (!after || !before) return undefined;

  return failing.flatMap((file) => {
    const original = originals.get(file) ?? "";
    const text = overlay.get(file) ?? original;
    const problemsOf = (all: Diagnostic[]): (Diagnostic & Problem)[] =>
      all
        .filter((each) => each.file === file)
        .map((each) => ({ ...each, end: each.start, rule: `TS${each.code}` }));
    const fresh = newAmong(
      { text, problems: problemsOf(after) },
      { text: original, problems: problemsOf(before) },
    );
    return fresh.map(({ start, rule, code, message }) => ({
      file,
      text,
      start,
      rule,
      rejection: (offset) => ({ reason, error: { file, offset, code, message }, isCertain: true }),
    }));
  });
}

/** `exporting` are the edits of the files whose changed exports the project sees. */
export async function blameErrors(
  problems: readonly ReviewProblem[],
  checker: Checker,
  { renderings, modules }: SettledEdits,
  exporting: readonly Edit[],
): Promise<Map<SiteAttempt, Rejection>> {
  const users = problems.flatMap(({ file }) => modules.get(file)?.users ?? []);
  if (users.length > 0) return new Map(users.map(({ attempt }) => [attempt, HELPER_REJECTED]));
  const locator = outputLocator(renderings, (file) =>
    exporting.filter(({ draft, attempt }) => draft.path !== file && !attempt.site.isSealed),
  );
  return culpritsOf(problems, locator, async (without, open) => {
    const texts = new Map([...modules].map(([file, { text }]) => [file, text]));
    for (const [file, { draft, edits }] of renderings)
      texts.set(file, draft.render(edits.filter(({ attempt }) => !without.has(attempt))).text);
    const remaining = await newErrors(checker, texts, [...new Set(open.map(({ file }) => file))]);
    return new Set(
      open.filter(({ file, rule }) =>
        remaining?.some((each) => each.file === file && each.rule === rule),
      ),
    );
  });
}
