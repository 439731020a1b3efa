// Answers questions about the file system with digests, each once in a run.
import fs from "node:fs";
import { digestOf } from "../../run/cache-store.ts";
import { realPath } from "../../workspace/paths.ts";
import { isWrittenSince, statOf, textOf } from "./contents.ts";
import type { Probe } from "./snapshot.ts";

/** The answer where something was written during the run. It equals no other, not even itself. */
const UNSURE = "";
const COMPILABLE = /\.([cm]?[jt]sx?|json|vue|svelte)$/;

export const isInstalled = (path: string): boolean => path.includes("/node_modules/");

/** The hidden folders that these paths lead through, such as `.generated`. */
export const hiddenFoldersIn = (text: string): string[] =>
  text.match(/(?<=^|[/"])\.[\w-][\w.-]*(?=[/"]|$)/gm) ?? [];

/** A walk enters no hidden folder but these, and those that a manifest names. */
export const treeProbe = (folder: string, hidden: readonly string[]): Probe =>
  `tree${hidden.map((name) => `/${name}`).join("")} ${folder}`;

export class Probes {
  readonly #started: number;
  readonly #answers = new Map<Probe, string>();
  readonly #entries = new Map<string, { entries: fs.Dirent[]; isSure: boolean }>();
  #isSure = true;

  constructor(started: number) {
    this.#started = started;
  }

  answers(probes: Iterable<Probe>): Map<Probe, string> {
    return new Map(Array.from(probes, (probe) => [probe, this.#answer(probe)]));
  }

  confirm(answers: ReadonlyMap<Probe, string>): boolean {
    return [...answers].every(([probe, was]) => was !== UNSURE && was === this.#answer(probe));
  }

  /** Hidden entries are tools' own, such as this cache. */
  packagesIn(folder: string): string[] {
    return this.#namesIn(folder).filter((name) => !name.startsWith("."));
  }

  #answer(probe: Probe): string {
    let answer = this.#answers.get(probe);
    if (answer === undefined) {
      this.#isSure = true;
      const space = probe.indexOf(" ");
      const facts = this.#factsOf(probe.slice(0, space), probe.slice(space + 1));
      this.#answers.set(probe, (answer = this.#isSure ? digestOf(facts) : UNSURE));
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
    const stats = statOf(`${folder}/package.json`);
    if (isWrittenSince(this.#started, stats)) this.#isSure = false;
    return stats ? textOf(`${folder}/package.json`) : "";
  }

  #namesIn(folder: string): string[] {
    return this.#entriesOf(folder).map(({ name }) => name);
  }

  #entriesOf(folder: string): fs.Dirent[] {
    let listing = this.#entries.get(folder);
    if (!listing) {
      const entries = statOf(folder)?.isDirectory() ? list(folder) : [];
      const isSure = entries.length === 0 || !isWrittenSince(this.#started, statOf(folder));
      this.#entries.set(folder, (listing = { entries, isSure }));
    }
    this.#isSure &&= listing.isSure;
    return listing.entries;
  }
}

function list(folder: string): fs.Dirent[] {
  try {
    return fs
      .readdirSync(folder, { withFileTypes: true })
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}
