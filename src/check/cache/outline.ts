// What the text of a file tells without a compiler. Each pattern may match too much, but never too little.
import { digestOfBytes } from "./digest.ts";

const SPECIFIER =
  /(?:\b(?:from|import|require|module)(?:\s|\(|\/\*[^]*?\*\/|\/\/.*\n)*|<reference\b[^>]*?\b(?:types|(path))\s*=\s*)['"`](?=([^'"`\n]*))|@jsxImportSource\s+(?=([^\s*]+))/g;
const DECLARES_FOR_OTHERS =
  /\bdeclare\s+(global|module)\b|\bexport\s+as\s+namespace\b|<reference\s+lib\b/;
const TRIVIA = /(?:\s+|#!.*|\/\/.*|\/\*[^]*?\*\/|["']use \w+["'];?)*/y;
const MODULE_KEYWORD = /(?:import|export)\s+(?=[\w${*"'])(?!(?:type\s+)?[\w$]+\s*=)/y;
const PACKAGE_IMPORT_LINE = /^.*\bfrom\s*["'][@\w].*/gm;
const WORD = /[\w$#]+/g;
const RENAMING = /[{,]\s*([\w$]+)\s+as\s+([\w$]+)(?=\s*[,}])|\bimport\s+([\w$]+)\s*(?:,|from\b)/g;

export interface Specifier {
  text: string;
  offset: number;
}

export function specifiersIn(text: string): Specifier[] {
  return Array.from(
    text.matchAll(SPECIFIER),
    ({ 0: before, 1: isPath, 2: quoted, 3: bare, index }) => ({
      text: (isPath && !isRelative(quoted ?? "") ? "./" : "") + (quoted ?? bare),
      offset: index + before.length,
    }),
  );
}

export function headOf(text: string, specifiers = specifiersIn(text)): string {
  const last = specifiers.at(-1);
  // An attribute after the specifier can send it elsewhere.
  const end = text.includes("resolution-mode") ? -1 : last ? text.indexOf("\n", last.offset) : 0;
  return digestOfBytes(end < 0 ? text : text.slice(0, end));
}

export const isRelative = (specifier: string): boolean => /^(\.\.?(\/|$)|\/)/.test(specifier);

export const declaresForOthers = (text: string): boolean => DECLARES_FOR_OTHERS.test(text);

/** Further down, the keyword might stand in a string or in a namespace. */
export function startsAsModule(text: string): boolean {
  TRIVIA.lastIndex = 0;
  TRIVIA.test(text);
  MODULE_KEYWORD.lastIndex = TRIVIA.lastIndex;
  return MODULE_KEYWORD.test(text);
}

export const packageImportsIn = (text: string): string =>
  text.match(PACKAGE_IMPORT_LINE)?.join("\n") ?? "";

export interface Vocabulary {
  words: ReadonlySet<string>;
  renamings: readonly (readonly [from: string, to: string])[];
}

/** The word for a default export, which is sought under the name of its file. */
export const defaultNamed = (name: string): string =>
  `default ${name.replaceAll("-", "").toLowerCase()}`;

export function vocabularyOf(text: string): Vocabulary {
  const renamings = Array.from(
    text.matchAll(RENAMING),
    ([, from = "default", renamed, to = renamed ?? ""]) =>
      [from === "default" ? defaultNamed(to) : from, to] as const,
  );
  const words = new Set(text.match(WORD));
  for (const [from] of renamings) words.add(from);
  return { words, renamings };
}
