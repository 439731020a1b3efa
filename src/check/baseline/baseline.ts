// Finds a run's baseline, holds its findings or sites against it, and brings it up to date.
import fs from "node:fs";
import path from "node:path";
import type { BaselineSummary, CheckOptions, CommonOptions } from "../../api.ts";
import { nearest } from "../../config/load.ts";
import { SoundshiftError } from "../../errors.ts";
import { RULES } from "../../rules/index.ts";
import { tally } from "../../text/tally.ts";
import { updateFile } from "../../run/update-file.ts";
import type { Subject } from "../../run/workspace-for.ts";
import { workspaceRoot } from "../../workspace/find-projects.ts";
import { isWithin, relative, resolve } from "../../workspace/paths.ts";
import { type Identity, keyOf, parseKey } from "./identity.ts";
import { knows, withRules } from "./known-rules.ts";
import { type Ledger, printLedger, readLedger, reconcile, type Stored } from "./ledger.ts";

const BASELINE_NAME = "soundshift.baseline.json";

/** Whether the run would have seen a finding of this rule in this file. Other entries are kept. */
export type Coverage = (file: string, rule: string) => boolean;

/** What an update has recorded in full. */
export interface Recording {
  targets: readonly string[];
  rules: readonly string[];
}

export function coverageOf(
  { workspace, config, targets }: Subject,
  rules: readonly string[],
  analysed: ReadonlyMap<string, unknown>,
  shard?: CheckOptions["shard"],
): Coverage {
  // A file that is gone belongs to no shard. The first answers for it, so that the shards add up.
  const isRetired = (file: string): boolean =>
    (shard?.index ?? 1) === 1 &&
    targets.some((target) => isWithin(file, target)) &&
    (!workspace.exists(file) || config.isIgnored(file));
  return (file, rule) => rules.includes(rule) && (analysed.has(file) || isRetired(file));
}

export class Baseline {
  readonly #file: string;
  readonly #label: string;
  readonly #isUpdated: boolean;
  readonly #stored: Stored;

  /** Reads the file at once, so that a broken one is reported before any compiler starts. */
  static of({ workspace, config, home }: Subject, options: CommonOptions): Baseline | undefined {
    const { baseline: given, updateBaseline = false, project } = options;
    if (updateBaseline && (given === false || typeof project === "object")) {
      const obstacle =
        given === false ? "--no-baseline" : "a ts-morph project, which may be unsaved";
      throw new SoundshiftError(`--update-baseline cannot go with ${obstacle}.`);
    }
    if (given === false) return undefined;
    const named = given === undefined ? config.baseline : resolve(workspace.cwd, given);
    const file = named ?? nearest(BASELINE_NAME, home);
    if (file !== undefined) return new Baseline(file, workspace.cwd, updateBaseline);
    if (!updateBaseline) return undefined;
    const folder = config.file === undefined ? workspaceRoot(home) : path.dirname(config.file);
    return new Baseline(resolve(folder, BASELINE_NAME), workspace.cwd, true);
  }

  private constructor(file: string, cwd: string, isUpdated: boolean) {
    this.#file = file;
    this.#label = relative(cwd, file);
    this.#isUpdated = isUpdated;
    if (!isUpdated && !fs.existsSync(file)) {
      throw new SoundshiftError(
        `The baseline ${this.#label} does not exist. Create it with --update-baseline.`,
      );
    }
    this.#stored = this.#read();
  }

  /** For each file, how often each site of these transforms is recorded. */
  entriesOf(transforms: readonly string[]): Ledger {
    const entries: Ledger = new Map();
    for (const [name, counts] of this.#stored.ledger) {
      const own = [...counts].filter(([key]) => transforms.includes(parseKey(key).rule));
      if (own.length > 0) entries.set(this.#pathOf(name), new Map(own));
    }
    return entries;
  }

  /** The findings that are new, out of those of each file. After an update, none is. */
  async settle<Found extends { identity: Identity }>(
    foundByFile: ReadonlyMap<string, readonly Found[]>,
    covers: Coverage,
    recording: Recording,
  ): Promise<{ fresh: Found[]; summary: BaselineSummary }> {
    const { ledger, rules } = this.#stored;
    const fresh: Found[] = [];
    const deferred: string[] = [];
    const summary: BaselineSummary = {
      file: this.#label,
      known: 0,
      fixed: 0,
      updated: this.#isUpdated,
    };
    const recorded = [...ledger.keys()].map((name) => this.#pathOf(name));
    for (const file of new Set([...foundByFile.keys(), ...recorded])) {
      const found = foundByFile.get(file) ?? [];
      const counts = [...(ledger.get(this.#nameOf(file)) ?? [])];
      const covered = counts.filter(([key]) => covers(file, parseKey(key).rule));
      const unknown = this.#isUpdated ? [] : reconcile(found, new Map(counts)).fresh;
      for (const each of unknown) {
        const { rule } = each.identity;
        const isRule = RULES.some(({ name }) => name === rule);
        if (!isRule || knows(rules, this.#nameOf(file), rule)) fresh.push(each);
        else deferred.push(rule);
      }
      summary.known += found.length - unknown.length;
      summary.fixed += reconcile(found, new Map(covered)).fixed;
    }
    if (deferred.length > 0) summary.deferred = Object.fromEntries(tally(deferred.sort()));
    if (this.#isUpdated)
      await updateFile(this.#file, this.#label, () =>
        this.#updated(foundByFile, covers, recording),
      );
    return { fresh, summary };
  }

  #updated(
    foundByFile: ReadonlyMap<string, readonly { identity: Identity }[]>,
    covers: Coverage,
    recording: Recording,
  ): string {
    // It is read again, because a run over another package may have written it in the meantime.
    const { ledger, rules } = this.#read();
    for (const [name, counts] of ledger) {
      const file = this.#pathOf(name);
      for (const key of counts.keys()) if (covers(file, parseKey(key).rule)) counts.delete(key);
    }
    for (const [file, found] of foundByFile) {
      const name = this.#nameOf(file);
      const counts = tally(found.map(({ identity }) => keyOf(identity)));
      ledger.set(name, new Map([...(ledger.get(name) ?? []), ...counts]));
    }
    const folder = path.dirname(this.#file);
    const names = recording.targets.map((each) =>
      isWithin(folder, each) ? "." : this.#nameOf(each),
    );
    return printLedger({ ledger, rules: withRules(rules, names, recording.rules) });
  }

  /** A new baseline knows every rule there is, whichever of them its first run records. */
  #read(): Stored {
    if (fs.existsSync(this.#file)) return readLedger(this.#file, this.#label);
    return { ledger: new Map(), rules: new Map([[".", RULES.map(({ name }) => name)]]) };
  }

  #nameOf(file: string): string {
    return relative(path.dirname(this.#file), file);
  }

  #pathOf(name: string): string {
    return resolve(path.dirname(this.#file), name);
  }
}
