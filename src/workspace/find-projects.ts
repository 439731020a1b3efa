import fs from "node:fs";
import path from "node:path";
import { SoundshiftError } from "../errors.ts";
import { readManifest } from "./json-file.ts";
import { ancestry, findUp, isWithin } from "./paths.ts";
import { type Project, readProject } from "./project.ts";

export interface BrokenProject {
  config: string;
  message: string;
}

/** The outermost folder whose projects could depend on what is in `folder`. */
export function workspaceRoot(folder: string): string {
  const repository = findUp(folder, ".git");
  const folders = ancestry(folder).filter((each) => !repository || isWithin(each, repository));
  const hasConfig = (each: string): boolean => fs.existsSync(`${each}/tsconfig.json`);
  // Outside a repository, a tsconfig further up may be anyone's.
  const outermost = folders.findLast(
    (each) => declaresWorkspaces(each) || (repository && hasConfig(each)),
  );
  return outermost ?? folders.find(hasConfig) ?? folder;
}

function declaresWorkspaces(folder: string): boolean {
  return fs.existsSync(`${folder}/pnpm-workspace.yaml`) || "workspaces" in readManifest(folder);
}

/** Reads the `named` and `listed` configurations and all that they reference, dependencies first. */
export function findProjects(
  named: readonly string[],
  listed: readonly string[],
  cwd: string,
): { projects: Project[]; broken: BrokenProject[] } {
  const seen = new Map<string, Project | undefined>();
  const projects: Project[] = [];
  const broken: BrokenProject[] = [];

  function visit(config: string): Project | undefined {
    if (seen.has(config)) return seen.get(config);
    seen.set(config, undefined);
    try {
      const project = readProject(config, cwd);
      project.references = project.tsconfig.references.flatMap((each) => visit(each) ?? []);
      seen.set(config, project);
      projects.push(project);
    } catch (error) {
      if (!(error instanceof SoundshiftError)) throw error;
      broken.push({ config, message: error.message });
    }
    return seen.get(config);
  }

  const isMain = (config: string): boolean => path.basename(config) === "tsconfig.json";
  [...named, ...listed.filter(isMain)].forEach(visit);
  const certain = new Set(projects);
  listed.forEach(visit);

  // `tsconfig.base.json` and the like hold settings for others, and nobody compiles them.
  const bases = new Set(projects.flatMap(({ tsconfig }) => tsconfig.bases));
  const isCompiled = (project: Project): boolean =>
    certain.has(project) ||
    !(bases.has(project.config) || /\bbase\b/.test(path.basename(project.config)));
  return { projects: projects.filter(isCompiled), broken };
}
