// Some consequences of an edit lie where no compiler run can show them. Such an edit is withdrawn.
import { REASONS } from "../../rewrite/reasons.ts";
import type { Session } from "../../run/session.ts";
import { type Package, packageFinder } from "../../workspace/packages.ts";
import { ancestry, isDeclarationFile, isSourceFile } from "../../workspace/paths.ts";
import { lacksSatisfies, type Project, withReferences } from "../../workspace/project.ts";
import type { Draft } from "../plan/draft.ts";

/** The files that a project compiles or imports; none, if it was not or could not be loaded. */
export type FilesOf = (project: Project) => readonly string[];

/** True if any edit was withdrawn. */
export function withdrawUnverifiable(
  drafts: ReadonlyMap<string, Draft>,
  { workspace: { packages, unread = [] }, unseenComponents }: Session,
  filesOf: FilesOf,
): boolean {
  const editsIn = (files: Iterable<string>) =>
    [...new Set(files)].flatMap((file) => drafts.get(file)?.edits ?? []);
  const projects = packages.flatMap((each) => each.projects);

  const tooNew = editsIn(
    projects.filter(lacksSatisfies).flatMap((each) => compiledBy(each, filesOf)),
  );
  for (const { attempt } of tooNew)
    attempt.withdraw({ reason: REASONS.oldCompiler, isCertain: true });

  // A type can travel through a package's exports from any file that the package sees.
  const behindDeclarations = [...usedThroughBuild(packages, filesOf)].flatMap(
    (each) => each.projects,
  );
  // A file that no compiler has read may import from its own package, and from any that this one uses.
  const homeOf = packageFinder(packages);
  const used = new Set([...unread, ...unseenComponents].flatMap((file) => homeOf(file) ?? []));
  for (const { dependencies } of used) for (const each of dependencies) used.add(each);
  const importable = [...drafts.keys()].filter((file) =>
    [...used].some((each) => each === homeOf(file)),
  );
  const corrections = editsIn([...behindDeclarations.flatMap(filesOf), ...importable]).filter(
    ({ attempt, candidate }) => attempt.correctsExportedType && !candidate.upgrades,
  );
  for (const { attempt } of corrections)
    attempt.withdraw({ reason: REASONS.unverifiableExport, isCertain: true });
  return tooNew.length + corrections.length > 0;
}

/** Of a referenced project, the compiler reads only the declarations. */
export function compiledBy(project: Project, filesOf: FilesOf): string[] {
  const [, ...references] = withReferences(project);
  const byFolder = new Map(references.map((each) => [each.folder, [] as Project[]]));
  for (const each of references) byFolder.get(each.folder)?.push(each);
  const isReferenced = (file: string): boolean =>
    ancestry(file).some((folder) => byFolder.get(folder)?.some((each) => each.covers(file)));
  return references.length > 0
    ? filesOf(project).filter((file) => !isReferenced(file))
    : [...filesOf(project)];
}

/** The packages that have a dependent in which their source does not appear, or not all of it. */
function usedThroughBuild(packages: readonly Package[], filesOf: FilesOf): Set<Package> {
  const homeOf = packageFinder(packages);
  const isBuilt = (file: string): boolean =>
    isDeclarationFile(file) && !homeOf(file)?.projects.some((each) => filesOf(each).includes(file));

  return new Set(
    packages.flatMap((user) => {
      const files = user.projects.flatMap(filesOf);
      const seen = new Set(files.filter(isSourceFile).map(homeOf));
      return [
        ...user.dependencies.filter((each) => !seen.has(each)),
        ...files.filter(isBuilt).flatMap((file) => homeOf(file) ?? []),
      ].filter((each) => each !== user);
    }),
  );
}
