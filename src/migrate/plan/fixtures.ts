// A test's fixtures and snapshots are data: the test compares them, byte for byte or line by line.
import type { Session } from "../../run/session.ts";
import { isWithin, relative } from "../../workspace/paths.ts";

const DATA_FOLDER =
  /(^|\/)[_.]*((test|file|spec)?[-_]?(fixtures?|snapshots?)|test[-_]?data|goldens?|baselines)_*\/|[-_.](fixtures|snapshots)\//i;
const DATA_FILE = /\.(snap|snapshot|golden|expected)\.\w+$/;
/** Alone, `user.input.ts` is a common name for ordinary code. */
const HALF_OF_A_PAIR = /(?<=[./])(input|output)(?=\.\w+$)/;

/** Only the path below what the run was pointed at counts, so naming a fixture or its folder migrates it. */
export function isFixture(
  file: string,
  targets: readonly string[],
  exists: (file: string) => boolean,
): boolean {
  const routes = targets
    .filter((target) => isWithin(file, target))
    .map((target) => relative(target, file));
  if (routes.length === 0 || routes.includes(".")) return false;
  const twin = file.replace(HALF_OF_A_PAIR, (half) => (half === "input" ? "output" : "input"));
  const isTestedPair = (route: string): boolean =>
    twin !== file && /(^|\/)_*(tests?|specs?)_*\//.test(route) && exists(twin);
  return routes.every(
    (route) => DATA_FOLDER.test(route) || DATA_FILE.test(route) || isTestedPair(route),
  );
}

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
