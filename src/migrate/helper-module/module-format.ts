// Whether Node takes a file for an ES module or for CommonJS.
import path from "node:path";
import type { Program } from "../../compiler/program.ts";
import { readManifest } from "../../workspace/json-file.ts";
import { findUp } from "../../workspace/paths.ts";
import type { Project } from "../../workspace/project.ts";

/** Node goes by the nearest manifest, even one beyond the repository. */
export function isEsModule(file: string): boolean {
  if (/\.[cm]ts$/.test(file)) return file.endsWith(".mts");
  const home = findUp(path.dirname(file), "package.json");
  return home !== undefined && readManifest(home).type === "module";
}

/** A file in the module format that its package does not use may be unable to import a `.ts` one. */
export function extensionFor(file: string, { tsconfig }: Project, { settings }: Program): string {
  if (!settings.followsNode || !/\.[cm]ts$/.test(file)) return ".ts";
  if (isEsModule(file.replace(/\w+$/, "ts"))) return file.endsWith(".cts") ? ".cts" : ".ts";
  return file.endsWith(".mts") && tsconfig.options.verbatimModuleSyntax ? ".mts" : ".ts";
}
