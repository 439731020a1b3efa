import { closest, distance } from "fastest-levenshtein";
import { SoundshiftError } from "./api.ts";

export { SoundshiftError };

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): unknown {
  return error instanceof Error && "code" in error ? error.code : undefined;
}

/** Says that `given` is not among the `known` names, and which one was probably meant. */
export function unknownName(what: string, given: string, known: readonly string[]): string {
  const nearest = closest(given, known);
  const isAbbreviated = given.length > 3 && nearest.includes(given);
  const isNear = isAbbreviated || distance(given, nearest) <= Math.max(2, given.length / 2);
  const advice = isNear ? `Did you mean "${nearest}"?` : `Choose from: ${known.join(", ")}.`;
  return `Unknown ${what} "${given}". ${advice}`;
}

/** The members of a registry that have these names. */
export function selectByName<Entry extends { name: string }>(
  what: string,
  registry: readonly Entry[],
  names: readonly string[],
): Entry[] {
  const known = registry.map(({ name }) => name);
  const stranger = names.find((name) => !known.includes(name));
  if (stranger !== undefined) throw new SoundshiftError(unknownName(what, stranger, known));
  return registry.filter(({ name }) => names.includes(name));
}
