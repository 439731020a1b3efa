// Puts the settled edits to the project's formatters, linters and compilers. Each project is one job, so
// that its linter and its compiler can share a program, and the jobs run side by side.
import type { Session } from "../../run/session.ts";
import type { Lane } from "../../tools/lanes.ts";
import type { Problem, Texts } from "../../tools/problem.ts";
import type { Toolbox } from "../../tools/toolbox.ts";
import type { Project } from "../../workspace/project.ts";
import type { Rejection, SiteAttempt } from "../plan/site-attempt.ts";
import type { ProjectView } from "../schedule.ts";
import { Formatting } from "./format.ts";
import type { ReviewProblem } from "./output-locator.ts";
import { type CheckedFiles, ownerOf, ProjectTypecheck } from "./project-typecheck.ts";
import { type Reviewed, reviewGroup, type SettledEdits, toolGroupsFor } from "./tool-groups.ts";
import type { ToolOutput } from "./tool-texts.ts";

interface Round {
  settled: SettledEdits;
  /** The files that the formatters and linters have not yet seen in this state. */
  pending: ReadonlySet<string>;
  overlay: Texts;
  typecheck: ProjectTypecheck;
}

export class ToolReview {
  readonly #session: Session;
  readonly #toolbox: Toolbox;
  readonly #formatting: Formatting;
  readonly #oldProblems = new Map<string, Problem[]>();
  readonly #checked: CheckedFiles = new Map();
  readonly #prepared = new Map<Lane, { project: Project; done: Promise<unknown> }>();

  constructor(session: Session, toolbox: Toolbox) {
    this.#session = session;
    this.#toolbox = toolbox;
    this.#formatting = new Formatting(toolbox);
  }

  /** Starts the tools of a file that is likely to change, if a lane is free. `seen` are the project's files. */
  startEarly(project: Project, file: string, seen: readonly string[]): void {
    const toolbox = this.#toolbox;
    const lane = toolbox.lanes.reserve(project);
    if (!lane) return;
    const compiler = toolbox.compilerOf(project, seen);
    const done = this.#prepare(project, file, lane);
    // One file is enough to have the JIT compile the checker, while nothing waits for it.
    const building = done.then(() =>
      compiler?.tool.checksSingleFiles?.(compiler.installed?.version ?? "")
        ? toolbox.use(compiler, lane, [], (run) =>
            compiler.tool.check(project, new Map(), [file], run),
          )
        : undefined,
    );
    // Whatever fails here fails again when it matters, unless the run is over by then.
    building.catch(() => {});
  }

  /** `finals` are the files that need no formatter or linter any more. */
  async run(
    settled: SettledEdits,
    views: ReadonlyMap<Project, ProjectView>,
    finals: ReadonlyMap<string, ToolOutput>,
  ): Promise<Reviewed> {
    const { lanes } = this.#toolbox;
    const files = [
      ...new Map(
        [...settled.renderings, ...settled.modules].map(([file, { text }]) => [file, text]),
      ),
    ];
    const overlayOf = (outputs: ReadonlyMap<string, ToolOutput>): Texts =>
      new Map(files.map(([file, text]) => [file, outputs.get(file)?.text ?? text]));
    const pending = new Set(files.flatMap(([file]) => (finals.has(file) ? [] : file)));
    const typecheck = new ProjectTypecheck(
      this.#session,
      this.#toolbox,
      views,
      settled,
      this.#checked,
    );
    const round = { settled, pending, overlay: overlayOf(finals), typecheck };

    const owners = new Set([...pending].flatMap((file) => ownerOf(file, settled) ?? []));
    const jobs = await lanes.map([...owners], (project, lane) =>
      this.#review(project, lane, round),
    );
    const results = new Map(jobs.flatMap((job) => [...job.results]));
    let rejections = firstOfEach(jobs.map((job) => job.rejections));
    if (rejections.size > 0) return { results, rejections };

    // What is left are the files that a project compiles for another, and the importers in other projects.
    const all = new Map([...finals, ...results]);
    const overlay = overlayOf(all);
    const checks = await lanes.map(typecheck.projects, async (project, lane) =>
      typecheck.blame(project, await typecheck.problemsIn(project, overlay, lane), lane),
    );
    rejections = firstOfEach(checks);
    if (rejections.size === 0) rejections = await typecheck.checkRest(all, overlay);
    return { results, rejections };
  }

  async #review(project: Project, lane: Lane, round: Round): Promise<Reviewed> {
    const { settled, pending, typecheck } = round;
    const own = [...pending].filter((file) => ownerOf(file, settled) === project);
    const groups = toolGroupsFor(own, this.#toolbox);
    const prepared = this.#prepare(project, own[0] ?? "", lane);
    const check = async (overlay: Texts): Promise<ReviewProblem[]> => {
      await prepared;
      return typecheck.problemsIn(
        project,
        overlay,
        lane,
        (file) => !pending.has(file) || own.includes(file),
      );
    };

    // The compiler need not wait for the linters. But they often move a new import, and then it has to
    // look again, which is too dear if that means the whole project.
    const compiler = typecheck.compilerOf(project);
    const isCheap = compiler?.tool.checksSingleFiles?.(compiler.installed?.version ?? "");
    const addsImports = own.some((file) =>
      settled.renderings.get(file)?.edits.some(({ candidate }) => candidate.imports.length > 0),
    );
    let early: { overlay: Texts; problems: Promise<ReviewProblem[]> } | undefined;
    const checkEarly = (overlay: Texts): void => {
      if (groups.length > 1 || (addsImports && !isCheap)) return;
      early = { overlay, problems: check(overlay) };
      early.problems.catch(() => {});
    };

    const reviews: Reviewed[] = [];
    const shared = {
      toolbox: this.#toolbox,
      formatting: this.#formatting,
      oldProblems: this.#oldProblems,
    };
    for (const group of groups) {
      const context = { ...shared, lane, project, overlay: round.overlay };
      reviews.push(await reviewGroup(group, settled, context, checkEarly));
    }
    const results = new Map(reviews.flatMap((each) => [...each.results]));
    const rejections = firstOfEach(reviews.map((each) => each.rejections));
    let problems = await early?.problems;
    if (rejections.size > 0) return { results, rejections };

    const texts = [...results].map(([file, { text }]): [string, string] => [file, text]);
    if (!problems || texts.some(([file, text]) => early?.overlay.get(file) !== text))
      problems = await check(new Map([...round.overlay, ...texts]));
    return { results, rejections: await typecheck.blame(project, problems, lane) };
  }

  /** Has the tools load, and the linters build their program. The compiler then knows whether it can use that. */
  #prepare(project: Project, file: string, lane: Lane): Promise<unknown> {
    const known = this.#prepared.get(lane);
    if (known?.project === project) return known.done;
    lane.programHolders.clear();
    const tools = [...this.#toolbox.lintersOf(file), ...this.#toolbox.formattersOf(file)];
    const preparing = tools.map((instance) => {
      const { prepare } = instance.tool;
      return prepare && this.#toolbox.use(instance, lane, [], (run) => prepare(file, project, run));
    });
    const done = Promise.allSettled(preparing);
    this.#prepared.set(lane, { project, done });
    return done;
  }
}

/** Where several reject an edit, the first one's reason counts. */
const firstOfEach = (lists: readonly Map<SiteAttempt, Rejection>[]): Map<SiteAttempt, Rejection> =>
  new Map(lists.toReversed().flatMap((each) => [...each]));
