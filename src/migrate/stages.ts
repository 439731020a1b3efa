// Plan, verify, review: the compiler settles the edits, and the project's own tools review the result.
// Whatever they reject goes back to the compiler with its next candidate.
import { setImmediate } from "node:timers/promises";
import type { MigrateOptions, Site } from "../api.ts";
import type { LoadedConfig } from "../config/load.ts";
import { type HelperExport, isHelperModule } from "../helpers/module.ts";
import { comparePlaces, type Session } from "../run/session.ts";
import { Toolbox } from "../tools/toolbox.ts";
import { PLAIN_UTF8 } from "../workspace/encoding.ts";
import { compareText } from "../workspace/paths.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { Change } from "../workspace/write.ts";
import { sitesOf } from "./account.ts";
import type { HelperModules } from "./helper-module/helper-modules.ts";
import { noteCopies, noteIgnoredModules } from "./helper-module/notices.ts";
import type { Draft } from "./plan/draft.ts";
import { noteFixtures } from "./plan/fixtures.ts";
import type { PlanningSettings } from "./plan/planner.ts";
import { Review } from "./review/review.ts";
import { suppressionsFor } from "./review/suppressions.ts";
import { noteOutdatedTools, noteToolFailures } from "./review/tool-notices.ts";
import { ToolReview } from "./review/tool-review.ts";
import { Schedule } from "./schedule.ts";
import { settingsFor } from "./settings.ts";
import { Stopwatch } from "./stopwatch.ts";

/** A migration that has been verified, and not yet written. */
export interface VerifiedMigration {
  changes: Change[];
  /** The linters' suppressions files among `changes`, each with the edited files whose counts it lowers. */
  suppressions: ReadonlyMap<string, readonly string[]>;
  sites: Site[];
  drafts: ReadonlyMap<string, Draft>;
  /** What each project saw when it was last verified. */
  views: Schedule["views"];
  /** The helper modules that are added or grow for a changed file's sake, with what it imports from each. */
  modulesFor(file: string): ReadonlyMap<string, { names: HelperExport[] }>;
}

/** A project on which the compiler crashes is left out, and the stages start again without it. */
export const verifiedMigration: typeof runStages = (session, ...rest) =>
  session.withRestarts(() => runStages(session, ...rest));

async function runStages(
  session: Session,
  options: MigrateOptions,
  config: LoadedConfig,
  stopwatch = new Stopwatch(),
  decline?: PlanningSettings["decline"],
): Promise<VerifiedMigration> {
  const toolbox = toolboxFor(options, session, stopwatch);
  const tools = toolbox && new ToolReview(session, toolbox);
  const settings = settingsFor(session.workspace, options, config, toolbox, decline);
  const { helpers } = settings;
  const schedule = new Schedule(session, settings, stopwatch, tools?.startEarly.bind(tools));
  const review = new Review(session, helpers, stopwatch, tools);
  const { drafts, views } = schedule;
  try {
    for (;;) {
      // The compiler ends before the review, whose tools need the memory.
      await session.engines.share(async () => {
        do await schedule.settle();
        while (settings.needlessModules.settle(drafts.values()));
      });
      if (await review.approves(drafts.values(), views)) break;
    }
  } catch (error) {
    // Ctrl-C also ends the compiler, and its death can be noticed first. The signal takes two turns to arrive.
    await setImmediate().then(setImmediate);
    throw error;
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
  noteIgnoredModules(added, session);
  if (toolbox) {
    noteOutdatedTools(toolbox, sites, session);
    noteToolFailures(toolbox, review.finals, session);
  }
  // A caller's ts-morph project holds only source files.
  const isHeld = session.workspace.projects.some(({ held }) => held);
  const suppressions = isHeld ? [] : suppressionsFor(review.finals);
  return {
    changes: [...changes, ...suppressions.map(({ change }) => change)],
    suppressions: new Map(suppressions.map(({ change, files }) => [change.path, files])),
    sites,
    drafts,
    views,
    modulesFor: (file) => helpers.changesFor(drafts.get(file)?.edits ?? []),
  };
}

function toolboxFor(
  options: MigrateOptions,
  session: Session,
  stopwatch: Stopwatch,
): Toolbox | undefined {
  if (options.projectTools === false) return undefined;
  return new Toolbox({
    projectTools: options.projectTools,
    signal: options.signal,
    onStart: (tool, project) => session.progress("verify", project, tool),
    onTime: (tool, seconds) => stopwatch.addToolTime(tool, seconds),
  });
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
    const before = original?.text ?? helpers.originalOf(path);
    return { path, before, after: text, encoding, isHelperModule: isHelperModule(text) };
  });
  return changes.sort(
    (a, b) =>
      Number(drafts.has(a.path)) - Number(drafts.has(b.path)) || compareText(a.path, b.path),
  );
}
