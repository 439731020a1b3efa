import fs from "node:fs";
import path from "node:path";
import type { MigrateResult } from "../../src/api.ts";

export const changedFiles = ({ changes }: MigrateResult) => changes.map(({ file }) => file).sort();

export const noticesOf = ({ notices }: Pick<MigrateResult, "notices">) =>
  notices.map(({ message }) => message);

/** Why each skipped site was skipped, by `file:line`. */
export const skipsOf = ({ sites }: MigrateResult) =>
  Object.fromEntries(
    sites.flatMap(({ file, line, reason }) => (reason ? [[`${file}:${line}`, reason]] : [])),
  );

/** Every file's bytes, one character each, so that a comparison is exact and its failure readable. */
export function bytesIn(folder: string, below = ""): Record<string, string> {
  const entries = fs.readdirSync(path.join(folder, below), { withFileTypes: true });
  return Object.fromEntries(
    entries.flatMap((entry) => {
      const name = path.posix.join(below, entry.name);
      if (entry.isFile()) return [[name, fs.readFileSync(path.join(folder, name), "latin1")]];
      const isEntered = entry.isDirectory() && entry.name !== ".git";
      return isEntered ? Object.entries(bytesIn(folder, name)) : [];
    }),
  );
}
