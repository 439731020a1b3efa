// Whose findings a change can reach. Types flow from a file to those that import it. Values also flow the
// other way, from a caller to the function, and the trails tell who has looked for callers.
import { countWhile } from "../../text/lines.ts";
import { haveSameItems } from "./graph.ts";
import type { Lexicon } from "./mentions.ts";
import { isInstalled } from "./probes.ts";
import type { Graph, ProjectRecord } from "./snapshot.ts";

/** The files that came, went, moved, or whose imports lead elsewhere. */
export function differencesBetween(before: Graph, after: Graph): string[] {
  const common = [...after.files.keys()].filter((file) => before.files.has(file));
  const differs = (file: string): boolean => {
    const [old, now] = [before.files.get(file), after.files.get(file)];
    if (!old || !now || before.ambient.has(file) !== after.ambient.has(file)) return true;
    return !haveSameItems(old.imports, now.imports);
  };
  const all = new Set([...before.files.keys(), ...after.files.keys()]);
  // The order of files decides that of a union's members, and of merged declarations.
  return [...[...all].filter(differs), ...outOfOrder(common, [...before.files.keys()])];
}

/** The fewest items to take away for the rest to stand as they do in `order`. */
export function outOfOrder(items: readonly string[], order: readonly string[]): string[] {
  interface Run {
    item: string;
    rank: number;
    previous: Run | undefined;
  }
  const ranks = new Map(order.map((item, rank) => [item, rank]));
  /** For each length, the ordered run that ends lowest. */
  const runs: Run[] = [];
  for (const item of items) {
    const rank = ranks.get(item) ?? 0;
    const length = countWhile(runs, (run) => run.rank < rank);
    runs[length] = { item, rank, previous: runs[length - 1] };
  }
  const moved = new Set(items);
  for (let run = runs.at(-1); run; run = run.previous) moved.delete(run.item);
  return [...moved];
}

/** The files in which a type may differ. Undefined means all. */
export function retypedBy(
  changed: readonly string[],
  graphs: readonly Graph[],
): Set<string> | undefined {
  const reached = new Set(changed);
  // Whether a package has an index module decides which of its functions count as public.
  const isNewEntry = (file: string): boolean =>
    /\/index\.\w+$/.test(file) && !graphs.every(({ files }) => files.has(file));
  if (changed.some(isNewEntry)) return undefined;
  const importers = new Map<string, string[]>();
  for (const [file, { imports }] of graphs.flatMap(({ files }) => [...files]))
    for (const each of imports) if (!importers.get(each)?.push(file)) importers.set(each, [file]);
  for (const file of reached) {
    if (isInstalled(file) || graphs.some(({ ambient }) => ambient.has(file))) return undefined;
    for (const importer of importers.get(file) ?? []) reached.add(importer);
  }
  return reached;
}

/** The files whose trail meets a retyped file, or a name that a changed file has come to mention. */
export function trailsCrossing(
  { trails, mentions }: ProjectRecord,
  changed: readonly string[],
  retyped: ReadonlySet<string>,
  lexicon: Lexicon,
): string[] {
  if (changed.length === 0) return [];
  const sought = new Set([...mentions.values()].flatMap(({ spellings }) => spellings));
  const spoken = new Set(changed.flatMap((file) => lexicon.wordsIn(file, sought)));
  const isRetyped = (file: string): boolean => retyped.has(file);
  const unsettled = new Set(
    [...mentions]
      .filter(
        ([, { spellings, files }]) =>
          spellings.some((each) => spoken.has(each)) || files.some(isRetyped),
      )
      .map(([name]) => name),
  );
  return [...trails]
    .filter(
      ([file, { files, names }]) =>
        [file, ...files].some(isRetyped) || [...names].some((name) => unsettled.has(name)),
    )
    .map(([file]) => file);
}
