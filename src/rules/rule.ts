import type { Node } from "../compiler/syntax.ts";
import type { Origins } from "../origins/origins.ts";
import type { SiteVisitor } from "../sites/file-sites.ts";

export type Located = Pick<Node, "file" | "start" | "end">;

/**
 * An `error` is wrong for the values that the program shows; a `warning` depends on the caller or the reader.
 * `pedantic` is a warning of a kind that is mostly harmless on real code, and is given on request only.
 */
export type Severity = "error" | "warning" | "pedantic";

export interface Problem<At extends Located = Node> {
  node: At;
  severity: Severity;
  /** Names the keys, says what happens at run time, and gives the fix. */
  message: string;
  related?: { node: Node; message: string }[];
}

/** What rules share for the length of one project. */
export interface RuleContext {
  origins: Origins;
  /** The names of the types that the user has declared safe to copy. */
  safeToCopy: ReadonlySet<string>;
  /** Whether a field without an initializer is set to `undefined`, as under `useDefineForClassFields`. */
  definesFields: boolean;
  isPedantic: boolean;
  isTest(file: string): boolean;
}

export interface Rule extends SiteVisitor<Problem, RuleContext> {
  name: string;
  summary: string;
}
