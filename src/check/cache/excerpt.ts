// Most of a short run goes into parsing files that have no bearing on it. An excerpt is a program of only
// those that have: the stale files, what they import, and all that declares something global.
import path from "node:path";
import type { Program } from "../../compiler/program.ts";
import { resolve } from "../../workspace/paths.ts";
import type { Project } from "../../workspace/project.ts";
import { textOf } from "./contents.ts";
import { haveSameItems, isStandardLib } from "./graph.ts";
import { declaresForOthers, headOf, isRelative, startsAsModule } from "./outline.ts";
import { isInstalled } from "./probes.ts";
import type { Graph, ProjectRecord, Trail } from "./snapshot.ts";
import { listen } from "./tracer.ts";

/** Above this share of a project's own files, the gain is not worth the risk of starting twice. */
const MAX_SHARE = 0.5;

export class Excerpt {
  readonly #record: ProjectRecord;
  readonly #files: ReadonlySet<string>;

  /** Undefined where an excerpt would be large, or could differ from the whole. */
  static of(
    record: ProjectRecord,
    edited: readonly string[],
    wanted: readonly string[],
  ): Excerpt | undefined {
    const { graph, trails, mentions } = record;
    if (record.resistsExcerpts || !edited.every((file) => keepsItsPlace(file, graph)))
      return undefined;
    // What a file consulted last time, it will probably consult again.
    const consulted = wanted.flatMap((file) => {
      const { files = [], names = [] } = trails.get(file) ?? {};
      return [...files, ...[...names].flatMap((name) => mentions.get(name)?.files ?? [])];
    });
    const global = [...graph.files].flatMap(([file, { isGlobal }]) =>
      isGlobal || isStandardLib(file) ? file : [],
    );
    const files = new Set(
      [...wanted, ...consulted, ...global, ...graph.ambient].filter((file) =>
        graph.files.has(file),
      ),
    );
    for (const file of files)
      for (const each of graph.files.get(file)?.imports ?? []) files.add(each);

    const ownAmong = (some: Iterable<string>): number =>
      [...some].filter((each) => !isInstalled(each)).length;
    // Of two copies of one package, the compiler keeps the first that it meets through an import.
    const hasCopies =
      new Set([...files].map((each) => each.replace(/.*\/node_modules\//, ""))).size < files.size;
    const isSmall = ownAmong(files) <= ownAmong(graph.files.keys()) * MAX_SHARE;
    return isSmall && !hasCopies ? new Excerpt(record, files) : undefined;
  }

  private constructor(record: ProjectRecord, files: ReadonlySet<string>) {
    this.#record = record;
    this.#files = files;
  }

  /** The project, with a configuration that lists the excerpt. */
  cut(project: Project): Project {
    const lists = { files: rootsInOrder(this.#record.graph, this.#files), include: [] };
    const { tsconfig } = project;
    return {
      ...project,
      tsconfig: { ...tsconfig, ...lists, json: { ...tsconfig.json, ...lists } },
    };
  }

  /** Lets the excerpt's program pass for the whole. `giveUp` is called if it cannot, now or later. */
  standFor(program: Program, giveUp: () => never): Graph {
    const { graph } = this.#record;
    const compiled = new Set(program.files);
    const expected = [...graph.files.keys()].filter(
      (file) => compiled.has(file) || this.#files.has(file),
    );
    if (!haveSameItems([...compiled], expected)) {
      this.#record.resistsExcerpts = true;
      giveUp();
    }
    Reflect.set(program.files, "has", (file: string) => graph.files.has(file));
    listen(program, "file", (file) => compiled.has(String(file)) || giveUp());
    return graph;
  }

  /** Whether every search for callers has had all the files that mention the name. */
  holdsCallersOf(trails: ReadonlyMap<string, Trail>, { mentions }: ProjectRecord): boolean {
    return [...trails.values()].every(({ names }) =>
      [...names].every((name) => mentions.get(name)?.files.every((file) => this.#files.has(file))),
    );
  }
}

/** Whether the file is still a plain module with the same imports, so that the program is as it was. */
function keepsItsPlace(file: string, { files }: Graph): boolean {
  const text = textOf(file);
  return files.get(file)?.head === headOf(text) && startsAsModule(text) && !declaresForOthers(text);
}

/**
 * The compiler lists a file after all that it imports, so naming the files in that order gives it again.
 * A cycle is the exception, and must be entered where it was: by the member that is listed last.
 */
function rootsInOrder(graph: Graph, kept: ReadonlySet<string>): string[] {
  const order = [...graph.files.keys()].filter((file) => kept.has(file) && !isStandardLib(file));
  const positions = new Map(order.map((file, position) => [file, position]));
  const typePackages = new Map(
    order.map((file) => [/\/@types\/([^/]+)\/index\.d\.ts$/.exec(file)?.[1], file]),
  );
  let cycleEnd = 0;
  return order.filter((file, position) => {
    const { imports = [], specifiers = [] } = graph.files.get(file) ?? {};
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
