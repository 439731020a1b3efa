import type { CommonOptions } from "../api.ts";
import { SoundshiftError, unknownName } from "../errors.ts";
import { existingPath } from "../workspace/paths.ts";
import { discoverWorkspace, type Workspace } from "../workspace/workspace.ts";

const ENGINES = ["auto", "native", "ts-morph"];

/** Checks the options that all commands share, and finds what they point at. */
export function workspaceFor(options: CommonOptions): Workspace {
  const { engine = "auto", paths = [], project, signal } = options;
  signal?.throwIfAborted();
  if (!ENGINES.includes(engine)) throw new SoundshiftError(unknownName("engine", engine, ENGINES));
  if (typeof project === "object")
    throw new SoundshiftError("A project must be given by its path.");
  const cwd = existingPath(process.cwd(), options.cwd ?? ".");
  return discoverWorkspace({ cwd, paths, project, isIgnored: () => false });
}
