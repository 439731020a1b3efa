// The packages behind the projects. A manifest tells of dependencies that no tsconfig mentions.
import path from "node:path";
import { isJsonObject, type JsonObject, readManifest } from "./json-file.ts";
import { ancestry } from "./paths.ts";
import { packageOf, type Project } from "./project.ts";

export interface Package {
  folder: string;
  manifest: JsonObject;
  /** None, if its only tsconfig is broken. */
  projects: Project[];
  /** The packages of this workspace that its manifest names. */
  dependencies: Package[];
}

// prettier-ignore
const DEPENDENCY_LISTS = [
  "dependencies", "devDependencies", "peerDependencies", "optionalDependencies",
];

export function packagesOf(projects: readonly Project[], brokenConfigs: string[]): Package[] {
  const byFolder = new Map<string, Package>();
  function homeOf(config: string): Package {
    const folder = packageOf(config) ?? path.dirname(config);
    const home = byFolder.get(folder) ?? {
      folder,
      manifest: readManifest(folder),
      projects: [],
      dependencies: [],
    };
    byFolder.set(folder, home);
    return home;
  }
  for (const project of projects) homeOf(project.config).projects.push(project);
  brokenConfigs.forEach(homeOf);

  const packages = [...byFolder.values()];
  const byName = new Map(packages.map((each) => [each.manifest.name, each]));
  for (const each of packages) {
    const lists = DEPENDENCY_LISTS.map((list) => each.manifest[list]).filter(isJsonObject);
    const names = new Set(lists.flatMap((list) => Object.keys(list)));
    each.dependencies = [...names].flatMap((name) => byName.get(name) ?? []);
  }
  return packages;
}

/** Gives the innermost of these packages that holds a path. */
export function packageFinder(packages: readonly Package[]): (file: string) => Package | undefined {
  const byFolder = new Map(packages.map((each) => [each.folder, each]));
  return (file) => byFolder.get(ancestry(file).find((each) => byFolder.has(each)) ?? "");
}

/** In this order a project finds the edits of all that it imports settled, and is opened only once. */
export function dependenciesFirst(projects: Project[], packages: readonly Package[]): Project[] {
  const homes = new Map(packages.flatMap((home) => home.projects.map((each) => [each, home])));
  const entered = new Set<Project>();
  const ordered: Project[] = [];
  function visit(project: Project): void {
    if (entered.has(project)) return;
    entered.add(project);
    project.references.forEach(visit);
    for (const used of homes.get(project)?.dependencies ?? []) used.projects.forEach(visit);
    if (homes.has(project)) ordered.push(project);
  }
  projects.forEach(visit);
  return ordered;
}
