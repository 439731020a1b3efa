import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { SoundshiftError } from "../errors.ts";
import { readJsonIfAny, readManifest } from "./json-file.ts";
import { unignoredAncestry } from "./listing.ts";
import { type Project, readProject } from "./project.ts";
import { configAt, type ParsedConfigs } from "./tsconfig.ts";

export interface BrokenProject {
  config: string;
  message: string;
}

const WORKSPACE_FILES = ["pnpm-workspace.yaml", "lerna.json", "nx.json", "rush.json"];

/** The outermost folder whose projects could depend on what is in `folder`. */
export function workspaceRoot(folder: string): string {
  const folders = unignoredAncestry(folder);
  // A repository of dotfiles says nothing of how the projects below it are related.
  const repository = folders.find((each) => each !== os.homedir() && fs.existsSync(`${each}/.git`));
  const hasConfig = (each: string): boolean => fs.existsSync(configAt(each));
  // Outside a repository, a tsconfig further up may be anyone's.
  return repository ?? folders.findLast(gathersProjects) ?? folders.find(hasConfig) ?? folder;
}

function gathersProjects(folder: string): boolean {
  return (
    WORKSPACE_FILES.some((name) => fs.existsSync(`${folder}/${name}`)) ||
    "workspaces" in readManifest(folder) ||
    "references" in readJsonIfAny(`${folder}/tsconfig.json`)
  );
}

/** Reads the `named` and `listed` configurations and all that they reference, dependencies first. */
export function findProjects(
  named: readonly string[],
  listed: readonly string[],
  cwd: string,
): { projects: Project[]; broken: BrokenProject[] } {
  const seen = new Map<string, Project | undefined>();
  const parsed: ParsedConfigs = new Map();
  const projects: Project[] = [];
  const broken: BrokenProject[] = [];

  function visit(config: string): Project | undefined {
    if (seen.has(config)) return seen.get(config);
    seen.set(config, undefined);
    try {
      const project = readProject(config, cwd, parsed);
      project.references = project.tsconfig.references.flatMap((each) => visit(each) ?? []);
      seen.set(config, project);
      projects.push(project);
    } catch (error) {
      if (!(error instanceof SoundshiftError)) throw error;
      broken.push({ config, message: error.message });
    }
    return seen.get(config);
  }

  const isMain = (config: string): boolean => /\/[jt]sconfig\.json$/.test(config);
  [...named, ...listed.filter(isMain)].forEach(visit);
  const certain = new Set(projects);
  listed.forEach(visit);

  // `tsconfig.base.json` and the like hold settings for others or for a linter, and nobody compiles them.
  const bases = new Set(projects.flatMap(({ tsconfig }) => tsconfig.bases));
  const isCompiled = (project: Project): boolean =>
    certain.has(project) ||
    !(bases.has(project.config) || /\b(base|eslint|typedoc)\b/.test(path.basename(project.config)));
  return { projects: projects.filter(isCompiled), broken };
}
