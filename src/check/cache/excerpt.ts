// Most of a short run goes into parsing files that have no bearing on it. An excerpt is a program of only
// those that have: the stale files, what they import, and all that declares something global.
import path from "node:path";
import { isRelative } from "../../imports/read.ts";
import type { ProgramExcerpt } from "../../run/session.ts";
import { resolve } from "../../workspace/paths.ts";
import { isStandardLib } from "./graph.ts";
import { isInstalled } from "./probes.ts";
import type { Graph, ProjectRecord } from "./snapshot.ts";

/** Above this share of a project's own files, the gain is not worth the risk of starting twice. */
const MAX_SHARE = 0.5;

/** The analysis needs a file that the excerpt lacks. */
export class OutsideExcerpt extends Error {}

/** Undefined where an excerpt would be large, or could differ from the whole. */
export function excerptOf(
  { graph, traces }: ProjectRecord,
  wanted: readonly string[],
): ProgramExcerpt | undefined {
  // What a file consulted last time, it will probably consult again.
  const consulted = wanted.flatMap((file) => [...(traces.get(file)?.files ?? [])]);
  const global = [...graph].flatMap(([file, { isGlobal }]) => (isGlobal ? file : []));
  const files = new Set([...wanted, ...consulted, ...global].filter((file) => graph.has(file)));
  for (const file of files) for (const each of graph.get(file)?.imports ?? []) files.add(each);

  const ownAmong = (some: Iterable<string>): number =>
    [...some].filter((each) => !isInstalled(each)).length;
  // Of two copies of one package, the compiler keeps the first that it meets through an import.
  const hasCopies =
    new Set([...files].map((each) => each.replace(/.*\/node_modules\//, ""))).size < files.size;
  const isSmall = ownAmong(files) <= ownAmong(graph.keys()) * MAX_SHARE;
  return isSmall && !hasCopies ? { files, roots: rootsInOrder(graph, files) } : undefined;
}

/** The order of files decides that of a union's members, and of overloads. */
export function keepsOrder(
  compiled: ReadonlySet<string>,
  excerpt: ProgramExcerpt,
  graph: Graph,
): boolean {
  const expected = [...graph.keys()].filter(
    (file) => compiled.has(file) || excerpt.files.has(file),
  );
  return [...compiled].join("\n") === expected.join("\n");
}

/**
 * The compiler lists a file after all that it imports, so naming the files in that order gives it again.
 * A cycle is the exception, and must be entered where it was: by the member that is listed last.
 */
function rootsInOrder(graph: Graph, kept: ReadonlySet<string>): string[] {
  const order = [...graph.keys()].filter((file) => kept.has(file) && !isStandardLib(file));
  const positions = new Map(order.map((file, position) => [file, position]));
  const typePackages = new Map(
    order.map((file) => [/\/@types\/([^/]+)\/index\.d\.ts$/.exec(file)?.[1], file]),
  );
  let cycleEnd = 0;
  return order.filter((file, position) => {
    const { imports = [], specifiers = [] } = graph.get(file) ?? {};
    // A `/// <reference>` has no symbol to ask for. A wrong guess shows in the order of the program.
    const referenced = specifiers.flatMap(
      (each) =>
        (isRelative(each) ? resolve(path.dirname(file), each) : typePackages.get(each)) ?? [],
    );
    for (const each of [...imports, ...referenced])
      cycleEnd = Math.max(cycleEnd, positions.get(each) ?? 0);
    return cycleEnd <= position;
  });
}
