// Tells from manifests and text which projects cannot see a file, so that a run in one package need not
// open all the others. Where a package's imports cannot be followed this cheaply, it may see anything.
import path from "node:path";
import { importsIn } from "../imports/read.ts";
import { isJsonObject, stringsIn } from "./json-file.ts";
import type { Listing } from "./listing.ts";
import { type Package, packageFinder } from "./packages.ts";
import { findUp, isWithin, realPath, resolve } from "./paths.ts";
import type { Project } from "./project.ts";
import { readSource } from "./source-text.ts";

/** `undefined` is a place in no known package, whose own imports could lead anywhere. */
type Use = Package | undefined;

export class Dependents {
  readonly #packages: readonly Package[];
  readonly #homeOf: (file: string) => Use;
  readonly #listing: Listing;
  readonly #uses = new Map<Package, Use[]>();
  #filesByHome?: Map<Use, string[]>;

  constructor(packages: readonly Package[], listing: Listing) {
    this.#packages = packages;
    this.#homeOf = packageFinder(packages);
    this.#listing = listing;
  }

  /** Every project that may compile or import one of these files, however indirectly. */
  of(files: readonly string[]): Set<Project> {
    const reached = new Set<Use>([undefined, ...files.map(this.#homeOf)]);
    for (let count = 0; count < reached.size;) {
      count = reached.size;
      for (const each of this.#packages)
        if (!reached.has(each) && this.#usesOf(each).some((used) => reached.has(used)))
          reached.add(each);
    }
    return new Set([...reached].flatMap((each) => each?.projects ?? []));
  }

  #usesOf(user: Package): Use[] {
    let uses = this.#uses.get(user);
    if (!uses) this.#uses.set(user, (uses = [...new Set(this.#findUses(user))]));
    return uses;
  }

  *#findUses(user: Package): Iterable<Use> {
    const { folder, projects, dependencies } = user;
    const holdsLink = this.#listing.links.some((link) => isWithin(link, folder));
    if (holdsLink || !projects.every((each) => staysWithin(folder, each))) return yield undefined;
    yield* dependencies;
    yield* projects.flatMap(({ references }) =>
      references.map(({ config }) => this.#homeOf(config)),
    );
    yield* this.#packages.filter(
      (inner) =>
        isWithin(inner.folder, folder) &&
        this.#filesOf(inner).some((file) => projects.some((each) => each.covers(file))),
    );
    yield* this.#importedBy(user);
  }

  *#importedBy(user: Package): Iterable<Use> {
    const names = new Set<string>();
    for (const file of this.#filesOf(user)) {
      const source = readSource(file);
      if ("reason" in source) return yield undefined;
      for (const { specifier } of importsIn(file, source.text)) {
        if (/^[./]/.test(specifier)) yield this.#homeOf(resolve(path.dirname(file), specifier));
        else names.add(/^(@[\w.-]+\/)?[\w.-]*/.exec(specifier)?.[0] ?? "");
      }
    }
    // An import may rely on hoisting, or name a package that has no tsconfig.
    for (const name of [...names].filter((each) => /\w/.test(each))) {
      const above = findUp(user.folder, `node_modules/${name}`);
      const target = above && realPath(resolve(above, "node_modules", name));
      if (target && !target.includes("/node_modules/"))
        yield this.#packages.find(({ folder }) => folder === target);
    }
  }

  #filesOf(home: Package): string[] {
    if (!this.#filesByHome) {
      this.#filesByHome = new Map(this.#packages.map((each) => [each, []]));
      for (const file of [...this.#listing.sources, ...this.#listing.otherCode])
        this.#filesByHome.get(this.#homeOf(file))?.push(file);
    }
    return this.#filesByHome.get(home) ?? [];
  }
}

/** Whether nothing in the tsconfig leads out of the package's folder. */
function staysWithin(folder: string, { tsconfig }: Project): boolean {
  const { options, json, files = [], include = [] } = tsconfig;
  const own = isJsonObject(json.compilerOptions) ? json.compilerOptions : {};
  // An inherited alias counts from the folder of its own tsconfig, which may be anywhere.
  const isLocal = (name: string): boolean =>
    !options[name] || (options[name] === own[name] && !/\.\.|"\//.test(JSON.stringify(own[name])));
  const places = [...files, ...include, ...(stringsIn([options.baseUrl]) ?? [])];
  return ["paths", "rootDirs"].every(isLocal) && places.every((each) => isWithin(each, folder));
}
