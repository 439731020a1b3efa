// One pass over the projects that a plan opens. Where the plan proves too small, it grows and the pass ends.
import type { OpenedProject, Session } from "../../run/session.ts";
import type { Project } from "../../workspace/project.ts";
import type { ProjectCheck } from "../project-check.ts";
import { keepsOrder, OutsideExcerpt } from "./excerpt.ts";
import { graphOf } from "./graph.ts";
import { settingsKey } from "./keys.ts";
import { lookupsOf } from "./lookup-places.ts";
import type { Plan } from "./plan.ts";
import type { ProjectRecord, Snapshot } from "./snapshot.ts";
import { Tracer } from "./tracer.ts";

export type Outcome = Pick<Snapshot, "summary" | "projects" | "results">;

/** Undefined if the plan has grown, and must be carried out from the start. */
export async function carryOut(
  plan: Plan,
  session: Session,
  checker: ProjectCheck,
): Promise<Outcome | undefined> {
  const { before, opensAll, stale } = plan;
  const records = new Map(opensAll ? [] : before.projects);
  /** For each file that has findings or none, the tsconfig that answers for it. */
  const owners = new Map(
    opensAll ? [] : Array.from(before.results, ([file, { owner }]) => [file, owner]),
  );

  /** False if the project is not what its record says. */
  async function check(opened: OpenedProject, known: ProjectRecord | undefined): Promise<boolean> {
    const { project, sources, engine } = opened;
    const isNative = engine === "native";
    if (known && !(known.isNative && isNative)) return false;
    const isNewcomer = (file: string): boolean =>
      opensAll && before.results.get(file)?.owner !== project.config;
    const fresh = sources.filter(({ path }) => !known || stale.has(path) || isNewcomer(path));
    const graph = known?.graph ?? graphOf(opened);
    const tracer = graph && new Tracer(graph);
    if (opensAll) for (const { path } of sources) owners.set(path, project.config);
    await checker.run(opened, fresh, tracer);
    if (!tracer) return true;
    const kept = [...(known?.traces ?? [])].filter(([file]) => !stale.has(file));
    records.set(project.config, {
      ...(known ?? {
        settings: settingsKey(project),
        isNative,
        graph,
        lookups: lookupsOf(project, graph, plan.probes),
      }),
      traces: new Map([...kept, ...tracer.traces]),
    });
    // A file that is now left alone, as for a syntax error, needs its notice.
    const isMissed = (file: string): boolean =>
      owners.get(file) === project.config && !checker.foundByFile.has(file);
    return opensAll || ![...stale].some(isMissed);
  }

  async function holdsToPlan(project: Project): Promise<boolean> {
    const [known, excerpt] = [plan.records.get(project), plan.excerptOf(project)];
    let holds = known === undefined;
    const work = async (opened: OpenedProject): Promise<void> => {
      if (known && excerpt && !keepsOrder(opened.program.files, excerpt, known.graph)) {
        known.needsWholeProgram = true;
        throw new OutsideExcerpt();
      }
      holds = await check(opened, known);
    };
    try {
      await session.withProject(project, new Map(), work, excerpt);
      if (!holds) plan.forget(project);
    } catch (error) {
      if (!(error instanceof OutsideExcerpt)) throw error;
      plan.openedWhole.add(project);
    }
    return holds;
  }

  for (const project of session.projects.filter((each) => plan.opens(each)))
    if (!(await holdsToPlan(project))) return undefined;
  const results = [...owners].flatMap(([file, owner]) => {
    const last = before.results.get(file);
    const holds = last?.owner === owner && !stale.has(file);
    const found = checker.foundByFile.get(file) ?? (holds && last.found);
    return found ? [[file, { owner, found }] as const] : [];
  });
  const summary = opensAll ? session.log.conclude() : before.summary;
  return { summary, projects: records, results: new Map(results) };
}
