// The library. Each function loads its code on first use, so that an import costs next to nothing.
import type { CheckOptions, CheckResult, MigrateOptions, MigrateResult } from "./api.ts";

export * from "./api.ts";

/** Reports the object bugs that `tsc` accepts. Rejects with a `SoundshiftError` if it cannot run. */
export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  return (await import("./check/check.ts")).check(options);
}

/**
 * Rewrites code so that `tsc` checks it, and verifies every rewrite. Changes nothing unless `write` is
 * set. Rejects with a `SoundshiftError` if it cannot run.
 */
export async function migrate(options: MigrateOptions = {}): Promise<MigrateResult> {
  return (await import("./migrate/migrate.ts")).migrate(options);
}
