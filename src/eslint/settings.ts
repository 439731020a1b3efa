// The configuration and the baseline of a linted file: those that `soundshift check <file>` would use.
import fs from "node:fs";
import path from "node:path";
import type { Identified } from "../check/baseline/identity.ts";
import { knows } from "../check/baseline/known-rules.ts";
import { readLedger, reconcile } from "../check/baseline/ledger.ts";
import { CONFIG_NAME, type LoadedConfig, nearest, readConfig } from "../config/load.ts";
import { CONFIG } from "../config/schema.ts";
import { digestOf } from "../run/cache-store.ts";
import { workspaceRoot } from "../workspace/find-projects.ts";
import { readJsonIfAny } from "../workspace/json-file.ts";
import { listFiles } from "../workspace/listing.ts";
import { ancestry, isFile, relative, resolve } from "../workspace/paths.ts";

const BASELINE_NAME = "soundshift.baseline.json";
const NO_CONFIG: LoadedConfig = { isIgnored: () => false };

/** An editor's ESLint lives for days, so a file is read again whenever it has changed. */
function whileUnchanged<Value>(
  read: (file: string, label: string) => Value,
): (file: string, cwd: string) => Value {
  const known = new Map<string, { stamp: string; value: Value }>();
  return (file, cwd) => {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    const stamp = `${stats?.ino} ${stats?.size} ${stats?.ctimeMs}`;
    let entry = known.get(file);
    if (entry?.stamp !== stamp)
      known.set(file, (entry = { stamp, value: read(file, relative(cwd, file)) }));
    return entry.value;
  };
}

const storedIn = whileUnchanged(readLedger);

const configIn = whileUnchanged((file, label) => readConfig(file, label, CONFIG));

export function configFor(folder: string, cwd: string): LoadedConfig {
  const file = nearest(CONFIG_NAME, folder);
  return file === undefined ? NO_CONFIG : configIn(file, cwd);
}

/** The findings of `file` that its baseline does not account for. */
export function beyondBaseline(
  found: Identified[],
  file: string,
  config: LoadedConfig,
  cwd: string,
): Identified[] {
  if (found.length === 0) return found;
  const baseline = config.baseline ?? nearest(BASELINE_NAME, path.dirname(file));
  if (baseline === undefined) return found;
  const { ledger, rules } = storedIn(baseline, cwd);
  const name = relative(path.dirname(baseline), file);
  const { fresh } = reconcile(found, ledger.get(name) ?? new Map());
  return fresh.filter(({ identity }) => knows(rules, name, identity.rule));
}

const foldersByCwd = new Map<string, string[]>();

/** A digest of every configuration and baseline that a file of this workspace may come under. */
export function settingsDigest(cwd: string): string {
  let folders = foldersByCwd.get(cwd);
  if (!folders) {
    const parents = new Set([cwd, ...listFiles(workspaceRoot(cwd)).sources.map(path.dirname)]);
    foldersByCwd.set(cwd, (folders = [...new Set([...parents].flatMap(ancestry))].sort()));
  }
  const files = folders.flatMap((folder) => {
    const config = resolve(folder, CONFIG_NAME);
    const { baseline } = readJsonIfAny(config);
    const baselines = [BASELINE_NAME, ...(typeof baseline === "string" ? [baseline] : [])];
    return [config, ...baselines.map((each) => resolve(folder, each))].filter(isFile);
  });
  return digestOf(files.map((file) => [relative(cwd, file), fs.readFileSync(file, "latin1")]));
}
