// Verifies the edits that one project can see. Every round compiles all current candidates at once and
// withdraws those that fail, so the number of rounds depends on the candidates per site, not on the sites.
import type { Program } from "../../compiler/program.ts";
import { REASONS } from "../../rewrite/reasons.ts";
import type { Session } from "../../run/session.ts";
import type { Project } from "../../workspace/project.ts";
import { blame } from "./blame.ts";
import type { Draft, Rendering } from "../plan/draft.ts";
import { ExportWatch } from "./exports.ts";
import type { HelperModules } from "../helper-module/helper-modules.ts";
import { misnamedGuards, vacuousGuards } from "./vacuous-guards.ts";
import { foreignHelpers } from "./foreign-helpers.ts";
import { type CompileProblem, State } from "./state.ts";
import { type SoundFiles, Sweep } from "./sweep.ts";
import type { SiteAttempt, Rejection } from "../plan/site-attempt.ts";

export interface Verification {
  session: Session;
  helpers: HelperModules;
  /** What has been found sound in this project, or in another that must give the same answers. */
  sound: SoundFiles;
  project: Project;
  program: Program;
  /** The drafts of the files that this project compiles or imports. */
  drafts(): Draft[];
  /** Told before the round that follows a withdrawal, so that what it changes is verified in that round. */
  onWithdrawn(): void;
  /** Plans again on the settled code, where new types may show new sites. True if they did. */
  replan(state: State, importersOfNewTypes: ReadonlySet<string>): Promise<boolean>;
}

export class Verifier {
  readonly #job: Verification;
  readonly #exports: ExportWatch;
  readonly #sweep: Sweep;
  /** The drafts in which a withdrawn edit may have made other edits fail. */
  readonly #doubtful = new Set<Draft>();
  readonly #withdrawn = new Map<SiteAttempt, Draft>();
  #rounds = 0;

  constructor(job: Verification) {
    this.#job = job;
    this.#exports = new ExportWatch(job.project);
    this.#sweep = new Sweep(job.session.workspace, job.sound);
  }

  /** Resolves to the files that import an export which has changed. */
  async settle(): Promise<Set<string>> {
    for (; ; this.#rounds += 1) {
      await this.#job.session.progress("verify", this.#job.project);
      const state = this.#stateWithout(new Set());
      try {
        if (await this.#round(state)) return this.#sweep.importersOfChanges(state);
      } finally {
        state.dispose();
      }
    }
  }

  async #round(state: State): Promise<boolean> {
    const { helpers, project } = this.#job;
    const stranding = [...state.renderings.values()].flatMap((each) => each.stranding);
    const unused = { reason: REASONS.leavesUnused, isCertain: true };
    if (stranding.length > 0)
      return this.#withdraw(new Map(stranding.map(({ attempt }) => [attempt, unused])), state);

    // Cheap checks come first, and each runs only on edits that have passed those before it.
    const rejections = this.#exports.rejections(state);
    this.#sweep.advance(this.#exports.changes(state));
    let problems = this.#sweep.problemsInEditedFiles(state);
    if (problems.length + rejections.size === 0) problems = this.#sweep.problemsInDependents(state);
    for (const [attempt, rejection] of await this.#blame(problems, state))
      rejections.set(attempt, rejection);
    if (rejections.size > 0) return this.#withdraw(rejections, state);

    const textOf = ({ path, original }: Draft): string =>
      state.renderings.get(path)?.text ?? original.text;
    const own = this.#job
      .drafts()
      .filter((draft) => draft.owner === project && draft.accepted.text !== textOf(draft));
    const edits = own.flatMap(({ path }) => state.renderings.get(path)?.edits ?? []);
    const useless = new Map([
      ...vacuousGuards(edits, state),
      ...foreignHelpers(edits, helpers.packageName, state),
    ]);
    if (useless.size > 0) return this.#withdraw(useless, state);

    for (const draft of own)
      draft.accepted = { text: textOf(draft), exports: this.#exports.changedIn(draft) };
    if (this.#retryDoubtful()) return false;
    const corrected = state.edits
      .filter(({ attempt }) => attempt.correctsExportedType)
      .map(({ draft }) => draft.path);
    return !(await this.#job.replan(state, this.#sweep.dependentsOf(corrected, state)));
  }

  async #blame(
    problems: readonly CompileProblem[],
    state: State,
  ): Promise<Map<SiteAttempt, Rejection>> {
    if (problems.length === 0) return new Map();
    const rejections = await blame(problems, state, this.#rounds, async (without) => {
      await this.#job.session.pause();
      return this.#stateWithout(without);
    });
    const blamed = state.edits.filter(({ attempt }) => rejections.has(attempt));
    // A guard that names the wrong type causes errors that must not be reported as the code's own.
    if (rejections.size > 0) return new Map([...rejections, ...misnamedGuards(blamed, state)]);
    // Where no edit can be blamed, all are withdrawn: a new error is never let through.
    const rejection = {
      reason: REASONS.breaksOtherCode,
      error: problems[0]?.error,
      isCertain: false,
    };
    return new Map(state.edits.map(({ attempt }) => [attempt, rejection]));
  }

  #withdraw(rejections: ReadonlyMap<SiteAttempt, Rejection>, state: State): false {
    for (const { draft, attempt, candidate } of state.edits) {
      const rejection = rejections.get(attempt);
      // A file that is also seen through a link has each of its edits here twice.
      if (!rejection || attempt.candidate !== candidate) continue;
      attempt.withdraw(rejection);
      this.#withdrawn.set(attempt, draft);
      const { start, end } = attempt.site;
      const overlapsAnother = (): boolean =>
        draft.attempts.some(
          (other) =>
            other.family !== attempt.family &&
            other.rejections.length > 0 &&
            other.site.start < end &&
            start < other.site.end,
        );
      if (this.#doubtful.has(draft)) continue;
      if (!rejection.isCertain || candidate.correctsType || overlapsAnother())
        this.#doubtful.add(draft);
    }
    this.#job.onWithdrawn();
    return false;
  }

  /** A site may have failed through another's edit. A second run would then rewrite it. */
  #retryDoubtful(): boolean {
    const isLone = this.#withdrawn.size === 1;
    const mayBeWronglyRejected = ({ rejections }: SiteAttempt, draft: Draft): boolean =>
      rejections.at(-1)?.reason === REASONS.changesExport
        ? !isLone || this.#exports.changedIn(draft) !== undefined
        : !isLone && this.#doubtful.has(draft);
    const retried = [...this.#withdrawn].filter(
      ([attempt, draft]) =>
        !attempt.candidate && mayBeWronglyRejected(attempt, draft) && attempt.retry(),
    );
    return retried.length > 0;
  }

  #stateWithout(without: ReadonlySet<SiteAttempt>): State {
    const render = (draft: Draft): Rendering =>
      draft.render(draft.edits.filter(({ attempt }) => !without.has(attempt)));
    return new State(
      this.#job.project,
      this.#job.program,
      this.#job.drafts().map(render),
      this.#job.helpers,
    );
  }
}
