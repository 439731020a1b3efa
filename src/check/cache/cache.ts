// `check --cache`: the result of a cold run, for the price of what could have changed.
import type { CheckOptions } from "../../api.ts";
import { SoundshiftError } from "../../errors.ts";
import { cacheFolder, CacheStore } from "../../run/cache-store.ts";
import { Session } from "../../run/session.ts";
import type { Subject } from "../../run/workspace-for.ts";
import type { SelectedFile } from "../../workspace/workspace.ts";
import type { Identified } from "../baseline/identity.ts";
import type { ProjectCheck } from "../project-check.ts";
import { callKey, runKey, selectionKey } from "./keys.ts";
import { carryOut, type Outcome } from "./pass.ts";
import { Plan } from "./plan.ts";
import type { Snapshot } from "./snapshot.ts";

export type Analysis = Snapshot["summary"] & { foundByFile: ReadonlyMap<string, Identified[]> };

export interface Job {
  subject: Subject;
  options: CheckOptions;
  selected: SelectedFile[];
  /** Before anything was read from the disk, in milliseconds since the epoch. */
  started: number;
  checkerFor(session: Session): ProjectCheck;
}

const NO_SNAPSHOT: Snapshot = {
  selection: "",
  summary: { projects: [], notices: [] },
  contents: new Map(),
  projects: new Map(),
  results: new Map(),
};

export async function analyseWithCache(job: Job, location: string | undefined): Promise<Analysis> {
  const { subject, options, selected, started, checkerFor } = job;
  const { workspace } = subject;
  if (typeof options.project === "object")
    throw new SoundshiftError("The cache cannot go with a ts-morph project, which may be unsaved.");
  const newSession = (): Session => new Session(workspace, options, { selected, isReadOnly: true });
  const { projects } = newSession();
  const call = callKey(subject, options);
  const folder = cacheFolder(workspace.cwd, location);
  const store = new CacheStore<Snapshot>(folder, `check-${call}`, runKey(subject, projects));
  const selection = selectionKey(workspace);
  const plan = new Plan(store.load() ?? NO_SNAPSHOT, { projects, selected, selection, started });

  // Each pass that fails has made the plan larger, so this ends.
  let outcome: Outcome | undefined;
  while (!outcome) {
    const session = newSession();
    outcome = await session.engines.share(() => carryOut(plan, session, checkerFor(session)));
  }

  const files = [
    ...selected.map(({ path }) => path),
    ...[...outcome.projects.values()].flatMap(({ graph }) => [...graph.keys()]),
  ];
  const contents = new Map(files.map((file) => [file, plan.contents.of(file)]));
  const hasNews = plan.opensAll || plan.contents.hasRead;
  if (hasNews && plan.contents.haveHeldStill()) store.save({ ...outcome, selection, contents });
  const foundByFile = new Map(Array.from(outcome.results, ([file, { found }]) => [file, found]));
  return { ...outcome.summary, foundByFile };
}
