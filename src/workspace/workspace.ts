import fs from "node:fs";
import path from "node:path";
import { SoundshiftError } from "../errors.ts";
import { Dependents } from "./dependents.ts";
import type { Decoded } from "./encoding.ts";
import { assignComponents, checkersAmong } from "./file-kinds.ts";
import { type BrokenProject, findProjects, workspaceRoot } from "./find-projects.ts";
import { listFiles, unignoredAncestry } from "./listing.ts";
import { once } from "./once.ts";
import { dependenciesFirst, type Package, packagesOf } from "./packages.ts";
import {
  ancestry,
  commonFolder,
  isComponent,
  isDeclarationFile,
  isJavaScript,
  isWithin,
  existingPath,
  relative,
  UNREAD_KINDS,
} from "./paths.ts";
import { compilesNothing, type Project, withReferences } from "./project.ts";
import { readSource, type Unreadable } from "./source-text.ts";
import { configAt, isJsconfig } from "./tsconfig.ts";
import { firstTwins } from "./twins.ts";
import { referenceUnbuiltPackages } from "./unbuilt.ts";

/** A file that the run was asked to work on. */
export interface SelectedFile {
  path: string;
  /** The project that lists it; or, where none does, those that might import it. */
  owners: Project[];
}

export interface Workspace {
  cwd: string;
  /** Every project that could see a change, whether or not the run was pointed at it. */
  projects: Project[];
  broken: BrokenProject[];
  packages: Package[];
  files: SelectedFile[];
  /** The other code that the run was pointed at: JavaScript that nothing checks, and unread kinds. */
  foreign?: string[];
  /** Whether the run was pointed at single files only, as a commit hook does. */
  namesFiles?: boolean;
  /** The files of unread kinds and the components of no project, selected or not. They may import what is changed. */
  unread?: string[];
  /** The projects that may compile or import one of these files, dependencies first. */
  projectsSeeing(files: readonly string[]): Project[];
  read(file: string): Decoded | Unreadable;
  exists(file: string): boolean;
}

export interface Selection {
  cwd: string;
  paths: readonly string[];
  project: string | undefined;
  isIgnored(file: string): boolean;
}

export function discoverWorkspace({ cwd, paths, project, isIgnored }: Selection): Workspace {
  const named = project === undefined ? undefined : configAt(existingPath(cwd, project));
  const given = paths.map((each) => existingPath(cwd, each));
  const anchors = [...given, ...(named ? [path.dirname(named)] : [])].map(folderOf);
  const root = rootFor(cwd, commonFolder(anchors) ?? cwd);

  const listing = listFiles(root);
  const found = findProjects(named ? [named] : [], listing.configs, cwd);
  const compiled = found.projects.filter((each) => !compilesNothing(each));
  const twins = firstTwins(compiled);
  const projects = [...new Set(twins.values())];
  const failure = found.broken.find(({ config }) => config === named);
  if (failure) throw new SoundshiftError(failure.message);

  const namedProject = found.projects.find(({ config }) => config === named);
  const eligible = namedProject ? withReferences(namedProject) : undefined;
  const ownersOf = ownership(
    compiled.filter((each) => eligible?.has(each) ?? true),
    found.broken,
    twins,
  );
  const targets = given.length > 0 ? given : [named ? root : cwd];
  const isSelected = (file: string): boolean =>
    targets.some((target) => isWithin(file, target)) && !isIgnored(file);
  const others = listing.otherCode.filter((file) => !isDeclarationFile(file) && isSelected(file));
  const checked = (projects.some(({ allowsJs }) => allowsJs) ? others.filter(isJavaScript) : [])
    .map((file) => ({ path: file, owners: checkersAmong(ownersOf(file), file) }))
    .filter(({ owners }) => owners.length > 0);
  const files = listing.sources
    .filter(isSelected)
    .map((file) => ({ path: file, owners: ownersOf(file) }))
    .filter(({ owners }) => !named || owners.length > 0)
    .concat(checked);
  const isChecked = new Set(checked.map((file) => file.path));
  const foreign = others.filter(
    (file) => !isChecked.has(file) && (!named || isWithin(file, path.dirname(named))),
  );

  const isRelevant = ({ config }: { config: string }): boolean =>
    targets.some((target) => isWithin(config, target) || isWithin(target, path.dirname(config)));
  if (files.every(({ owners }) => owners.length === 0)) {
    // The outermost is the one that its user would run.
    const outermostFirst = found.broken.toSorted((a, b) => a.config.length - b.config.length);
    const cause = named ? undefined : outermostFirst.find(isRelevant)?.message;
    const places = (named ? [named] : targets).map((target) => relative(cwd, target)).join(", ");
    if (cause) throw new SoundshiftError(cause);
    if (files.length > 0 || found.projects.length === 0) {
      throw new SoundshiftError(`No tsconfig.json covers "${places}". Name one with --project.`);
    }
  }
  // A reference may be broken outside the paths. It matters only to the projects that the run needs.
  const needed = new Set<Project>();
  for (const { owners } of files) for (const each of owners) withReferences(each, needed);
  const referrers = found.projects.filter((each) => needed.has(each) || isRelevant(each));
  const referenced = new Set(referrers.flatMap(({ tsconfig }) => tsconfig.references));
  const broken = found.broken.filter((each) => isRelevant(each) || referenced.has(each.config));
  const packages = packagesOf(
    projects,
    found.broken.map(({ config }) => config),
  );
  referenceUnbuiltPackages(packages);
  const components = listing.sources.filter(isComponent);
  assignComponents(components, packages, ownership(compiled, found.broken, twins));
  const ordered = dependenciesFirst(projects, packages);
  const dependents = new Dependents(packages, listing);
  function projectsSeeing(changed: readonly string[]): Project[] {
    const seeing = dependents.of(changed);
    return ordered.filter((each) => seeing.has(each));
  }
  const unread = once(() => [
    // MDX holds JavaScript, which no change of a type can break.
    ...listing.otherCode.filter((file) => UNREAD_KINDS.test(file) && !file.endsWith(".mdx")),
    ...components.filter((file) => !projects.some((each) => each.components?.has(file))),
  ]);
  return {
    cwd,
    projects: ordered,
    broken,
    packages,
    files,
    foreign,
    namesFiles: given.length > 0 && given.every((each) => folderOf(each) !== each),
    get unread() {
      return unread();
    },
    projectsSeeing,
    read: readSource,
    exists,
  };
}

/** The workspace around `cwd`, unless a walk of that would not come to the folder that was named. */
function rootFor(cwd: string, named: string): string {
  const root = workspaceRoot(cwd);
  return unignoredAncestry(named).includes(root) ? root : workspaceRoot(named);
}

/** A dangling link takes up its name too. */
function exists(file: string): boolean {
  return fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined;
}

function folderOf(target: string): string {
  return fs.statSync(target).isDirectory() ? target : path.dirname(target);
}

/** The nearest project that lists a file owns it, so that it is analysed once and as its editor sees it. */
function ownership(
  projects: Project[],
  broken: BrokenProject[],
  twins: ReadonlyMap<Project, Project>,
): (file: string) => Project[] {
  const byFolder = new Map<string, Project[]>();
  for (const each of projects)
    byFolder.set(each.folder, [...(byFolder.get(each.folder) ?? []), each]);
  const brokenFolders = new Set(
    broken.flatMap(({ config }) => (isJsconfig(config) ? [] : path.dirname(config))),
  );

  return (file) => {
    const folders = ancestry(path.dirname(file));
    // A project further up would judge the files of a broken one by the wrong settings.
    const nearest = folders.find((folder) => byFolder.has(folder) || brokenFolders.has(folder));
    if (nearest !== undefined && !byFolder.has(nearest)) return [];
    const above = folders.flatMap((folder) => byFolder.get(folder) ?? []);
    const isListing = (each: Project): boolean => each.covers(file);
    // A jsconfig takes in TypeScript too, but is not what builds it.
    const builders = isJavaScript(file) ? above : above.filter(({ config }) => !isJsconfig(config));
    const owner = builders.find(isListing) ?? above.find(isListing) ?? projects.find(isListing);
    return [...new Set((owner ? [owner] : above).map((each) => twins.get(each) ?? each))];
  };
}
