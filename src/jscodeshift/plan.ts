// One project's migration, in the form in which the runner asks for it: file by file.
import type { MigrateOptions } from "../api.ts";
import type { Overlay } from "../compiler/backend.ts";
import { conforming } from "../config/shape.ts";
import { type HelperExport, isHelperModule } from "../helpers/module.ts";
import { verifiedMigration } from "../migrate/stages.ts";
import { tally } from "../text/tally.ts";
import { printableLine } from "../report/terminal.ts";
import { MIGRATE_OPTIONS } from "../run/options.ts";
import { Session } from "../run/session.ts";
import { workspaceFor } from "../run/workspace-for.ts";
import { encode } from "../workspace/encoding.ts";
import { resolve } from "../workspace/paths.ts";
import type { Workspace } from "../workspace/workspace.ts";

export interface FilePlan {
  /** Both as the runner reads and writes a file: UTF-8, with any byte-order mark. */
  rewrite?: { before: string; after: string; sites: number };
  /** The helper modules that are added or grow, with the helpers that the rewrite imports. */
  modules: { path: string; before: string | undefined; text: string; names: HelperExport[] }[];
  /** What the user should know, such as why a site was skipped. */
  notes: string[];
}

export async function planFor(given: MigrateOptions): Promise<Map<string, FilePlan>> {
  const options: MigrateOptions = conforming(MIGRATE_OPTIONS, given);
  const { workspace, config } = await workspaceFor(options);
  const session = new SnapshotSession(workspace, options);
  const { changes, sites, modulesFor } = await session.withRestarts(() =>
    verifiedMigration(session, options, config),
  );

  const plans = new Map<string, FilePlan>();
  function planOf(file: string): FilePlan {
    const key = resolve(workspace.cwd, file);
    const plan = plans.get(key) ?? { modules: [], notes: [] };
    plans.set(key, plan);
    return plan;
  }
  const note = (file: string, text: string): unknown =>
    planOf(file).notes.push(printableLine(text));

  for (const { files, message } of session.log.conclude().notices) {
    for (const file of files) note(file, message);
  }
  for (const { file, line, column, reason, correctsExportedType } of sites) {
    if (reason !== null) note(file, `${line}:${column} skipped: ${reason}`);
    if (correctsExportedType)
      note(file, `${line}:${column} corrects an exported type: migrate its importers too`);
  }
  const rewritten = tally(
    sites.flatMap(({ file, status }) => (status === "rewritten" ? file : [])),
  );
  for (const { path, before, after, encoding } of changes) {
    if (before === undefined || isHelperModule(before)) continue;
    if (encoding.charset !== "utf-8") {
      note(path, "skipped: the runner writes only UTF-8; use `soundshift migrate`");
      continue;
    }
    const asRead = (text: string): string => encode({ text, encoding }).toString();
    const needed = modulesFor(path);
    planOf(path).rewrite = {
      before: asRead(before),
      after: asRead(after),
      sites: rewritten.get(session.show(path)) ?? 0,
    };
    planOf(path).modules = changes.flatMap((change) => {
      const names = needed.get(change.path)?.names;
      return names ? { path: change.path, before: change.before, text: change.after, names } : [];
    });
  }
  return plans;
}

/**
 * Other workers are writing their files meanwhile. Each file is read once, and the compilers are given
 * that text, so that an edit is never planned on one version of a file and verified on another.
 */
class SnapshotSession extends Session {
  readonly #texts: Overlay;

  constructor(workspace: Workspace, options: MigrateOptions) {
    const sources = new Map(workspace.files.map(({ path }) => [path, workspace.read(path)]));
    super({ ...workspace, read: (file) => sources.get(file) ?? workspace.read(file) }, options);
    this.#texts = new Map(
      [...sources].flatMap(([path, source]) => ("text" in source ? [[path, source.text]] : [])),
    );
  }

  override withProject(
    ...[project, overlay, work]: Parameters<Session["withProject"]>
  ): Promise<void> {
    return super.withProject(project, new Map([...this.#texts, ...overlay]), work);
  }
}
