// The names that a rewrite may use in one file, and the imports that they need.
import type { SourceFile } from "../compiler/source-file.ts";
import type { Sym } from "../compiler/symbol.ts";
import type { Node } from "../compiler/syntax.ts";
import { BUILT_IN_OF, type HelperExport } from "../helpers/module.ts";
import { isInHelperModule } from "../sites/callee.ts";
import type { FileSites } from "../sites/file-sites.ts";
import { packageOf } from "../workspace/project.ts";
import { type ImportStyle, specifierFor } from "./import-style.ts";
import { type Name, plain } from "./names.ts";
import { canReachImports, isHoisted } from "./reach.ts";
import { REASONS } from "./reasons.ts";

export interface Refusal {
  reason: string;
}

/** Where this file would import a helper from. */
export type HelperSource = (
  helper: HelperExport,
  style: ImportStyle,
) => { specifier: string } | Refusal;

export class Scope {
  readonly #sites: FileSites;
  readonly #style: () => ImportStyle;
  readonly #helperSource: HelperSource;
  readonly #helperNames = new Map<HelperExport, string>();
  readonly #typeImports = new Map<string, { symbol: Sym; from: string | undefined }>();

  constructor(sites: FileSites, style: () => ImportStyle, helperSource: HelperSource) {
    this.#sites = sites;
    this.#style = style;
    this.#helperSource = helperSource;
  }

  get #file(): SourceFile {
    return this.#sites.file;
  }

  /** A string literal in the file's own quotes. */
  quoted(text: string): string {
    const { quote } = this.#style();
    const inner = JSON.stringify(text).slice(1, -1);
    return (
      quote + (quote === '"' ? inner : inner.replaceAll('\\"', '"').replaceAll("'", "\\'")) + quote
    );
  }

  helper(name: HelperExport, at: Node): Name | Refusal {
    const source = this.#helperSource(name, this.#style());
    if ("reason" in source) return source;
    if (!this.#file.isModule) return { reason: REASONS.globalScript };
    const isType = name === "KeysOf";
    if (!isType && !canReachImports(at)) return { reason: REASONS.isolatedScope };
    const imported = this.#importedAs(name, at, isType ? "Type" : "Value", (symbol) =>
      symbol.declarations.some(isInHelperModule),
    );
    if (imported) return imported;
    const local = this.#localNameFor(name);
    const need = {
      from: source.specifier,
      name,
      local,
      isType,
      isHoisted: !isType && isHoisted(at),
    };
    return { text: local, imports: [need] };
  }

  /** `Partial`, `Record` and the like, which a file may have shadowed. */
  builtInType(name: string, at: Node): string {
    const isShadowed = this.#file.text.includes(name) && !at.resolveName(name, "Type")?.isBuiltIn;
    return isShadowed ? `globalThis.${name}` : name;
  }

  /** How to write a type's name at a place, if need be by importing it. */
  typeName(symbol: Sym, at: Node): Name | undefined {
    const { name } = symbol;
    if (at.resolveName(name, "Type")?.target === symbol) return plain(name);
    return (
      this.#importedAs(name, at, "Type", (each) => each === symbol) ??
      this.#throughNamespace(name, at, (module) => module.exported(name) === symbol) ??
      this.#byNewImport(symbol, at)
    );
  }

  /** A type that a package is known to export, such as React's `ComponentProps`. */
  packageType(name: string, from: string, at: Node): Name | undefined {
    const isFromPackage = (symbol: Sym): boolean =>
      symbol.declarations.some(({ file }) => file.includes(`/${from}/`));
    const visible =
      this.#importedAs(name, at, "Type", isFromPackage) ??
      this.#throughNamespace(
        name,
        at,
        (module) => isFromPackage(module) && module.exported(name) !== undefined,
      );
    if (visible || !this.#file.isModule || !isFree(name, at)) return visible;
    return { text: name, imports: [{ from, name, local: name, isType: true }] };
  }

  #importedAs(
    name: string,
    at: Node,
    meaning: "Type" | "Value",
    isIt: (symbol: Sym) => boolean,
  ): Name | undefined {
    const { imports } = this.#file;
    const span = { start: imports[0]?.start ?? 0, end: imports.at(-1)?.end ?? 0 };
    const specifiers = this.#file.identifiers(name, span).map(({ parent }) => parent);
    for (const specifier of specifiers) {
      if (specifier?.kind !== "ImportSpecifier") continue;
      const symbol = at.resolveName(specifier.name.text, meaning)?.target;
      if (symbol && isIt(symbol)) return plain(specifier.name.text);
    }
    return undefined;
  }

  #throughNamespace(name: string, at: Node, holdsIt: (module: Sym) => boolean): Name | undefined {
    for (const { importClause } of this.#file.imports) {
      const bindings = importClause?.namedBindings;
      const local = bindings?.kind === "NamespaceImport" ? bindings.name : importClause?.name;
      const module = local && at.resolveName(local.text, "Namespace")?.target;
      if (local && module?.is("Module") && holdsIt(module)) return plain(`${local.text}.${name}`);
    }
    return undefined;
  }

  #byNewImport(symbol: Sym, at: Node): Name | undefined {
    const { name } = symbol;
    if (!this.#file.isModule || name === "default" || !isFree(name, at)) return undefined;
    const claim = this.#typeImports.get(name) ?? { symbol, from: this.#moduleExporting(symbol) };
    this.#typeImports.set(name, claim);
    if (claim.symbol !== symbol || claim.from === undefined) return undefined;
    return { text: name, imports: [{ from: claim.from, name, local: name, isType: true }] };
  }

  /** A module that the file already uses, or else the one in the same package that declares the type. */
  #moduleExporting(symbol: Sym): string | undefined {
    const exportsIt = (module: Node): boolean => module.symbol?.exported(symbol.name) === symbol;
    const used = this.#file.imports.map(({ moduleSpecifier }) => moduleSpecifier).find(exportsIt);
    if (used?.kind === "StringLiteral") return used.text;

    const home = symbol.declarations.find(({ isInstalled }) => !isInstalled)?.node?.file;
    const isNear =
      home && home !== this.#file && packageOf(home.path) === packageOf(this.#file.path);
    return isNear && exportsIt(home.root)
      ? specifierFor(home.path, this.#file.path, this.#style())
      : undefined;
  }

  /** One name for the whole file: the helper's own, unless something hides it at a place of use. */
  #localNameFor(helper: HelperExport): string {
    const known = this.#helperNames.get(helper);
    if (known) return known;
    const method = BUILT_IN_OF[helper]?.[1];
    const sites = [...this.#sites.all("merge"), ...this.#sites.all("enumeration")];
    const places = sites
      .filter(({ callee }) => !method || callee?.name === method)
      .map(({ node }) => node);
    let name: string = helper;
    // Where the file does not have the word, it is free at all places or at none.
    const telling = this.#file.text.includes(helper) ? places : places.slice(0, 1);
    if (!telling.every((place) => isFree(helper, place))) {
      const alias = `typed${helper.charAt(0).toUpperCase()}${helper.slice(1)}`;
      name = alias;
      for (let suffix = 2; this.#file.identifiers(name).length > 0; suffix += 1)
        name = alias + suffix;
    }
    this.#helperNames.set(helper, name);
    return name;
  }
}

function isFree(name: string, at: Node): boolean {
  return (
    !at.resolveName(name, "Value") &&
    !at.resolveName(name, "Type") &&
    !at.resolveName(name, "Namespace")
  );
}
