// Tells a monorepo that is getting several helper modules how one could serve.
import type { Session } from "../../run/session.ts";
import { type Package, packageFinder } from "../../workspace/packages.ts";
import { packageOf } from "../../workspace/project.ts";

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
    users.every((user) => user === shared || user.dependencies.includes(shared));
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
