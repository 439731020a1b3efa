// On a fresh clone, a package that is used through `dist/*.d.ts` has no types at all. The compilers
// read a referenced project from its source, so such a package is given the reference that it lacks.
import fs from "node:fs";
import path from "node:path";
import { isJsonObject } from "./json-file.ts";
import type { Package } from "./packages.ts";
import { ancestry, isDeclarationFile, isSourceFile, isWithin, resolve } from "./paths.ts";
import { type Project, withReferences } from "./project.ts";

export function referenceUnbuiltPackages(packages: readonly Package[]): void {
  const missing = new Map(packages.map((each) => [each, missingEntriesOf(each)]));
  const builders = new Map(
    packages.map((each) => [each, builderOf(each, missing.get(each) ?? [])]),
  );

  for (const { projects, dependencies } of packages) {
    for (const used of dependencies.filter((each) => missing.get(each)?.length)) {
      const name = String(used.manifest.name);
      const builder = builders.get(used);
      for (const project of projects.filter((each) => !isAliasedIn(each, name))) {
        if (!builder) (project.untypedPackages ??= new Map()).set(name, used.folder);
        else if (!project.references.includes(builder) && !withReferences(builder).has(project))
          project.references.push(builder);
      }
    }
  }
}

/** The files that the manifest offers to importers, if there is not one that has types. */
function missingEntriesOf({ folder, manifest }: Package): string[] {
  const targetsIn = (value: unknown): string[] => {
    if (typeof value === "string") return [resolve(folder, value)];
    return typeof value === "object" && value ? Object.values(value).flatMap(targetsIn) : [];
  };
  const targets = targetsIn([manifest.types, manifest.typings, manifest.exports, manifest.main]);
  const entries = targets.filter((each) => /\.[cm]?[jt]sx?$/.test(each));
  // For a pattern, the folder in which it looks has to do.
  const isPresent = (entry: string): boolean => fs.existsSync(entry.replace(/[^/]*\*.*/, ""));
  return entries.some((each) => isSourceFile(each) || isPresent(each)) ? [] : entries;
}

/** The project that has a source for one of the entries, marked with the folders that pair them. */
function builderOf({ folder, projects }: Package, entries: readonly string[]): Project | undefined {
  for (const entry of [...entries.filter(isDeclarationFile), ...entries]) {
    // Outermost first: `dist/icons/index.js` comes from `src/icons/index.ts`, if there is one.
    const outDirs = ancestry(path.dirname(entry))
      .filter((each) => isWithin(each, folder))
      .toReversed();
    for (const project of projects) {
      const { rootDir: given } = project.tsconfig.options;
      const rootDirs = [...(typeof given === "string" ? [given] : []), `${folder}/src`, folder];
      const layouts = outDirs.flatMap((outDir) => rootDirs.map((rootDir) => ({ outDir, rootDir })));
      const layout = layouts.find(({ outDir, rootDir }) =>
        sourcesOf(rootDir + entry.slice(outDir.length)).some(
          (source) => project.covers(source) && fs.existsSync(source),
        ),
      );
      if (!layout) continue;
      project.unbuiltLayout = layout;
      return project;
    }
  }
  return undefined;
}

function sourcesOf(output: string): string[] {
  const source = output.replace("*", "index").replace(/(?:\.d)?\.([cm]?)[jt]sx?$/, ".$1ts");
  return [source, `${source}x`];
}

/** `paths` comes before the manifest, and what it leads to is compiled as the project's own. */
function isAliasedIn({ tsconfig: { options } }: Project, name: string): boolean {
  const patterns = Object.keys(isJsonObject(options.paths) ? options.paths : {});
  return patterns.some(
    (each) => each === name || (/.\*$/.test(each) && `${name}/`.startsWith(each.slice(0, -1))),
  );
}
