// From the options that all commands share to what they point at.
import path from "node:path";
import type { CommonOptions, Notice } from "../api.ts";
import { CONFIG_NAME, loadConfig, type LoadedConfig, unusedConfigs } from "../config/load.ts";
import { SoundshiftError } from "../errors.ts";
import { commonFolder, existingPath, isWithin, relative, resolve } from "../workspace/paths.ts";
import { configAt } from "../workspace/tsconfig.ts";
import { discoverWorkspace, type Workspace } from "../workspace/workspace.ts";

export interface Subject {
  workspace: Workspace;
  config: LoadedConfig;
  /** The files and folders that the run was pointed at. */
  targets: string[];
  /** What holds them all. The search for the configuration and the baseline starts there. */
  home: string;
}

export async function workspaceFor(options: CommonOptions): Promise<Subject> {
  const { paths = [], project, signal } = options;
  signal?.throwIfAborted();

  if (typeof project === "object") {
    if (options.engine === "native")
      throw new SoundshiftError("A ts-morph project runs on the ts-morph engine only.");
    // These folders may exist only in the project's memory.
    const cwd = resolve(options.cwd ?? project.getFileSystem().getCurrentDirectory());
    const config = await loadConfig(options.config, cwd, cwd);
    const { heldWorkspace } = await import("./held-project.ts");
    const workspace = heldWorkspace(project, { cwd, paths, isIgnored: config.isIgnored });
    return { workspace, config, targets: workspace.files.map((file) => file.path), home: cwd };
  }

  const cwd = existingPath(process.cwd(), options.cwd ?? ".");
  const named = project === undefined ? cwd : path.dirname(configAt(existingPath(cwd, project)));
  const targets = paths.length > 0 ? paths.map((each) => existingPath(cwd, each)) : [named];
  const home = commonFolder(targets) ?? cwd;
  const config = await loadConfig(options.config, cwd, home);
  const workspace = discoverWorkspace({ cwd, paths, project, isIgnored: config.isIgnored });
  return { workspace, config, targets, home };
}

/** A run has one configuration. Those of the packages inside it must not pass for applied. */
export function configNotices(
  { workspace, config, home }: Subject,
  options: CommonOptions,
): Notice[] {
  if (options.config !== undefined) return [];
  const folders = workspace.files.flatMap(({ owners }) => owners.map(({ folder }) => folder));
  const below = [...new Set(folders)].filter((folder) => isWithin(folder, home));
  return unusedConfigs(below, config).map((file) => {
    const shown = relative(workspace.cwd, file);
    const message = `${shown} was not applied: a run reads only the nearest ${CONFIG_NAME} at or above its paths.`;
    return { kind: "config-unused", message, files: [shown] };
  });
}
