// What the project's tools are given, and what they report.
import type { Span, Splice } from "../text/splice.ts";

/** Contents by absolute path. */
export type Texts = ReadonlyMap<string, string>;

/** An option from one of the project's scripts, such as `["--tab-width", "4"]`. */
export type Flag = readonly [name: string, value?: string];

export interface Problem extends Span {
  rule: string;
  message: string;
  fix?: Splice;
}

/** The `rule` of a file that a tool cannot parse, or on which one of its rules crashes. */
export const UNPARSED = "syntax";

/** The `rule` of a comment that disables a rule which has nothing to report there. */
export const UNUSED_DIRECTIVE = "unused-directive";

export const valuesOf = (flags: readonly Flag[], ...names: string[]): string[] =>
  flags.flatMap(([name, value = ""]) => (names.includes(name) ? value : []));

export const asArguments = (flags: readonly Flag[]): string[] =>
  flags.flatMap(([name, value]) => (value === undefined ? [name] : [name, value]));
