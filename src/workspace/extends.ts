// Finds the file that a tsconfig's `extends` names. The compilers can tell, but starting one takes longer
// than finding all of a workspace's projects. The tests hold this to the compiler's answers.
import path from "node:path";
import {
  type PathConditions,
  type PathConditionsMap,
  resolveExports,
  resolveImports,
} from "resolve-pkg-maps";
import { readManifest } from "./json-file.ts";
import { ancestry, findUp, isFile, realPath, resolve } from "./paths.ts";

const CONDITIONS = ["require", "types", "node"];

export function locateBase(written: string, heir: string): string | undefined {
  const specifier = written.replaceAll("\\", "/");
  const folder = path.dirname(heir);
  if (/^\.\.?\//.test(specifier) || path.isAbsolute(specifier)) {
    const target = resolve(folder, specifier);
    return [target, `${target}.json`].find(isFile);
  }
  const found = placesOf(specifier, folder).find((each) => each.endsWith(".json") && isFile(each));
  return found && realPath(found);
}

function placesOf(specifier: string, folder: string): string[] {
  if (/^\.\.?$/.test(specifier)) return [resolve(folder, specifier, "tsconfig.json")];
  const home = findUp(folder, "package.json") ?? folder;
  const own = readManifest(home);
  if (specifier.startsWith("#")) {
    const imports = own.imports as PathConditionsMap;
    return targetsOf(() => resolveImports(imports, specifier, CONDITIONS)).flatMap((target) =>
      target.startsWith("./") ? resolve(home, target) : installedAt(target, home),
    );
  }
  const [name, subpath] = split(specifier);
  const ownExports = own.name === name ? exportedBy(home, subpath) : undefined;
  return [...(ownExports ?? []), ...installedAt(specifier, folder)];
}

function installedAt(specifier: string, folder: string): string[] {
  const [name, subpath] = split(specifier);
  return ancestry(folder).flatMap((each) => {
    const target = resolve(each, "node_modules", specifier);
    return (
      exportedBy(resolve(each, "node_modules", name), subpath) ?? [
        ...asFile(target),
        ...asFile(resolve(target, String(readManifest(target).tsconfig ?? "tsconfig"))),
        `${target}/tsconfig.json`,
      ]
    );
  });
}

/** Undefined for a package without `exports`, in which any file may be named. */
function exportedBy(home: string, subpath: string): string[] | undefined {
  const exports = readManifest(home).exports as PathConditions | undefined;
  if (!exports) return undefined;
  // The compiler goes on to the next condition where one leads to no JSON file, as `types` often does.
  const choices = [CONDITIONS, ...CONDITIONS.map((each) => [each]), []];
  return choices
    .flatMap((conditions) => targetsOf(() => resolveExports(exports, subpath, conditions)))
    .map((target) => resolve(home, target));
}

const asFile = (target: string): string[] => [target, `${target}.json`];

function split(specifier: string): [name: string, subpath: string] {
  const [, name = "", subpath = ""] = /^((?:@[^/]*\/)?[^/]*)\/?(.*)/.exec(specifier) ?? [];
  return [name, subpath];
}

/** The library throws where a map has no entry. */
function targetsOf(lookUp: () => string[]): string[] {
  try {
    return lookUp();
  } catch {
    return [];
  }
}
