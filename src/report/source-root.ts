// Code hosts place a finding by its path from the top of the repository, wherever the tool was run.
import { findUp, relative, resolve } from "../workspace/paths.ts";

export const sourceRootOf = (cwd: string): string => findUp(cwd, ".git") ?? cwd;

/** Turns a result's paths, which start at `cwd`, into paths from the source root. */
export function fromSourceRoot(cwd: string): (file: string) => string {
  const root = sourceRootOf(cwd);
  return (file) => relative(root, resolve(cwd, file));
}
