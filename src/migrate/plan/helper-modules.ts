// Decides where each package's helper module is, or will be.
import path from "node:path";
import type { Program } from "../../compiler/program.ts";
import { SoundshiftError } from "../../errors.ts";
import { helperModuleText, isHelperModule } from "../../helpers/module.ts";
import { providesHelper } from "../../helpers/provided.ts";
import { specifierFor } from "../../rewrite/import-style.ts";
import { REASONS } from "../../rewrite/reasons.ts";
import type { HelperSource } from "../../rewrite/scope.ts";
import { readManifest } from "../../workspace/json-file.ts";
import { ancestry, commonFolder, isSourceFile, isWithin, resolve } from "../../workspace/paths.ts";
import { packageOf, type Project, withReferences } from "../../workspace/project.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { Edit } from "./draft.ts";

/** The second name serves where a person's own file has the first. */
const STEMS = ["soundshift", "soundshift-helpers"];
/** What an import of the same name could mean already, and a new `.ts` file would shadow. */
const NAMESAKES = ["", ".tsx", ".d.ts", ".js", ".jsx", ".json"];

/** What a project holds of one package. */
interface Contents {
  /** The helper modules. */
  present: string[];
  /** The folders of the files that it lists. */
  folders: string[];
}

export class HelperModules {
  /** The name under which every package imports one shared module, if that was asked for. */
  readonly packageName: string | undefined;
  readonly #workspace: Workspace;
  readonly #sharedFile: string | undefined;
  /** The text of each module that is on disk, or would be written. */
  readonly #modules = new Map<string, { text: string; isNew: boolean }>();
  readonly #moduleByImporter = new Map<string, string>();
  readonly #contents = new WeakMap<Program, Map<string | undefined, Contents>>();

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
      if (!providesHelper(this.#modules.get(module)?.text ?? "", helper))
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
    const extension = extensionFor(file, project, program);
    const isOwn = (each: string): boolean =>
      (home === undefined || isWithin(each, home)) && packageOf(each) === home;
    const compilers = this.#workspace.projects.filter((each) => each.covers(file));
    const isListedBy = (each: Project, module: string): boolean =>
      [...withReferences(each)].some((one) => one.covers(module));
    const suitsAll = (module: string): boolean =>
      compilers.every((each) => isListedBy(each, module));

    const { present, folders } = this.#contentsOf(program, home, isOwn);
    const reusable = [...present, ...this.#modules.keys()].filter(
      (each) =>
        each.endsWith(extension) &&
        isOwn(each) &&
        (program.files.has(each) || isListedBy(project, each)),
    );
    const fresh = placesFor(file, folders).flatMap((folder) =>
      STEMS.map((stem) => `${folder}/${stem}${extension}`),
    );
    const ranked = [
      ...reusable.filter(suitsAll),
      ...fresh.filter((each) => project.covers(each) && suitsAll(each)),
      ...reusable,
      // An import brings a module in, except where the configuration has to list every file.
      ...fresh.filter((each) => project.covers(each) || !project.tsconfig.options.composite),
    ];
    return ranked.find((each) => isOwn(each) && this.#adopt(each));
  }

  /** Read once for each package in a project. A module is known by its text, so it may be moved. */
  #contentsOf(
    program: Program,
    home: string | undefined,
    isOwn: (file: string) => boolean,
  ): Contents {
    const byPackage = this.#contents.get(program) ?? new Map<string | undefined, Contents>();
    this.#contents.set(program, byPackage);
    let contents = byPackage.get(home);
    if (!contents) {
      const own = new Set([...program.files].filter((each) => isSourceFile(each) && isOwn(each)));
      const folders = program.rootFiles
        .filter((each) => own.has(each))
        .map((each) => path.dirname(each));
      const present = [...own].filter((each) => this.#textOf(each) !== undefined);
      byPackage.set(home, (contents = { present, folders: [...new Set(folders)] }));
    }
    return contents;
  }

  /** False when the name is taken by something that is not a helper module. */
  #adopt(file: string): boolean {
    if (this.#modules.has(file)) return true;
    const isNew = !this.#workspace.exists(file);
    const stem = file.replace(/\.ts$/, "");
    if (isNew && NAMESAKES.some((ending) => this.#workspace.exists(stem + ending))) return false;
    const text = isNew ? helperModuleText() : this.#textOf(file);
    if (text !== undefined) this.#modules.set(file, { text, isNew });
    return text !== undefined;
  }

  #textOf(module: string): string | undefined {
    const source = this.#workspace.read(module);
    return "text" in source && isHelperModule(source.text) ? source.text : undefined;
  }
}

/**
 * Above the sources' common folder, a new file would shift every path in `outDir`. At the top of a
 * package, it might be left out of what is published.
 */
function placesFor(file: string, sourceFolders: readonly string[]): string[] {
  const own = path.dirname(file);
  const root = commonFolder([own, ...sourceFolders]) ?? own;
  const usual = (root === packageOf(file) ? ["src", "source", "lib"] : ["src"])
    .map((name) => `${root}/${name}`)
    .filter((folder) => sourceFolders.some((each) => isWithin(each, folder)));
  const downToFile = ancestry(own)
    .filter((folder) => isWithin(folder, root))
    .toReversed();
  return [...usual, ...downToFile];
}

/** A file in the module format that its package does not use may be unable to import a `.ts` one. */
function extensionFor(file: string, { tsconfig }: Project, { settings }: Program): string {
  if (!settings.followsNode || !/\.[cm]ts$/.test(file)) return ".ts";
  const home = packageOf(file);
  if (home && readManifest(home).type === "module") return file.endsWith(".cts") ? ".cts" : ".ts";
  return file.endsWith(".mts") && tsconfig.options.verbatimModuleSyntax ? ".mts" : ".ts";
}
