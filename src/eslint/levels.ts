// ESLint gives one level to all of a rule's reports, and fixes it before any file is read.
import type { LoadedConfig } from "../config/load.ts";
import { SoundshiftError } from "../errors.ts";
import { RULES } from "../rules/index.ts";
import { configFor } from "./settings.ts";

/** Most rules find warnings too, which must not fail a run unless the configuration says so. */
export function recommendedLevels(cwd: string): Record<string, "warn" | "error"> {
  const severities = severitiesAt(cwd);
  return Object.fromEntries(
    RULES.map(({ name }) => [
      `soundshift/${name}`,
      severities?.[name] === "error" ? "error" : "warn",
    ]),
  );
}

function severitiesAt(cwd: string): LoadedConfig["rules"] {
  try {
    return configFor(cwd, cwd).rules;
  } catch (error) {
    // An import must not fail. The rules report a broken configuration when they run.
    if (error instanceof SoundshiftError) return undefined;
    throw error;
  }
}
