// The last stage: turns the settled edits into final texts, and withdraws those that do not behave the
// same or that one of the project's own tools objects to.
import { REASONS } from "../../rewrite/reasons.ts";
import type { Session } from "../../run/session.ts";
import type { Project } from "../../workspace/project.ts";
import type { HelperModules } from "../helper-module/helper-modules.ts";
import type { Draft, Rendering } from "../plan/draft.ts";
import type { SiteAttempt } from "../plan/site-attempt.ts";
import type { ProjectView } from "../schedule.ts";
import type { Stopwatch } from "../stopwatch.ts";
import { behavesAlike } from "./equivalence.ts";
import type { ToolReview } from "./tool-review.ts";
import type { ToolOutput } from "./tool-texts.ts";

export class Review {
  /** What is to be written for each changed file. */
  readonly finals = new Map<string, ToolOutput>();
  /** For each file, the last verified text that was proved. Its final text is made from that. */
  readonly #proved = new Map<string, string>();
  readonly #session: Session;
  readonly #helpers: HelperModules;
  readonly #stopwatch: Stopwatch;
  readonly #tools: ToolReview | undefined;

  constructor(session: Session, helpers: HelperModules, stopwatch: Stopwatch, tools?: ToolReview) {
    this.#session = session;
    this.#helpers = helpers;
    this.#stopwatch = stopwatch;
    this.#tools = tools;
  }

  /** False if it has withdrawn an edit, so that the compiler must settle the rest again. */
  async approves(
    drafts: Iterable<Draft>,
    views: ReadonlyMap<Project, ProjectView>,
  ): Promise<boolean> {
    const edited = [...drafts].filter(({ edits }) => edits.length > 0);
    const renderings = new Map(edited.map((draft) => [draft.path, draft.render()]));
    const modules = this.#helpers.changesFor(edited.flatMap(({ edits }) => edits));
    const texts = new Map([...renderings, ...modules].map(([path, { text }]) => [path, text]));
    for (const path of this.finals.keys())
      if (texts.get(path) !== this.#proved.get(path)) this.finals.delete(path);

    const sites = [...renderings.values()].filter(({ draft }) => !modules.has(draft.path));
    const unproven = await this.#stopwatch.time("proving", () => this.#unprovenAmong(sites));
    for (const attempt of unproven)
      attempt.withdraw({ reason: REASONS.notProven, isCertain: true });
    if (unproven.length > 0) return false;

    for (const [path, text] of texts) {
      this.#proved.set(path, text);
      // No formatter or linter reads another encoding.
      const charset = renderings.get(path)?.draft.original.encoding.charset ?? "utf-8";
      if (!this.#tools || charset !== "utf-8")
        this.finals.set(path, { text, problems: [], isFixed: false });
    }
    if (!this.#tools) return true;
    const { results, rejections } = await this.#tools.run(
      { renderings, modules },
      views,
      this.finals,
    );
    for (const [path, result] of results) this.finals.set(path, result);
    for (const [attempt, rejection] of rejections) attempt.withdraw(rejection);
    return rejections.size === 0;
  }

  async #unprovenAmong(renderings: readonly Rendering[]): Promise<SiteAttempt[]> {
    const unproven: SiteAttempt[] = [];
    for (const rendering of renderings) {
      const { draft, text } = rendering;
      if (this.#proved.get(draft.path) === text) continue;
      const culprits = unprovenIn(rendering);
      if (culprits.length === 0) this.#proved.set(draft.path, text);
      unproven.push(...culprits);
      await this.#session.pause();
    }
    return unproven;
  }
}

function unprovenIn(rendering: Rendering): SiteAttempt[] {
  if (behavesAlike(rendering, rendering.text)) return [];
  const { draft, edits } = rendering;
  const culprits = edits.filter((each) => {
    const alone = draft.render([each]);
    return !behavesAlike(alone, alone.text);
  });
  return (culprits.length > 0 ? culprits : edits).map(({ attempt }) => attempt);
}
