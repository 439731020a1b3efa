import fs from "node:fs";
import path from "node:path";
import { createFilesMatcher } from "get-tsconfig";
import type { TsMorphProject } from "../api.ts";
import { isJsonObject, type JsonObject, readManifest, stringsIn } from "./json-file.ts";
import { once } from "./once.ts";
import { ancestry, findUp, isComponent, resolve } from "./paths.ts";
import { isJsconfig, type ParsedConfigs, readTsconfig, type Tsconfig } from "./tsconfig.ts";

export interface Version {
  major: number;
  minor: number;
}

/** What is taken from a caller's ts-morph project. */
export interface HeldProject {
  /** In the compiler's own form, with numbers for enums. */
  options: JsonObject;
  files: ReturnType<TsMorphProject["getModuleResolutionHost"]>;
}

/** One tsconfig, before any compiler has seen it. */
export interface Project {
  config: string;
  folder: string;
  tsconfig: Tsconfig;
  /** The TypeScript that builds it, where one is installed or declared. */
  typescript: Version | undefined;
  /** The projects that it references, of those that could be read, and the unbuilt ones it uses. */
  references: Project[];
  /** While it is not built: where its importers look for its output, and where the sources are. */
  unbuiltLayout?: { outDir: string; rootDir: string };
  /** The folder of each package that it uses and that has neither a build nor a known source. */
  untypedPackages?: Map<string, string>;
  /** Whether `files`, `include` and `exclude` take in this path, which need not exist yet. */
  covers(file: string): boolean;
  allowsJs?: boolean;
  /** The components that it may see, each with the project whose settings it is read by. */
  components?: ReadonlyMap<string, Project>;
  /** Set when the files are those of a caller's ts-morph project, not those on disk. */
  held?: HeldProject;
}

export function readProject(config: string, cwd: string, parsed?: ParsedConfigs): Project {
  const folder = path.dirname(config);
  const tsconfig = readTsconfig(config, cwd, parsed);
  const { options } = tsconfig;
  const allowsJs = (options.allowJs ?? (isJsconfig(config) || options.checkJs)) === true;
  const typescript = once(() => typescriptAt(folder));
  return {
    config,
    folder,
    tsconfig,
    get typescript() {
      return typescript();
    },
    references: [],
    covers: coverageOf(config, tsconfig, allowsJs),
    allowsJs,
  };
}

function coverageOf(config: string, tsconfig: Tsconfig, allowJs: boolean): Project["covers"] {
  const { files, options, include = files ? [] : [`${path.dirname(config)}/**/*`] } = tsconfig;
  const exclude = tsconfig.exclude ?? stringsIn([options.outDir, options.declarationDir]);
  const listed = new Set(files);
  // The matcher knows only the compiler's own extensions.
  const asTypeScript = (each: string): string => (isComponent(each) ? `${each}.ts` : each);
  const matcher = once(() =>
    createFilesMatcher({
      path: config,
      config: {
        include: include.map(asTypeScript),
        exclude: exclude?.map(asTypeScript),
        compilerOptions: { allowJs },
      },
    }),
  );
  const prefixes = include.map((each) => each.replace(/[*?].*/s, "").toLowerCase());
  const mayMatch = (file: string): boolean => prefixes.some((each) => file.startsWith(each));
  return (file) =>
    listed.has(file) ||
    (mayMatch(file.toLowerCase()) && matcher()(asTypeScript(file)) !== undefined);
}

/** The project and all that it references, directly or not. */
export function withReferences(project: Project, all = new Set<Project>()): Set<Project> {
  all.add(project);
  for (const each of project.references) if (!all.has(each)) withReferences(each, all);
  return all;
}

/** A configuration that only lists references. */
export function compilesNothing({ tsconfig: { files, include } }: Project): boolean {
  return (files ?? include) !== undefined && !files?.length && !include?.length;
}

export function lacksSatisfies({ typescript }: Project): boolean {
  const { major = Infinity, minor = 0 } = typescript ?? {};
  return major < 4 || (major === 4 && minor < 9);
}

/**
 * The folder of the package that a file belongs to. No import that is added leaves it. A submodule
 * is checked out on its own too, so it counts as a package even without a manifest.
 */
export function packageOf(file: string): string | undefined {
  return ancestry(path.dirname(file)).find((folder) =>
    ["package.json", ".git"].some((name) => fs.existsSync(`${folder}/${name}`)),
  );
}

function typescriptAt(folder: string): Version | undefined {
  const folders = ancestry(folder);
  const installed = findUp(folder, "node_modules/typescript/package.json");
  const ranges = installed
    ? [readManifest(resolve(installed, "node_modules/typescript")).version]
    : folders
        .map(readManifest)
        .flatMap(({ devDependencies, dependencies }) =>
          [devDependencies, dependencies].filter(isJsonObject).map(({ typescript }) => typescript),
        );
  for (const range of stringsIn(ranges) ?? []) {
    const [, operator, major, minor] = /^([~^>=]*)(\d+)(?:\.(\d+))?/.exec(range) ?? [];
    // An open range installs the last minor release, which before 6 was always x.9.
    const isOpen = minor === undefined || /[>^]/.test(operator ?? "");
    if (major) return { major: Number(major), minor: isOpen ? 9 : Number(minor) };
  }
  return undefined;
}
