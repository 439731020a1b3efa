// `migrate`: gets a verified migration, and then previews, checks, records, splits or writes it.
import type { MigrateOptions, MigrateResult } from "../api.ts";
import { Baseline, coverageOf } from "../check/baseline/baseline.ts";
import type { Ledger } from "../check/baseline/ledger.ts";
import { conforming } from "../config/shape.ts";
import { SoundshiftError } from "../errors.ts";
import { REASONS } from "../rewrite/reasons.ts";
import { MIGRATE_OPTIONS } from "../run/options.ts";
import { Session } from "../run/session.ts";
import { assertNoBlindSpots, isStrict } from "../run/strict.ts";
import { type Subject, subjectNotices, workspaceFor } from "../run/workspace-for.ts";
import { writeChanges } from "../workspace/write.ts";
import { MigrationCache, RecordingSession } from "./cache.ts";
import { Declined, type RuledOut } from "./declined.ts";
import { gated } from "./gate.ts";
import { type Migration, type MigrationJob, planMigration } from "./migration.ts";
import { patchFor } from "./patch/patch.ts";
import { Splitter } from "./patch/split.ts";
import { VerifyCommand } from "./review/verify-command.ts";
import { Stopwatch } from "./stopwatch.ts";
import { transformsFor } from "./transform-choice.ts";
import { assertWritable, noUndoNotices } from "./write.ts";

export async function migrate(given: MigrateOptions): Promise<MigrateResult> {
  const options: MigrateOptions = conforming(MIGRATE_OPTIONS, given);
  assertCompatible(options);
  const started = Date.now();
  const stopwatch = new Stopwatch();
  const subject = await stopwatch.time("finding projects", () => workspaceFor(options));
  const { workspace, config, home } = subject;
  const aboutSubject = subjectNotices(subject, options);
  const job = { subject, options, stopwatch };
  const session = new RecordingSession(workspace, options);
  const splitter =
    options.out === undefined ? undefined : new Splitter(options.split, options.out, session, home);
  const transforms = transformsFor(options, config).map(({ name }) => name);
  const baseline = baselineFor(subject, options);
  const held: Ledger = (!options.updateBaseline && baseline?.entriesOf(transforms)) || new Map();
  const planAgain = (changed: MigrateOptions, ruledOut?: RuledOut): Promise<Migration> =>
    planMigration(
      { ...job, options: { ...options, ...changed } },
      new Session(workspace, options),
      new Declined(held, ruledOut),
    );

  const cache = MigrationCache.of(job, held);
  let migration = await stopwatch.time("cache", async () => cache?.load());
  if (!migration) {
    migration = await planMigration(job, session, new Declined(held));
    if (!options.write && !options.updateBaseline) cache?.save(migration, session, started);
  }
  if (isStrict(options, config)) assertNoBlindSpots(migration.notices);

  // Without its dependencies a project seems to have no sites, which must not pass for migrated.
  const isBlind = migration.notices.some(({ kind }) => kind === "missing-dependencies");
  const coverage = coverageOf(subject, isBlind ? [] : transforms, migration.recordable);
  const recorded =
    options.updateBaseline || held.size > 0
      ? await baseline?.settle(migration.recordable, coverage, { targets: [], rules: [] })
      : undefined;
  if (options.updateBaseline) migration = allDeclined(migration);
  if (options.check)
    migration = await gated(migration, options, config, (names) =>
      planAgain({ transforms: names }),
    );
  const patches = await splitter?.write(migration);
  if (options.write && migration.changes.length > 0)
    migration = await write(migration, job, session, (files) => planAgain({}, files));

  const { projects, sites, changes, notices } = migration;
  return {
    version: 1,
    projects,
    sites,
    changes: changes.map(({ path, before }) => ({
      file: session.show(path),
      status: before === undefined ? "added" : "modified",
    })),
    patch: changes.map((change) => patchFor(change, workspace.cwd)).join(""),
    written: options.write === true && changes.length > 0,
    ...(patches && { patches }),
    ...(recorded && { baseline: recorded.summary }),
    ...(options.timings && { timings: stopwatch.timings }),
    notices: [...notices, ...aboutSubject],
  };
}

function assertCompatible({
  write,
  check,
  split,
  out,
  updateBaseline,
  verify,
  project,
}: MigrateOptions): void {
  const actions = {
    "--check": check,
    "--update-baseline": updateBaseline,
    "--split": split,
    "--write": write,
  };
  const [first, second] = Object.entries(actions).flatMap(([flag, value]) => (value ? flag : []));
  const mistakes: [unknown, string][] = [
    [check && write, "--check writes nothing, so it cannot go with --write."],
    [second, `${first} cannot go with ${second}.`],
    [split && out === undefined, "--split needs a folder for its patches: --out <folder>."],
    [!split && out !== undefined, "--out names the folder for --split, and needs that."],
    [
      verify !== undefined && !write,
      "--verify runs its command on the written files, so it needs --write.",
    ],
    [verify?.trim() === "", "--verify needs a command."],
    [
      (verify || split) && typeof project === "object",
      "--verify and --split cannot go with a ts-morph project, which may be unsaved.",
    ],
  ];
  const mistake = mistakes.find(([isMade]) => isMade);
  if (mistake) throw new SoundshiftError(mistake[1]);
}

/** The configuration may name a baseline that `check` has yet to create. */
function baselineFor(subject: Subject, options: MigrateOptions): Baseline | undefined {
  const { baseline } = subject.config;
  const isAwaited =
    baseline !== undefined && options.baseline === undefined && !subject.workspace.exists(baseline);
  return isAwaited && !options.updateBaseline ? undefined : Baseline.of(subject, options);
}

/** The migration as it is once the baseline holds all of it. */
function allDeclined(migration: Migration): Migration {
  const sites = migration.sites.map((site) => {
    if (site.status === "skipped" && !site.wrongKey) return site;
    const { transform, file, line, column, inTest, project } = site;
    return {
      transform,
      file,
      line,
      column,
      status: "skipped" as const,
      reason: REASONS.declined,
      ...(inTest && { inTest }),
      project,
    };
  });
  return { ...migration, sites, changes: [] };
}

async function write(
  planned: Migration,
  job: MigrationJob,
  session: Session,
  planWithout: (files: RuledOut) => Promise<Migration>,
): Promise<Migration> {
  const { options, subject } = job;
  const { cwd } = session.workspace;
  if (typeof options.project === "object") {
    await session.progress("write");
    const { applyToHeld } = await import("../run/held-project.ts");
    applyToHeld(options.project, planned.changes, cwd);
    return planned;
  }
  assertWritable(planned.changes, options, session, subject.home);
  await session.progress("write");
  let written = planned;
  if (options.verify === undefined) await writeChanges(planned.changes, cwd, () => session.pause());
  else written = await new VerifyCommand(options.verify, job, session).write(planned, planWithout);
  return { ...written, notices: [...written.notices, ...noUndoNotices(written.changes, session)] };
}
