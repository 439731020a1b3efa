// The folders in which a package's helper module could go, best first.
import path from "node:path";
import { dependsOn, isJsonObject, readManifest } from "../../workspace/json-file.ts";
import { ancestry, commonFolder, isWithin, relative } from "../../workspace/paths.ts";
import { packageOf, type Project } from "../../workspace/project.ts";

/** Folders in which a framework or a test runner loads every file, as a route, a migration or a test. */
// prettier-ignore
const ALWAYS_LOADED = new Set([
  "pages", "routes", "api", "layouts", "islands", "params", "entrypoints", "content", "public", "static",
  "functions", "edge-functions", "middleware", "plugins", "commands", "events", "subscribers", "tasks",
  "trigger", "convex", "initializers", "migrations", "migration", "seeds", "seeders", "composables",
  "test", "__tests__", "__mocks__", "spec", "specs",
]);

/** Some frameworks load these too, but most projects that have them use none of those. */
// prettier-ignore
const SOMETIMES_LOADED = new Set([
  "app", "server", "views", "handlers", "controllers", "resolvers", "middlewares", "modules", "listeners",
  "jobs", "workers", "boot", "start", "config", "entities", "entity", "models", "schema", "schemas",
  "components", "stores", "store", "utils", "helpers", "locales", "i18n", "tests", "e2e", "stories", "steps",
]);

/**
 * Above the sources' common folder, a new file would shift every path in `outDir`. At the top of a
 * package, it might be left out of what is published.
 */
export function placesFor(
  file: string,
  sourceFolders: readonly string[],
  project: Project,
): string[] {
  const own = path.dirname(file);
  const home = packageOf(file) ?? project.folder;
  const root = commonFolder([own, ...sourceFolders]) ?? own;
  const usual = (root === home ? ["src", "source", "lib"] : ["src"])
    .map((name) => `${root}/${name}`)
    .filter((folder) => sourceFolders.some((each) => isWithin(each, folder)));
  // It is where SvelteKit keeps shared code, and all that `svelte-package` publishes.
  const library = `${home}/src/lib`;
  if (usesSvelteKit(home) && sourceFolders.some((each) => isWithin(each, library)))
    usual.unshift(library);
  const downToFile = ancestry(own)
    .filter((folder) => isWithin(folder, root))
    .toReversed();
  const above = ancestry(root).filter(
    (folder) => isWithin(folder, home) && shiftsNothing(folder, project),
  );
  const avoids =
    (names: ReadonlySet<string>) =>
    (folder: string): boolean =>
      !relative(home, folder)
        .split("/")
        .some((name, index, route) => names.has(name) && !isRootOfSources(route.slice(index + 1)));
  const possible = [...usual, ...downToFile, ...above].filter(avoids(ALWAYS_LOADED));
  const lastResort = possible.filter(avoids(new Set(routesInApp(home) ? ["app"] : [])));
  return [...new Set([...possible.filter(avoids(SOMETIMES_LOADED)), ...lastResort])];
}

function usesSvelteKit(home: string): boolean {
  const manifest = readManifest(home);
  return dependsOn(manifest, "@sveltejs/kit") || dependsOn(manifest, "@sveltejs/package");
}

/** Most routers that have an `app` folder let other files lie beside the routes. These do not. */
function routesInApp(home: string): boolean {
  const { dependencies } = readManifest(home);
  return isJsonObject(dependencies) && ["expo-router", "one"].some((name) => name in dependencies);
}

/** In `server/src`, `server` names a part of the repository, and no framework's folder. */
const isRootOfSources = (below: readonly string[]): boolean => below.includes("src");

function shiftsNothing(
  folder: string,
  { tsconfig: { options }, folder: configFolder }: Project,
): boolean {
  const rootDir = options.rootDir ?? (options.composite ? configFolder : undefined);
  if (typeof rootDir === "string") return isWithin(folder, rootDir);
  return options.noEmit === true || (options.outDir ?? options.declarationDir) === undefined;
}
