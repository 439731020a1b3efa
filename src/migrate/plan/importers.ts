// Where the project's other files use what one of them exports.
import path from "node:path";
import type { Node } from "../../compiler/syntax.ts";
import { importStatementsIn } from "../../imports/read.ts";
import type { Source } from "../../run/project-sources.ts";
import { referencesTo } from "../../sites/expressions.ts";

/** A default or namespace import has no name to go by, so it is filed under that of its module. */
const moduleNameOf = (route: string): string =>
  path.posix.basename(route.replace(/(\/index)?(\.[cm]?[jt]sx?)?$/, ""));

export class Importers {
  readonly #sources: readonly Source[];
  #bindings?: Map<string, { source: Source; local: string }[]>;

  constructor(sources: readonly Source[]) {
    this.#sources = sources;
  }

  /** The mentions of an export that may be more than a call of it. Without a name, it is the default. */
  usesOf(file: string, name?: Node): Node[] {
    const bindings = (this.#bindings ??= this.#index());
    const whole = `/${moduleNameOf(file)}`;
    const found = [
      ...(bindings.get(name?.source ?? whole) ?? []),
      ...(name ? (bindings.get(whole) ?? []) : []),
    ];
    return found.flatMap(({ source, local }): Node[] => {
      const declared =
        mentionsUncalled(source.text, local) && source.sites.file.identifiers(local)[0];
      if (!declared || source.path === file) return [];
      const isOfFile = declared.symbol?.target.declarations.some((each) => each.file === file);
      const uses = isOfFile ? referencesTo(declared, declared.file.root) : [];
      if (declared.parent?.kind !== "NamespaceImport") return uses;
      return uses.flatMap(({ parent }) =>
        parent?.kind === "PropertyAccessExpression" && parent.name.text === name?.source
          ? parent
          : [],
      );
    });
  }

  #index(): Map<string, { source: Source; local: string }[]> {
    const index = new Map<string, { source: Source; local: string }[]>();
    for (const source of this.#sources) {
      for (const { specifier, isTypeOnly, bindings } of importStatementsIn(
        source.path,
        source.text,
      )) {
        for (const { imported, local } of isTypeOnly ? [] : (bindings ?? [])) {
          const key =
            imported === "default" || imported === "*" ? `/${moduleNameOf(specifier)}` : imported;
          if (!index.get(key)?.push({ source, local })) index.set(key, [{ source, local }]);
        }
      }
    }
    return index;
  }
}

/** Spares the tree of a file that only imports a name, and then calls it, renders it or has it as a type. */
function mentionsUncalled(text: string, name: string): boolean {
  const word = name.replaceAll("$", "\\$");
  const mention = String.raw`(?<![\w$<])${word}(?![\w$(<])(?<!(?:</|[(,] ?\w+\??: )${word}(?=[>)]))`;
  return (text.match(new RegExp(mention, "g"))?.length ?? 0) > 1;
}
