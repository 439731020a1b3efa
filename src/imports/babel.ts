// Babel's parser, loaded on first use: most runs of `check` never need it.
import { createRequire } from "node:module";
import type * as Babel from "@babel/parser";

let babel: typeof Babel | undefined;

export function parse(text: string, options: Babel.ParserOptions): Babel.ParseResult {
  babel ??= createRequire(import.meta.url)("./babel-parser.cjs") as typeof Babel;
  return babel.parse(text, options);
}
