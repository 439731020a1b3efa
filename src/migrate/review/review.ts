// The last stage: turns the settled edits into final texts, and withdraws those that do not behave the
// same or that one of the project's own tools objects to.
import { REASONS } from "../../rewrite/reasons.ts";
import type { Session } from "../../run/session.ts";
import type { Toolbox } from "../../tools/toolbox.ts";
import type { Project } from "../../workspace/project.ts";
import type { Draft, Rendering } from "../plan/draft.ts";
import type { HelperModules } from "../helper-module/helper-modules.ts";
import type { SiteAttempt, Rejection } from "../plan/site-attempt.ts";
import type { ProjectView } from "../schedule.ts";
import { behavesAlike } from "./equivalence.ts";
import { formatAndLintFiles, type SettledEdits } from "./tool-groups.ts";
import { ProjectTypecheck } from "./project-typecheck.ts";
import type { ToolOutput } from "./format-and-lint.ts";

export class Review {
  /** What is to be written for each changed file, with the verified text from which it was made. */
  readonly #finals = new Map<string, ToolOutput & { basis: string }>();
  readonly #session: Session;
  readonly #helpers: HelperModules;
  readonly #toolbox: Toolbox | undefined;
  readonly #typecheck: ProjectTypecheck;

  constructor(session: Session, helpers: HelperModules, toolbox: Toolbox | undefined) {
    this.#session = session;
    this.#helpers = helpers;
    this.#toolbox = toolbox;
    this.#typecheck = new ProjectTypecheck(session, toolbox);
  }

  /** The final text of each changed file. */
  get finals(): ReadonlyMap<string, { text: string }> {
    return this.#finals;
  }

  /** False if it has withdrawn an edit, so that the compiler must settle the rest again. */
  async approves(
    drafts: Iterable<Draft>,
    views: ReadonlyMap<Project, ProjectView>,
  ): Promise<boolean> {
    const edited = [...drafts].filter(({ edits }) => edits.length > 0);
    const renderings = new Map(edited.map((draft) => [draft.path, draft.render()]));
    const settled = {
      renderings,
      modules: this.#helpers.changesFor(edited.flatMap(({ edits }) => edits)),
    };

    let rejections = await this.#finalise(settled);
    if (rejections.size === 0)
      rejections = await this.#typecheck.rejections(views, settled, this.#finals);
    for (const [attempt, rejection] of rejections) attempt.withdraw(rejection);
    return rejections.size === 0;
  }

  async #finalise(settled: SettledEdits): Promise<Map<SiteAttempt, Rejection>> {
    const { renderings, modules } = settled;
    const texts = new Map([...renderings, ...modules].map(([path, { text }]) => [path, text]));
    for (const [path, { basis }] of this.#finals)
      if (texts.get(path) !== basis) this.#finals.delete(path);

    const rejections = new Map<SiteAttempt, Rejection>();
    const forTools: string[] = [];
    for (const [path, text] of [...texts].filter(([each]) => !this.#finals.has(each))) {
      const rendering = modules.has(path) ? undefined : renderings.get(path);
      const unproven = rendering ? unprovenIn(rendering) : [];
      for (const attempt of unproven)
        rejections.set(attempt, { reason: REASONS.notProven, isCertain: true });
      await this.#session.pause();
      if (unproven.length > 0) continue;
      // No formatter or linter reads another encoding.
      if (this.#toolbox && (rendering?.draft.original.encoding.charset ?? "utf-8") === "utf-8")
        forTools.push(path);
      else this.#finals.set(path, { text, basis: text, problems: [], isFixed: false });
    }
    if (!this.#toolbox) return rejections;

    const edited = await formatAndLintFiles(forTools, settled, this.#toolbox);
    for (const [path, result] of edited.results)
      this.#finals.set(path, { ...result, basis: texts.get(path) ?? "" });
    return new Map([...edited.rejections, ...rejections]);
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
