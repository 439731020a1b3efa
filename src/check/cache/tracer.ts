// Records what the analysis of each file consults. It listens at the few doors through which a rule can
// get from a file to one that it does not import, so that rules need know nothing of the cache.
import type { Program } from "../../compiler/program.ts";
import type { Node } from "../../compiler/syntax.ts";
import { CallIndex, holderOf, nameOf } from "../../origins/calls.ts";
import type { Origins } from "../../origins/origins.ts";
import { defaultNamed } from "./outline.ts";
import type { Trail } from "./snapshot.ts";

type Method = (...args: unknown[]) => unknown;

export const emptyTrail = (): Trail => ({ files: new Set(), names: new Set() });

export function addTo(trail: Trail, more: Trail | undefined): Trail {
  for (const file of more?.files ?? []) trail.files.add(file);
  for (const name of more?.names ?? []) trail.names.add(name);
  return trail;
}

export class Tracer {
  readonly trails = new Map<string, Trail>();
  #trail = emptyTrail();

  /** What follows is consulted for this file. */
  enter(file: string): void {
    this.trails.set(file, (this.#trail = emptyTrail()));
  }

  watch(program: Program, origins: Origins): void {
    for (const door of ["file", "symbolsAt", "typesAt"])
      listen(program, door, (file) => this.#trail.files.add(String(file)));
    for (const door of methodsOf(CallIndex.prototype))
      listen(origins.calls, door, (subject) => this.#seek(subject as Node | string));

    // A search is remembered, and whoever gets its result later depends on all that it consulted.
    const searches = new WeakMap<object, Trail>();
    const search = origins.of.bind(origins);
    origins.of = (...question) => {
      const outer = this.#trail;
      const inner = (this.#trail = emptyTrail());
      try {
        const found = search(...question);
        // A later project may hold callers of these.
        for (const { entrance } of found) if (entrance) this.#seek(entrance);
        searches.set(found, addTo(inner, searches.get(found)));
        return found;
      } finally {
        this.#trail = addTo(outer, inner);
      }
    };
  }

  #seek(subject: Node | string): void {
    const { names } = this.#trail;
    if (typeof subject === "string") return void names.add(subject);
    const name = nameOf(holderOf(subject) ?? subject);
    if (name !== undefined) names.add(name);
    const { path, text } = subject.file;
    const stem = /([\w$-]+)(\/index)?\.\w+$/.exec(path)?.[1];
    if (stem && text.includes("export default")) names.add(defaultNamed(stem));
  }
}

/** All of them, so that a method that is added later is not missed. */
function methodsOf(prototype: object): string[] {
  return Object.entries(Object.getOwnPropertyDescriptors(prototype))
    .filter(([name, { value }]) => name !== "constructor" && typeof value === "function")
    .map(([name]) => name);
}

export function listen(target: object, method: string, hear: (first: unknown) => void): void {
  const original = Reflect.get(target, method) as Method;
  Reflect.set(target, method, (...args: unknown[]) => {
    hear(args[0]);
    return original.apply(target, args);
  });
}
