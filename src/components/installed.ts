// Loads packages as the project has installed them.
import { createRequire } from "node:module";
import { readManifest } from "../workspace/json-file.ts";
import { findUp, realPath } from "../workspace/paths.ts";

/** The real folder of the last package, each being looked for from the one before. */
export function packageFolder(from: string, ...names: string[]): string | undefined {
  let folder = from;
  for (const name of names) {
    const owner = findUp(folder, `node_modules/${name}/package.json`);
    if (owner === undefined) return undefined;
    folder = realPath(`${owner}/node_modules/${name}`);
  }
  return folder;
}

export const load = (path: string): unknown => createRequire(import.meta.url)(path);

/** The tooling parses scripts with TypeScript's JavaScript API, which ended with version 6. */
export function typeScriptFor(folder: string): unknown {
  const own = packageFolder(folder, "typescript");
  if (own && Number.parseInt(String(readManifest(own).version)) < 7) return load(own);
  return (load("ts-morph") as { ts: unknown }).ts;
}
