// A file on its way into the formatters and linters, and out of them.
import type { Problem } from "../../tools/problem.ts";
import type { Instance, Linter } from "../../tools/tool.ts";

export interface ToolInput {
  path: string;
  /** Undefined for a new file. */
  original: string | undefined;
  text: string;
  /** The file whose being formatted decides whether this one is. By default, its own original. */
  model?: { path: string; text: string };
  /** Whether a text that the tools have made of it is still good. */
  accepts(text: string): boolean;
  /** Whether a problem is only there because the migration has not been written yet. */
  excuses?(problem: Problem, text: string): boolean;
}

export interface ToolOutput {
  text: string;
  /** Those that the migration has brought. */
  problems: (Problem & { instance: Instance })[];
  /** Whether a linter has changed it, which may have changed its types. */
  isFixed: boolean;
  /** For each linter that has answered, all that it reports, the old problems too. */
  reports?: ReadonlyMap<Instance<Linter>, readonly Problem[]>;
}

export const textsOf = (files: readonly { path: string; text: string }[]): Map<string, string> =>
  new Map(files.map(({ path, text }) => [path, text]));
