// Lets `--write`, `--check` and `--split` reuse the preview's result. It is all or nothing: the project's
// tools may read any file, so the result stands only while no file of the repository has changed.
import fs from "node:fs";
import type { MigrateOptions } from "../api.ts";
import type { Ledger } from "../check/baseline/ledger.ts";
import { buildKey, CacheStore, digestOf } from "../run/cache-store.ts";
import { Session } from "../run/session.ts";
import { workspaceRoot } from "../workspace/find-projects.ts";
import { ancestry, isWithin } from "../workspace/paths.ts";
import { treeStamp } from "../workspace/tree-stamp.ts";
import type { Migration, MigrationJob } from "./migration.ts";

interface Entry {
  migration: Migration;
  /** What the compiler has read, dependencies included. */
  inputs: string[];
  started: number;
  stamp: string;
}

/** They decide what is done with a migration, and not what it is. */
// prettier-ignore
const ACTIONS = new Set([
  "write", "verify", "check", "split", "out", "allowDirty", "strict", "baseline", "updateBaseline", "cache",
  "timings", "signal", "onProgress",
] satisfies (keyof MigrateOptions)[] as string[]);

/** A tool's configuration may read any variable, but these differ between two commands of one script. */
const VOLATILE_VARIABLE = /^(_|SHLVL|OLDPWD|GITHUB_\w+|GIT_\w+|npm_\w+)$/;

/** Notes each file that a compiler reads. */
export class RecordingSession extends Session {
  readonly inputs = new Set<string>();

  override withProject(
    ...[project, overlay, work]: Parameters<Session["withProject"]>
  ): Promise<void> {
    return super.withProject(project, overlay, (opened) => {
      for (const file of [...project.tsconfig.bases, ...opened.program.files])
        this.inputs.add(file);
      return work(opened);
    });
  }
}

export class MigrationCache {
  readonly #store: CacheStore<Entry>;
  readonly #root: string;
  readonly #config: string[];

  /** None where nothing is installed: a preview must not add a folder to the project. */
  static of({ subject, options }: MigrationJob, declined: Ledger): MigrationCache | undefined {
    const { workspace, config, home } = subject;
    if (!options.cache || typeof options.project === "object") return undefined;
    const root = workspaceRoot(home);
    const installed = ancestry(home)
      .filter((folder) => isWithin(folder, root))
      .map((folder) => `${folder}/node_modules`)
      .find((folder) => fs.existsSync(folder));
    if (!installed) return undefined;

    const given = Object.entries(options).filter(
      ([name, value]) => !ACTIONS.has(name) && value !== undefined,
    );
    const call = digestOf(workspace.cwd, given.sort());
    const key = digestOf(
      buildKey(),
      process.version,
      Object.entries(process.env)
        .filter(([name]) => !VOLATILE_VARIABLE.test(name))
        .sort(),
      workspace.files.map(({ path }) => path),
      workspace.projects.map((project) => project.config),
      Array.from(declined, ([file, entries]) => [file, ...entries]),
    );
    const store = new CacheStore<Entry>(`${installed}/.cache/soundshift`, `migrate-${call}`, key);
    return new MigrationCache(store, root, config.file ? [config.file] : []);
  }

  private constructor(store: CacheStore<Entry>, root: string, config: string[]) {
    this.#store = store;
    this.#root = root;
    this.#config = config;
  }

  load(): Migration | undefined {
    const entry = this.#store.load();
    const isCurrent =
      entry && entry.stamp === treeStamp(this.#root, entry.inputs, entry.started, true);
    return isCurrent ? entry.migration : undefined;
  }

  /** `started` is a time before the run read anything. */
  save(migration: Migration, session: RecordingSession, started: number): void {
    // With nothing to rewrite no tool has run. A tool or a compiler that has failed may do better
    // next time, unlike a tsconfig that cannot be read.
    const unreadable = session.workspace.broken.map(({ config }) => session.show(config));
    const hasFailure = migration.notices.some(
      ({ kind, files }) =>
        kind === "tool-failed" ||
        (kind === "project-failed" && !files.every((file) => unreadable.includes(file))),
    );
    if (migration.changes.length === 0 || hasFailure) return;
    const inputs = [...this.#config, ...session.inputs];
    const stamp = treeStamp(this.#root, inputs, started);
    if (stamp !== undefined) this.#store.save({ migration, inputs, started, stamp });
  }
}
