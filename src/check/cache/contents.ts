// Which files have changed. The content decides, so a cache outlives a fresh checkout; `stat` only spares
// reading a file that has not been touched.
import fs from "node:fs";
import { digestOfBytes } from "../../run/cache-store.ts";
import { decode } from "../../workspace/encoding.ts";
import type { Content } from "./snapshot.ts";

/** The coarsest file systems keep times to two seconds, within which a second write would not show. */
const SETTLING_MS = 2000;

export function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function bytesOf(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

export function textOf(file: string): string {
  const bytes = bytesOf(file);
  return bytes ? (decode(bytes)?.text ?? bytes.toString()) : "";
}

const stampOf = (stats: fs.Stats | undefined): string =>
  stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "";

export class Contents {
  /** Whether a file had to be read, which a new snapshot would spare the next run. */
  hasRead = false;
  readonly #before: ReadonlyMap<string, Content>;
  readonly #started: number;
  readonly #now = new Map<string, Content>();
  readonly #stamps = new Map<string, string>();

  constructor(before: ReadonlyMap<string, Content>, started: number) {
    this.#before = before;
    this.#started = started;
  }

  hasChanged(file: string): boolean {
    return this.of(file).digest !== this.#before.get(file)?.digest;
  }

  of(file: string): Content {
    let content = this.#now.get(file);
    if (!content) this.#now.set(file, (content = this.#read(file)));
    return content;
  }

  /** Takes note of a file or folder on which the run's result rests. */
  watch(path: string): fs.Stats | undefined {
    const stats = statOf(path);
    if (!this.#stamps.has(path)) this.#stamps.set(path, stampOf(stats));
    return stats;
  }

  /** False if one of those was written during the run: the compiler may then have seen another state. */
  haveHeldStill(): boolean {
    return [...this.#stamps].every(([path, stamp]) => {
      const stats = statOf(path);
      const written = stats?.ctimeMs ?? 0;
      // A time in the future is a wrong clock, not a write.
      return stampOf(stats) === stamp && (written <= this.#started + 1 || written > Date.now() + 1);
    });
  }

  #read(file: string): Content {
    const stats = this.watch(file);
    const stamp = stampOf(stats);
    const known = this.#before.get(file);
    if (known?.stamp === stamp) return known;
    this.hasRead = true;
    const bytes = bytesOf(file);
    const isSettled = !stats || stats.ctimeMs < this.#started - SETTLING_MS;
    return { digest: bytes ? digestOfBytes(bytes) : "", stamp: isSettled ? stamp : undefined };
  }
}
