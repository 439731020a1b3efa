// What `--since` and `--staged` select. Paths may name deleted files, and a submodule stands for all of its own.
import fs from "node:fs";
import path from "node:path";
import { SoundshiftError } from "../errors.ts";
import { git, pathsIn } from "./git.ts";
import { findUp, isWithin, realPath, realPathIfAny, resolve } from "./paths.ts";

const DIFF = ["diff", "--name-only", "-z", "--no-renames", "--no-relative", "--no-ext-diff"];

/** What differs from the commit at which this branch left `ref`, and what is untracked. */
export function changedSince(ref: string, folder: string): Set<string> {
  const repository = repositoryAround(folder, "--since");
  const answer = (...args: string[]): string | undefined => {
    const { status, stdout } = git(repository, args);
    return status === 0 ? stdout.trim() : undefined;
  };
  const commit = answer("rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`);
  const base = commit && answer("merge-base", commit, "HEAD");
  if (!base) {
    const isShallow = ask(repository, ["rev-parse", "--is-shallow-repository"]).trim() === "true";
    const cause = commit
      ? `"${ref}" and HEAD have no commit in common`
      : `git knows no commit "${ref}"`;
    const advice = isShallow
      ? " This clone is shallow: run `git fetch --unshallow`, or check out with `fetch-depth: 0`."
      : "";
    throw new SoundshiftError(`--since: ${cause}.${advice}`);
  }
  const untracked = ask(repository, ["ls-files", "-z", "--others", "--exclude-standard"]);
  return filesIn(ask(repository, [...DIFF, base, "--"]) + untracked, repository);
}

/** What the next commit will change. */
export function stagedFiles(folder: string): Set<string> {
  const repository = repositoryAround(folder, "--staged");
  return filesIn(ask(repository, [...DIFF, "--cached"], indexOf(repository)), repository);
}

/** The files that have changes besides those that are staged. */
export function unstagedFiles(folder: string): Set<string> {
  const repository = repositoryAround(folder, "--staged");
  return filesIn(ask(repository, DIFF, indexOf(repository)), repository);
}

/** `git commit --all` and `git commit <file>` stage into a temporary index, which they name to their hooks. */
function indexOf(repository: string): string | undefined {
  const named = process.env.GIT_INDEX_FILE;
  if (!named) return undefined;
  const index = resolve(repository, named);
  const own = ask(repository, ["rev-parse", "--absolute-git-dir"]).trim();
  return isWithin(realPathIfAny(path.dirname(index)), realPathIfAny(own)) ? index : undefined;
}

/** As they are spelt on disk: where the file system ignores case, git may remember another spelling. */
function filesIn(output: string, repository: string): Set<string> {
  const isLink = (file: string): boolean =>
    fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink() === true;
  return new Set(
    Array.from(pathsIn(output, repository), (file) =>
      fs.existsSync(file) && !isLink(file) ? realPath(file) : file,
    ),
  );
}

function repositoryAround(folder: string, flag: string): string {
  const repository = findUp(folder, ".git");
  if (repository) return repository;
  throw new SoundshiftError(`${flag} needs a git repository, and ${folder} is in none.`);
}

function ask(repository: string, args: string[], index?: string): string {
  const { status, stdout, stderr, error } = git(repository, args, { index });
  if (status === 0) return stdout;
  const cause = error?.message ?? stderr.trim().split("\n")[0];
  throw new SoundshiftError(`git could not tell which files have changed (${cause}).`);
}
