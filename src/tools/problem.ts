// What the project's tools are given, and what they report.
import type { Span, Splice } from "../text/splice.ts";

/** Contents by absolute path. */
export type Texts = ReadonlyMap<string, string>;

export interface Problem extends Span {
  rule: string;
  message: string;
  fix?: Splice;
}

/** The `rule` of a file that a linter cannot parse. */
export const UNPARSED = "syntax";
