// Writes all of a migration or none of it. Every file is staged beside its place and then renamed into
// it, so that even a hard kill leaves each file whole: either as it was or as it should be.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { codeOf, messageOf, SoundshiftError } from "../errors.ts";
import { importsIn } from "../imports/read.ts";
import { encode, type Encoding } from "./encoding.ts";
import { ancestry, realPath, relative } from "./paths.ts";
import { renamePatiently } from "./rename.ts";
import { readSource } from "./source-text.ts";

export interface Change {
  path: string;
  /** Undefined for a new file. */
  before: string | undefined;
  after: string;
  encoding: Encoding;
  /** Whether other changes may import what it adds. A new file is taken to be one. */
  isHelperModule?: boolean;
}

/** The folders that were made for each added file, innermost first. */
const newFolders = new WeakMap<Change, string[]>();

/** `pause` runs between files. If it rejects, what was written is restored. */
export async function writeChanges(
  changes: readonly Change[],
  cwd: string,
  pause: () => Promise<void>,
): Promise<void> {
  const written: Change[] = [];
  for (const change of changes) {
    const folders = change.before === undefined ? ancestry(path.dirname(change.path)) : [];
    newFolders.set(
      change,
      folders.filter((folder) => !fs.existsSync(folder)),
    );
  }
  const attempt = (change: Change, step: (change: Change) => void): void => {
    try {
      step(change);
    } catch (error) {
      throw new SoundshiftError(
        `Cannot write ${relative(cwd, change.path)}: ${causeOf(error)}. Nothing was changed.`,
        { cause: error },
      );
    }
  };
  try {
    for (const change of changes) {
      attempt(change, assertUntouched);
      attempt(change, ({ after }) => stage(change, after));
      await pause();
    }
    for (const change of changes) {
      attempt(change, assertUntouched);
      attempt(change, putInPlace);
      written.push(change);
      await pause();
    }
  } catch (error) {
    for (const change of changes) discardStaged(change);
    revertChanges(written, cwd, error);
    removeNewFolders(changes);
    throw error;
  }
}

/** Undoes what `writeChanges` has written. Throws, naming the files, if some must stay. */
export function revertChanges(changes: readonly Change[], cwd: string, cause?: unknown): void {
  const modules = changes.filter((each) => each.isHelperModule ?? each.before === undefined);
  const stuck = changes.toReversed().filter((each) => !modules.includes(each) && !restore(each));
  const areNeeded = stuck.some(importsAnew);
  stuck.push(...modules.filter((each) => areNeeded || !restore(each)));
  removeNewFolders(changes);
  if (stuck.length === 0) return;
  const names = stuck.map((change) => relative(cwd, change.path)).join(", ");
  throw new SoundshiftError(`The run stopped part-way, and these files stay migrated: ${names}.`, {
    cause,
  });
}

/** Whether the file, as it is now, may import a helper that it did not before. */
function importsAnew({ path: file, before = "" }: Change): boolean {
  const statementsIn = (text: string): string[] =>
    importsIn(file, text).map(({ start, end }) => text.slice(start, end));
  const [old, now] = [statementsIn(before), readSource(file)];
  if ("reason" in now) return fs.existsSync(file);
  return statementsIn(now.text).some((each) => !old.includes(each));
}

/** One that is not empty stays. */
function removeNewFolders(changes: readonly Change[]): void {
  for (const folder of changes.flatMap((change) => newFolders.get(change) ?? []))
    ifPossible(() => fs.rmdirSync(folder));
}

/** The same name every time, so that a later run replaces what a killed one left behind. */
function stagingPathOf({ path: file }: Change): string {
  const digest = createHash("sha256").update(path.basename(file)).digest("hex");
  return path.join(path.dirname(file), `.soundshift-${digest.slice(0, 16)}.tmp`);
}

function assertUntouched({ path: file, before, encoding }: Change): void {
  const folder = path.dirname(file);
  const entry = fs.lstatSync(file, { throwIfNoEntry: false });
  if (entry?.isSymbolicLink() || (fs.existsSync(folder) && realPath(folder) !== folder)) {
    throw new Error("it lies behind a link");
  }
  const isAsRead =
    before === undefined
      ? !entry
      : entry && fs.readFileSync(file).equals(encode({ text: before, encoding }));
  if (!isAsRead) throw new Error("it changed on disk during the run");
}

function stage(change: Change, text: string): void {
  const present = fs.statSync(change.path, { throwIfNoEntry: false });
  discardStaged(change);
  fs.mkdirSync(path.dirname(change.path), { recursive: true });
  const descriptor = fs.openSync(stagingPathOf(change), "wx", present?.mode);
  try {
    fs.writeFileSync(descriptor, encode({ text, encoding: change.encoding }));
    if (present) {
      // Only root can give a file away, but anyone can keep a group that they are in.
      const owner = process.geteuid?.() === 0 ? present.uid : -1;
      ifPossible(() => fs.fchownSync(descriptor, owner, present.gid));
      fs.fchmodSync(descriptor, present.mode);
    }
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function putInPlace(change: Change): void {
  renamePatiently(stagingPathOf(change), change.path);
}

/** Usually there is none. One that cannot be removed makes staging fail, with its own message. */
function discardStaged(change: Change): void {
  ifPossible(() => fs.unlinkSync(stagingPathOf(change)));
}

function ifPossible(step: () => void): void {
  try {
    step();
  } catch {
    // No file's content depends on the step.
  }
}

function restore(change: Change): boolean {
  try {
    // Someone may have edited the file since it was written, and that edit is theirs to keep.
    assertUntouched({ ...change, before: change.after });
    if (change.before === undefined) fs.rmSync(change.path);
    else {
      stage(change, change.before);
      putInPlace(change);
    }
    return true;
  } catch {
    discardStaged(change);
    return false;
  }
}

/** A system error's message ends in the staging path, which means nothing to the user. */
function causeOf(error: unknown): string {
  return codeOf(error) === undefined
    ? messageOf(error)
    : messageOf(error).replace(/, \w+( '.*)?$/s, "");
}
