// What the next run will know of a project that this one has opened.
import type { Project } from "../../workspace/project.ts";
import { haveSameItems } from "./graph.ts";
import { settingsKey } from "./keys.ts";
import type { Plan } from "./plan.ts";
import { isInstalled } from "./probes.ts";
import type { Graph, ProjectRecord, Trail } from "./snapshot.ts";
import { surroundingsOf } from "./lookup-places.ts";

interface OpenedState {
  graph: Graph;
  /** If not, the record only tells whose findings the project has a say in. */
  isTraced: boolean;
  /** Of the files that were analysed. */
  trails: ReadonlyMap<string, Trail>;
  isReused(file: string): boolean;
}

const namesOn = (trails: Iterable<readonly [string, Trail]>): Set<string> =>
  new Set([...trails].flatMap(([, { names }]) => [...names]));

export function recordOf(project: Project, plan: Plan, visit: OpenedState): ProjectRecord {
  const { graph, isTraced, trails, isReused } = visit;
  if (!isTraced) {
    const surroundings = { setup: new Map(), layout: new Map() };
    return { settings: "", graph, surroundings, trails, mentions: new Map() };
  }
  const known = plan.recordOf(project);
  const kept = [...(known?.trails ?? [])].filter(([file]) => isReused(file));
  const keptNames = namesOn(kept);
  const ownFiles = [...graph.files.keys()].filter((file) => !isInstalled(file));
  const looksInTheSamePlaces =
    known && !plan.isRearranged(project) && namesTheSame(known.graph, graph);
  return {
    settings: settingsKey(project),
    graph,
    resistsExcerpts: looksInTheSamePlaces && known.resistsExcerpts,
    surroundings: looksInTheSamePlaces
      ? known.surroundings
      : surroundingsOf(project, graph, plan.probes),
    trails: new Map([...kept, ...trails]),
    mentions: new Map([
      ...[...(known?.mentions ?? [])].filter(([name]) => keptNames.has(name)),
      ...plan.lexicon.mentionsOf(namesOn(trails), ownFiles),
    ]),
  };
}

function namesTheSame(before: Graph, after: Graph): boolean {
  return (
    before.files.size === after.files.size &&
    [...after.files].every(([file, { specifiers }]) => {
      const old = before.files.get(file);
      return old !== undefined && haveSameItems(old.specifiers, specifiers);
    })
  );
}
