// Keeps a value between runs. Each way of calling a command has its own file, so that shards and packages
// that run in parallel keep out of each other's way. A file is replaced by a rename, so a reader or a kill
// meets the old one or the new.
import { createHash, randomUUID } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import v8 from "node:v8";
import { messageOf, SoundshiftError } from "../errors.ts";
import { installedVersion, nativeCompiler } from "../installation.ts";
import { readManifest } from "../workspace/json-file.ts";
import { findUp, resolve } from "../workspace/paths.ts";

const DEFAULT_FOLDER = "node_modules/.cache/soundshift";
const DAY_MS = 24 * 60 * 60 * 1000;
const DAYS_KEPT = { cache: 30, part: 1 };
const OWN_FILE = /^[a-z]+-[\da-f]{32}\.(?:cache|[\da-f-]{36}\.(part))$/;

export const digestOfBytes = (bytes: string | Uint8Array): string =>
  createHash("sha256").update(bytes).digest("hex").slice(0, 32);

export const digestOf = (...values: unknown[]): string => digestOfBytes(JSON.stringify(values));

/** A digest of this copy of soundshift and its compilers. */
export function buildKey(): string {
  const folders = createRequire(import.meta.url).resolve.paths("ts-morph") ?? [];
  return digestOf(
    installedVersion(),
    // The bundle's files are named by their content, which tells two builds of one version apart.
    fs.readdirSync(new URL(".", import.meta.url)).sort(),
    nativeCompiler(),
    folders.map((folder) => readManifest(`${folder}/ts-morph`).version).find(Boolean),
  );
}

/** The default folder, or the one that the user chose, which must be writable. */
export function cacheFolder(cwd: string, location?: string): string {
  if (location === undefined) return resolve(findUp(cwd, "package.json") ?? cwd, DEFAULT_FOLDER);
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

export class CacheStore<Value> {
  readonly #folder: string;
  readonly #stem: string;
  readonly #key: string;

  /** `name` is a command, a hyphen and a digest. A value that was saved under another `key` is never loaded. */
  constructor(folder: string, name: string, key: string) {
    this.#folder = folder;
    this.#stem = `${folder}/${name}`;
    this.#key = key;
  }

  /** Undefined if there is none, or it is outdated or damaged. */
  load(): Value | undefined {
    try {
      const bytes = fs.readFileSync(`${this.#stem}.cache`);
      const body = bytes.subarray(this.#headerFor(Buffer.of()).length);
      const header = this.#headerFor(body);
      return header.equals(bytes.subarray(0, header.length)) ? v8.deserialize(body) : undefined;
    } catch {
      return undefined;
    }
  }

  save(value: Value): void {
    const body = v8.serialize(value);
    const part = `${this.#stem}.${randomUUID()}.part`;
    try {
      const isNew = fs.mkdirSync(this.#folder, { recursive: true }) !== undefined;
      // A repository without dependencies may not ignore `node_modules`.
      if (isNew && this.#folder.endsWith(DEFAULT_FOLDER))
        fs.writeFileSync(`${this.#folder}/.gitignore`, "*\n");
      fs.writeFileSync(part, Buffer.concat([this.#headerFor(body), body]));
      fs.renameSync(part, `${this.#stem}.cache`);
      this.#prune();
    } catch {
      // A read-only or full disk costs the next run its speed. This run's result stands.
    }
  }

  #headerFor(body: Uint8Array): Buffer {
    return Buffer.from(this.#key + digestOfBytes(body));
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
