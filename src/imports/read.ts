// The one reader of imports. A text search proposes the keywords; the grammar and the cursor decide.
// It never throws. Where a file does not parse, it reports too much rather than too little.
import { CodeCursor } from "./code-cursor.ts";
import { type Import, importAt } from "./grammar.ts";

export { skipTrivia } from "typescript-7.1/ast/scanner";
export type { Binding, Import } from "./grammar.ts";

/** Looks back from a keyword: no statement follows anything else on its line. */
const STATEMENT = String.raw`\b(?:import|export)\b(?<=(?:^|[;{}>]|\*/|\bexport)[^\S\r\n]*\w+)`;
const KEYWORD = new RegExp(
  [
    String.raw`${STATEMENT}(?<!export(?=\s+(?:const|function|class|interface|default)\b))`,
    String.raw`\b(?:import|require)(?=\s*[(/])(?<![$#]\w+|[^.]\.\w+)`,
    String.raw`\bimport\b(?<=@import)|\bdeclare(?=\s+module\b)`,
  ].join("|"),
  "gm",
);
const DIRECTIVE =
  /\/\/\/\s*<reference\b[^>]*?\b(?:types|(path))\s*=\s*["']([^"'\n]*)|@jsxImportSource\s+([^\s*]+)/g;
const FOR_OTHERS =
  /\bdeclare\s+(?:global|module)\b|\bexport\s+as\s+namespace\b|^\/\/\/\s*<reference\s+lib\b/gm;
/** `import A = B.C` is an alias, which a script may have too. */
const MODULE_KEYWORD = new RegExp(
  String.raw`${STATEMENT}(?!\s*[(.:]|\s+[\w$]+\s*=(?!\s*require\b))`,
  "gm",
);

/**
 * Every mention of another module, in order. `file` tells the language. `isWanted` spares the work of
 * confirming the others, and also sees `export { a as b }`, whose specifier is empty.
 */
export function importsIn(
  file: string,
  text: string,
  isWanted = (found: Import): boolean => found.specifier !== "",
): Import[] {
  const cursor = new CodeCursor(file, text);
  const imports: Import[] = [];
  for (const { index } of text.matchAll(KEYWORD)) {
    const found = index < (imports.at(-1)?.end ?? 0) ? undefined : importAt(text, index);
    if (!found || !isWanted(found)) continue;
    const place = cursor.placeOf(index);
    if (place === "code") cursor.skipTo(found.end);
    if (place === "comment" && /\.[cm]?jsx?$/.test(file)) found.kind = "comment";
    else if (place !== "code" && place !== "unknown") continue;
    if (isWanted(found)) imports.push(found);
  }
  return [...directivesIn(text).filter(isWanted), ...imports].sort((a, b) => a.start - b.start);
}

/** Only the statements that start with `import`. */
export const importStatementsIn = (file: string, text: string): Import[] =>
  importsIn(file, text, ({ kind }) => kind === "import");

/** Whether it may make its module load before the file's own code runs. */
export const loadsFirst = ({ kind, specifier, isTypeOnly }: Import): boolean =>
  (kind === "import" || kind === "export") && specifier !== "" && !isTypeOnly;

/** A `/// <reference path>` is given as a relative specifier. */
function directivesIn(text: string): Import[] {
  return Array.from(text.matchAll(DIRECTIVE), (match): Import => {
    const { 0: whole, 1: isPath, 2: quoted, 3: name = quoted ?? "", index: start } = match;
    const end = start + whole.length;
    return {
      kind: "comment",
      start,
      end,
      specifier: isPath && !isRelative(name) ? `./${name}` : name,
      offset: end - name.length - 1,
      isTypeOnly: quoted !== undefined,
      bindings: undefined,
      mode: undefined,
    };
  });
}

/** A style sheet, an image or data: it runs no code, and imports none. */
export const isAsset = (specifier: string): boolean =>
  /\.(css|s[ac]ss|less|styl|pcss|json|svg|png|jpe?g|gif|webp|avif|ico|woff2?|html|txt)(\?|$)/.test(
    specifier,
  );

export const isRelative = (specifier: string): boolean => /^(\.\.?(\/|$)|\/)/.test(specifier);

/** Whether it has `declare global`, `declare module`, `export as namespace` or `/// <reference lib>`. */
export function declaresForOthers(file: string, text: string): boolean {
  const cursor = new CodeCursor(file, text);
  for (const { 0: found, index } of text.matchAll(FOR_OTHERS))
    if (found.startsWith("/") || ["code", "unknown"].includes(cursor.placeOf(index))) return true;
  return false;
}

/** Whether the file is shown to have an `import` or `export` at its top level. */
export function isModule(file: string, text: string): boolean {
  const cursor = new CodeCursor(file, text);
  for (const { index } of text.matchAll(MODULE_KEYWORD))
    if (cursor.placeOf(index) === "code" && cursor.isAtTopLevel) return true;
  return false;
}

/** Whether others may see a file's declarations without importing it. */
export const isAmbient = (file: string, text: string): boolean =>
  declaresForOthers(file, text) || !isModule(file, text);
