// Walks a folder as git would, whether or not git is there.
import fs from "node:fs";
import path from "node:path";
import ignore, { type Ignore } from "ignore";
import { ancestry, compareText, findUp, isSourceFile, isWithin } from "./paths.ts";
import { readSource } from "./source-text.ts";

export interface Listing {
  sources: string[];
  /** Declarations and JavaScript, which are never changed but may import what is. */
  otherCode: string[];
  configs: string[];
  links: string[];
}

interface IgnoreFile {
  folder: string;
  patterns: Ignore;
}

const NEVER_ENTERED = new Set(["node_modules", ".git", ".yarn", ".pnpm-store", "bower_components"]);
const GENERATED_ATTRIBUTE = /^([^#\s]\S*)\s(?:.*\s)?([-!])?linguist-generated(?:=(\w+))?(?!\S)/;

export function listFiles(root: string): Listing {
  const listing: Listing = { sources: [], otherCode: [], configs: [], links: [] };

  function walk(folder: string, outer: IgnoreFile[]): void {
    const ignoreFiles = [...outer, ...ignoreFilesAt(folder)];
    for (const entry of entriesOf(folder)) {
      const file = path.posix.join(folder, entry.name);
      if (entry.isDirectory()) {
        if (isEntered(file, ignoreFiles)) walk(file, ignoreFiles);
        continue;
      }
      if (entry.isSymbolicLink() && mayLeadToCode(file)) listing.links.push(file);
      const list = listFor(file);
      if (list && !isIgnored(file, ignoreFiles)) listing[list].push(file);
    }
  }

  walk(root, []);
  return listing;
}

function listFor(file: string): keyof Listing | undefined {
  if (isSourceFile(file)) return "sources";
  if (/\.[cm]?[jt]sx?$/.test(file)) return "otherCode";
  return /\/tsconfig([.-][^/]+)?\.json$/.test(file) ? "configs" : undefined;
}

/** Told by its name. A linked README is common, and is none of the compiler's business. */
function mayLeadToCode(link: string): boolean {
  return !/\/(node_modules|LICENSE|\.[^/]*|[^/]*\.(md|json|ya?ml|txt))$/.test(link);
}

/**
 * `folder` and those above it, as far as a walk from there would come down to it. Whoever works inside
 * an ignored folder has chosen it, and the rules from outside are not about it.
 */
export function unignoredAncestry(folder: string): string[] {
  const repository = findUp(folder, ".git");
  const folders = ancestry(folder).filter((each) => !repository || isWithin(each, repository));
  let ignoreFiles: IgnoreFile[] = [];
  let top = folders.length;
  for (const each of folders.toReversed()) {
    if (!isEntered(each, ignoreFiles)) [top, ignoreFiles] = [folders.indexOf(each) + 1, []];
    ignoreFiles = [...ignoreFiles, ...ignoreFilesAt(each)];
  }
  return folders.slice(0, top);
}

function isEntered(folder: string, ignoreFiles: readonly IgnoreFile[]): boolean {
  if (NEVER_ENTERED.has(path.basename(folder)) || isIgnored(`${folder}/`, ignoreFiles))
    return false;
  // A linked worktree is another branch of the same code.
  return !/^gitdir: .*\/worktrees\/[^/]+$/.test(textOf(`${folder}/.git`).trim());
}

/** A folder's rules, weakest first. What `.gitattributes` marks as generated counts as ignored. */
function ignoreFilesAt(folder: string): IgnoreFile[] {
  const generated = textOf(`${folder}/.gitattributes`).replace(/.+/g, (line) => {
    const [, pattern = "", unset, value] = GENERATED_ATTRIBUTE.exec(line) ?? [];
    return pattern && (unset || value === "false") ? `!${pattern}` : pattern;
  });
  const rules = [textOf(`${folder}/.git/info/exclude`), textOf(`${folder}/.gitignore`)];
  return [...rules, generated]
    .filter((text) => text.trim() !== "")
    .map((text) => ({
      folder,
      patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text),
    }));
}

function textOf(file: string): string {
  const source = fs.existsSync(file) ? readSource(file) : undefined;
  return source && "text" in source ? source.text : "";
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
