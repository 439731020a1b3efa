// The folders in which a unit's helper module could go, best first. A framework may load every file of a
// folder as a route, a plugin or a migration, so the module goes only where the folder is known to be plain.
import path from "node:path";
import { dependsOn, isJsonObject, readManifest } from "../../workspace/json-file.ts";
import { ancestry, commonFolder, isFile, isWithin, relative } from "../../workspace/paths.ts";
import { packageOf, type Project } from "../../workspace/project.ts";

const SOURCE_ROOTS = ["src", "source", "lib"];

/** Frameworks that load files by their folder, each with its own source roots. No other folder is plain. */
// prettier-ignore
const FRAMEWORKS: Record<string, string[]> = {
  "@sveltejs/kit": ["src/lib"], "@sveltejs/package": ["src/lib"], nuxt: ["app", "server", "shared"],
  nitro: [], nitropack: [], astro: [], "expo-router": [], one: [], "@adonisjs/core": [], egg: [], sails: [],
  "ember-source": [], "@strapi/strapi": [], "@fastify/autoload": [], "@medusajs/framework": [], wxt: [],
  "@redwoodjs/core": [], "@quasar/app-vite": [], umi: [], "@umijs/max": [], plasmo: [],
};

/** Folders that hosts and test runners load too, which a manifest need not mention. */
// prettier-ignore
const ALWAYS_LOADED = new Set([
  "pages", "routes", "api", "layouts", "islands", "params", "entrypoints", "content", "public", "static",
  "functions", "edge-functions", "middleware", "plugins", "commands", "events", "subscribers", "tasks",
  "trigger", "convex", "initializers", "migrations", "migration", "seeds", "seeders", "composables",
  "test", "__tests__", "__mocks__", "spec", "specs",
]);

/** Names that some framework gives a meaning, although most folders that have them are ordinary. */
// prettier-ignore
const SOMETIMES_LOADED = new Set([
  "app", "server", "views", "handlers", "controllers", "resolvers", "middlewares", "modules", "listeners",
  "jobs", "workers", "boot", "start", "config", "entities", "entity", "models", "schema", "schemas",
  "components", "stores", "store", "utils", "helpers", "locales", "i18n", "tests", "e2e", "stories", "steps",
]);

export interface Layout {
  unit: string;
  /** The folders of the unit's files that the project lists. */
  folders: readonly string[];
  /** What the importer's alias stands for. */
  aliasFolder: string | undefined;
}

/**
 * Above the sources' common folder, a new file would shift every path in `outDir`. At the top of a
 * package, it might be left out of what is published.
 */
export function placesFor(
  file: string,
  { unit, folders, aliasFolder }: Layout,
  project: Project,
): string[] {
  const own = path.dirname(file);
  const manifest = readManifest(packageOf(file) ?? unit);
  const frameworks = Object.entries(FRAMEWORKS).filter(([name]) => dependsOn(manifest, name));
  const holdsSources = (folder: string): boolean => folders.some((each) => isWithin(each, folder));
  const root = commonFolder([own, ...folders]) ?? own;
  // SvelteKit's serves the whole package. Nuxt's are bundled apart, and each serves only its own files.
  const ofFramework = frameworks
    .flatMap(([, roots]) => roots.map((name) => `${unit}/${name}`))
    .filter((folder) => (folder.endsWith("/lib") ? holdsSources(folder) : isWithin(own, folder)));
  const usual = (root === unit ? SOURCE_ROOTS : ["src"])
    .map((name) => `${root}/${name}`)
    .filter(holdsSources);
  const aliased = [aliasFolder ?? []]
    .flat()
    .filter(
      (folder) =>
        isWithin(folder, root) &&
        folders.filter((each) => isWithin(each, folder)).length * 2 >= folders.length,
    );
  const downToFile = ancestry(own)
    .filter((folder) => isWithin(folder, root))
    .toReversed();
  const above = ancestry(root).filter(
    (folder) => isWithin(folder, unit) && shiftsNothing(folder, project),
  );

  /** The names below the last source root: in `server/src`, `server` is no framework's folder. */
  const namesOf = (folder: string): string[] => {
    const route = relative(unit, folder).split("/");
    return route.slice(
      Math.max(
        route.lastIndexOf("src") + 1,
        Number([".", ...SOURCE_ROOTS].includes(route[0] ?? "")),
      ),
    );
  };
  const isPlain = (folder: string): boolean =>
    namesOf(folder).every(
      (name) => frameworks.length === 0 && !ALWAYS_LOADED.has(name) && !SOMETIMES_LOADED.has(name),
    );
  // Code that starts from an entry of its own, or runs on no package at all, is not loaded by its folder.
  const isOrdinary = (folder: string): boolean =>
    frameworks.length === 0 &&
    !namesOf(folder).some((name) => ALWAYS_LOADED.has(name)) &&
    (!isJsonObject(manifest.dependencies) ||
      aliased.includes(folder) ||
      ["index.ts", "index.tsx", "main.ts", "main.tsx"].some((name) => isFile(`${folder}/${name}`)));
  const possible = [...usual, ...downToFile, ...above];
  const best = aliased.filter(
    (folder) => folder !== unit && (isPlain(folder) || isOrdinary(folder)),
  );
  return [
    ...new Set([
      ...ofFramework,
      ...best,
      ...possible.filter(isPlain),
      ...possible.filter(isOrdinary),
    ]),
  ];
}

/** Nuxt builds `app` and `server` apart, although one tsconfig may compile both. */
export function isBundledApart(module: string, importer: string): boolean {
  const home = packageOf(module);
  if (home === undefined) return false;
  const isAcross = (side: string): boolean =>
    isWithin(module, `${home}/${side}`) && !isWithin(importer, `${home}/${side}`);
  return ["app", "server"].some(isAcross) && dependsOn(readManifest(home), "nuxt");
}

function shiftsNothing(
  folder: string,
  { tsconfig: { options }, folder: configFolder }: Project,
): boolean {
  const rootDir = options.rootDir ?? (options.composite ? configFolder : undefined);
  if (typeof rootDir === "string") return isWithin(folder, rootDir);
  return options.noEmit === true || (options.outDir ?? options.declarationDir) === undefined;
}
