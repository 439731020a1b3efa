// What each file of a project may import, and by which specifier. An import can change what a program
// does, so one that is not shown to be safe is refused, and the site takes a form that erases to nothing.
import type { SourceFile } from "../../compiler/source-file.ts";
import type { Node } from "../../compiler/syntax.ts";
import { type HelperExport, isHelperName } from "../../helpers/module.ts";
import { ImportGraph } from "../../imports/graph.ts";
import { type Import, importStatementsIn } from "../../imports/read.ts";
import { type ImportStyle, specifierFor } from "../../rewrite/import-style.ts";
import { canReachImports, isHoisted } from "../../rewrite/reach.ts";
import { REASONS } from "../../rewrite/reasons.ts";
import type { ImportSources, Refusal } from "../../rewrite/scope.ts";
import type { Source } from "../../run/project-sources.ts";
import type { OpenedProject } from "../../run/session.ts";
import { isInHelperModule } from "../../sites/callee.ts";
import { isWithin } from "../../workspace/paths.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { type Alias, aliasesOf, throughAlias, withFolderOf } from "./import-aliases.ts";
import { type ImportLayout, importLayoutOf } from "./import-layout.ts";
import { ImportStyles } from "./import-styles.ts";
import { Importers } from "./importers.ts";
import { LoadOrder } from "./load-order.ts";
import type { PlanningSettings } from "./planning-settings.ts";
import { variesByPlatform } from "./platform-files.ts";
import { replacedBuiltIns } from "./replaced-built-ins.ts";

export class FileImports {
  readonly graph: ImportGraph;
  readonly #opened: OpenedProject;
  readonly #settings: PlanningSettings;
  readonly #styles: ImportStyles;
  readonly #importers: Importers;
  readonly #orders = new Map<Source, LoadOrder>();
  #replaced?: Set<string>;

  constructor(opened: OpenedProject, workspace: Workspace, settings: PlanningSettings) {
    this.#opened = opened;
    this.#settings = settings;
    this.#styles = new ImportStyles(opened, settings.scripts);
    this.#importers = new Importers(opened.sources);
    this.graph = new ImportGraph(opened.program, (file) => workspace.read(file));
  }

  styleOf(source: Source): ImportStyle {
    return this.#styles.of(source);
  }

  /** `firstUse` picks a component's script. The search for a cycle is made only for a hoisted use. */
  layoutOf(source: Source, firstUse?: number, hasHoistedUse = false): ImportLayout {
    const order = this.#orderOf(source);
    const limits = {
      effect: order.lastEffect,
      cycle: hasHoistedUse ? order.firstCycle : undefined,
    };
    return importLayoutOf(source.sites.file, this.styleOf(source), limits, firstUse);
  }

  sourcesFor(source: Source): ImportSources {
    const { project } = this.#opened;
    const { helpers } = this.#settings;
    let known: Alias[] | undefined;
    const aliases = (): Alias[] => (known ??= aliasesOf(source.sites.file, project));
    const varies = new Map<string, boolean>();
    const allowed = new Map<string, boolean>();
    const specifiers = new Map<HelperExport, { specifier: string } | Refusal>();
    return {
      helper: (name, at) => {
        const found = specifiers.get(name) ?? this.#specifierOf(name, source, aliases);
        specifiers.set(name, found);
        if ("reason" in found || name === "KeysOf") return found;
        if (!canReachImports(at, (file, exported) => this.#importers.usesOf(file, exported)))
          return { reason: REASONS.isolatedScope };
        const key = `${found.specifier} ${isHoisted(at)}`;
        if (!allowed.has(key)) allowed.set(key, this.#loadsInTime(found.specifier, source, at));
        const isReplaced = (this.#replaced ??= replacedBuiltIns(this.#opened.sources)).has(name);
        const isSafe = allowed.get(key) && !isReplaced && !helpers.isLoadedByShared(source.path);
        return isSafe ? found : { reason: REASONS.loadOrder };
      },
      ownModule: (file) =>
        helpers.unitOf(file) === helpers.unitOf(source.path)
          ? throughAlias(
              specifierFor(file, source.path, this.styleOf(source)),
              source.path,
              withFolderOf(file, aliases(), project),
            )
          : undefined,
      variesByPlatform: (file) => {
        if (!varies.has(file)) varies.set(file, variesByPlatform(file, source.path, project));
        return varies.get(file) === true;
      },
    };
  }

  #specifierOf(
    name: HelperExport,
    source: Source,
    aliases: () => Alias[],
  ): { specifier: string } | Refusal {
    const { helpers, typesOnly } = this.#settings;
    if (typesOnly) return { reason: REASONS.typesOnly };
    if (helpers.packageName !== undefined) return { specifier: helpers.packageName };
    const isType = name === "KeysOf";
    if (!isType && !this.#styles.canImportValues(source)) return { reason: REASONS.runByNode };

    const around = aliases().filter(({ folder }) => isWithin(source.path, folder));
    const module = helpers.moduleFor(name, source.path, this.#opened, around[0]?.folder);
    if (typeof module !== "string") return module;
    const route = specifierFor(module, source.path, this.styleOf(source));
    const imports = importStatementsIn(source.path, source.text);
    if (imports.some(({ specifier }) => specifier === route)) return { specifier: route };
    const usable = aliases().filter(
      (each) => isWithin(module, each.folder) && (isType || each.isLoaded()),
    );
    const specifier = throughAlias(route, source.path, usable);
    // These two have a form without an import, which suits a file that never writes `../` better.
    const looksForeign =
      (isType || name === "assign") &&
      around.length > 0 &&
      specifier.startsWith("../") &&
      !imports.some((each) => each.specifier.startsWith("../"));
    return looksForeign ? { reason: REASONS.noAlias } : { specifier };
  }

  #loadsInTime(specifier: string, source: Source, at: Node): boolean {
    const { file } = source.sites;
    const [order, hoisted] = [this.#orderOf(source), isHoisted(at)];
    const present = importStatementsIn(source.path, source.text).filter(
      (each) => !each.isTypeOnly && (each.specifier === specifier || importsHelper(each, file)),
    );
    const { leading, effect } = this.layoutOf(source, at.start);
    // Compiled to CommonJS, an import that follows other code loads after that has run.
    const isLeading = (start: number): boolean => leading.some((each) => each.start === start);
    if (!present.every(({ start }) => isLeading(start) && order.allows(start, hoisted)))
      return false;
    if (order.allows(0, false) && !(hoisted && order.firstCycle)) return true;
    // Which of a component's two scripts loads its imports first is up to the framework.
    const scripts = file.program.translationOf(file.path)?.scripts.length ?? 1;
    return scripts === 1 && order.allows(order.lastEffect ? (effect?.below ?? -1) : 0, hoisted);
  }

  #orderOf(source: Source): LoadOrder {
    let order = this.#orders.get(source);
    if (!order) this.#orders.set(source, (order = new LoadOrder(source.sites.file, this.graph)));
    return order;
  }
}

function importsHelper({ bindings = [] }: Import, file: SourceFile): boolean {
  return bindings.some(
    ({ imported, end }) =>
      isHelperName(imported) &&
      file.nodeAt(end - 1).symbol?.target.declarations.some(isInHelperModule),
  );
}
