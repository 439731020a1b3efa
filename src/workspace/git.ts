import { spawnSync } from "node:child_process";
import path from "node:path";
import { SoundshiftError } from "../errors.ts";
import { findUp, resolve } from "./paths.ts";

export const repositoryOf = (file: string): string | undefined =>
  findUp(path.dirname(file), ".git");

/** The files whose present content git could not bring back. Each submodule answers for its own. */
export function uncommittedAmong(files: readonly string[]): string[] {
  const repositories = new Set(files.flatMap((file) => repositoryOf(file) ?? []));
  const uncommitted = new Set([...repositories].flatMap(uncommittedIn));
  return files.filter((file) => uncommitted.has(file));
}

function uncommittedIn(repository: string): string[] {
  const args = [
    "--no-optional-locks",
    "status",
    "--porcelain",
    "-z",
    "--untracked-files=all",
    "--no-renames",
  ];
  const { status, stdout, stderr, error } = spawnSync("git", args, {
    cwd: repository,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (status !== 0) {
    const cause = error?.message ?? stderr.trim().split("\n")[0];
    throw new SoundshiftError(
      `git could not tell what is uncommitted (${cause}). Pass --allow-dirty to write anyway.`,
    );
  }
  return stdout
    .split("\0")
    .filter(Boolean)
    .map((entry) => resolve(repository, entry.slice("XY ".length)));
}
