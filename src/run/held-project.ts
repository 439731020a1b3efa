// A caller's ts-morph project as a workspace. Only its text and its options are taken, never its nodes
// or its checker: it may come from any release of ts-morph, and a run leaves it as it was.
import path from "node:path";
import { ts } from "ts-morph";
import type { TsMorphProject } from "../api.ts";
import { SoundshiftError } from "../errors.ts";
import { PLAIN_UTF8 } from "../workspace/encoding.ts";
import type { JsonObject } from "../workspace/json-file.ts";
import { compareText, isSourceFile, isWithin, relative, resolve } from "../workspace/paths.ts";
import type { HeldProject, Project } from "../workspace/project.ts";
import type { Selection, Workspace } from "../workspace/workspace.ts";
import type { Change } from "../workspace/write.ts";

/** ts-morph does not tell its compiler's version, but serves its libraries. This one came with 6.0. */
const LIBRARY_SINCE_6 = "/node_modules/typescript/lib/lib.es2025.d.ts";

export function heldWorkspace(
  morph: TsMorphProject,
  { cwd, paths, isIgnored }: Omit<Selection, "project">,
): Workspace {
  // The caller may edit while the run pauses, so the texts are taken once.
  const texts = new Map(
    morph.getSourceFiles().map((file) => [file.getFilePath(), file.getFullText()]),
  );
  const { project, files } = projectOf(morph, texts, cwd);

  const sources = [...texts.keys()]
    .filter((file) => isSourceFile(file) && !file.includes("/node_modules/"))
    .sort(compareText);
  const stranger = paths.find(
    (each) => !sources.some((file) => isWithin(file, resolve(cwd, each))),
  );
  if (stranger !== undefined)
    throw new SoundshiftError(`The ts-morph project has no TypeScript file at "${stranger}".`);
  const isSelected = (file: string): boolean =>
    paths.length === 0 || paths.some((each) => isWithin(file, resolve(cwd, each)));

  return {
    cwd,
    projects: [project],
    broken: [],
    packages: [],
    projectsSeeing: () => [project],
    files: sources
      .filter((file) => isSelected(file) && !isIgnored(file))
      .map((file) => ({ path: file, owners: [project] })),
    exists: files.fileExists,
    read(file) {
      const text = files.readFile(file);
      return text === undefined
        ? { reason: "the ts-morph project does not have it" }
        : { text, encoding: PLAIN_UTF8 };
    },
  };
}

/** Puts the changes into the project's memory: all of them, or none if the caller has edited since. */
export function applyToHeld(morph: TsMorphProject, changes: readonly Change[], cwd: string): void {
  const files = morph.getModuleResolutionHost();
  const stale = changes.find(({ path: file, before }) => files.readFile(file) !== before);
  if (stale) {
    throw new SoundshiftError(
      `${relative(cwd, stale.path)} was edited during the run. Nothing was changed.`,
    );
  }
  for (const { path: file, after } of changes)
    morph.createSourceFile(file, after, { overwrite: true });
}

function projectOf(
  morph: TsMorphProject,
  texts: ReadonlyMap<string, string>,
  cwd: string,
): { project: Project; files: HeldProject["files"] } {
  const host = morph.getModuleResolutionHost();
  const options = morph.getCompilerOptions();
  const { configFilePath } = options;
  const config = resolve(
    cwd,
    typeof configFilePath === "string" ? configFilePath : "tsconfig.json",
  );

  // The engine opens projects by their tsconfig, so it is served one that lists the files.
  const json = { files: [...texts.keys()] };
  const served = new Map([...texts, [config, JSON.stringify(json)]]);
  const files: HeldProject["files"] = {
    ...host,
    fileExists: (file) => served.has(file) || host.fileExists(file),
    readFile: (file) => (served.get(file) ?? host.readFile(file))?.replace(/^\ufeff/, ""),
  };
  const project: Project = {
    config,
    folder: path.dirname(config),
    tsconfig: { json, options: asWritten(options), files: json.files, bases: [], references: [] },
    typescript: host.fileExists(LIBRARY_SINCE_6) ? { major: 6, minor: 0 } : { major: 5, minor: 9 },
    references: [],
    covers: isSourceFile,
    held: { options, files },
  };
  return { project, files };
}

/** The options as a tsconfig spells them, as far as they decide defaults and import styles. */
function asWritten(options: JsonObject): JsonObject {
  const enums = {
    target: ts.ScriptTarget,
    module: ts.ModuleKind,
    moduleResolution: ts.ModuleResolutionKind,
  };
  const written = Object.entries(options).filter(([, value]) => value !== undefined);
  const named = Object.entries(enums).flatMap(([name, members]) => {
    // No tsconfig can spell these aliases.
    const member = Object.entries(members).find(
      ([key, value]) =>
        value === options[name] && typeof value === "number" && !/^(Latest|NodeJs)/.test(key),
    );
    return member ? [[name, member[0]]] : [];
  });
  return Object.fromEntries([...written, ...named]);
}
