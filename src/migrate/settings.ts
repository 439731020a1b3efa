// From the options, the configuration and the installed tools to what the planner needs to know.
import { dirname } from "node:path";
import type { MigrateOptions } from "../api.ts";
import { reportedIn } from "../check/reported.ts";
import type { LoadedConfig } from "../config/load.ts";
import { testMatcher } from "../config/test-files.ts";
import { SoundshiftError } from "../errors.ts";
import { InstalledPackages } from "../tools/installed.ts";
import { outdatedAt } from "../tools/outdated.ts";
import type { Toolbox } from "../tools/toolbox.ts";
import { realPathIfAny, resolve } from "../workspace/paths.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { HelperModules } from "./helper-module/helper-modules.ts";
import { NeedlessModules } from "./plan/needless-modules.ts";
import { NodeScripts } from "./plan/node-scripts.ts";
import { isFixture } from "./plan/fixtures.ts";
import type { PlanningSettings } from "./plan/planning-settings.ts";
import { transformsFor } from "./transform-choice.ts";

const FORMATTERS = ["prettier", "@biomejs/biome", "oxfmt"];
const UNUSED_EXPORT_CHECKERS = ["knip", "ts-prune", "ts-unused-exports"];

export function settingsFor(
  workspace: Workspace,
  options: MigrateOptions,
  config: LoadedConfig,
  toolbox: Toolbox | undefined,
  decline?: PlanningSettings["decline"],
): PlanningSettings {
  if (options.typesOnly && options.helpers !== undefined) {
    throw new SoundshiftError(
      "--types-only uses no helper module, so it cannot go with --helpers.",
    );
  }
  // The two exclude each other, so either option overrules both settings.
  const typesOnly = options.typesOnly ?? (!options.helpers && config.typesOnly === true);
  const shared = typesOnly ? undefined : (options.helpers ?? config.helpers);
  const paths = options.paths?.length ? options.paths : ["."];
  const targets = paths.map((each) => realPathIfAny(resolve(workspace.cwd, each)));
  const around = toolbox?.packages ?? new InstalledPackages();
  const hasOldParser = (file: string): boolean =>
    toolbox !== undefined && outdatedAt(dirname(file), around).length > 0;
  const helpers = new HelperModules(workspace, shared, hasOldParser);
  const isTest = testMatcher(config, workspace.projects[0]?.config ?? workspace.cwd, workspace.cwd);
  return {
    transforms: transformsFor(options, config),
    helpers,
    needlessModules: new NeedlessModules(helpers, isTest),
    typesOnly,
    guards: options.guards ?? config.guards ?? "all",
    skipTests: options.skipTests ?? config.skipTests ?? false,
    upgradesHelpers: options.upgradeHelpers === true,
    scripts: new NodeScripts(around),
    hasOldParser,
    checksExports: (file) =>
      UNUSED_EXPORT_CHECKERS.some((name) => around.declaring(name, dirname(file))),
    isFormatted: (file) => FORMATTERS.some((name) => around.declaring(name, dirname(file))),
    isTest,
    reportedIn: (project) => reportedIn(project, workspace, config),
    decline,
    isFixture: (file) => isFixture(file, targets, workspace.exists),
  };
}
