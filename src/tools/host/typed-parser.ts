// Gives typescript-eslint this process's programs through its `programs` option. Left to itself it would
// build the compiler's program a second time, and a new checker for every text that is not on disk.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { findUp, resolve } from "../../workspace/paths.ts";
import type { Texts } from "../problem.ts";
import { parsedConfig, type ProgramRequest } from "./programs.ts";
import type { ProgramSource } from "./protocol.ts";

export interface ParserOptions {
  filePath?: string;
  project?: unknown;
  projectService?: unknown;
  programs?: unknown;
  tsconfigRootDir?: string;
  extraFileExtensions?: unknown[];
}

export interface Parser {
  meta?: { name?: string };
  parseForESLint(code: string, options: ParserOptions): unknown;
}

/** The service's options that have no bearing on a file which a tsconfig lists. */
const ABOUT_OTHER_FILES = /^(allowDefaultProject|defaultProject|maximumDefaultProject)/;

/** The program that the parser would build for this file. Undefined if none, or if that is not certain. */
export function programRequestFor(
  file: string,
  { parser, parserOptions = {} }: { parser?: Parser; parserOptions?: ParserOptions },
  source: ProgramSource,
  overlay: Texts,
): ProgramRequest | undefined {
  const { project, projectService, programs, extraFileExtensions } = parserOptions;
  const isPlain =
    parser?.meta?.name === "typescript-eslint/parser" &&
    !programs &&
    !extraFileExtensions?.length &&
    Object.keys(projectService || {}).every((option) => ABOUT_OTHER_FILES.test(option));
  const typescript = isPlain && (project || projectService) ? typeScriptOfParser() : undefined;
  if (!typescript) return undefined;

  const seen = new Set<string>();
  function listing(given: string): ProgramRequest[] {
    const config = fs.existsSync(`${given}/tsconfig.json`) ? `${given}/tsconfig.json` : given;
    if (!typescript || seen.has(config)) return [];
    seen.add(config);
    const request = {
      ...(config === source.config ? source : { config, amendments: {} }),
      typescript,
    };
    const { fileNames = [], projectReferences = [] } = parsedConfig(request, overlay) ?? {};
    if (fileNames.includes(file)) return [request];
    return projectService ? projectReferences.flatMap((each) => listing(each.path)) : [];
  }
  const root = parserOptions.tsconfigRootDir ?? process.cwd();
  const configs =
    projectService || project === true
      ? [findUp(path.dirname(file), "tsconfig.json") ?? root]
      : [project].flat().map((each) => resolve(root, String(each)));
  // One that is not there is a pattern.
  return configs.every((each) => fs.existsSync(each)) ? configs.flatMap(listing)[0] : undefined;
}

/** A tree must come from the very compiler that the parser has loaded. */
function typeScriptOfParser(): string | undefined {
  const loaded = Object.keys(createRequire(import.meta.url).cache);
  const [only, ...others] = new Set(
    loaded
      .filter((module) => /typescript-estree[\\/]dist[\\/]index\.js$/.test(module))
      .map((module) => createRequire(module).resolve("typescript/package.json")),
  );
  return only !== undefined && others.length === 0 ? resolve(path.dirname(only)) : undefined;
}
