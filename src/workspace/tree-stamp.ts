// One digest of a repository's state, ignored files and installed packages included, from `stat` alone.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { ancestry, isWithin } from "./paths.ts";

/** The coarsest file systems keep times to two seconds, within which a second write would not show. */
const SETTLING_MS = 2000;
/** Beyond this, looking at every file would cost more than most runs. */
const MAX_ENTRIES = 300_000;
/** What runs leave behind, as in `soundshift migrate > preview.patch`, and what no tool of a review reads. */
const NOT_AN_INPUT =
  /^(\.git|\.cache|\.eslintcache|\.turbo|\.DS_Store)$|\.(patch|diff|log|sarif|tsbuildinfo)$/;
/** The configurations that tools look for in the folders above the repository too. */
const INHERITED =
  /^(node_modules|package\.json|\.editorconfig|\.?(prettier|eslint|oxlint|oxfmt|biome).*)$/;

/**
 * Covers every file below `root`, and `others`. An installed package counts by its manifest, and by its
 * files among `others`. Undefined if anything was written after `since`, or if the tree is too large.
 * `wasStamped` is for comparing with an earlier stamp, which tells of deleted files by itself.
 */
export function treeStamp(
  root: string,
  others: readonly string[],
  since: number,
  wasStamped = false,
): string | undefined {
  const hash = createHash("sha256");
  const walked = new Set<string>();
  let count = 0;

  function addFile(file: string): void {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    const changed = stats?.isFile() ? stats.ctimeMs : 0;
    if (changed > since + 1 || (count += 1) > MAX_ENTRIES) throw new Error("not settled");
    hash.update(
      `${file} ${stats?.ino} ${changed && `${stats?.size} ${stats?.mtimeMs} ${changed}`}\0`,
    );
    if (changed > since - SETTLING_MS) hash.update(fs.readFileSync(file));
  }

  function addPackages(folder: string): void {
    for (const entry of entriesOf(folder)) {
      const place = `${folder}/${entry.name}`;
      if (entry.isFile()) addFile(place);
      else if (entry.name.startsWith("@")) addPackages(place);
      else if (!entry.name.startsWith(".")) addFile(`${place}/package.json`);
    }
  }

  function addEntry(place: string, entry: fs.Dirent): void {
    const isFolder = entry.isSymbolicLink()
      ? fs.statSync(place, { throwIfNoEntry: false })?.isDirectory()
      : entry.isDirectory();
    if (!isFolder) addFile(place);
    else if (entry.name === "node_modules") addPackages(place);
    else if (!entry.isSymbolicLink()) addFolder(place);
    else {
      const target = fs.realpathSync(place);
      hash.update(`${place} ${target}\0`);
      if (!isWithin(target, root)) addFolder(target);
    }
  }

  function addFolder(folder: string): void {
    if (walked.has(folder)) return;
    walked.add(folder);
    // This is all that shows of a file that was deleted meanwhile.
    if (fs.statSync(folder).ctimeMs > since + 1 && !wasStamped) throw new Error("not settled");
    for (const entry of entriesOf(folder)) addEntry(`${folder}/${entry.name}`, entry);
  }

  try {
    addFolder(root);
    for (const folder of ancestry(path.dirname(root)))
      for (const entry of entriesOf(folder))
        if (INHERITED.test(entry.name) && (entry.name === "node_modules" || !entry.isDirectory()))
          addEntry(`${folder}/${entry.name}`, entry);
    others.forEach(addFile);
    return hash.digest("hex");
  } catch {
    // A file is too new or unreadable, or there are too many.
    return undefined;
  }
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs
      .readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !NOT_AN_INPUT.test(name));
  } catch {
    // No tool can list it either.
    return [];
  }
}
