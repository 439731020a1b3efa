// What a migration has to say besides its sites: what it left alone, and what it could not verify.
import path from "node:path";
import type { Site } from "../api.ts";
import { REASONS } from "../rewrite/reasons.ts";
import type { Session } from "../run/session.ts";
import { outdatedAt } from "../tools/outdated.ts";
import type { Toolbox } from "../tools/toolbox.ts";
import { type Package, packageFinder } from "../workspace/packages.ts";
import { resolve } from "../workspace/paths.ts";
import { packageOf } from "../workspace/project.ts";

const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

export function noteFixtures(files: readonly string[], session: Session): void {
  const [first] = files;
  if (first === undefined) return;
  const subject = files.length === 1 ? "1 test fixture was" : `${files.length} test fixtures were`;
  const example = `${files.length > 1 ? "such as " : ""}${session.show(first)}`;
  session.log.notify(
    "file-skipped",
    `${subject} left alone (${example}). Name a fixture's path to migrate it.`,
    files,
  );
}

export function noteToolFailures(
  { lapses }: Toolbox,
  changed: ReadonlyMap<string, unknown>,
  session: Session,
): void {
  for (const [name, { cause, files }] of lapses) {
    const unverified = [...files].filter((file) => changed.has(file));
    const [first] = unverified;
    if (first === undefined) continue;
    const example = `${unverified.length > 1 ? "such as " : ""}${session.show(first)}`;
    const message = `${name} ${cause}, so it has not verified ${counted(unverified.length, "changed file")} (${example}).`;
    session.log.notify("tool-failed", message, unverified);
  }
}

export function noteOutdatedTools(
  { packages }: Toolbox,
  sites: readonly Site[],
  session: Session,
): void {
  const filesByAdvice = new Map<string, string[]>();
  for (const site of sites.filter(({ reason }) => reason === REASONS.oldParser)) {
    const file = resolve(session.workspace.cwd, site.file);
    const outdated = outdatedAt(path.dirname(file), packages);
    const names = outdated.map(
      (each) =>
        `${each.package} ${each.version}${each.through ? ` (through ${each.through})` : ""}`,
    );
    const upgrades = outdated.map((each) => `${each.package} to ${each.needed}`);
    const advice = `${names.join(" and ")} cannot parse \`satisfies\`. Upgrade ${upgrades.join(" and ")} or later`;
    if (!filesByAdvice.get(advice)?.push(file)) filesByAdvice.set(advice, [file]);
  }
  for (const [advice, files] of filesByAdvice)
    session.log.notify(
      "tool-outdated",
      `${advice} to guard up to ${counted(files.length, "more site")}.`,
      [...new Set(files)],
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
