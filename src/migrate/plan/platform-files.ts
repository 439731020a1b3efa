// A bundler picks `buzz.ios.ts` or `buzz.android.ts` for `./buzz`, and the compiler sees only one of them.
import { isJsonObject, readManifest, stringsIn } from "../../workspace/json-file.ts";
import { isFile } from "../../workspace/paths.ts";
import { packageOf, type Project } from "../../workspace/project.ts";

const PLATFORMS = [".ios", ".android", ".native", ".web", ".windows", ".macos", ".browser"];

/** Whether `importer` may be built with another file in place of this one. */
export function variesByPlatform(file: string, importer: string, { tsconfig }: Project): boolean {
  const suffixes = [...PLATFORMS, ...(stringsIn(tsconfig.options.moduleSuffixes) ?? [])];
  const nameOf = (each: string): string => each.replace(/(\.d)?\.tsx?$/, "");
  const suffixOf = (each: string): string =>
    suffixes.find((suffix) => suffix !== "" && nameOf(each).endsWith(suffix)) ?? "";
  const own = suffixOf(file);
  if (own !== "" && own === suffixOf(importer)) return false;
  const stem = nameOf(file).slice(0, nameOf(file).length - own.length);
  const hasTwin = ["", ...suffixes].some(
    (suffix) => suffix !== own && [".ts", ".tsx"].some((ending) => isFile(stem + suffix + ending)),
  );
  return hasTwin || isConditionalImport(file);
}

/** As in `"imports": { "#clock": { "node": "./src/node.ts", "default": "./src/web.ts" } }`. */
function isConditionalImport(file: string): boolean {
  const home = packageOf(file);
  const { imports } = home === undefined ? {} : readManifest(home);
  const stemOf = (target: string): string => /([^/]*?)(\.d)?\.\w+$/.exec(target)?.[1] ?? "";
  const stemsOf = (target: unknown): string[] =>
    isJsonObject(target) ? Object.values(target).flatMap(stemsOf) : [stemOf(String(target))];
  return (isJsonObject(imports) ? Object.values(imports) : [])
    .map((target) => new Set(stemsOf(target)))
    .some((stems) => stems.size > 1 && stems.has(stemOf(file)));
}
