// Plan, verify, emit: the compiler settles the edits, and the project's own tools review the result.
// Whatever they reject goes back to the compiler with its next candidate.
import { dirname } from "node:path";
import { TRANSFORMS } from "../../transforms/index.ts";
import type { MigrateOptions, Site } from "../api.ts";
import type { LoadedConfig } from "../config/load.ts";
import { testMatcher } from "../config/test-files.ts";
import { selectByName, SoundshiftError } from "../errors.ts";
import type { HelperExport } from "../helpers/module.ts";
import type { Transform } from "../rewrite/transform.ts";
import { comparePlaces, type Session } from "../run/session.ts";
import { InstalledPackages } from "../tools/installed.ts";
import { outdatedAt } from "../tools/outdated.ts";
import { Toolbox } from "../tools/toolbox.ts";
import { PLAIN_UTF8 } from "../workspace/encoding.ts";
import { compareText, realPathIfAny, resolve } from "../workspace/paths.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { Change } from "../workspace/write.ts";
import { sitesOf } from "./account.ts";
import { noteCopies, noteFixtures, noteOutdatedTools, noteToolFailures } from "./notices.ts";
import { Review } from "./review/review.ts";
import type { Draft } from "./plan/draft.ts";
import { isFixture } from "./plan/fixtures.ts";
import { HelperModules } from "./helper-module/helper-modules.ts";
import { NodeScripts } from "./helper-module/node-scripts.ts";
import type { PlanningSettings } from "./plan/planner.ts";
import { Schedule } from "./schedule.ts";
import { Stopwatch } from "./stopwatch.ts";

const UNUSED_EXPORT_CHECKERS = ["knip", "ts-prune", "ts-unused-exports"];

/** A migration that has been verified, and not yet written. */
export interface VerifiedMigration {
  changes: Change[];
  sites: Site[];
  /** The helper modules that are added or grow for a changed file's sake, with what it imports from each. */
  modulesFor(file: string): ReadonlyMap<string, { names: HelperExport[] }>;
}

export async function verifiedMigration(
  session: Session,
  options: MigrateOptions,
  config: LoadedConfig,
  stopwatch = new Stopwatch(),
): Promise<VerifiedMigration> {
  const toolbox =
    options.projectTools === false
      ? undefined
      : new Toolbox(stopwatch.time.bind(stopwatch), options.signal);
  const settings = settingsFor(session.workspace, options, config, toolbox);
  const { helpers } = settings;
  const schedule = new Schedule(session, settings, stopwatch);
  const review = new Review(session, helpers, toolbox);
  const { drafts, visits } = schedule;
  try {
    for (;;) {
      // The compiler ends before the review, whose tools need the memory.
      await session.engines.share(() => schedule.settle());
      if (await stopwatch.time("proving", () => review.approves(drafts.values(), visits))) break;
      toolbox?.keepWarm();
    }
  } finally {
    toolbox?.close();
  }

  const changes = changesOf(review.finals, drafts, helpers, session.workspace);
  const sites = [...drafts.values()]
    .flatMap((draft) => sitesOf(draft, session))
    .sort(comparePlaces);
  const added = changes.filter(({ before }) => before === undefined).map(({ path }) => path);
  noteFixtures(session.workspace.files.map(({ path }) => path).filter(settings.isFixture), session);
  noteCopies(added, [...added, ...helpers.present], session);
  if (toolbox) {
    noteOutdatedTools(toolbox, sites, session);
    noteToolFailures(toolbox, review.finals, session);
  }
  return {
    changes,
    sites,
    modulesFor: (file) => helpers.changesFor(drafts.get(file)?.edits ?? []),
  };
}

function settingsFor(
  workspace: Workspace,
  options: MigrateOptions,
  config: LoadedConfig,
  toolbox: Toolbox | undefined,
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
  return {
    transforms: transformsFor(options, config),
    helpers: new HelperModules(workspace, shared, hasOldParser),
    typesOnly,
    guards: options.guards ?? config.guards ?? "all",
    skipTests: options.skipTests ?? config.skipTests ?? false,
    upgradesHelpers: options.upgradeHelpers === true,
    scripts: new NodeScripts(around),
    hasOldParser,
    checksExports: (file) =>
      UNUSED_EXPORT_CHECKERS.some((name) => around.declaring(name, dirname(file))),
    isTest: testMatcher(config, workspace.projects[0]?.config ?? workspace.cwd, workspace.cwd),
    isFixture: (file) => isFixture(file, targets, workspace.exists),
  };
}

function transformsFor(
  { transforms, upgradeHelpers }: MigrateOptions,
  config: LoadedConfig,
): readonly Transform[] {
  if (upgradeHelpers && transforms)
    throw new SoundshiftError(
      "--upgrade-helpers rewrites nothing else, so it cannot go with --transform.",
    );
  if (upgradeHelpers) return [];
  const names = transforms ?? config.transforms;
  return names
    ? selectByName("transform", TRANSFORMS, names)
    : TRANSFORMS.filter(({ changesBehaviour }) => !changesBehaviour);
}

/** Helper modules come first, so that no file ever imports a helper that is not there. */
function changesOf(
  finals: ReadonlyMap<string, { text: string }>,
  drafts: ReadonlyMap<string, Draft>,
  helpers: HelperModules,
  workspace: Workspace,
): Change[] {
  const changes = [...finals].map(([path, { text }]): Change => {
    const original = drafts.get(path)?.original;
    const source = original ?? workspace.read(path);
    const encoding = "encoding" in source ? source.encoding : PLAIN_UTF8;
    return { path, before: original?.text ?? helpers.originalOf(path), after: text, encoding };
  });
  return changes.sort(
    (a, b) =>
      Number(drafts.has(a.path)) - Number(drafts.has(b.path)) || compareText(a.path, b.path),
  );
}
