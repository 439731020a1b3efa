// Walks a folder. Git says what is ignored, and where it cannot, the ignore files are read here.
import fs from "node:fs";
import path from "node:path";
import ignore, { type Ignore } from "ignore";
import { ignoredAmong, ignoredIn } from "./git.ts";
import { ancestry, compareText, findUp, isSourceFile, isWithin, UNREAD_KINDS } from "./paths.ts";
import { readSource } from "./source-text.ts";

export interface Listing {
  sources: string[];
  /** Declarations, JavaScript and unread kinds, which are never changed but may import what is. */
  otherCode: string[];
  configs: string[];
  links: string[];
}

interface IgnoreFile {
  folder: string;
  patterns: Ignore;
}

/** What is left out in and below a folder. */
interface Rules {
  /** Undefined outside a repository, or without git. */
  ignoredByGit?: ReadonlySet<string>;
  files: IgnoreFile[];
}

const NO_RULES: Rules = { files: [] };
const NEVER_ENTERED = new Set(["node_modules", ".git", ".yarn", ".pnpm-store", "bower_components"]);
const GENERATED_ATTRIBUTE = /^([^#\s]\S*)\s(?:.*\s)?([-!])?linguist-generated(?:=(\w+))?(?!\S)/;

export function listFiles(root: string): Listing {
  const listing: Listing = { sources: [], otherCode: [], configs: [], links: [] };

  function walk(folder: string, outer: Rules): void {
    const entries = entriesOf(folder);
    const has = (name: string): boolean => entries.some((each) => each.name === name);
    if (folder !== root && has(".git") && isLinkedWorktree(folder)) return;
    // A submodule has rules of its own, and none from above.
    const inherited = has(".git") ? { files: [], ignoredByGit: ignoredIn(folder) } : outer;
    const hasRules = has(".gitattributes") || !inherited.ignoredByGit;
    const rules = hasRules ? rulesAt(folder, inherited) : inherited;
    for (const entry of entries) {
      const file = folder.endsWith("/") ? folder + entry.name : `${folder}/${entry.name}`;
      if (entry.isDirectory()) {
        if (isEntered(file, rules)) walk(file, rules);
        continue;
      }
      if (entry.isSymbolicLink() && mayLeadToCode(file)) listing.links.push(file);
      const list = listFor(file);
      if (list && !isIgnored(file, rules)) listing[list].push(file);
    }
  }

  walk(root, NO_RULES);
  return listing;
}

function listFor(file: string): keyof Listing | undefined {
  if (isSourceFile(file)) return "sources";
  if (/\.[cm]?[jt]sx?$/.test(file) || UNREAD_KINDS.test(file)) return "otherCode";
  return /\/(tsconfig([.-][^/]+)?|jsconfig)\.json$/.test(file) ? "configs" : undefined;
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
  const ignoredByGit = repository ? ignoredAmong(repository, folders.slice(0, -1)) : undefined;
  let rules: Rules = { files: [], ignoredByGit };
  let top = folders.length;
  for (const each of folders.toReversed()) {
    if (!isEntered(each, rules) || isLinkedWorktree(each))
      [top, rules] = [folders.indexOf(each) + 1, NO_RULES];
    rules = rulesAt(each, rules);
  }
  return folders.slice(0, top);
}

function isEntered(folder: string, rules: Rules): boolean {
  return !NEVER_ENTERED.has(path.basename(folder)) && !isIgnored(`${folder}/`, rules);
}

/** Another branch of the same code. */
function isLinkedWorktree(folder: string): boolean {
  return /^gitdir: .*\/worktrees\/[^/]+$/.test(textOf(`${folder}/.git`).trim());
}

/** Adds a folder's own rules, weakest first. What `.gitattributes` marks as generated counts as ignored. */
function rulesAt(folder: string, { ignoredByGit, files }: Rules): Rules {
  const generated = textOf(`${folder}/.gitattributes`).replace(/.+/g, (line) => {
    const [, pattern = "", unset, value] = GENERATED_ATTRIBUTE.exec(line) ?? [];
    return pattern && (unset || value === "false") ? `!${pattern}` : pattern;
  });
  const names = ignoredByGit ? [] : [".git/info/exclude", ".gitignore"];
  const own = [...names.map((name) => textOf(`${folder}/${name}`)), generated]
    .filter((text) => text.trim() !== "")
    .map((text) => ({
      folder,
      patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text),
    }));
  return { ignoredByGit, files: [...files, ...own] };
}

function textOf(file: string): string {
  const source = fs.existsSync(file) ? readSource(file) : undefined;
  return source && "text" in source ? source.text : "";
}

/** The innermost ignore file that has an opinion decides. */
function isIgnored(file: string, { ignoredByGit, files }: Rules): boolean {
  if (ignoredByGit?.has(file.replace(/\/$/, ""))) return true;
  for (const { folder, patterns } of files.toReversed()) {
    const { ignored, unignored } = patterns.test(file.slice(folder.length).replace(/^\//, ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}

export function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs
      .readdirSync(folder, { withFileTypes: true })
      .sort((a, b) => compareText(a.name, b.name));
  } catch {
    // The compiler cannot list such a folder either, so no project has files in it.
    return [];
  }
}
