// `check --cache`: the result of a cold run, for the price of what could have changed.
import type { CheckOptions } from "../../api.ts";
import { SoundshiftError } from "../../errors.ts";
import { Session } from "../../run/session.ts";
import type { Subject } from "../../run/workspace-for.ts";
import type { SelectedFile } from "../../workspace/workspace.ts";
import type { Identified } from "../baseline/identity.ts";
import { Attempt, type Checker, Overtaken } from "./attempt.ts";
import { callKey, runKey } from "./keys.ts";
import { NO_SNAPSHOT, Plan } from "./plan.ts";
import type { Account, Snapshot } from "./snapshot.ts";
import { Store } from "./store.ts";

export interface Analysis extends Account {
  foundByFile: ReadonlyMap<string, Identified[]>;
}

export interface Job {
  subject: Subject;
  options: CheckOptions;
  selected: SelectedFile[];
  /** Before anything was read from the disk, in milliseconds since the epoch. */
  started: number;
  checkerFor(session: Session): Checker;
}

export async function analyseWithCache(job: Job, location: string | undefined): Promise<Analysis> {
  const { subject, options, selected, started } = job;
  const { workspace } = subject;
  if (typeof options.project === "object")
    throw new SoundshiftError("The cache cannot go with a ts-morph project, which may be unsaved.");
  const { projects } = new Session(workspace, options, { selected });
  const call = callKey(subject, options);
  const store = new Store(workspace.cwd, location, call, runKey(subject, call, projects));
  const plan = new Plan(store.load() ?? NO_SNAPSHOT, { workspace, selected, projects }, started);
  const outcome = await carryOut(plan, job);

  const files = [
    ...selected.map(({ path }) => path),
    ...[...outcome.projects.values()].flatMap(({ graph }) => [...graph.files.keys()]),
  ];
  const contents = new Map(files.map((file) => [file, plan.contents.of(file)]));
  const hasNews = plan.opensAll || plan.contents.hasRead;
  if (hasNews && plan.contents.haveHeldStill()) store.save({ ...outcome, contents });
  const foundByFile = new Map(Array.from(outcome.results, ([file, { found }]) => [file, found]));
  return { ...outcome.account, foundByFile };
}

/** Each attempt that is overtaken has made the plan larger, so this ends. */
async function carryOut(plan: Plan, job: Job): Promise<Omit<Snapshot, "contents">> {
  for (;;) {
    try {
      return await new Attempt(plan, job.options, job.checkerFor).run();
    } catch (error) {
      if (!(error instanceof Overtaken)) throw error;
    }
  }
}
