import { TRANSFORMS } from "../../transforms/index.ts";
import type { MigrateOptions, MigrateResult, Notice, Site } from "../api.ts";
import type { LoadedConfig } from "../config/load.ts";
import { conforming } from "../config/shape.ts";
import { selectByName, SoundshiftError } from "../errors.ts";
import { patchFor } from "./emit/patch.ts";
import { MIGRATE_OPTIONS } from "../run/options.ts";
import { comparePlaces, Session } from "../run/session.ts";
import { configNotices, workspaceFor } from "../run/workspace-for.ts";
import { PLAIN_UTF8 } from "../workspace/encoding.ts";
import { outsideGitAmong, uncommittedAmong } from "../workspace/git.ts";
import { compareText } from "../workspace/paths.ts";
import { type Change, writeChanges } from "../workspace/write.ts";
import { sitesOf } from "./emit/account.ts";
import { HelperModules } from "./plan/helper-modules.ts";
import { Schedule } from "./schedule.ts";

/** A migration that has been verified, and not yet written. */
export interface VerifiedMigration {
  changes: Change[];
  sites: Site[];
  /** The paths of the new helper modules that a changed file imports. */
  modulesFor(file: string): string[];
}

export async function migrate(given: MigrateOptions): Promise<MigrateResult> {
  const options: MigrateOptions = conforming(MIGRATE_OPTIONS, given);
  const subject = await workspaceFor(options);
  const session = new Session(subject.workspace, options);
  const { changes, sites } = await verifiedMigration(session, options, subject.config);
  const patch = changes.map((change) => patchFor(change, subject.workspace.cwd)).join("");
  const { projects, notices } = session.conclude();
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
    notices,
  };
}

export async function verifiedMigration(
  session: Session,
  options: MigrateOptions,
  config: LoadedConfig,
): Promise<VerifiedMigration> {
  const names = options.transforms ?? config.transforms;
  const transforms = names
    ? selectByName("transform", TRANSFORMS, names)
    : TRANSFORMS.filter(({ changesBehaviour }) => !changesBehaviour);
  if (options.typesOnly && options.helpers !== undefined) {
    throw new SoundshiftError(
      "--types-only uses no helper module, so it cannot go with --helpers.",
    );
  }
  // The two exclude each other, so either option overrules both settings.
  const typesOnly = options.typesOnly ?? (!options.helpers && config.typesOnly === true);
  const shared = typesOnly ? undefined : (options.helpers ?? config.helpers);
  const helpers = new HelperModules(session.workspace, shared);

  const schedule = new Schedule(session, { transforms, helpers, typesOnly });
  await schedule.run();
  const { drafts } = schedule;
  return {
    changes: await changesOf(schedule, helpers),
    sites: [...drafts.values()].flatMap((draft) => sitesOf(draft, session)).sort(comparePlaces),
    modulesFor: (file) => [...helpers.newModulesFor(drafts.get(file)?.edits ?? []).keys()],
  };
}

/** Helper modules come first, so that no file ever imports one that is not there. */
async function changesOf(
  { drafts, finisher }: Schedule,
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
