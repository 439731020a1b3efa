// Decides for which sites `migrate --check` fails.
import type { MigrateOptions, Site } from "../api.ts";
import type { LoadedConfig } from "../config/load.ts";
import { isStrict } from "../run/strict.ts";
import type { Migration } from "./migration.ts";
import { transformsFor } from "./transform-choice.ts";

/** These are newer than `--check`. They count only on request, so that an upgrade turns nobody's CI red. */
const OPT_IN = ["checked-value"];

/** `planWith` plans the migration again, with only the transforms that it is given. */
export async function gated(
  migration: Migration,
  options: MigrateOptions,
  config: LoadedConfig,
  planWith: (transforms: string[]) => Promise<Migration>,
): Promise<Migration> {
  const strict = isStrict(options, config);
  const countsAll = strict || (options.transforms ?? config.transforms) !== undefined;
  const rewritten = migration.sites.filter(({ status }) => status === "rewritten");
  const uncounted = rewritten.filter(({ transform }) => !countsAll && OPT_IN.includes(transform));
  let failing = rewritten.filter((site) => !uncounted.includes(site));

  // A guard gives a type to the code inside it, which can make a site of what was none.
  const files = new Set(uncounted.map(({ file }) => file));
  if (failing.length > 0 && failing.every(({ file }) => files.has(file))) {
    const names = transformsFor(options, config).map(({ name }) => name);
    const without = await planWith(names.filter((name) => !OPT_IN.includes(name)));
    if (without.changes.length === 0) failing = [];
  }
  const counted = new Set(failing);
  const fails = (site: Site): boolean =>
    counted.has(site) || (strict && site.wrongKey !== undefined);
  return {
    ...migration,
    sites: migration.sites.map((site) => (fails(site) ? { ...site, failsCheck: true } : site)),
  };
}
