// `--write --verify`: the user's own build or tests decide. Files with which the command fails are
// withdrawn, and the rest is planned again, so that what is written is a verified migration too.
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { Notice } from "../../api.ts";
import { SoundshiftError } from "../../errors.ts";
import type { Session } from "../../run/session.ts";
import { runCommand } from "../../tools/process.ts";
import { type Change, revertChanges, writeChanges } from "../../workspace/write.ts";
import type { RuledOut } from "../declined.ts";
import type { Migration, MigrationJob } from "../migration.ts";
import { narrowDown } from "./narrow-down.ts";

const OUTPUT_LINES = 20;

export class VerifyCommand {
  readonly #command: string;
  readonly #job: MigrationJob;
  readonly #session: Session;
  #onDisk: readonly Change[] = [];
  /** What the command printed when it failed, for each set of files that it was run with. */
  readonly #failures: { changes: readonly Change[]; output: string }[] = [];
  #lastPassed: readonly Change[] = [];

  constructor(command: string, job: MigrationJob, session: Session) {
    this.#command = command;
    this.#job = job;
    this.#session = session;
  }

  /** Writes as much of the migration as the command accepts. Whatever stops it restores the tree. */
  async write(
    planned: Migration,
    planWithout: (files: RuledOut) => Promise<Migration>,
  ): Promise<Migration> {
    if (!(await this.#passesWith([]))) {
      throw new SoundshiftError(
        `\`${this.#command}\` fails before any rewrite, so it cannot verify one. Nothing was written.\n${tail(this.#failures[0]?.output)}`.trimEnd(),
      );
    }
    const ruledOut = new Map<string, "all" | "helpers">();
    const notices: Notice[] = [];
    let migration = planned;
    try {
      while (!(await this.#passesWith(migration.changes))) {
        const { files, extent } = await this.#culpritsIn(migration, ruledOut);
        for (const file of files) ruledOut.set(file, extent);
        notices.push(...this.#noticesFor(files, extent));
        await this.#put([]);
        migration = await planWithout(ruledOut);
      }
    } catch (error) {
      revertChanges(this.#onDisk, this.#session.workspace.cwd);
      throw error;
    }
    return { ...migration, notices: [...migration.notices, ...notices] };
  }

  async #culpritsIn(
    migration: Migration,
    ruledOut: RuledOut,
  ): Promise<{ files: string[]; extent: "all" | "helpers" }> {
    const { changes, modulesOf, exporters, suppressions } = migration;
    const output = this.#failures.at(-1)?.output ?? "";
    const only = (files: readonly string[]): Change[] => {
      const needed = new Set(files.flatMap((file) => [file, ...(modulesOf.get(file) ?? [])]));
      for (const [file, lowered] of suppressions)
        if (lowered.every((each) => needed.has(each))) needed.add(file);
      return changes.filter((change) => needed.has(change.path));
    };
    const edited = changes.map((change) => change.path).filter((file) => modulesOf.has(file));

    // A framework may load a new module that nothing imports. Then no file is at fault, but each that needs it.
    const modules = changes.filter(
      (change) => !modulesOf.has(change.path) && !suppressions.has(change.path),
    );
    const users = edited.filter((file) => modulesOf.get(file)?.length && !ruledOut.has(file));
    const isModuleTried = ruledOut.size > 0 || users.length === 0;
    if (!isModuleTried && !(await this.#passesWith(modules)))
      return { files: users, extent: "helpers" };

    // An edit may need a corrected export, so those go in first. A name in the output only sets the order.
    const ordered = edited.toSorted(
      (a, b) => Number(exporters.includes(b)) - Number(exporters.includes(a)),
    );
    const isNamed = (file: string): boolean =>
      !exporters.includes(file) && output.includes(path.basename(file));
    const groups = [ordered.filter((file) => !isNamed(file)), ordered.filter(isNamed)];
    return {
      files: await narrowDown(groups, (files) => this.#passesWith(only(files))),
      extent: "all",
    };
  }

  /** One notice for each different output, which is that of the smallest failure with the file in it. */
  #noticesFor(files: readonly string[], extent: "all" | "helpers"): Notice[] {
    const byOutput = new Map<string, string[]>();
    for (const file of files) {
      const failure = this.#failures.findLast(
        ({ changes }) => extent === "helpers" || changes.some((each) => each.path === file),
      );
      const output = tail(failure?.output);
      byOutput.set(output, [...(byOutput.get(output) ?? []), this.#session.show(file)]);
    }
    return Array.from(byOutput, ([output, shown]) => ({
      kind: "verify-failed",
      message:
        extent === "helpers"
          ? `\`${this.#command}\` fails with the helper module alone, so no rewrite needs it. --helpers gives it another place.`
          : `\`${this.#command}\` fails with the rewrite of ${shown.join(", ")}, which was withdrawn.`,
      output,
      files: shown,
    }));
  }

  async #passesWith(changes: readonly Change[]): Promise<boolean> {
    await this.#put(changes);
    if (this.#failures.length > 0 && areSame(changes, this.#lastPassed)) return true;
    const { options, stopwatch } = this.#job;
    await this.#session.progress("write", undefined, this.#command);
    const started = performance.now();
    const { status, output } = await runCommand(this.#command, [], {
      cwd: this.#session.workspace.cwd,
      shell: true,
      signal: options.signal,
    });
    stopwatch.addToolTime(this.#command, (performance.now() - started) / 1000);
    await this.#session.pause();
    if (status === 0) this.#lastPassed = changes;
    else this.#failures.push({ changes, output: stripVTControlCharacters(output) });
    return status === 0;
  }

  async #put(changes: readonly Change[]): Promise<void> {
    const { cwd } = this.#session.workspace;
    const written = this.#onDisk;
    this.#onDisk = [];
    revertChanges(written, cwd);
    await writeChanges(changes, cwd, () => this.#session.pause());
    this.#onDisk = changes;
  }
}

const areSame = (a: readonly Change[], b: readonly Change[]): boolean =>
  a.length === b.length &&
  a.every((each, index) => each.path === b[index]?.path && each.after === b[index].after);

const tail = (output = ""): string =>
  output.trimEnd().split(/\r?\n/).slice(-OUTPUT_LINES).join("\n");
