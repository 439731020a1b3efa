// Which rules a baseline knew. Findings of any other were never recorded, and must not fail a run.
import { compareText } from "../../workspace/paths.ts";

/** For each path from the baseline's folder, the rules that were recorded for it. `.` is all of it. */
export type KnownRules = ReadonlyMap<string, readonly string[]>;

/** What a baseline of format 1 knew. */
// prettier-ignore
export const FIRST_RULES: KnownRules = new Map([[".", [
  "conflicting-overwrite", "generic-clobber", "generic-delete", "hidden-overwrite", "index-write",
  "lost-members", "undefined-overwrite", "unknown-key", "unsound-keys",
]]]);

const holds = (folder: string, name: string): boolean =>
  folder === "." || `${name}/`.startsWith(`${folder}/`);

export function knows(known: KnownRules, name: string, rule: string): boolean {
  return [...known].some(([folder, rules]) => holds(folder, name) && rules.includes(rule));
}

/** Adds rules for some paths, and drops the entries that a wider one makes needless. */
export function withRules(
  known: KnownRules,
  names: readonly string[],
  rules: readonly string[],
): KnownRules {
  const all = new Map(known);
  for (const name of names) all.set(name, [...new Set([...(all.get(name) ?? []), ...rules])]);
  const entries = [...all].map(([name, own]): [string, string[]] => {
    const others = new Map([...all].filter(([other]) => other !== name));
    return [name, own.filter((rule) => !knows(others, name, rule)).sort()];
  });
  return new Map(entries.filter(([, own]) => own.length > 0).sort(([a], [b]) => compareText(a, b)));
}
