// ESLint fails if its suppressions file counts more problems than a file has. So where a rewrite has
// removed one, the count drops with it.
import { applyEdits, modify, parse } from "jsonc-parser";
import { isJsonObject } from "../../workspace/json-file.ts";
import { relative } from "../../workspace/paths.ts";
import { readSource } from "../../workspace/source-text.ts";
import type { Change } from "../../workspace/write.ts";
import type { ToolOutput } from "./tool-texts.ts";

export interface SuppressionsChange {
  change: Change;
  /** The edited files whose counts it lowers. */
  files: string[];
}

export function suppressionsFor(finals: ReadonlyMap<string, ToolOutput>): SuppressionsChange[] {
  const changes = new Map<string, SuppressionsChange | undefined>();
  for (const [file, { reports = [] }] of finals) {
    for (const [linter, problems] of reports) {
      const path = linter.tool.suppressionsFile?.(linter);
      if (path === undefined) continue;
      if (!changes.has(path)) changes.set(path, unchanged(path));
      const { change, files } = changes.get(path) ?? {};
      if (!change) continue;
      const rules = problems.map(({ rule }) => rule);
      const after = withCounts(change.after, relative(linter.root, file), rules);
      if (after !== change.after) files?.push(file);
      change.after = after;
    }
  }
  return [...changes.values()].flatMap((each) => (each?.files.length ? each : []));
}

function unchanged(path: string): SuppressionsChange | undefined {
  const source = readSource(path);
  if (!("text" in source)) return undefined;
  const { text, encoding } = source;
  return { change: { path, before: text, after: text, encoding }, files: [] };
}

/** `rules` has one entry for each problem of the file. As in `--prune-suppressions`, what is empty goes. */
function withCounts(json: string, file: string, rules: readonly string[]): string {
  const recorded: unknown = Object(parse(json))[file];
  if (!isJsonObject(recorded)) return json;
  const set = (text: string, keys: string[], value?: number): string =>
    applyEdits(text, modify(text, [file, ...keys], value, {}));
  if (Object.keys(recorded).every((rule) => !rules.includes(rule))) return set(json, []);
  return Object.entries(recorded).reduce((text, [rule, entry]) => {
    const count = rules.filter((each) => each === rule).length;
    if (count === 0) return set(text, [rule]);
    return count < Object(entry).count ? set(text, [rule, "count"], count) : text;
  }, json);
}
