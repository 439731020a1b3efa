import type { Reported } from "../../evidence/evidence.ts";
import type { Transform } from "../../rewrite/transform.ts";
import type { OpenedProject } from "../../run/session.ts";
import type { HelperModules } from "../helper-module/helper-modules.ts";
import type { NeedlessModules } from "./needless-modules.ts";
import type { NodeScripts } from "./node-scripts.ts";
import type { SiteAttempt } from "./site-attempt.ts";

export interface PlanningSettings {
  transforms: readonly Transform[];
  helpers: HelperModules;
  needlessModules: NeedlessModules;
  typesOnly: boolean;
  guards: "all" | "plain";
  skipTests: boolean;
  upgradesHelpers: boolean;
  scripts: NodeScripts;
  /** Whether one of the tools that read this file cannot parse `satisfies`. */
  hasOldParser(file: string): boolean;
  /** Whether the project looks for exports that nothing uses. */
  checksExports(file: string): boolean;
  /** Whether the project has a formatter, which decides how the lines around a guard are laid out. */
  isFormatted(file: string): boolean;
  isFixture(file: string): boolean;
  isTest(file: string): boolean;
  reportedIn(project: OpenedProject): Reported;
  /** Withdraws the sites that the baseline holds, or that --verify has ruled out. */
  decline?(source: { path: string; text: string }, attempts: readonly SiteAttempt[]): void;
}
