import { TRANSFORMS } from "../../transforms/index.ts";
import type { MigrateOptions, MigrateResult, Notice } from "../api.ts";
import { selectByName, SoundshiftError } from "../errors.ts";
import { patchFor } from "../report/patch.ts";
import { comparePlaces, Session } from "../run/session.ts";
import { workspaceFor } from "../run/workspace-for.ts";
import { PLAIN_UTF8 } from "../workspace/encoding.ts";
import { repositoryOf, uncommittedAmong } from "../workspace/git.ts";
import { compareText } from "../workspace/paths.ts";
import { type Change, writeChanges } from "../workspace/write.ts";
import { sitesOf } from "./account.ts";
import { HelperModules } from "./helper-modules.ts";
import { Migration } from "./migration.ts";

/**
 * Rewrites code so that `tsc` checks it, and verifies every rewrite. Changes nothing unless `write` is
 * set. Rejects with a `SoundshiftError` if it cannot run.
 */
export async function migrate(options: MigrateOptions = {}): Promise<MigrateResult> {
  const { typesOnly = false, write = false } = options;
  const transforms = options.transforms
    ? selectByName("transform", TRANSFORMS, options.transforms)
    : TRANSFORMS.filter(({ changesBehaviour }) => !changesBehaviour);
  if (typesOnly && options.helpers !== undefined) {
    throw new SoundshiftError(
      "--types-only uses no helper module, so it cannot go with --helpers.",
    );
  }
  const workspace = workspaceFor(options);
  const session = new Session(workspace, options);
  const helpers = new HelperModules(workspace, options.helpers);

  const migration = new Migration(session, { transforms, helpers, typesOnly });
  await migration.run();
  const changes = await changesOf(migration, helpers);
  const sites = [...migration.drafts.values()].flatMap((draft) => sitesOf(draft, session));
  const patch = changes.map((change) => patchFor(change, workspace.cwd)).join("");
  const { projects, notices } = session.conclude();

  const written = write && changes.length > 0;
  if (written) notices.push(...(await apply(changes, session, options)));
  return {
    version: 1,
    projects,
    sites: sites.sort(comparePlaces),
    changes: changes.map(({ path, before }) => ({
      file: session.show(path),
      status: before === undefined ? "added" : "modified",
    })),
    patch,
    written,
    notices,
  };
}

/** Helper modules come first, so that no file ever imports one that is not there. */
async function changesOf(
  { drafts, finisher }: Migration,
  helpers: HelperModules,
): Promise<Change[]> {
  const edited = [...drafts.values()]
    .filter(({ accepted, original }) => accepted.text !== original.text)
    .sort((a, b) => compareText(a.path, b.path));
  const modules: Change[] = [];
  for (const [path, text] of helpers.newModulesFor(edited.flatMap(({ edits }) => edits))) {
    modules.push({
      path,
      before: undefined,
      after: await finisher.formatter.format(path, text),
      encoding: PLAIN_UTF8,
    });
  }
  return [
    ...modules,
    ...edited.map(({ path, original, accepted }) => ({
      path,
      before: original.text,
      after: accepted.formatted,
      encoding: original.encoding,
    })),
  ];
}

async function apply(
  changes: readonly Change[],
  session: Session,
  { allowDirty }: MigrateOptions,
): Promise<Notice[]> {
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

  const files = overwritten.filter((file) => !repositoryOf(file)).map((file) => session.show(file));
  const message = "The files are not in a git repository, so there is no undo.";
  return files.length > 0 ? [{ kind: "no-undo", message, files }] : [];
}
