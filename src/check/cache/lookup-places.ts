// The compiler does not tell where it looked and found nothing. These are all the places in which a new
// file or package could change what a project compiles, or what one of its imports leads to.
import path from "node:path";
import { isRelative } from "../../imports/read.ts";
import { isJsonObject, readManifest, stringsIn } from "../../workspace/json-file.ts";
import { ancestry, isWithin, realPathIfAny, resolve } from "../../workspace/paths.ts";
import { packageOf, type Project, withReferences } from "../../workspace/project.ts";
import { isStandardLib } from "./graph.ts";
import { hiddenFoldersIn, isInstalled, type Probes, treeProbe } from "./probes.ts";
import type { Graph, Probe } from "./snapshot.ts";

const PACKAGE_NAME = /^(?:@[\w.~-]+\/)?[\w.~-]+(?=\/|$)/;

export function lookupsOf(project: Project, graph: Graph, probes: Probes): Map<Probe, string> {
  const projects = [...withReferences(project)];
  const specifiersByFolder = new Map(
    projects.map((each) => [each.folder, new Set(impliedBy(each))]),
  );
  for (const [file, { specifiers }] of graph) {
    if (isStandardLib(file)) continue;
    const known = specifiersByFolder.get(path.dirname(file)) ?? new Set<string>();
    specifiersByFolder.set(path.dirname(file), known);
    for (const each of specifiers) known.add(each);
    // However a package came in, the link that leads to it may move.
    if (isInstalled(file))
      specifiersByFolder.get(project.folder)?.add(file.replace(/.*\/node_modules\//, ""));
  }

  const places = new Set([...specifiersByFolder.keys()].flatMap(ancestry));
  const packages = new Set<string>();
  const folders = new Set(
    projects.flatMap(({ tsconfig }) => tsconfig.files ?? []).map(path.dirname),
  );
  const homes = new Set<string>();
  const written = projects.flatMap(patternsOf);
  for (const [folder, specifiers] of specifiersByFolder) {
    const named = [...specifiers].filter((each) => !isRelative(each));
    for (const each of candidatesFor(named, folder, probes)) packages.add(each);
    if (isInstalled(folder)) continue;
    written.push(...named.map((each) => `${folder}/*/${each}`));
    folders.add(folder);
    homes.add(packageOf(`${folder}/any.ts`) ?? folder);
    for (const each of [...specifiers].filter(isRelative))
      folders.add(resolve(folder, each)).add(resolve(folder, each, ".."));
  }

  const hidden = [
    ...new Set(written.flatMap((each) => hiddenFoldersIn(/[*?].*/.exec(each)?.[0] ?? ""))),
  ];
  const trees = new Set([
    ...projects.flatMap(patternsOf).map(fixedPartOf),
    ...[...packages].map(realPathIfAny).filter((each) => !isInstalled(each)),
    ...[...homes].filter(mapsItsOwnImports),
  ]);
  const isWalked = (folder: string): boolean =>
    [...trees].some(
      (tree) =>
        tree !== folder &&
        isWithin(folder, tree) &&
        !/\/(\.|node_modules\b)/.test(folder.slice(tree.length)),
    );
  return probes.answers([
    ...[...places].map((each): Probe => `place ${each}`),
    ...[...packages].map((each): Probe => `package ${each}`),
    ...[...trees].filter((each) => !isWalked(each)).map((each) => treeProbe(each, hidden.sort())),
    ...[...folders]
      .filter((each) => !trees.has(each) && !isWalked(each))
      .map((each): Probe => `folder ${each}`),
  ]);
}

/** What the compiler imports without being told to in a file. */
function impliedBy({ tsconfig: { options } }: Project): string[] {
  return stringsIn(["tslib", "react", options.jsxImportSource, options.types].flat()) ?? [];
}

/** Where these packages, or their types, may be installed for a file in `folder`. */
function candidatesFor(specifiers: readonly string[], folder: string, probes: Probes): string[] {
  const names = new Set(specifiers.flatMap((each) => PACKAGE_NAME.exec(each)?.[0] ?? []));
  return ancestry(folder).flatMap((above) => {
    const modules = path.posix.join(above, "node_modules");
    const present = probes.packagesIn(modules);
    // The probe of the place tells of any other name that appears there.
    const mayBeThere = (name: string): boolean =>
      name.startsWith(".") || present.includes(name.replace(/\/.*/, ""));
    return [...names]
      .flatMap((name) => [name, `@types/${name.replace(/^@(.*)\//, "$1__")}`])
      .filter(mayBeThere)
      .map((name) => `${modules}/${name}`);
  });
}

/** The patterns by which a configuration takes in files, or finds them for an import. */
function patternsOf({ config, folder, tsconfig }: Project): string[] {
  const { include, files, bases, options } = tsconfig;
  const { baseUrl, paths, rootDirs, typeRoots } = options;
  const targets = isJsonObject(paths) ? Object.values(paths) : [];
  // Which of the configurations wrote a relative path is not kept, so each is tried.
  const homes = [config, ...bases].map(path.dirname).filter((each) => !isInstalled(each));
  const from = (starts: string[], lists: unknown[]): string[] =>
    (stringsIn(lists.flat()) ?? []).flatMap((each) =>
      starts.map((start) =>
        resolve(
          start,
          each.replace("${configDir}", () => folder),
        ),
      ),
    );
  const aliased = from(typeof baseUrl === "string" ? [baseUrl] : homes, targets);
  return [
    ...(include ?? (files ? [] : [folder])),
    ...(typeof baseUrl === "string" ? [baseUrl] : []),
    ...from(homes, [rootDirs, typeRoots]),
    // An alias may leave out the extension, so its neighbours count.
    ...aliased.map((each) => `${each}*`),
  ];
}

const fixedPartOf = (pattern: string): string =>
  /[*?]|\.([cm]?[jt]sx?|json)$/.test(pattern) ? pattern.replace(/\/[^/]*([*?].*)?$/, "") : pattern;

function mapsItsOwnImports(folder: string): boolean {
  const manifest = readManifest(folder);
  return "imports" in manifest || "exports" in manifest;
}
