// Decides where each package's helper module is, or will be.
import path from "node:path";
import type { Program } from "../compiler/program.ts";
import { SoundshiftError } from "../errors.ts";
import {
  BUILT_IN_OF,
  type HelperName,
  helperModuleText,
  isHelperModule,
} from "../helpers/module.ts";
import { specifierFor } from "../rewrite/import-style.ts";
import { REASONS } from "../rewrite/reasons.ts";
import type { HelperSource } from "../rewrite/scope.ts";
import { readManifest } from "../workspace/json-file.ts";
import { ancestry, commonFolder, isSourceFile, isWithin, resolve } from "../workspace/paths.ts";
import { packageOf, type Project, withReferences } from "../workspace/project.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { Edit } from "./draft.ts";

/** The second name serves where a person's own file has the first. */
const STEMS = ["soundshift", "soundshift-helpers"];

export class HelperModules {
  /** The name under which every package imports one shared module, if that was asked for. */
  readonly packageName: string | undefined;
  readonly #workspace: Workspace;
  readonly #sharedFile: string | undefined;
  /** The text of each module that is on disk, or would be written. */
  readonly #modules = new Map<string, { text: string; isNew: boolean }>();
  readonly #moduleByImporter = new Map<string, string>();

  constructor(workspace: Workspace, shared: string | undefined) {
    this.#workspace = workspace;
    const isPath =
      shared !== undefined && (/^\.\.?[\\/]|\.[cm]?ts$/.test(shared) || path.isAbsolute(shared));
    this.packageName = isPath ? undefined : shared;
    this.#sharedFile = isPath
      ? resolve(workspace.cwd, shared.replace(/(?<!\.[cm]?ts)$/, ".ts"))
      : undefined;
    if (this.#sharedFile && !this.#adopt(this.#sharedFile)) {
      throw new SoundshiftError(
        `"${shared}" is not a helper module. \`soundshift helpers\` prints one.`,
      );
    }
  }

  sourceFor(file: string, project: Project, program: Program): HelperSource {
    return (helper, style) => {
      if (this.packageName !== undefined) return { specifier: this.packageName };
      const module =
        this.#sharedFile ??
        this.#moduleByImporter.get(file) ??
        this.#locate(file, project, program);
      if (module === undefined) return { reason: REASONS.noPlaceForHelpers };
      if (!exportsAsWritten(this.#modules.get(module)?.text ?? "", helper))
        return { reason: REASONS.helperMissing };
      this.#moduleByImporter.set(file, module);
      return { specifier: specifierFor(module, file, style) };
    };
  }

  /** The modules that these edits need and that do not exist yet, with their text. */
  newModulesFor(edits: readonly Edit[]): Map<string, string> {
    const needed = new Map<string, string>();
    for (const { draft, candidate } of edits) {
      const file = candidate.helper && this.#moduleByImporter.get(draft.path);
      const module = file && this.#modules.get(file);
      if (file && module && module.isNew) needed.set(file, module.text);
    }
    return needed;
  }

  #locate(file: string, project: Project, program: Program): string | undefined {
    const home = packageOf(file);
    const extension = extensionFor(file, home, program);
    const isOwn = (each: string): boolean =>
      (home === undefined || isWithin(each, home)) && packageOf(each) === home;
    const compilers = [...withReferences(project)];
    const isCompiled = (each: string): boolean =>
      program.files.has(each) || compilers.some((one) => one.covers(each));

    const names = STEMS.map((stem) => stem + extension);
    const known = [...program.files, ...this.#modules.keys()].filter((each) =>
      names.includes(path.basename(each)),
    );
    const reusable = known.find((each) => isOwn(each) && isCompiled(each) && this.#adopt(each));
    if (reusable) return reusable;

    // Above the sources' common folder, a new file would shift every path in `outDir`.
    const sources = program.rootFiles.filter((each) => isSourceFile(each) && isOwn(each));
    const root =
      commonFolder([...new Set([file, ...sources].map((each) => path.dirname(each)))]) ??
      project.folder;
    const hasSrc = sources.some((each) => isWithin(each, `${root}/src`));
    const downToFile = ancestry(path.dirname(file))
      .filter((folder) => isWithin(folder, root))
      .toReversed();
    const places = [...(hasSrc ? [`${root}/src`] : []), ...downToFile].flatMap((folder) =>
      names.map((name) => `${folder}/${name}`),
    );
    // An import brings a module in, except where the configuration has to list every file.
    const allowed = [
      ...places.filter((each) => project.covers(each)),
      ...(project.tsconfig.options.composite ? [] : places),
    ];
    return allowed.find((each) => isOwn(each) && this.#adopt(each));
  }

  /** False when the path is taken by something that is not a helper module. */
  #adopt(file: string): boolean {
    if (this.#modules.has(file)) return true;
    const isNew = !this.#workspace.exists(file);
    const source = isNew ? { text: helperModuleText() } : this.#workspace.read(file);
    if (!("text" in source) || !isHelperModule(source.text)) return false;
    this.#modules.set(file, { text: source.text, isNew });
    return true;
  }
}

/** CommonJS cannot import an ES module, so a `.cts` file in a package of those needs its own. */
function extensionFor(file: string, home: string | undefined, { settings }: Program): string {
  const needsOwn =
    settings.followsNode && file.endsWith(".cts") && home && readManifest(home).type === "module";
  return needsOwn ? ".cts" : ".ts";
}

/** A person may have edited the module. Behaviour is kept only while a helper is still the built-in. */
function exportsAsWritten(text: string, helper: HelperName): boolean {
  const builtIn = BUILT_IN_OF[helper]?.join("\\.");
  const definition = builtIn
    ? `export const ${helper}\\b[^=]*=\\s*(typeof Reflect [^?]*\\?\\s*)?${builtIn}\\b(?!\\()`
    : `export (const|function) ${helper}\\b`;
  return new RegExp(definition).test(text);
}
