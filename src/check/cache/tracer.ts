// Records what the analysis of each file consults, so that rules need know nothing of the cache.
import type { Observer, Program } from "../../compiler/program.ts";
import { OutsideExcerpt } from "./excerpt.ts";
import type { Graph, Trace } from "./snapshot.ts";

export class Tracer implements Observer {
  readonly traces = new Map<string, Trace>();
  readonly #graph: Graph;
  #compiled: ReadonlySet<string> = new Set();
  #trace?: Trace;

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  /** From here on an excerpt lists the whole project's files, so that searches are a cold run's. */
  watch(program: Program): void {
    this.#compiled = program.files;
    program.observe(this, new Set(this.#graph.keys()));
  }

  /** What follows is consulted for this file. */
  enter(file: string): void {
    this.#trace = this.traces.get(file) ?? { files: new Set(), names: new Set() };
    this.traces.set(file, this.#trace);
  }

  consulted(file: string): void {
    if (this.#graph.has(file) && !this.#compiled.has(file)) throw new OutsideExcerpt();
    this.#trace?.files.add(file);
  }

  searched(name: string): void {
    this.#trace?.names.add(name.toLowerCase());
  }
}
