// How a file, or failing that its project, writes imports.
import path from "node:path";
import { relative } from "../workspace/paths.ts";

export interface ImportStyle {
  quote: string;
  semicolon: string;
  /** What stands for `.ts` at the end of a relative specifier. */
  extension: "" | ".js" | ".ts";
  /** Whether types are imported with `import type`, or beside values as `{ type Pen }`. */
  typeImports: "apart" | "inline";
}

const IMPORT = /^(?:import\s|export\s|\}\s*from\s)(?:[^'"\n]*\bfrom\s*)?(['"])([^'"\n]+)\1(;?)/gm;

/** The prevailing style of these texts; where they show none, that of `fallback`. */
export function importStyleOf(texts: readonly string[], fallback: ImportStyle): ImportStyle {
  const imports = texts.flatMap((text) => [...text.matchAll(IMPORT)]);
  const extensions = imports.flatMap(([, , specifier = ""]): ImportStyle["extension"][] => {
    if (!/^\.\.?\//.test(specifier)) return [];
    if (/\.[cm]?jsx?$/.test(specifier)) return [".js"];
    if (/\.[cm]?tsx?$/.test(specifier)) return [".ts"];
    return /\.\w+$|\?/.test(specifier) ? [] : [""];
  });
  const fromCode = (pattern: RegExp): string[] =>
    texts.flatMap((text) => Array.from(text.matchAll(pattern), ([, sign = ""]) => sign));
  return {
    quote:
      commonest(imports.map(([, quote = ""]) => quote)) ??
      commonest(fromCode(STRING)) ??
      fallback.quote,
    semicolon:
      commonest(imports.map(([, , , semicolon = ""]) => semicolon)) ??
      commonest(fromCode(STATEMENT_END)) ??
      fallback.semicolon,
    extension: commonest(extensions) ?? fallback.extension,
    typeImports:
      commonest(texts.flatMap((text) => typeImportsOf(text) ?? [])) ?? fallback.typeImports,
  };
}

/** One inline `type` settles it: those who write them still use `import type` for types alone. */
function typeImportsOf(text: string): ImportStyle["typeImports"] | undefined {
  if (/^import\s[^'"{]*\{(?:[^}]*,)?\s*type\s+[\w$]/m.test(text)) return "inline";
  return /^import\s+type\s/m.test(text) ? "apart" : undefined;
}

/** The specifiers of the relative imports that may be there at run time. */
export function relativeImportsIn(text: string): string[] {
  return [...text.matchAll(IMPORT)].flatMap(({ 2: specifier = "", index }) => {
    const keyword = Math.max(
      ...["import ", "export "].map((each) => text.lastIndexOf(each, index)),
    );
    return specifier.startsWith(".") && !text.startsWith("type ", keyword + "import ".length)
      ? specifier
      : [];
  });
}

const STRING = /(?:^|[(,:[|]|\s=)\s*(['"])[^'"\n]*\1/gm;
const STATEMENT_END =
  /^[ \t]*(?:(?:export )?(?:const|let) |return\b|[\w.]+\().*[\w)\]}'"`](;?)(?![^\r\n])/gm;

function commonest<Item>(items: readonly Item[]): Item | undefined {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}

export function specifierFor(target: string, importer: string, { extension }: ImportStyle): string {
  const route = relative(path.dirname(importer), target).replace(/^(?!\.\.\/)/, "./");
  const [, stem = route, format = ""] = /^(.*?)(?:\.d)?\.([cm]?)tsx?$/.exec(route) ?? [];
  if (extension === ".ts" && !route.includes(".d.")) return route;
  // Only a plain `.ts` or `.tsx` file can be found without an extension.
  return extension === "" && format === "" ? stem.replace(/\/index$/, "") : `${stem}.${format}js`;
}
