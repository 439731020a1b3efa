// A formatter, a linter or a compiler, as a declaration: where it applies, and how to ask it.
import type { Diagnostic } from "../compiler/backend.ts";
import type { Project } from "../workspace/project.ts";
import type { Installed, InstalledPackages } from "./installed.ts";
import type { Flag, Problem, Texts } from "./problem.ts";
import type { CommandSyntax } from "./scripts.ts";
import type { ToolRun } from "./tool-run.ts";

export interface Tool {
  name: string;
  package: string;
  /** The oldest version that can be asked. */
  since?: string;
  /** Set where soundshift has a copy that does its best while the project's is not installed. */
  hasFallback?: boolean;
  syntax: CommandSyntax;
  /** The folder in which the project runs it for the files of `folder`; none, if it does not. */
  rootFor(folder: string, packages: InstalledPackages): string | undefined;
  /** Does the work that needs no edited text: loading, and building a program. */
  prepare?(file: string, project: Project, run: ToolRun): Promise<void>;
}

/** A tool as one part of the repository has installed and configured it. */
export interface Instance<Kind extends Tool = Tool> {
  tool: Kind;
  root: string;
  installed: Installed | undefined;
  flags: readonly Flag[];
}

export interface Formatter extends Tool {
  /** A file that it ignores comes back as it is, and one that it cannot parse does not come back. */
  format(texts: Texts, run: ToolRun): Promise<Texts>;
}

export interface LintJob {
  texts: Texts;
  /** All that the migration changes, as it stands. */
  overlay: Texts;
  /** The project that the files belong to. */
  project: Project;
  /** Set if `texts` are the originals: for each, the only rules whose problems matter. */
  rulesInQuestion?: ReadonlyMap<string, readonly string[]>;
}

export interface Linter extends Tool {
  lint(job: LintJob, run: ToolRun): Promise<ReadonlyMap<string, Problem[]>>;
  /** Applies every safe fix. For a linter whose problems do not carry their own. */
  fix?(job: LintJob, run: ToolRun): Promise<Texts>;
  /** The comments that silence these problems. One goes above the line that holds `at`, or else at the top. */
  exemptions(
    problems: readonly Problem[],
    reason: string,
    version: string,
  ): { comment: string; at?: number }[];
  /** The file that counts the problems which the project tolerates, if the linter has such a thing. */
  suppressionsFile?(instance: Instance): string;
}

export interface Compiler extends Tool {
  /** Whether it can check single files. Otherwise every question costs a run over the whole project. */
  checksSingleFiles?(version: string): boolean;
  /** The errors in these files, with `overlay` in place of the disk, and the files that it did not check. */
  check(
    project: Project,
    overlay: Texts,
    files: readonly string[],
    run: ToolRun,
  ): Promise<{ errors: Diagnostic[]; unread: string[] }>;
}
