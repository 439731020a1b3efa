// Answers questions about the file system with digests, each once in a run.
import fs from "node:fs";
import { digestOf } from "../../run/cache-store.ts";
import { entriesOf } from "../../workspace/listing.ts";
import { realPath } from "../../workspace/paths.ts";
import { type Contents, statOf, textOf } from "./contents.ts";
import type { Probe } from "./snapshot.ts";

const COMPILABLE = /\.([cm]?[jt]sx?|json|vue|svelte)$/;

export const isInstalled = (path: string): boolean => path.includes("/node_modules/");

/** The hidden folders that these paths lead through, such as `.generated`. */
export const hiddenFoldersIn = (text: string): string[] =>
  text.match(/(?<=^|[/"])\.[\w-][\w.-]*(?=[/"]|$)/gm) ?? [];

/** A walk enters no hidden folder but these, and those that a manifest names. */
export const treeProbe = (folder: string, hidden: readonly string[]): Probe =>
  `tree${hidden.map((name) => `/${name}`).join("")} ${folder}`;

export class Probes {
  readonly #contents: Contents;
  readonly #answers = new Map<Probe, string>();
  readonly #entries = new Map<string, fs.Dirent[]>();

  constructor(contents: Contents) {
    this.#contents = contents;
  }

  answers(probes: Iterable<Probe>): Map<Probe, string> {
    return new Map(Array.from(probes, (probe) => [probe, this.#answer(probe)]));
  }

  confirm(answers: ReadonlyMap<Probe, string>): boolean {
    return [...answers].every(([probe, was]) => was === this.#answer(probe));
  }

  /** Hidden entries are tools' own, such as this cache. */
  packagesIn(folder: string): string[] {
    return this.#namesIn(folder).filter((name) => !name.startsWith("."));
  }

  #answer(probe: Probe): string {
    let answer = this.#answers.get(probe);
    if (answer === undefined) {
      const space = probe.indexOf(" ");
      const facts = this.#factsOf(probe.slice(0, space), probe.slice(space + 1));
      this.#answers.set(probe, (answer = digestOf(facts)));
    }
    return answer;
  }

  #factsOf(kind: string, path: string): unknown[] {
    if (kind === "place") {
      return [
        this.#manifestIn(path),
        fs.existsSync(`${path}/.git`),
        this.packagesIn(`${path}/node_modules`),
        this.packagesIn(`${path}/node_modules/@types`),
        isInstalled(path) && this.packagesIn(path).filter((name) => name !== "node_modules"),
      ];
    }
    if (!statOf(path)) return [];
    const real = realPath(path);
    if (kind === "package") return [real, isInstalled(real) && this.#factsOf("place", real)];
    if (kind === "folder") {
      const names = this.#namesIn(path).filter((name) => COMPILABLE.test(name));
      return [real, names, this.#manifestIn(path)];
    }
    return [real, this.#walk(real, kind.split("/"), new Set([real]))];
  }

  #walk(folder: string, hidden: readonly string[], linked: Set<string>): string[] {
    const entries = this.#entriesOf(folder);
    const manifest = entries.some(({ name }) => name === "package.json")
      ? this.#manifestIn(folder)
      : "";
    const entered = [...hidden, ...hiddenFoldersIn(manifest)].filter((name) => name !== ".git");
    const found = entries.flatMap((entry): string[] => {
      const path = `${folder}/${entry.name}`;
      if (entry.isFile()) return COMPILABLE.test(entry.name) ? [path] : [];
      const isHidden = entry.name.startsWith(".") && !entered.includes(entry.name);
      if (isHidden || entry.name === "node_modules") return [];
      if (entry.isDirectory()) return this.#walk(path, entered, linked);
      const real = statOf(path) && realPath(path);
      const isNew = real !== undefined && !linked.has(real);
      return [`${path} ${real}`, ...(isNew ? this.#walk(real, entered, linked.add(real)) : [])];
    });
    return manifest ? [manifest, ...found] : found;
  }

  #manifestIn(folder: string): string {
    const file = `${folder}/package.json`;
    return this.#contents.watch(file) ? textOf(file) : "";
  }

  #namesIn(folder: string): string[] {
    return this.#entriesOf(folder).map(({ name }) => name);
  }

  #entriesOf(folder: string): fs.Dirent[] {
    let entries = this.#entries.get(folder);
    if (!entries)
      this.#entries.set(folder, (entries = this.#contents.watch(folder) ? entriesOf(folder) : []));
    return entries;
  }
}
