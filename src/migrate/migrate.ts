import type { MigrateOptions, MigrateResult, Notice } from "../api.ts";
import { conforming } from "../config/shape.ts";
import { SoundshiftError } from "../errors.ts";
import { MIGRATE_OPTIONS } from "../run/options.ts";
import { Session } from "../run/session.ts";
import { configNotices, workspaceFor } from "../run/workspace-for.ts";
import { outsideGitAmong, uncommittedAmong } from "../workspace/git.ts";
import { type Change, writeChanges } from "../workspace/write.ts";
import { patchFor } from "./patch/patch.ts";
import { verifiedMigration } from "./stages.ts";
import { Stopwatch } from "./stopwatch.ts";

export async function migrate(given: MigrateOptions): Promise<MigrateResult> {
  const options: MigrateOptions = conforming(MIGRATE_OPTIONS, given);
  const stopwatch = new Stopwatch();
  const subject = await stopwatch.time("finding projects", () => workspaceFor(options));
  const session = new Session(subject.workspace, options);
  const { changes, sites } = await verifiedMigration(session, options, subject.config, stopwatch);
  const patch = changes.map((change) => patchFor(change, subject.workspace.cwd)).join("");
  const { projects, notices } = session.log.conclude();
  notices.push(...configNotices(subject, options));

  const written = options.write === true && changes.length > 0;
  if (written) notices.push(...(await apply(changes, session, options)));
  return {
    version: 1,
    projects,
    sites,
    changes: changes.map(({ path, before }) => ({
      file: session.show(path),
      status: before === undefined ? "added" : "modified",
    })),
    patch,
    written,
    ...(options.timings && { timings: stopwatch.timings }),
    notices,
  };
}

async function apply(
  changes: readonly Change[],
  session: Session,
  { allowDirty, project }: MigrateOptions,
): Promise<Notice[]> {
  if (typeof project === "object") {
    await session.progress("write");
    const { applyToHeld } = await import("../run/held-project.ts");
    applyToHeld(project, changes, session.workspace.cwd);
    return [];
  }
  const overwritten = changes.filter(({ before }) => before !== undefined).map(({ path }) => path);
  const [dirty, ...others] = allowDirty ? [] : uncommittedAmong(overwritten);
  if (dirty) {
    const subject = others.length === 0 ? "has" : `and ${others.length} more have`;
    throw new SoundshiftError(
      `${session.show(dirty)} ${subject} uncommitted changes. Commit or stash them, or pass --allow-dirty. Nothing was written.`,
    );
  }
  await session.progress("write");
  await writeChanges(changes, session.workspace.cwd, () => session.pause());

  const files = outsideGitAmong(overwritten).map((file) => session.show(file));
  const message = "The files are not in a git repository, so there is no undo.";
  return files.length > 0 ? [{ kind: "no-undo", message, files }] : [];
}
