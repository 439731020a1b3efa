// Changes a file that other processes may be changing too. As in git, the new content goes into
// `<file>.lock`, which only one process can create, and a rename both publishes it and frees the lock.
import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { codeOf, messageOf, SoundshiftError } from "../errors.ts";
import { renamePatiently } from "../workspace/rename.ts";

const PATIENCE_MS = 5000;
const RETRY_MS = 20;

/** `produce` runs while no one else can write. It returns the new text, or nothing to leave the file. */
export async function updateFile(
  file: string,
  label: string,
  produce: () => string | undefined,
): Promise<void> {
  try {
    const present = fs.statSync(file, { throwIfNoEntry: false });
    const target = present ? fs.realpathSync(file) : file;
    const lock = `${target}.lock`;
    await acquire(lock, present?.mode);
    try {
      const text = produce();
      if (text === undefined) return fs.rmSync(lock);
      fs.writeFileSync(lock, text, { flush: true });
      renamePatiently(lock, target);
    } catch (error) {
      fs.rmSync(lock, { force: true });
      throw error;
    }
  } catch (error) {
    if (error instanceof SoundshiftError) throw error;
    throw new SoundshiftError(`Cannot write ${label}: ${messageOf(error)}.`, { cause: error });
  }
}

async function acquire(lock: string, mode: number | undefined): Promise<void> {
  fs.mkdirSync(path.dirname(lock), { recursive: true });
  for (let waited = 0; waited < PATIENCE_MS; waited += RETRY_MS) {
    try {
      return fs.writeFileSync(lock, "", { flag: "wx", mode });
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
    }
    await setTimeout(RETRY_MS);
  }
  throw new Error(`${path.basename(lock)} is in the way. Delete it if no other run is at work`);
}
