// Reads a tsconfig and those it extends. Only what is written counts here: the defaults depend on the
// compiler's version, which is why the libraries that fill them in do not serve.
import path from "node:path";
import { SoundshiftError } from "../errors.ts";
import { locateBase } from "./extends.ts";
import { isJsonObject, type JsonObject, readJsonFile, stringsIn } from "./json-file.ts";
import { isFile, relative, resolve } from "./paths.ts";
import { isPlugAndPlay, PLUG_AND_PLAY } from "./plug-and-play.ts";

/** Settings after inheritance, with paths made absolute. */
interface Inherited {
  options: JsonObject;
  files?: string[];
  include?: string[];
  exclude?: string[];
  /** Every configuration that this one extends, directly or not. */
  bases: string[];
  hasContentMappers?: boolean;
}

export interface Tsconfig extends Inherited {
  /** The file's own content. */
  json: JsonObject;
  references: string[];
}

const PATH_OPTIONS = ["baseUrl", "rootDir", "outDir", "declarationDir"];

/** The files that have been parsed. In a monorepo, hundreds of projects extend the same few. */
export type ParsedConfigs = Map<string, JsonObject>;

/** Errors name files relative to `cwd`. */
export function readTsconfig(
  config: string,
  cwd: string,
  parsed: ParsedConfigs = new Map(),
): Tsconfig {
  const folder = path.dirname(config);

  function inherit(file: string, heirs: string[]): Inherited & { json: JsonObject } {
    const label = relative(cwd, file);
    if (heirs.includes(file)) throw new SoundshiftError(`${label} extends itself.`);
    const json = parsed.get(file) ?? readJsonFile(file, label).json;
    parsed.set(file, json);
    const absolute = (each: string): string =>
      resolve(
        path.dirname(file),
        each.replace("${configDir}", () => folder),
      );

    const result: Inherited = { options: {}, bases: [] };
    const adopt = (from: Partial<Inherited>): void => {
      result.options = { ...result.options, ...from.options };
      result.hasContentMappers ||= from.hasContentMappers;
      for (const list of ["files", "include", "exclude"] as const) {
        result[list] = from[list] ?? result[list];
      }
    };
    for (const specifier of stringsIn([json.extends].flat()) ?? []) {
      const base = locateBase(specifier, file);
      if (!base) {
        const cause =
          isPlugAndPlay(folder) && !specifier.startsWith(".") ? ` ${PLUG_AND_PLAY}` : "";
        throw new SoundshiftError(`${label} extends "${specifier}", which was not found.${cause}`);
      }
      const inherited = inherit(base, [...heirs, file]);
      adopt(inherited);
      result.bases.push(base, ...inherited.bases);
    }

    // The compiler would read every file of the machine, until its memory runs out.
    const everything = stringsIn(json.include)?.find((each) => each.startsWith("/**/"));
    if (everything !== undefined && folder !== "/")
      throw new SoundshiftError(
        `${label} includes "${everything}", which is the whole disk. Drop the first slash.`,
      );

    const options = isJsonObject(json.compilerOptions) ? { ...json.compilerOptions } : {};
    for (const name of PATH_OPTIONS) {
      if (typeof options[name] === "string") options[name] = absolute(options[name]);
    }
    adopt({
      options,
      hasContentMappers: "contentMappers" in json,
      files: stringsIn(json.files)?.map(absolute),
      include: stringsIn(json.include)?.map(absolute),
      exclude: stringsIn(json.exclude)?.map(absolute),
    });
    return { ...result, json };
  }

  const tsconfig = inherit(config, []);
  const listed = Array.isArray(tsconfig.json.references) ? tsconfig.json.references : [];
  const references = listed
    .flatMap((each: unknown) =>
      isJsonObject(each) && typeof each.path === "string" ? each.path : [],
    )
    .map((each) => configAt(resolve(folder, each)));
  return { ...tsconfig, references };
}

export const isJsconfig = (config: string): boolean => config.endsWith("/jsconfig.json");

/** A folder stands for its `tsconfig.json`, as in `tsc -p` and in references, or else its jsconfig. */
export function configAt(fileOrFolder: string): string {
  const isConfig = isFile(fileOrFolder) || fileOrFolder.endsWith(".json");
  if (isConfig) return fileOrFolder;
  const [tsconfig, jsconfig] = [`${fileOrFolder}/tsconfig.json`, `${fileOrFolder}/jsconfig.json`];
  return !isFile(tsconfig) && isFile(jsconfig) ? jsconfig : tsconfig;
}
