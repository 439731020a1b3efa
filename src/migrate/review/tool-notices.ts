// What the project's tools could not verify, and which of them are too old for a guard.
import path from "node:path";
import type { Site } from "../../api.ts";
import { REASONS } from "../../rewrite/reasons.ts";
import type { Session } from "../../run/session.ts";
import { outdatedAt } from "../../tools/outdated.ts";
import type { Toolbox } from "../../tools/toolbox.ts";
import { resolve } from "../../workspace/paths.ts";

const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

export function noteToolFailures(
  toolbox: Toolbox,
  changed: ReadonlyMap<string, unknown>,
  session: Session,
): void {
  for (const [clause, files] of [...toolbox.unverified].sort()) {
    const unverified = [...files].filter((file) => changed.has(file)).sort();
    const [first] = unverified;
    if (first === undefined) continue;
    const example = `${unverified.length > 1 ? "such as " : ""}${session.show(first)}`;
    const message = `${clause}, so it has not verified ${counted(unverified.length, "changed file")} (${example}).`;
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
