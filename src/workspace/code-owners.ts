// Reads CODEOWNERS as GitHub does.
import fs from "node:fs";
import ignore from "ignore";
import { isFile, isWithin, relative } from "./paths.ts";

/** The first that exists is the only one that counts. */
export const CODEOWNERS_PLACES = [".github/CODEOWNERS", "CODEOWNERS", "docs/CODEOWNERS"];

const OWNER = /^(@[\w-]+(\/[\w.-]+)?|[^@\s]+@[^@\s]+)$/;

/** Gives a file's owners, sorted. Undefined for a repository without a CODEOWNERS file. */
export function codeOwnersOf(repository: string): ((file: string) => string[]) | undefined {
  const source = CODEOWNERS_PLACES.map((name) => `${repository}/${name}`).find(isFile);
  if (!source) return undefined;
  const rules = fs.readFileSync(source, "utf8").split(/\r?\n/).flatMap(ruleOf);
  return (file) => {
    const name = relative(repository, file);
    const rule = isWithin(file, repository)
      ? rules.findLast(({ matcher }) => matcher.ignores(name))
      : undefined;
    return rule?.owners ?? [];
  };
}

/** GitHub skips a line that is not valid. A pattern without owners leaves its files to nobody. */
function ruleOf(line: string): { matcher: ignore.Ignore; owners: string[] }[] {
  const words = line.match(/(?:\\.|\S)+/g) ?? [];
  const comment = words.findIndex((word) => word.startsWith("#"));
  const [pattern, ...owners] = comment < 0 ? words : words.slice(0, comment);
  if (!pattern || pattern.startsWith("!") || !owners.every((each) => OWNER.test(each))) return [];
  // Unlike in .gitignore, brackets are no range, and `docs/*` stops at the folder's own files.
  const literal = pattern.replace(/\\?([[\]])/g, "\\$1");
  const patterns = literal.endsWith("/*") ? [literal, `!${literal}/`] : [literal];
  const matcher = ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
  return [{ matcher, owners: [...new Set(owners)].sort() }];
}
