// Digests of all that a result depends on besides the files that are compiled.
import type { CheckOptions } from "../../api.ts";
import { buildKey, digestOf, digestOfBytes } from "../../run/cache-store.ts";
import type { Subject } from "../../run/workspace-for.ts";
import { isJsonObject } from "../../workspace/json-file.ts";
import { isPlugAndPlay } from "../../workspace/plug-and-play.ts";
import { type Project, withReferences } from "../../workspace/project.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { textOf } from "./contents.ts";

/** The baseline is applied afterwards, and the others change no finding. */
const IMMATERIAL = new Set([
  "baseline",
  "updateBaseline",
  "cache",
  "cacheLocation",
  "signal",
  "onProgress",
  "cwd",
]);

/** The way in which `check` was called. */
export function callKey({ workspace }: Subject, options: CheckOptions): string {
  const isGiven = (value: unknown): boolean =>
    Array.isArray(value) ? value.length > 0 : Boolean(value);
  const given = Object.entries(options).filter(
    ([name, value]) => !IMMATERIAL.has(name) && isGiven(value),
  );
  return digestOf(workspace.cwd, given.sort(), options.rules);
}

/** If this differs, nothing of a snapshot holds. */
export function runKey({ config }: Subject, projects: readonly Project[]): string {
  const configs = projects.map((project) => project.config);
  return digestOf(buildKey(), config.file, config.file && textOf(config.file), configs);
}

export function selectionKey(workspace: Workspace): string {
  const byName = (name: string, value: unknown): unknown => {
    if (name === "packages") return undefined;
    return isJsonObject(value) && "tsconfig" in value ? value.config : value;
  };
  return digestOfBytes(JSON.stringify(workspace, byName));
}

export function settingsKey(project: Project): string {
  const settings = [...withReferences(project)].map((each) => [
    each.config,
    each.tsconfig,
    each.tsconfig.bases.map(textOf),
    each.typescript,
    each.unbuiltLayout,
    [...(each.untypedPackages ?? [])],
  ]);
  return digestOf(settings, isPlugAndPlay(project.folder));
}
