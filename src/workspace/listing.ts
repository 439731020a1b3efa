// Walks a folder as git would, whether or not git is there.
import fs from "node:fs";
import path from "node:path";
import ignore, { type Ignore } from "ignore";
import { ancestry, compareText, findUp, isSourceFile, isWithin, resolve } from "./paths.ts";

export interface Listing {
  sources: string[];
  configs: string[];
}

interface IgnoreFile {
  folder: string;
  patterns: Ignore;
}

const NEVER_ENTERED = new Set(["node_modules", ".git", ".yarn", ".pnpm-store", "bower_components"]);

export function listFiles(root: string): Listing {
  const listing: Listing = { sources: [], configs: [] };

  function walk(folder: string, outer: IgnoreFile[]): void {
    const ignoreFiles = [...outer, ...ignoreFileAt(folder, ".gitignore")];
    for (const entry of entriesOf(folder)) {
      const file = path.posix.join(folder, entry.name);
      if (entry.isDirectory()) {
        const isEntered = !NEVER_ENTERED.has(entry.name) && !isIgnored(`${file}/`, ignoreFiles);
        if (isEntered) walk(file, ignoreFiles);
      } else if (isSourceFile(file)) {
        if (!isIgnored(file, ignoreFiles)) listing.sources.push(file);
      } else if (/^tsconfig([.-].+)?\.json$/.test(entry.name) && !isIgnored(file, ignoreFiles)) {
        listing.configs.push(file);
      }
    }
  }

  walk(root, ignoreFilesAbove(root));
  return listing;
}

function ignoreFilesAbove(root: string): IgnoreFile[] {
  const repository = findUp(root, ".git");
  if (!repository) return [];
  const above = ancestry(root).filter((folder) => folder !== root && isWithin(folder, repository));
  const ignoreFiles = [
    ...ignoreFileAt(repository, ".git/info/exclude"),
    ...above.toReversed().flatMap((folder) => ignoreFileAt(folder, ".gitignore")),
  ];
  // Whoever works inside an ignored folder has chosen it, and the repository's rules are not about it.
  return root !== repository && isIgnored(`${root}/`, ignoreFiles) ? [] : ignoreFiles;
}

function ignoreFileAt(folder: string, name: string): IgnoreFile[] {
  const file = resolve(folder, name);
  if (!fs.existsSync(file)) return [];
  const patterns = ignore({ ignorecase: false, allowRelativePaths: true });
  return [{ folder, patterns: patterns.add(fs.readFileSync(file, "utf8")) }];
}

/** The innermost ignore file that has an opinion decides. */
function isIgnored(file: string, ignoreFiles: readonly IgnoreFile[]): boolean {
  for (const { folder, patterns } of ignoreFiles.toReversed()) {
    const { ignored, unignored } = patterns.test(file.slice(folder.length).replace(/^\//, ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs
      .readdirSync(folder, { withFileTypes: true })
      .sort((a, b) => compareText(a.name, b.name));
  } catch {
    // The compiler cannot list such a folder either, so no project has files in it.
    return [];
  }
}
