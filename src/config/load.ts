import fs from "node:fs";
import path from "node:path";
import ignore from "ignore";
import type { CommonOptions, Config } from "../api.ts";
import { SoundshiftError } from "../errors.ts";
import { repositoryOf } from "../workspace/git.ts";
import { readJsonFile } from "../workspace/json-file.ts";
import { existingPath, findUp, isWithin, relative, resolve } from "../workspace/paths.ts";
import type { CONFIG } from "./schema.ts";
import { conforming, conformingFile } from "./shape.ts";

export const CONFIG_NAME = "soundshift.config.json";

/** A configuration whose paths have been made absolute. */
export interface LoadedConfig extends Omit<Config, "ignore" | "tests"> {
  /** Undefined where the caller gave the content, or there is none. */
  file?: string;
  isIgnored(file: string): boolean;
  /** Undefined where the configuration leaves it to the usual names. */
  isTest?: (file: string) => boolean;
}

/** The `given` configuration, or else the nearest from `start` upwards. */
export async function loadConfig(
  given: CommonOptions["config"],
  cwd: string,
  start: string,
): Promise<LoadedConfig> {
  const source =
    typeof given === "string" ? existingPath(cwd, given) : (given ?? nearest(CONFIG_NAME, start));
  if (source === undefined) return { isIgnored: () => false };

  // The schema knows every rule and transform by name, and one command needs only half of them.
  const { CONFIG: schema } = await import("./schema.ts");
  if (typeof source === "object") {
    const label = 'The option "config"';
    return anchored(
      conforming(schema, source, () => `${label}: `),
      cwd,
      label,
    );
  }
  return readConfig(source, relative(cwd, source), schema);
}

/** The schema is handed in, because only a caller that may wait can load it on demand. */
export function readConfig(file: string, label: string, schema: typeof CONFIG): LoadedConfig {
  const config = conformingFile(schema, readJsonFile(file, label), label);
  return { ...anchored(config, path.dirname(file), label), file };
}

/** The nearest file of this name from `start` upwards. What lies outside the repository is another's. */
export function nearest(name: string, start: string): string | undefined {
  const folder = findUp(start, name);
  const repository = repositoryOf(resolve(start, name));
  return folder && isWithin(folder, repository ?? folder) ? resolve(folder, name) : undefined;
}

/** The configurations in these folders that the run has not read, and that someone may think it has. */
export function unusedConfigs(folders: readonly string[], { file }: LoadedConfig): string[] {
  const candidates = new Set(folders.map((folder) => resolve(folder, CONFIG_NAME)));
  return [...candidates].filter((each) => each !== file && fs.existsSync(each));
}

function anchored(config: Config, folder: string, label: string): LoadedConfig {
  const { ignore: patterns = [], tests, baseline, helpers, ...rest } = config;
  if (rest.typesOnly && helpers !== undefined) {
    throw new SoundshiftError(
      `${label}: "typesOnly" uses no helper module, so it cannot go with "helpers".`,
    );
  }
  return {
    ...rest,
    baseline: baseline && resolve(folder, baseline),
    helpers: helpers && /^\.|\.[cm]?ts$/.test(helpers) ? resolve(folder, helpers) : helpers,
    isIgnored: matcherOf(patterns, folder),
    isTest: tests && matcherOf(tests, folder),
  };
}

function matcherOf(patterns: readonly string[], folder: string): (file: string) => boolean {
  // `./dist` matches nothing in a .gitignore, but in a JSON file it is what people write.
  const matcher = ignore({ ignorecase: false, allowRelativePaths: true }).add(
    patterns.map((pattern) => pattern.replace(/^(!?)\.\//, "$1/")),
  );
  return (file) => isWithin(file, folder) && matcher.ignores(relative(folder, file));
}
