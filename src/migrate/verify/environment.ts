// Two projects that compile one file give the same answer for it, unless their options or their global
// declarations differ. An environment is a name for those two things.
import { createHash } from "node:crypto";
import type { Program } from "../../compiler/program.ts";
import { isAmbient } from "../../imports/read.ts";
import { isJsonObject } from "../../workspace/json-file.ts";
import type { Project } from "../../workspace/project.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { SoundFiles } from "./sweep.ts";

/** Options that decide what is written where, and never whether a file has an error. */
// prettier-ignore
const ABOUT_OUTPUT = new Set([
  "outDir", "rootDir", "declarationDir", "tsBuildInfoFile", "incremental", "noEmit", "noEmitOnError",
  "emitDeclarationOnly", "sourceMap", "declarationMap", "inlineSourceMap", "inlineSources", "sourceRoot",
  "mapRoot", "removeComments", "newLine", "pretty", "plugins", "skipLibCheck", "skipDefaultLibCheck",
]);

function optionsKeyOf({ tsconfig: { options, json, bases }, typescript, folder }: Project): string {
  const telling = Object.entries(options).filter(([name]) => !ABOUT_OUTPUT.has(name));
  // Aliases count from the tsconfig that has them.
  const hasOwnAliases = isJsonObject(json.compilerOptions) && "paths" in json.compilerOptions;
  const isAnchored = options.paths === undefined || options.baseUrl !== undefined;
  const anchor = isAnchored
    ? ""
    : hasOwnAliases || JSON.stringify(options.paths).includes("${")
      ? folder
      : bases;
  return JSON.stringify([typescript, telling.sort(), anchor]);
}

export class Environments {
  readonly #workspace: Workspace;
  readonly #sound = new Map<string, SoundFiles>();
  readonly #ambient = new Map<string, boolean>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** One record for all the projects of an environment. */
  soundFilesOf(project: Project, program: Program): SoundFiles {
    const key = this.#keyOf(project, program);
    const sound = this.#sound.get(key) ?? new Map();
    this.#sound.set(key, sound);
    return sound;
  }

  #keyOf(project: Project, program: Program): string {
    const { composite, rootDir } = project.tsconfig.options;
    // These two also have a project object to an import by where it leads.
    if (composite || this.#workspace.projects.length === 1) return project.config;
    const globals = [...program.files].filter((file) => this.#isAmbient(file)).sort();
    return createHash("sha256")
      .update([optionsKeyOf(project), rootDir, ...globals].join("\0"))
      .digest("hex");
  }

  #isAmbient(file: string): boolean {
    let answer = this.#ambient.get(file);
    if (answer === undefined) {
      const source = /\/lib\.[\w.]*d\.ts$/.test(file) ? undefined : this.#workspace.read(file);
      answer =
        !file.endsWith(".json") && (!source || "reason" in source || isAmbient(file, source.text));
      this.#ambient.set(file, answer);
    }
    return answer;
  }
}
