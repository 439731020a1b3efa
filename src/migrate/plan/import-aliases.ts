// Applications reach across folders with `@/…`, `$lib/…` or `#app/…`. An alias is used only in a file that
// has it already: the compiler knows every alias, but what runs the file may not.
import { existsSync } from "node:fs";
import path from "node:path";
import type { SourceFile } from "../../compiler/source-file.ts";
import { isKind, type Node } from "../../compiler/syntax.ts";
import { type Binding, importStatementsIn, isRelative } from "../../imports/read.ts";
import { isJsonObject, readManifest } from "../../workspace/json-file.ts";
import { isComponent, isWithin, relative, resolve } from "../../workspace/paths.ts";
import { packageOf, type Project } from "../../workspace/project.ts";

export interface Alias {
  prefix: string;
  /** What the prefix stands for. */
  folder: string;
  /** What the file writes for `.ts` after this prefix. */
  extension: string;
  /** Whether the file loads a value through it, which shows that it resolves at run time. */
  isLoaded(): boolean;
}

const stemOf = (name: string): string => name.replace(/(\/index)?((\.d)?\.([cm]?[jt]sx?))?$/, "");

/** The aliases through which a file imports the project's own modules. */
export function aliasesOf(file: SourceFile, project: Project): Alias[] {
  const prefixes = prefixesAt(file.path, project);
  const imports = importStatementsIn(file.path, file.text);
  return imports.flatMap(({ specifier, offset, isTypeOnly, bindings = [] }): Alias[] => {
    if (isRelative(specifier)) return [];
    const [first = ""] = /^[^/]+\//.exec(specifier) ?? [];
    const prefix =
      prefixes.find((each) => specifier.startsWith(each)) ??
      (isFolderOfBaseUrl(first, project) ? first : undefined);
    const [module] = prefix ? file.program.modulesNamedAt(file.path, [offset + 1]) : [];
    const ending = stemOf(`/${specifier.slice(prefix?.length)}`);
    if (!prefix || !module || !stemOf(module).endsWith(ending)) return [];
    const isLoaded = (): boolean =>
      !isTypeOnly && (bindings.length === 0 || bindings.some((each) => isUsedAsValue(each, file)));
    const [extension = ""] = /\.[jt]s(?=x?$)/.exec(specifier) ?? [];
    const stem = stemOf(module);
    return [{ prefix, folder: stem.slice(0, stem.length - ending.length), extension, isLoaded }];
  });
}

/** Longest first, as the compiler tries them. */
function prefixesAt(file: string, { tsconfig }: Project): string[] {
  const home = packageOf(file);
  const tables = [tsconfig.options.paths, home && readManifest(home).imports];
  return (
    tables
      .flatMap((table) => (isJsonObject(table) ? Object.entries(table) : []))
      // With several places or conditions, the bundler may look in another.
      .filter(([key, to]) => key.endsWith("/*") && !isJsonObject(to) && [to].flat().length === 1)
      .map(([key]) => key.slice(0, -1))
      .sort((a, b) => b.length - a.length)
  );
}

function isFolderOfBaseUrl(name: string, { tsconfig: { options } }: Project): boolean {
  return (
    name !== "" && typeof options.baseUrl === "string" && existsSync(`${options.baseUrl}/${name}`)
  );
}

/** The compiler drops an import whose names serve only as types. */
function isUsedAsValue({ local, isTypeOnly }: Binding, file: SourceFile): boolean {
  const isValue = ({ parent }: Node): boolean =>
    parent !== undefined &&
    !isKind(parent, "PropertySignature", "ExpressionWithTypeArguments") &&
    !/^(Import|Export|NamespaceImport|Type|QualifiedName)/.test(parent.kind);
  const [declared, ...uses] = isTypeOnly ? [] : file.identifiers(local);
  // A component's imports are kept, for its template.
  return (
    declared?.symbol?.target.is("Value") === true && (isComponent(file.path) || uses.some(isValue))
  );
}

/** A file that imports from one folder of `baseUrl` names a type in another, at `target`, in the same way. */
export function withFolderOf(
  target: string,
  aliases: readonly Alias[],
  project: Project,
): readonly Alias[] {
  const { baseUrl } = project.tsconfig.options;
  if (typeof baseUrl !== "string" || !isWithin(target, baseUrl)) return aliases;
  const seen = aliases.find(({ prefix, folder }) => resolve(baseUrl, prefix) === folder);
  const [name = "", ...below] = relative(baseUrl, target).split("/");
  if (!seen || below.length === 0) return aliases;
  const folder = resolve(baseUrl, name);
  return [...aliases, { ...seen, prefix: `${name}/`, folder, isLoaded: () => false }];
}

/** A specifier that leads upwards, restated with the first of the aliases that leads there too. */
export function throughAlias(specifier: string, file: string, aliases: readonly Alias[]): string {
  const target = resolve(path.dirname(file), specifier);
  const alias = aliases.find(({ folder }) => isWithin(path.dirname(target), folder));
  if (!alias || !specifier.startsWith("../")) return specifier;
  const route = relative(alias.folder, target);
  // Only a plain `.ts` file is known to go by the ending that the alias has been seen with.
  const isPlain =
    !/\.([cm][jt]s|tsx)$/.test(route) &&
    (alias.extension === "" || /\.[jt]s$/.test(route) || existsSync(`${target}.ts`));
  return alias.prefix + (isPlain ? route.replace(/\.[jt]s$/, "") + alias.extension : route);
}
