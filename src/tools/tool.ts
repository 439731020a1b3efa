// A formatter or a linter, as a declaration: where it applies, and how to ask it.
import type { InstalledPackages } from "./installed.ts";
import type { Problem, Texts } from "./problem.ts";
import type { ToolRun } from "./tool-run.ts";

export interface Tool {
  name: string;
  package: string;
  /** Set where soundshift has a copy that does its best while the project's is not installed. */
  hasFallback?: boolean;
  /** The folder in which the project runs it for the files of `folder`; none, if it does not. */
  rootFor(folder: string, packages: InstalledPackages): string | undefined;
}

export interface Formatter extends Tool {
  /** A file that it ignores comes back as it is, and one that it cannot parse does not come back. */
  format(texts: Texts, run: ToolRun): Promise<Texts>;
}

export interface Linter extends Tool {
  lint(texts: Texts, run: ToolRun): Promise<ReadonlyMap<string, Problem[]>>;
  /** Applies every safe fix. For a linter whose problems do not carry their own. */
  fix?(texts: Texts, run: ToolRun): Promise<Texts>;
  /** The lines that turn these rules off for a whole file. */
  exemption(rules: readonly string[], reason: string): string;
}
