// The content of a baseline, its stored form, and which findings it accounts for.
import * as v from "valibot";
import { conformingFile, fields } from "../../config/shape.ts";
import { SoundshiftError } from "../../errors.ts";
import { readJsonFile } from "../../workspace/json-file.ts";
import { compareText } from "../../workspace/paths.ts";
import { type Identity, keyOf, parseKey } from "./identity.ts";
import { FIRST_RULES, type KnownRules } from "./known-rules.ts";

/** For each path from the baseline's folder, how many findings there are under each key. */
export type Ledger = Map<string, Map<string, number>>;

export interface Stored {
  ledger: Ledger;
  rules: KnownRules;
}

const VERSION = 2;

const NOT_A_COUNT = "A count must be a whole number above 0.";
const STORED = fields("key", {
  version: v.picklist([1, VERSION]),
  rules: v.optional(v.record(v.string(), v.array(v.string()))),
  files: v.record(
    v.string(),
    v.record(
      v.pipe(
        v.string(),
        v.regex(/^[\w-]+ [\da-f]+( \S+)?$/, "An entry must be a rule, a digest and a scope."),
      ),
      v.pipe(v.number(NOT_A_COUNT), v.safeInteger(NOT_A_COUNT), v.minValue(1, NOT_A_COUNT)),
    ),
  ),
});

export function readLedger(file: string, label: string): Stored {
  const stored = readJsonFile(file, label);
  const { version } = stored.json;
  if (typeof version === "number" && version > VERSION) {
    throw new SoundshiftError(
      `${label} has format ${version}, and this release reads format ${VERSION}. Upgrade soundshift.`,
    );
  }
  const { files, rules } = conformingFile(STORED, stored, label);
  return {
    ledger: new Map(
      Object.entries(files).map(([name, counts]) => [name, new Map(Object.entries(counts))]),
    ),
    rules: rules ? new Map(Object.entries(rules)) : FIRST_RULES,
  };
}

/** Sorted, with a line for each entry and no totals, so that two branches' changes merge. */
export function printLedger({ ledger, rules }: Stored): string {
  const sorted = <Value>(entries: Map<string, Value>): [string, Value][] =>
    [...entries].sort(([a], [b]) => compareText(a, b));
  const files = sorted(ledger)
    .filter(([, counts]) => counts.size > 0)
    .map(([name, counts]) => [name, Object.fromEntries(sorted(counts))]);
  const json = {
    version: VERSION,
    rules: Object.fromEntries(rules),
    files: Object.fromEntries(files),
  };
  return `${JSON.stringify(json, undefined, 2)}\n`;
}

/**
 * Pairs one file's findings with its entries, each of which serves as often as it counts.
 * Those in their recorded scope go first. The rest may have moved, or their function been renamed.
 */
export function reconcile<Found extends { identity: Identity }>(
  found: readonly Found[],
  counts: ReadonlyMap<string, number>,
): { fresh: Found[]; fixed: number } {
  const unspent = new Map(counts);
  const spend = (key: string | undefined): boolean => {
    const left = key === undefined ? 0 : (unspent.get(key) ?? 0);
    if (key !== undefined && left > 0) unspent.set(key, left - 1);
    return left > 0;
  };
  const inAnyScope = ({ rule, code }: Identity): string | undefined =>
    [...unspent].find(([key, left]) => {
      const entry = parseKey(key);
      return left > 0 && entry.rule === rule && entry.code === code;
    })?.[0];

  const fresh = found
    .filter(({ identity }) => !spend(keyOf(identity)))
    .filter(({ identity }) => !spend(inAnyScope(identity)));
  return { fresh, fixed: [...unspent.values()].reduce((sum, left) => sum + left, 0) };
}
