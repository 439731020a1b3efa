// Settles the edits that one project can see. Every round tries all current candidates at once and
// withdraws those at fault, so the number of rounds follows the length of a ladder, not of the project.
import type { Program } from "../../compiler/program.ts";
import { REASONS } from "../../rewrite/reasons.ts";
import type { Session } from "../../run/session.ts";
import type { Project } from "../../workspace/project.ts";
import { blame } from "./blame.ts";
import type { Draft, Rendering } from "../plan/draft.ts";
import { ExportWatch } from "./exports.ts";
import type { HelperModules } from "../plan/helper-modules.ts";
import { idleGuards } from "./idle-guards.ts";
import { impostors } from "./impostors.ts";
import { type Fault, State } from "./state.ts";
import { type SoundFiles, Sweep } from "./sweep.ts";
import type { Trial, Verdict } from "../plan/trial.ts";

export interface Verification {
  session: Session;
  helpers: HelperModules;
  /** What has been found sound in this project, or in another that must give the same answers. */
  sound: SoundFiles;
  project: Project;
  program: Program;
  /** The drafts of the files that this project compiles or imports. */
  drafts(): Draft[];
  /** Plans again on the settled code, where new types may show new sites. True if they did. */
  replan(state: State, importersOfNewTypes: ReadonlySet<string>): Promise<boolean>;
}

export class Verifier {
  readonly #job: Verification;
  readonly #exports: ExportWatch;
  readonly #sweep: Sweep;
  /** The drafts in which an edit that may have misled others has been withdrawn. */
  readonly #disturbed = new Set<Draft>();
  readonly #judged = new Map<Trial, Draft>();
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
      return this.#withdraw(new Map(stranding.map(({ trial }) => [trial, unused])), state);

    // Cheap checks come first, and each runs only on edits that have passed those before it.
    const verdicts = this.#exports.judge(state);
    this.#sweep.advance(this.#exports.changes(state));
    let faults = this.#sweep.faultsInEditedFiles(state);
    if (faults.length + verdicts.size === 0) faults = this.#sweep.faultsInDependents(state);
    for (const [trial, verdict] of await this.#blame(faults, state)) verdicts.set(trial, verdict);
    if (verdicts.size > 0) return this.#withdraw(verdicts, state);

    const textOf = ({ path, original }: Draft): string =>
      state.renderings.get(path)?.text ?? original.text;
    const own = this.#job
      .drafts()
      .filter((draft) => draft.owner === project && draft.accepted.text !== textOf(draft));
    const edits = own.flatMap(({ path }) => state.renderings.get(path)?.edits ?? []);
    const useless = new Map([
      ...idleGuards(edits, state),
      ...impostors(edits, helpers.packageName, state),
    ]);
    if (useless.size > 0) return this.#withdraw(useless, state);

    for (const draft of own)
      draft.accepted = { text: textOf(draft), exports: this.#exports.changedIn(draft) };
    if (this.#hearAppeals()) return false;
    const corrected = state.edits
      .filter(({ trial }) => trial.correctsExportedType)
      .map(({ draft }) => draft.path);
    return !(await this.#job.replan(state, this.#sweep.dependentsOf(corrected, state)));
  }

  async #blame(faults: readonly Fault[], state: State): Promise<Map<Trial, Verdict>> {
    if (faults.length === 0) return new Map();
    const verdicts = await blame(faults, state, this.#rounds, async (without) => {
      await this.#job.session.pause();
      return this.#stateWithout(without);
    });
    const blamed = state.edits.filter(({ trial }) => verdicts.has(trial));
    // An error that a wrong name causes says nothing of the code, and must not be shown as if it did.
    if (verdicts.size > 0) return new Map([...verdicts, ...idleGuards(blamed, state)]);
    // No fault is ever let through for want of a culprit.
    const verdict = { reason: REASONS.breaksOtherCode, error: faults[0]?.error, isCertain: false };
    return new Map(state.edits.map(({ trial }) => [trial, verdict]));
  }

  #withdraw(verdicts: ReadonlyMap<Trial, Verdict>, state: State): false {
    for (const { draft, trial, candidate } of state.edits) {
      const verdict = verdicts.get(trial);
      // A file that is also seen through a link has each of its edits here twice.
      if (!verdict || trial.candidate !== candidate) continue;
      trial.withdraw(verdict);
      this.#judged.set(trial, draft);
      const { start, end } = trial.site;
      const overlapsAnother = (): boolean =>
        draft.trials.some(
          (other) =>
            familyOf(other) !== familyOf(trial) &&
            other.verdicts.length > 0 &&
            other.site.start < end &&
            start < other.site.end,
        );
      if (this.#disturbed.has(draft)) continue;
      if (!verdict.isCertain || candidate.correctsType || overlapsAnother())
        this.#disturbed.add(draft);
    }
    return false;
  }

  /** A site may have failed through another's edit. A second run would then rewrite it. */
  #hearAppeals(): boolean {
    const isLone = this.#judged.size === 1;
    const mayBeInnocent = ({ verdicts }: Trial, draft: Draft): boolean =>
      verdicts.at(-1)?.reason === REASONS.changesExport
        ? !isLone || this.#exports.changedIn(draft) !== undefined
        : !isLone && this.#disturbed.has(draft);
    const heard = [...this.#judged].filter(
      ([trial, draft]) => !trial.candidate && mayBeInnocent(trial, draft) && trial.appeal(),
    );
    return heard.length > 0;
  }

  #stateWithout(without: ReadonlySet<Trial>): State {
    const render = (draft: Draft): Rendering =>
      draft.render(draft.edits.filter(({ trial }) => !without.has(trial)));
    return new State(
      this.#job.project,
      this.#job.program,
      this.#job.drafts().map(render),
      this.#job.helpers,
    );
  }
}

/** A site and its fallbacks are never in the text together. */
const familyOf = ({ site }: Trial): string => `${site.transform} ${site.fallbackFor ?? site.start}`;
