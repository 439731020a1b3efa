// What a run that adds helper modules has to say about them.
import type { Session } from "../../run/session.ts";
import { outsideGitAmong, repositoryOf } from "../../workspace/git.ts";
import { isJsonObject } from "../../workspace/json-file.ts";
import { isSourceFile, isWithin } from "../../workspace/paths.ts";
import { type Package, packageFinder } from "../../workspace/packages.ts";
import { packageOf } from "../../workspace/project.ts";

/** A development dependency is not installed where the package runs. */
export const runTimeDependenciesOf = ({ dependencies, manifest }: Package): Package[] =>
  dependencies.filter(({ manifest: { name } }) =>
    [manifest.dependencies, manifest.peerDependencies].some(
      (list) => isJsonObject(list) && String(name) in list,
    ),
  );

/** Whether it has TypeScript of its own, and an entry through which others import code. */
function canExportHelpers({ folder, manifest }: Package, { workspace }: Session): boolean {
  const { exports, main, module, types } = manifest;
  const isRoot = workspace.packages.some(
    (each) => each.folder !== folder && isWithin(each.folder, folder),
  );
  const entry =
    isJsonObject(exports) && Object.keys(exports).some((key) => key.startsWith("."))
      ? exports["."]
      : (exports ?? [main, module, types]);
  return (
    !isRoot &&
    /\.[cm]?[jt]sx?"/.test(JSON.stringify(entry ?? "")) &&
    workspace.files.some(({ path }) => isSourceFile(path) && packageOf(path) === folder)
  );
}

/** Said only by a run that adds a copy, so that a team that keeps its copies is not told for ever. */
export function noteCopies(
  added: readonly string[],
  inUse: readonly string[],
  session: Session,
): void {
  const homes = new Set(inUse.map(packageOf));
  if (added.length === 0 || homes.size < 2) return;
  const homeOf = packageFinder(session.workspace.packages);
  const users = inUse.flatMap((module) => homeOf(module) ?? []);
  const servesAll = (shared: Package): boolean =>
    typeof shared.manifest.name === "string" &&
    users.every((user) => user === shared || runTimeDependenciesOf(user).includes(shared)) &&
    canExportHelpers(shared, session);
  const name = session.workspace.packages.find(servesAll)?.manifest.name;
  const place =
    typeof name === "string"
      ? `${name}, on which they all depend`
      : "a package on which they all depend";
  session.log.notify(
    "helper-modules",
    `${homes.size} packages each have a helper module. One could serve them all: export what \`soundshift helpers\` prints from ${place}, and set "helpers": ${JSON.stringify(name ?? "<its name>")} in soundshift.config.json.`,
    inUse,
  );
}

/** The migration would pass here, and fail wherever the commit is checked out. */
export function noteIgnoredModules(added: readonly string[], session: Session): void {
  for (const module of outsideGitAmong(added.filter(repositoryOf))) {
    const sources = session.workspace.files
      .map(({ path }) => path)
      .filter((file) => packageOf(file) === packageOf(module));
    // Where git ignores the importers too, no commit will hold them.
    if (outsideGitAmong(sources).length === sources.length) continue;
    session.log.notify(
      "helper-modules",
      `git ignores ${session.show(module)}, which the rewritten files import. Add it with \`git add --force\`, or name another place with --helpers.`,
      [module],
    );
  }
}
