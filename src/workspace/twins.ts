// Some repositories put a tsconfig that says nothing but `extends` into every folder of tests or stories, for
// the editor. Where the base lists the files, all of these are one program, which is worth opening once.
import { findUp } from "./paths.ts";
import { packageOf, type Project } from "./project.ts";

/** For each project, the first one that compiles the same files in the same way, which may be itself. */
export function firstTwins(projects: readonly Project[]): Map<Project, Project> {
  const referenced = new Set(projects.flatMap(({ references }) => references));
  const byIdentity = new Map<string, Project>();
  return new Map(
    projects.map((project) => {
      const identity = (!referenced.has(project) && identityOf(project)) || project.config;
      if (!byIdentity.has(identity)) byIdentity.set(identity, project);
      return [project, byIdentity.get(identity) ?? project];
    }),
  );
}

/** Undefined where the project's own place may matter. */
function identityOf({ config, folder, tsconfig }: Project): string | undefined {
  const { json, bases, options, files, include, exclude } = tsconfig;
  const onlyExtends = Object.keys(json).every((key) => key === "extends" || key === "$schema");
  // The default `rootDir` of a composite project is its own folder.
  const isPlaced = options.composite === true || JSON.stringify(options).includes("${configDir}");
  if (!onlyExtends || isPlaced || (files ?? include) === undefined) return undefined;
  // Types and the compiler are looked for from the folder upwards.
  const surroundings = [packageOf(config), findUp(folder, "node_modules")];
  return JSON.stringify([bases, options, files, include, exclude, surroundings]);
}
