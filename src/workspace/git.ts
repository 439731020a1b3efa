import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import path from "node:path";
import { SoundshiftError } from "../errors.ts";
import { findUp, resolve } from "./paths.ts";

/** In a hook these name the repository that runs it, which need not be the one that is asked about. */
const SET_FOR_HOOKS = /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX)$/;

export const repositoryOf = (file: string): string | undefined =>
  findUp(path.dirname(file), ".git");

/** The files whose present content git could not bring back. Each submodule answers for its own. */
export function uncommittedAmong(files: readonly string[]): string[] {
  return among(files, (repository) => {
    const status = ["status", "--porcelain", "-z", "--untracked-files=all", "--no-renames"];
    // `status` does not look at a file that is marked assume-unchanged or skip-worktree.
    const unwatched = entriesOf(repository, ["ls-files", "-v", "-z"]).filter((each) =>
      /^[a-zS]/.test(each),
    );
    return [
      ...entriesOf(repository, status).map((entry) => entry.slice("XY ".length)),
      ...unwatched.map((entry) => entry.slice("X ".length)),
    ];
  });
}

/** The files of which git keeps nothing: those in no repository, and those that it ignores. */
export function outsideGitAmong(files: readonly string[]): string[] {
  const ignored = new Set(
    among(files, (repository, own) => [...(ignoredAmong(repository, own) ?? [])]),
  );
  return files.filter((file) => ignored.has(file) || !repositoryOf(file));
}

/** What git ignores, with a folder in place of its files where it can. Undefined if git cannot tell. */
export function ignoredIn(repository: string): Set<string> | undefined {
  const listing = ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"];
  const { status, stdout } = git(repository, listing);
  return status === 0 ? pathsIn(stdout, repository) : undefined;
}

/** The same, for these paths alone. A folder that holds a tracked file is not ignored. */
export function ignoredAmong(
  repository: string,
  paths: readonly string[],
): Set<string> | undefined {
  if (paths.length === 0) return new Set();
  const { status, stdout } = git(repository, ["check-ignore", "--stdin", "-z"], {
    input: paths.join("\0"),
  });
  return status === 0 || status === 1 ? pathsIn(stdout, repository) : undefined;
}

export function pathsIn(output: string, repository: string): Set<string> {
  const names = output.split("\0").filter(Boolean);
  return new Set(names.map((name) => resolve(repository, name)));
}

/** Where the file system ignores case, git keeps the spelling that a file had when it was added. */
const folded = (file: string): string => file.normalize().toLowerCase();

/** Those of `files` that `select` names, when asked once for each repository. */
function among(
  files: readonly string[],
  select: (repository: string, own: string[]) => string[],
): string[] {
  const homes = files.map(repositoryOf);
  const selected = new Set<string>();
  for (const repository of new Set(homes)) {
    if (repository === undefined) continue;
    const own = files.filter((_, index) => homes[index] === repository);
    for (const name of select(repository, own)) selected.add(folded(resolve(repository, name)));
  }
  return files.filter((file) => selected.has(folded(file)));
}

function entriesOf(repository: string, args: string[]): string[] {
  const { status, stdout, stderr, error } = git(repository, args);
  if (status === 0) return stdout.split("\0").filter(Boolean);
  const cause = error?.message ?? stderr.trim().split("\n")[0];
  throw new SoundshiftError(
    `git could not tell what is uncommitted (${cause}). Pass --allow-dirty to write anyway.`,
  );
}

export function git(
  cwd: string,
  args: string[],
  { input, index }: { input?: string; index?: string } = {},
): SpawnSyncReturns<string> {
  const inherited = Object.entries(process.env).filter(([name]) => !SET_FOR_HOOKS.test(name));
  return spawnSync("git", ["--no-optional-locks", ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), GIT_INDEX_FILE: index },
    input,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
}
