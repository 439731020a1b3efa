// A linter with types, or one that resolves imports, reads more files than it is given. Within this
// process, `fs` shows them as the migration would leave them.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import path from "node:path";
import type { Texts } from "../problem.ts";

type Call = (file: unknown, ...rest: never[]) => unknown;

export function layOverDisk(texts: Texts): void {
  const { existsSync } = fs;
  /** For each entry that is not on disk, a real one of its kind that stands in for it. */
  const realEntries = new Map<unknown, string>();
  for (const file of texts.keys()) {
    for (let entry = file; !existsSync(entry); entry = path.dirname(entry))
      realEntries.set(entry, entry === file ? process.execPath : path.dirname(process.execPath));
  }

  function replace(owner: object, name: string, by: (original: Call) => Call): void {
    Reflect.set(owner, name, by(Reflect.get(owner, name) as Call));
  }

  replace(fs, "readFileSync", (original) => (file, options) => {
    const text = texts.get(String(file));
    if (text === undefined) return original(file, options);
    const encoding: unknown = typeof options === "object" ? Object(options).encoding : options;
    return encoding ? text : Buffer.from(text);
  });
  for (const name of ["existsSync", "statSync", "lstatSync", "accessSync"])
    replace(
      fs,
      name,
      (original) =>
        (file, ...rest) =>
          original(realEntries.get(file) ?? file, ...rest),
    );
  const resolving =
    (original: Call): Call =>
    (file, ...rest) =>
      realEntries.has(file) ? file : original(file, ...rest);
  const native = resolving(fs.realpathSync.native as Call);
  replace(fs, "realpathSync", (original) => Object.assign(resolving(original), { native }));

  replace(fs, "readdirSync", (original) => (folder, options) => {
    const listed = realEntries.has(folder) ? [] : (original(folder, options) as unknown[]);
    const added = [...realEntries.keys()]
      .map(String)
      .filter((each) => path.dirname(each) === folder);
    const asEntry = (entry: string): unknown =>
      Object.assign(fs.statSync(entry), { name: path.basename(entry) });
    const wantsTypes = Boolean(Object(options).withFileTypes);
    return [...listed, ...added.map((each) => (wantsTypes ? asEntry(each) : path.basename(each)))];
  });
  syncBuiltinESMExports();
}
