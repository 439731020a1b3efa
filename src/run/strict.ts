// Without `--strict`, a run that could not see some code says so in a note, and may still pass.
import type { CommonOptions, Notice } from "../api.ts";
import type { LoadedConfig } from "../config/load.ts";
import { SoundshiftError } from "../errors.ts";

const MAX_LISTED = 20;

export const isStrict = (options: CommonOptions, config: LoadedConfig): boolean =>
  options.strict ?? config.strict ?? false;

export function assertNoBlindSpots(notices: readonly Notice[]): void {
  const causes = notices.filter(({ isBlindSpot }) => isBlindSpot).map(({ message }) => message);
  if (causes.length === 0) return;
  const more = causes.length > MAX_LISTED ? [`And ${causes.length - MAX_LISTED} more.`] : [];
  const heading = "--strict is set, and some code could not be seen:";
  throw new SoundshiftError([heading, ...causes.slice(0, MAX_LISTED), ...more].join("\n  "));
}
