// How a file, or failing that its project, writes imports.
import path from "node:path";
import { type Import, importsIn } from "../imports/read.ts";
import { relative } from "../workspace/paths.ts";

export interface ImportStyle {
  quote: string;
  semicolon: string;
  /** What stands for `.ts` at the end of a relative specifier. */
  extension: "" | ".js" | ".ts";
  /** Whether types are imported with `import type`, or beside values as `{ type Pen }`. */
  typeImports: "apart" | "inline";
}

interface Code {
  path: string;
  text: string;
}

const isStatement = ({ kind, specifier }: Import): boolean =>
  (kind === "import" || kind === "export") && specifier !== "";

/** The prevailing style of these files; where they show none, that of `fallback`. */
export function importStyleOf(files: readonly Code[], fallback: ImportStyle): ImportStyle {
  const byFile = files.map(({ path: file, text }) =>
    importsIn(file, text, isStatement).map((each) => ({
      ...each,
      quote: text.charAt(each.offset),
      semicolon: text[each.end - 1] === ";" ? ";" : "",
    })),
  );
  const imports = byFile.flat();
  const extensions = imports.flatMap(({ specifier }): ImportStyle["extension"][] => {
    if (!/^\.\.?\//.test(specifier)) return [];
    if (/\.[cm]?jsx?$/.test(specifier)) return [".js"];
    if (/\.[cm]?tsx?$/.test(specifier)) return [".ts"];
    return /\.\w+$|\?/.test(specifier) ? [] : [""];
  });
  const strings = (): string[] =>
    files.flatMap(({ text }) => Array.from(text.matchAll(STRING), ([, quote = ""]) => quote));
  return {
    quote: commonest(imports.map(({ quote }) => quote)) ?? commonest(strings()) ?? fallback.quote,
    semicolon: commonest(imports.map(({ semicolon }) => semicolon)) ?? fallback.semicolon,
    extension: commonest(extensions) ?? fallback.extension,
    typeImports:
      commonest(byFile.flatMap((each) => typeImportsOf(each) ?? [])) ?? fallback.typeImports,
  };
}

/** One inline `type` settles it: those who write them still use `import type` for types alone. */
function typeImportsOf(statements: readonly Import[]): ImportStyle["typeImports"] | undefined {
  const imports = statements.filter(({ kind }) => kind === "import");
  if (imports.some(({ bindings }) => bindings?.some(({ isTypeOnly }) => isTypeOnly)))
    return "inline";
  return imports.some(({ isTypeOnly }) => isTypeOnly) ? "apart" : undefined;
}

const STRING = /(?:^|[(,:[|]|\s=)\s*(['"])[^'"\n]*\1/gm;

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
