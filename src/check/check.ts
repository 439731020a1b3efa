import type { CheckOptions, CheckResult } from "../api.ts";
import { Baseline, coverageOf } from "./baseline/baseline.ts";
import { conforming } from "../config/shape.ts";
import { selectByName, SoundshiftError } from "../errors.ts";
import { RULES } from "../rules/index.ts";
import { CHECK_OPTIONS } from "../run/options.ts";
import { comparePlaces, Session } from "../run/session.ts";
import { assertNoBlindSpots, isStrict } from "../run/strict.ts";
import { subjectNotices, workspaceFor } from "../run/workspace-for.ts";
import type { Analysis, Job } from "./cache/cache.ts";
import { ProjectCheck } from "./project-check.ts";
import { UNUSED_IGNORE } from "./unused-ignores.ts";

export async function check(given: CheckOptions): Promise<CheckResult> {
  const options: CheckOptions = conforming(CHECK_OPTIONS, given);
  const started = Date.now();
  const subject = await workspaceFor(options);
  const { workspace } = subject;
  const config = options.pedantic ? { ...subject.config, pedantic: true } : subject.config;
  const rules = options.rules
    ? selectByName("rule", RULES, options.rules)
    : RULES.filter(({ name }) => config.rules?.[name] !== "off");
  const baseline = Baseline.of(subject, options);
  const selected = shareOf(workspace.files, options.shard);

  const {
    reportUnusedIgnores = false,
    cacheLocation,
    cache = cacheLocation !== undefined,
  } = options;
  const checkerFor = (session: Session): ProjectCheck =>
    new ProjectCheck(session, { config, rules, reportUnusedIgnores });
  const job = { subject, options, selected, started, checkerFor };
  const { foundByFile, projects, notices } = cache
    ? await (await import("./cache/cache.ts")).analyseWithCache(job, cacheLocation)
    : await analyse(job);
  notices.push(...subjectNotices(subject, options));
  if (isStrict(options, config)) assertNoBlindSpots(notices);

  // Without its dependencies a project seems clean, which must not pass for having been fixed.
  const isBlind = notices.some(({ kind }) => kind === "missing-dependencies");
  const ran = rules.map(({ name }) => name);
  if (reportUnusedIgnores && !options.rules) ran.push(UNUSED_IGNORE);
  const coverage = coverageOf(subject, isBlind ? [] : ran, foundByFile, options.shard);
  // Shards are recorded in turn, so the last one completes the record.
  const isComplete = !isBlind && options.shard?.index === options.shard?.count;
  const recorded = isComplete ? (options.rules ?? RULES.map(({ name }) => name)) : [];
  const settled = await baseline?.settle(foundByFile, coverage, {
    targets: subject.targets,
    rules: recorded,
  });
  const reported = settled?.fresh ?? [...foundByFile.values()].flat();
  return {
    version: 1,
    projects,
    findings: reported.map(({ finding }) => finding).sort(comparePlaces),
    ...(settled && { baseline: settled.summary }),
    notices,
  };
}

async function analyse({ subject, options, selected, checkerFor }: Job): Promise<Analysis> {
  const session = new Session(subject.workspace, options, { selected, isReadOnly: true });
  const checker = checkerFor(session);
  await session.engines.share(async () => {
    for (const each of session.projects)
      await session.withProject(each, new Map(), (opened) => checker.run(opened, opened.sources));
  });
  return { ...session.log.conclude(), foundByFile: checker.foundByFile };
}

/** Neighbouring files share a project, so a shard is a run of them and opens few projects. */
function shareOf<Item>(items: Item[], shard: CheckOptions["shard"]): Item[] {
  if (!shard) return items;
  const { index, count } = shard;
  if (!Number.isInteger(index) || !Number.isInteger(count) || index < 1 || index > count) {
    throw new SoundshiftError(`There is no shard ${index}/${count}. Shards run from 1/n to n/n.`);
  }
  const boundary = (shards: number): number => Math.floor((items.length * shards) / count);
  return items.slice(boundary(index - 1), boundary(index));
}
