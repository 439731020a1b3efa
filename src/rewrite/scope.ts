// The names that a rewrite may use in one file, and the imports that they need.
import type { SourceFile } from "../compiler/source-file.ts";
import type { Declaration, Sym } from "../compiler/symbol.ts";
import type { Node } from "../compiler/syntax.ts";
import { BUILT_IN_OF, type HelperExport } from "../helpers/module.ts";
import { isInHelperModule } from "../sites/callee.ts";
import type { FileSites } from "../sites/file-sites.ts";
import { contains } from "../text/splice.ts";
import type { ImportStyle } from "./import-style.ts";
import { type Name, plain } from "./names.ts";
import { isHoisted } from "./reach.ts";
import { REASONS } from "./reasons.ts";

export interface Refusal {
  reason: string;
}

/** Where this file may import from. */
export interface ImportSources {
  /** For a helper that is used at `at`. */
  helper(name: HelperExport, at: Node): { specifier: string } | Refusal;
  /** The specifier for one of the project's files. None for one that is built apart from this. */
  ownModule(file: string): string | undefined;
  /** Whether this file may be built with another in place of that one. */
  variesByPlatform(file: string): boolean;
}

export class Scope {
  readonly #sites: FileSites;
  readonly #style: () => ImportStyle;
  readonly #sources: ImportSources;
  readonly #helperNames = new Map<HelperExport, string>();
  readonly #typeImports = new Map<string, { symbol: Sym; from: string | undefined }>();

  constructor(sites: FileSites, style: () => ImportStyle, sources: ImportSources) {
    this.#sites = sites;
    this.#style = style;
    this.#sources = sources;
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
    const source = this.#sources.helper(name, at);
    if ("reason" in source) return source;
    if (!this.#file.isModule) return { reason: REASONS.globalScript };
    const isType = name === "KeysOf";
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
  typeName(symbol: Sym, at: Node, meaning: "Type" | "Namespace" = "Type"): Name | undefined {
    const { name } = symbol;
    if (at.resolveName(name, meaning)?.target === symbol) return plain(name);
    const imported = this.#importedAs(name, at, meaning, (each) => each === symbol);
    const varies = ({ file, isInstalled, isBuiltIn }: Declaration): boolean =>
      !isInstalled && !isBuiltIn && this.#sources.variesByPlatform(file);
    if (imported || symbol.declarations.some(varies)) return imported;
    return (
      this.#throughModule(name, at, (module) => module.exported(name) === symbol) ??
      this.#byNewImport(symbol, at) ??
      this.#qualified(symbol, at)
    );
  }

  /** A type that a package is known to export, such as React's `ComponentProps`. */
  packageType(name: string, from: string, at: Node): Name | undefined {
    const isFromPackage = (symbol: Sym): boolean =>
      symbol.declarations.some(({ file }) => file.includes(`/${from}/`));
    const visible =
      this.#importedAs(name, at, "Type", isFromPackage) ??
      this.#throughModule(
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
    meaning: "Type" | "Value" | "Namespace",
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

  #throughModule(name: string, at: Node, holdsIt: (module: Sym) => boolean): Name | undefined {
    for (const { importClause } of this.#file.imports) {
      const bindings = importClause?.namedBindings;
      const local = bindings?.kind === "NamespaceImport" ? bindings.name : importClause?.name;
      const module = local && at.resolveName(local.text, "Namespace")?.target;
      if (local && module?.is("Module") && holdsIt(module)) return plain(`${local.text}.${name}`);
    }
    return undefined;
  }

  #qualified({ name, namespace }: Sym, at: Node): Name | undefined {
    const head = namespace && this.typeName(namespace, at, "Namespace");
    return head && { ...head, text: `${head.text}.${name}` };
  }

  #byNewImport(symbol: Sym, at: Node): Name | undefined {
    const { name } = symbol;
    if (!this.#file.isModule || name === "default" || !isFree(name, at)) return undefined;
    const claim = this.#typeImports.get(name) ?? { symbol, from: this.#moduleExporting(symbol) };
    this.#typeImports.set(name, claim);
    if (claim.symbol !== symbol || claim.from === undefined) return undefined;
    return { text: name, imports: [{ from: claim.from, name, local: name, isType: true }] };
  }

  /** A module that the file already uses, or else the one in the same unit that declares the type. */
  #moduleExporting(symbol: Sym): string | undefined {
    const exportsIt = (module: Node): boolean => module.symbol?.exported(symbol.name) === symbol;
    const used = this.#file.imports.map(({ moduleSpecifier }) => moduleSpecifier).find(exportsIt);
    if (used?.kind === "StringLiteral") return used.text;

    const home = symbol.declarations.find(({ isInstalled }) => !isInstalled)?.node?.file;
    return home && home !== this.#file && exportsIt(home.root)
      ? this.#sources.ownModule(home.path)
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
    if (!telling.every((place) => isFree(helper, place) && !isInOtherScript(helper, place))) {
      const alias = `typed${helper.charAt(0).toUpperCase()}${helper.slice(1)}`;
      name = alias;
      for (let suffix = 2; this.#file.identifiers(name).length > 0; suffix += 1)
        name = alias + suffix;
    }
    this.#helperNames.set(helper, name);
    return name;
  }
}

/** A component's scripts share their names when it runs, but not always in the code that is checked. */
function isInOtherScript(name: string, { file, start }: Node): boolean {
  const scripts = file.program.translationOf(file.path)?.scripts ?? [];
  return scripts
    .filter((script) => !contains(script, start))
    .flatMap((script) => file.identifiers(name, script))
    .some((each) => each.parent?.kind !== "PropertyAccessExpression" || each.parent.name !== each);
}

function isFree(name: string, at: Node): boolean {
  return (
    !at.resolveName(name, "Value") &&
    !at.resolveName(name, "Type") &&
    !at.resolveName(name, "Namespace")
  );
}
