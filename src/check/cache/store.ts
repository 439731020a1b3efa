// One file for each way of calling `check`, so that shards and packages that run in parallel keep out of
// each other's way. A file is replaced by a rename, so a reader or a kill meets the old one or the new.
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import v8 from "node:v8";
import { messageOf, SoundshiftError } from "../../errors.ts";
import { findUp, resolve } from "../../workspace/paths.ts";
import { DIGEST_LENGTH, digestOfBytes } from "./digest.ts";
import type { Snapshot } from "./snapshot.ts";

const DAY_MS = 24 * 60 * 60 * 1000;
const DAYS_KEPT = { cache: 30, part: 1 };
const OWN_FILE = /^check-[\da-f]{32}\.(?:cache|[\da-f-]{36}\.(part))$/;

export class Store {
  readonly #folder: string;
  readonly #stem: string;
  readonly #key: string;

  /** `call` names the file. A snapshot that was saved under another `key` is never loaded. */
  constructor(cwd: string, location: string | undefined, call: string, key: string) {
    this.#folder =
      location === undefined
        ? `${findUp(cwd, "package.json") ?? cwd}/node_modules/.cache/soundshift`
        : writableFolder(cwd, location);
    this.#stem = `${this.#folder}/check-${call}`;
    this.#key = key;
  }

  /** Undefined if there is none, or it is outdated or damaged. */
  load(): Snapshot | undefined {
    try {
      const bytes = fs.readFileSync(`${this.#stem}.cache`);
      const body = bytes.subarray(2 * DIGEST_LENGTH);
      const isIntact = bytes.toString("latin1", 0, 2 * DIGEST_LENGTH) === this.#headerFor(body);
      return isIntact ? (v8.deserialize(body) as Snapshot) : undefined;
    } catch {
      return undefined;
    }
  }

  save(snapshot: Snapshot): void {
    const body = v8.serialize(snapshot);
    const part = `${this.#stem}.${randomUUID()}.part`;
    try {
      fs.mkdirSync(this.#folder, { recursive: true });
      fs.writeFileSync(part, Buffer.concat([Buffer.from(this.#headerFor(body)), body]));
      fs.renameSync(part, `${this.#stem}.cache`);
      this.#prune();
    } catch {
      // A read-only or full disk costs the next run its speed. This run's findings stand.
    }
  }

  #headerFor(body: Uint8Array): string {
    return this.#key + digestOfBytes(body);
  }

  #prune(): void {
    for (const name of fs.readdirSync(this.#folder)) {
      const match = OWN_FILE.exec(name);
      const file = `${this.#folder}/${name}`;
      const written = match && fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
      const days = match?.[1] ? DAYS_KEPT.part : DAYS_KEPT.cache;
      if (written && Date.now() - written > days * DAY_MS) fs.rmSync(file, { force: true });
    }
  }
}

function writableFolder(cwd: string, location: string): string {
  const folder = resolve(cwd, location);
  try {
    if (fs.statSync(folder, { throwIfNoEntry: false })?.isFile())
      throw new Error("it is a file, and the cache needs a folder");
    fs.mkdirSync(folder, { recursive: true });
    fs.accessSync(folder, fs.constants.W_OK);
    return folder;
  } catch (error) {
    throw new SoundshiftError(`Cannot keep the cache in "${location}": ${messageOf(error)}.`);
  }
}
