// Reads a tsconfig and those it extends. Only what is written counts here: the defaults depend on the
// compiler's version, which is why the libraries that fill them in do not serve.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { SoundshiftError } from "../errors.ts";
import {
  isJsonObject,
  type JsonObject,
  readJsonFile,
  readManifest,
  stringsIn,
} from "./json-file.ts";
import { ancestry, relative, resolve } from "./paths.ts";

/** Settings after inheritance, with paths made absolute. */
interface Inherited {
  options: JsonObject;
  files?: string[];
  include?: string[];
  exclude?: string[];
  /** Every configuration that this one extends, directly or not. */
  bases: string[];
}

export interface Tsconfig extends Inherited {
  /** The file's own content. */
  json: JsonObject;
  references: string[];
}

const PATH_OPTIONS = ["baseUrl", "rootDir", "outDir", "declarationDir"];

/** Errors name files relative to `cwd`. */
export function readTsconfig(config: string, cwd: string): Tsconfig {
  const folder = path.dirname(config);

  function inherit(file: string, heirs: string[]): Inherited & { json: JsonObject } {
    const label = relative(cwd, file);
    if (heirs.includes(file)) throw new SoundshiftError(`${label} extends itself.`);
    const { json } = readJsonFile(file, label);
    const absolute = (each: string): string =>
      resolve(
        path.dirname(file),
        each.replace("${configDir}", () => folder),
      );

    const result: Inherited = { options: {}, bases: [] };
    const adopt = (from: Partial<Inherited>): void => {
      result.options = { ...result.options, ...from.options };
      for (const list of ["files", "include", "exclude"] as const) {
        result[list] = from[list] ?? result[list];
      }
    };
    for (const specifier of stringsIn([json.extends].flat()) ?? []) {
      const base = locateBase(specifier, file);
      if (!base) throw new SoundshiftError(`${label} extends "${specifier}", which was not found.`);
      const inherited = inherit(base, [...heirs, file]);
      adopt(inherited);
      result.bases.push(base, ...inherited.bases);
    }

    const options = isJsonObject(json.compilerOptions) ? { ...json.compilerOptions } : {};
    for (const name of PATH_OPTIONS) {
      if (typeof options[name] === "string") options[name] = absolute(options[name]);
    }
    adopt({
      options,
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

/** A folder stands for its `tsconfig.json`, as in `tsc -p` and in references. */
export function configAt(fileOrFolder: string): string {
  const isConfig = isFile(fileOrFolder) || fileOrFolder.endsWith(".json");
  return isConfig ? fileOrFolder : `${fileOrFolder}/tsconfig.json`;
}

function locateBase(specifier: string, heir: string): string | undefined {
  const folder = path.dirname(heir);
  if (/^\.\.?(\/|$)/.test(specifier) || path.isAbsolute(specifier)) {
    const target = resolve(folder, specifier);
    return [target, `${target}.json`, `${target}/tsconfig.json`].find(isFile);
  }
  const installed = ancestry(folder).flatMap((each) => {
    const target = resolve(each, "node_modules", specifier);
    const entry = readManifest(target).tsconfig ?? "tsconfig.json";
    return [target, `${target}.json`, resolve(target, String(entry))];
  });
  const found = [exportedAs(specifier, heir), ...installed].find(
    (each) => each?.endsWith(".json") && isFile(each),
  );
  return found && resolve(fs.realpathSync(found));
}

function exportedAs(specifier: string, importer: string): string | undefined {
  try {
    return createRequire(importer).resolve(specifier);
  } catch {
    return undefined;
  }
}

function isFile(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).isFile();
}
