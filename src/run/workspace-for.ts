// From the options that all commands share to what they point at.
import path from "node:path";
import type { CommonOptions, Notice } from "../api.ts";
import { CONFIG_NAME, loadConfig, type LoadedConfig, unusedConfigs } from "../config/load.ts";
import { SoundshiftError } from "../errors.ts";
import { changedSince, stagedFiles, unstagedFiles } from "../workspace/changed-files.ts";
import {
  ancestry,
  commonFolder,
  existingPath,
  isWithin,
  relative,
  resolve,
} from "../workspace/paths.ts";
import { withReferences } from "../workspace/project.ts";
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
  const { paths = [], project, signal, since, staged } = options;
  signal?.throwIfAborted();
  if (since !== undefined && staged) throw new SoundshiftError("--since cannot go with --staged.");

  if (typeof project === "object") {
    if (options.engine === "native")
      throw new SoundshiftError("A ts-morph project runs on the ts-morph engine only.");
    if (since !== undefined || staged)
      throw new SoundshiftError(
        "--since and --staged cannot go with a ts-morph project, which may be unsaved.",
      );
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
  const changed = staged
    ? stagedFiles(home)
    : since === undefined
      ? undefined
      : changedSince(since, home);
  const workspace = discoverWorkspace({ cwd, paths, project, isIgnored: config.isIgnored });
  if (!changed) return { workspace, config, targets, home };
  return {
    workspace: narrowedTo(changed, workspace),
    config,
    targets: [...changed].filter((file) => targets.some((target) => isWithin(file, target))),
    home,
  };
}

/** A commit changes all sorts of files. Those that no project compiles are passed over in silence. */
function narrowedTo(changed: ReadonlySet<string>, workspace: Workspace): Workspace {
  const selected = workspace.files.filter((file) =>
    ancestry(file.path).some((each) => changed.has(each)),
  );
  const files = selected.filter(({ owners }) => owners.length > 0);
  const referenced = new Set(
    files
      .flatMap(({ owners }) => owners.flatMap((owner) => [...withReferences(owner)]))
      .flatMap(({ tsconfig }) => tsconfig.references),
  );
  const broken = workspace.broken.filter(
    ({ config }) =>
      referenced.has(config) || selected.some((file) => isWithin(file.path, path.dirname(config))),
  );
  return { ...workspace, files, broken, foreign: [], namesFiles: true };
}

/** Where a run does not read what its user may expect. Ask before any file is written. */
export const subjectNotices = (subject: Subject, options: CommonOptions): Notice[] => [
  ...(options.config === undefined ? configNotices(subject) : []),
  ...(options.staged ? partlyStagedNotices(subject) : []),
];

function partlyStagedNotices({ workspace, home }: Subject): Notice[] {
  if (workspace.files.length === 0) return [];
  const unstaged = unstagedFiles(home);
  return workspace.files.flatMap((file) => {
    if (!unstaged.has(file.path)) return [];
    const shown = relative(workspace.cwd, file.path);
    const message = `${shown} has unstaged changes. It was read as it is on disk, not as it will be committed.`;
    return { kind: "partly-staged", message, files: [shown] };
  });
}

/** A run has one configuration. Those of the packages inside it must not pass for applied. */
function configNotices({ workspace, config, home }: Subject): Notice[] {
  const folders = workspace.files.flatMap(({ owners }) => owners.map(({ folder }) => folder));
  const below = [...new Set(folders)].filter((folder) => isWithin(folder, home));
  return unusedConfigs(below, config).map((file) => {
    const shown = relative(workspace.cwd, file);
    const message = `${shown} was not applied: a run reads only the nearest ${CONFIG_NAME} at or above its paths.`;
    return { kind: "config-unused", message, files: [shown] };
  });
}
