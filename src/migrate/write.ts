// `--write`: changes no file whose present content git could not bring back.
import type { MigrateOptions, Notice } from "../api.ts";
import { SoundshiftError } from "../errors.ts";
import type { Session } from "../run/session.ts";
import { unstagedFiles } from "../workspace/changed-files.ts";
import { outsideGitAmong, uncommittedAmong } from "../workspace/git.ts";
import type { Change } from "../workspace/write.ts";

export function assertWritable(
  changes: readonly Change[],
  options: MigrateOptions,
  session: Session,
  home: string,
): void {
  if (options.allowDirty) return;
  // A helper module only grows, so nothing in it is lost, and the last run may have left it uncommitted.
  const atRisk = changes.filter(
    ({ before, isHelperModule }) =>
      before !== undefined && (options.upgradeHelpers || !isHelperModule),
  );
  const paths = atRisk.map(({ path }) => path);
  const unstaged = options.staged ? unstagedFiles(home) : undefined;
  const [dirty, ...others] = unstaged
    ? paths.filter((file) => unstaged.has(file))
    : uncommittedAmong(paths);
  if (!dirty) return;
  const subject = others.length === 0 ? "has" : `and ${others.length} more have`;
  const [kind, advice] = unstaged ? ["unstaged", "Stage"] : ["uncommitted", "Commit"];
  throw new SoundshiftError(
    `${session.show(dirty)} ${subject} ${kind} changes. ${advice} or stash them, or pass --allow-dirty. Nothing was written.`,
  );
}

export function noUndoNotices(changes: readonly Change[], session: Session): Notice[] {
  const overwritten = changes.filter(({ before }) => before !== undefined).map(({ path }) => path);
  const files = outsideGitAmong(overwritten).map((file) => session.show(file));
  const message = "The files are not in a git repository, so there is no undo.";
  return files.length > 0 ? [{ kind: "no-undo", message, files }] : [];
}
