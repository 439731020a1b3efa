// Decides where each unit's helper module is or will be, and what it has to hold.
import path from "node:path";
import type { Program } from "../../compiler/program.ts";
import { SoundshiftError } from "../../errors.ts";
import { type HelperExport, isHelperModule } from "../../helpers/module.ts";
import { providesHelper } from "../../helpers/provided.ts";
import { forOldParsers, grownHelperModule, tailoredHelperModule } from "../../helpers/tailored.ts";
import { REASONS } from "../../rewrite/reasons.ts";
import type { Refusal } from "../../rewrite/scope.ts";
import type { OpenedProject } from "../../run/session.ts";
import { repositoryOf } from "../../workspace/git.ts";
import { isSourceFile, isWithin, resolve, speltAsOnDisk } from "../../workspace/paths.ts";
import { packageOf, type Project, withReferences } from "../../workspace/project.ts";
import { unitFinder } from "../../workspace/units.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { Edit } from "../plan/draft.ts";
import { runTimeDependenciesOf } from "./notices.ts";
import { isBundledApart, placesFor } from "./places.ts";
import { extensionFor } from "./module-format.ts";

/** The second name serves where a person's own file has the first. */
const STEMS = ["soundshift", "soundshift-helpers"];
/** What an import of the same name could mean already, and a new `.ts` file would shadow. */
const NAMESAKES = ["", ".tsx", ".d.ts", ".js", ".jsx", ".json"];

/** What a project holds of one unit. */
interface Contents {
  /** The helper modules. */
  present: string[];
  /** The folders of the files that it lists. */
  folders: string[];
}

/** A helper module that is added, grows or is upgraded. */
export interface ModuleChange {
  /** Undefined for a new one. */
  before: string | undefined;
  text: string;
  names: HelperExport[];
  /** The edits for whose sake it changes. */
  users: Edit[];
}

export class HelperModules {
  /** The name under which every package imports one shared module, if that was asked for. */
  readonly packageName: string | undefined;
  readonly unitOf = unitFinder();
  readonly #workspace: Workspace;
  readonly #hasOldParser: (file: string) => boolean;
  readonly #sharedFile: string | undefined;
  /** The text of each module on disk; undefined for one that would be written. */
  readonly #modules = new Map<string, string | undefined>();
  /** A module's text with some names in it, or undefined where it cannot have them. */
  readonly #texts = new Map<string, string | undefined>();
  readonly #moduleByImporter = new Map<string, string>();
  readonly #contents = new WeakMap<Program, Map<string | undefined, Contents>>();

  constructor(
    workspace: Workspace,
    shared: string | undefined,
    hasOldParser: (file: string) => boolean,
  ) {
    this.#hasOldParser = hasOldParser;
    this.#workspace = workspace;
    const isPath =
      shared !== undefined && (/^\.\.?[\\/]|\.[cm]?ts$/.test(shared) || path.isAbsolute(shared));
    this.packageName = isPath ? undefined : shared;
    this.#sharedFile = isPath
      ? speltAsOnDisk(resolve(workspace.cwd, shared.replace(/(?<!\.[cm]?ts)$/, ".ts")))
      : undefined;
    if (this.#sharedFile && !this.#adopt(this.#sharedFile)) {
      throw new SoundshiftError(
        `"${shared}" is not a helper module. \`soundshift helpers\` prints one.`,
      );
    }
  }

  /** The module from which a file would import a helper. A new one prefers the folder of the file's alias. */
  moduleFor(
    helper: HelperExport,
    file: string,
    opened: OpenedProject,
    aliasFolder?: string,
  ): string | Refusal {
    // A submodule is checked out without its superproject too.
    const isShared = this.#sharedFile && repositoryOf(this.#sharedFile) === repositoryOf(file);
    const module =
      (isShared ? this.#sharedFile : undefined) ??
      this.#moduleByImporter.get(file) ??
      this.#locate(file, opened, aliasFolder);
    if (module === undefined) return { reason: REASONS.noPlaceForHelpers };
    if (this.#textWith(module, [helper]) === undefined) return { reason: REASONS.helperMissing };
    this.#moduleByImporter.set(file, module);
    return module;
  }

  /** Whether the user has asked for this module, by its path. */
  isShared(module: string): boolean {
    return module === this.#sharedFile;
  }

  /** Whether the package that the user has named for the helpers may import this file, and so close a cycle. */
  isLoadedByShared(file: string): boolean {
    if (this.packageName === undefined) return false;
    const { packages } = this.#workspace;
    const loaded = new Set(packages.filter(({ manifest }) => manifest.name === this.packageName));
    for (const each of loaded) for (const used of runTimeDependenciesOf(each)) loaded.add(used);
    return [...loaded].some(({ folder }) => folder === packageOf(file));
  }

  /** The modules on disk that the run has come across. */
  get present(): string[] {
    return [...this.#modules].flatMap(([file, text]) => (text === undefined ? [] : file));
  }

  /** A module's text as the run first read it. */
  originalOf(module: string): string | undefined {
    return this.#modules.get(module);
  }

  changesFor(edits: readonly Edit[]): Map<string, ModuleChange> {
    const changes = new Map<string, ModuleChange>();
    for (const edit of edits) {
      const { draft, candidate } = edit;
      if (candidate.upgrades) {
        const { text } = draft.render([edit]);
        changes.set(draft.path, {
          before: draft.original.text,
          text,
          names: candidate.upgrades,
          users: [edit],
        });
      }
      const file = candidate.helper && this.#moduleByImporter.get(draft.path);
      if (!candidate.helper || !file) continue;
      const before = this.#modules.get(file);
      if (this.#textWith(file, [candidate.helper]) === before) continue;
      const change = changes.get(file) ?? { before, text: "", names: [], users: [] };
      changes.set(file, change);
      change.users.push(edit);
      if (!change.names.includes(candidate.helper)) change.names.push(candidate.helper);
    }
    for (const [file, change] of changes)
      change.text ||= this.#textWith(file, change.names) ?? change.before ?? "";
    return changes;
  }

  #textWith(module: string, names: readonly HelperExport[]): string | undefined {
    const key = `${module} ${names.toSorted().join()}`;
    if (!this.#texts.has(key)) {
      const present = this.#modules.get(module);
      const isComplete =
        present !== undefined && names.every((name) => providesHelper(present, name));
      const text =
        present === undefined
          ? tailoredHelperModule(names)
          : isComplete
            ? present
            : grownHelperModule(present, names);
      const isRewritable = text !== undefined && !isComplete && this.#hasOldParser(module);
      this.#texts.set(key, isRewritable ? forOldParsers(text) : text);
    }
    return this.#texts.get(key);
  }

  #locate(
    file: string,
    { project, program }: OpenedProject,
    aliasFolder?: string,
  ): string | undefined {
    const home = this.unitOf(file);
    const extension = extensionFor(file, project, program);
    const isOwn = (each: string): boolean =>
      (home === undefined || isWithin(each, home)) && this.unitOf(each) === home;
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
        !isBundledApart(each, file) &&
        (program.files.has(each) || isListedBy(project, each)),
    );
    const fresh = placesFor(
      file,
      { unit: home ?? project.folder, folders, aliasFolder },
      project,
    ).flatMap((folder) => STEMS.map((stem) => `${folder}/${stem}${extension}`));
    const ranked = [
      ...reusable.filter(suitsAll),
      ...fresh.filter((each) => project.covers(each) && suitsAll(each)),
      ...reusable,
      // An import brings a module in, except where the configuration has to list every file.
      ...fresh.filter((each) => project.covers(each) || !project.tsconfig.options.composite),
    ];
    return ranked.find((each) => isOwn(each) && this.#adopt(each));
  }

  /** Read once for each unit in a project. A module is known by its text, so it may be moved. */
  #contentsOf(
    program: Program,
    home: string | undefined,
    isOwn: (file: string) => boolean,
  ): Contents {
    const byUnit = this.#contents.get(program) ?? new Map<string | undefined, Contents>();
    this.#contents.set(program, byUnit);
    let contents = byUnit.get(home);
    if (!contents) {
      const own = new Set([...program.files].filter((each) => isSourceFile(each) && isOwn(each)));
      const folders = program.rootFiles
        .filter((each) => own.has(each))
        .map((each) => path.dirname(each));
      const present = [...own].filter((each) => this.#textOf(each) !== undefined);
      byUnit.set(home, (contents = { present, folders: [...new Set(folders)] }));
    }
    return contents;
  }

  /** False when the name is taken by something that is not a helper module. */
  #adopt(file: string): boolean {
    if (this.#modules.has(file)) return true;
    const isNew = !this.#workspace.exists(file);
    const stem = file.replace(/\.ts$/, "");
    if (isNew && NAMESAKES.some((ending) => this.#workspace.exists(stem + ending))) return false;
    const text = isNew ? undefined : this.#textOf(file);
    if (isNew || text !== undefined) this.#modules.set(file, text);
    return this.#modules.has(file);
  }

  #textOf(module: string): string | undefined {
    const source = this.#workspace.read(module);
    return "text" in source && isHelperModule(source.text) ? source.text : undefined;
  }
}
