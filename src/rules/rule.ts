import type { Program } from "../compiler/program.ts";
import type { Node } from "../compiler/syntax.ts";
import type { SiteVisitor } from "../sites/file-sites.ts";

export interface Problem {
  node: Node;
  /** An `error` is wrong for the values that the program shows; a `warning` depends on the caller. */
  severity: "error" | "warning";
  /** Names the keys, says what happens at run time, and gives the fix. */
  message: string;
  related?: { node: Node; message: string }[];
}

/** What rules share for the length of one project. */
export interface RuleContext {
  program: Program;
  /** The names of the types that the user has declared safe to copy. */
  safeToCopy: ReadonlySet<string>;
}

export interface Rule extends SiteVisitor<Problem, RuleContext> {
  name: string;
  summary: string;
}
