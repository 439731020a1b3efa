// A compiler, or a linter that resolves imports, reads more files than it is given. Within this process,
// `fs` shows them as the migration would leave them.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import os from "node:os";
import path from "node:path";
import { resolve } from "../../workspace/paths.ts";
import type { Texts } from "../problem.ts";
import { BUILD_INFO } from "./protocol.ts";

type Call = (file: unknown, ...rest: never[]) => unknown;

const { existsSync } = fs;

/** There, tools such as typescript-eslint read files by their names in lower case. */
const IGNORES_CASE = [process.cwd().toLowerCase(), process.cwd().toUpperCase()].every(existsSync);

/** Tools pass relative paths, and on Windows backslashes. */
function keyOf(file: unknown): string {
  const full = typeof file === "string" ? resolve(file) : "";
  return IGNORES_CASE ? full.toLowerCase() : full;
}

const filesRead = new Set<string>();

/** Since the first overlay was set. */
export const wasRead = (file: string): boolean => filesRead.has(keyOf(file));

export const NO_OVERLAY: Texts = new Map();

let texts = NO_OVERLAY;
let textsByKey = NO_OVERLAY;
/** By key, each entry that is not on disk, with a real one of its kind that answers for it. */
let missing = new Map<string, { entry: string; substitute: string }>();
let isInstalled = false;

export const currentOverlay = (): Texts => texts;

export function setOverlay(overlay: Texts): void {
  texts = overlay;
  textsByKey = new Map([...overlay].map(([file, text]) => [keyOf(file), text]));
  missing = new Map();
  for (const file of texts.keys()) {
    for (let entry = file; !existsSync(entry); entry = path.dirname(entry)) {
      const substitute = entry === file ? process.execPath : path.dirname(process.execPath);
      missing.set(keyOf(entry), { entry, substitute });
    }
  }
  if (!isInstalled) install();
  isInstalled = true;
}

export function withOverlay<Result>(overlay: Texts, work: () => Result): Result {
  const outer = texts;
  if (overlay === outer) return work();
  setOverlay(overlay);
  try {
    return work();
  } finally {
    setOverlay(outer);
  }
}

const substituteFor = (file: unknown): string | undefined =>
  missing.size > 0 ? missing.get(keyOf(file))?.substitute : undefined;

function replace(name: keyof typeof fs, by: (original: Call) => Call): void {
  Reflect.set(fs, name, by(fs[name] as Call));
}

function install(): void {
  replace("readFileSync", (original) => (file, options) => {
    const key = keyOf(file);
    filesRead.add(key);
    const text = textsByKey.get(key);
    if (text === undefined) return original(file, options);
    const encoding: unknown = typeof options === "object" ? Object(options).encoding : options;
    return encoding ? text : Buffer.from(text);
  });
  const substituting =
    (original: Call): Call =>
    (file, ...rest) =>
      original(substituteFor(file) ?? file, ...rest);
  for (const name of ["existsSync", "statSync", "lstatSync", "accessSync"] as const)
    replace(name, substituting);

  replace("openSync", (original) => (file, ...rest) => {
    const isDiscarded = path.basename(String(file)) === BUILD_INFO && rest[0] === "w";
    return original(isDiscarded ? os.devNull : file, ...rest);
  });

  const resolving =
    (original: Call): Call =>
    (file, ...rest) =>
      substituteFor(file) ? file : original(file, ...rest);
  const native = resolving(fs.realpathSync.native as Call);
  replace("realpathSync", (original) => Object.assign(resolving(original), { native }));

  replace("readdirSync", (original) => (folder, options) => {
    const listed = substituteFor(folder) ? [] : (original(folder, options) as unknown[]);
    const added = [...missing].flatMap(([key, { entry }]) =>
      path.dirname(key) === keyOf(folder) ? entry : [],
    );
    const asEntry = (entry: string): unknown =>
      Object.assign(fs.statSync(entry), { name: path.basename(entry) });
    const wantsTypes = Boolean(Object(options).withFileTypes);
    return [...listed, ...added.map((each) => (wantsTypes ? asEntry(each) : path.basename(each)))];
  });
  syncBuiltinESMExports();
}
