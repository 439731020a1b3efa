// Paths on their way to a tool's command line, and back from its output.
import path from "node:path";

/** Windows allows 8,191 characters where a launcher goes through `cmd.exe`. */
const MAX_LENGTH = process.platform === "win32" ? 7000 : 100_000;
/** A space and two quotes. */
const OVERHEAD = 3;

/** Splits `files` so that no command line is too long. There is always one batch. */
export function batchesOf(
  files: readonly string[],
  fixed: readonly string[],
  maxLength = MAX_LENGTH,
): string[][] {
  const room = fixed.reduce((left, word) => left - word.length - OVERHEAD, maxLength);
  const batches: string[][] = [];
  let left = 0;
  for (const file of files) {
    if (file.length + OVERHEAD > left) {
      batches.push([]);
      left = room;
    }
    batches.at(-1)?.push(file);
    left -= file.length + OVERHEAD;
  }
  return batches.length > 0 ? batches : [[]];
}

/**
 * Finds the file behind a path that a tool has printed. It may be relative to `cwd`, in lower case,
 * with backslashes, or with its control characters replaced. `places` maps each path under which the
 * tool may know a file to the project's own.
 */
export function pathFinder(
  places: ReadonlyMap<string, string>,
  cwd: string,
  system: path.PlatformPath = path,
): (shown: string) => string | undefined {
  const exact = (file: string): string =>
    system.resolve(
      cwd,
      file.replace(/^[\\/]{2}\?[\\/](UNC[\\/])?/, (_, unc) => (unc ? "//" : "")),
    );
  const loose = (file: string): string =>
    exact(file.replaceAll("\\", "/"))
      .normalize()
      .toLowerCase()
      .replace(/[\p{C}\uFFFD]/gu, "?");
  const [byExact, byLoose] = [exact, loose].map(
    (keyOf) => new Map([...places].map(([place, file]) => [keyOf(place), file])),
  );
  return (shown) => byExact?.get(exact(shown)) ?? byLoose?.get(loose(shown));
}
