// What a project has installed and declared, seen from one of its folders upwards.
import fs from "node:fs";
import { dependsOn, type JsonObject, readManifest } from "../workspace/json-file.ts";
import { ancestry, findUp, isWithin, realPath } from "../workspace/paths.ts";

export interface Installed {
  /** The package's own folder, with links resolved. */
  folder: string;
  /** The folder whose `node_modules` holds it. */
  owner: string;
  version: string;
  manifest: JsonObject;
}

export function isOlder(version: string, than: string): boolean {
  return version.localeCompare(than, "en", { numeric: true }) < 0;
}

/** Every file of a monorepo asks about the same few folders, so each is read once. */
export class InstalledPackages {
  readonly #manifests = new Map<string, JsonObject>();
  readonly #names = new Map<string, string[]>();

  installed(name: string, from: string): Installed | undefined {
    const owner = findUp(from, `node_modules/${name}/package.json`);
    if (owner === undefined) return undefined;
    const folder = realPath(`${owner}/node_modules/${name}`);
    const manifest = this.manifestOf(folder);
    return { folder, owner, version: String(manifest.version), manifest };
  }

  /** The nearest folder whose manifest depends on the package. */
  declaring(name: string, from: string): string | undefined {
    return this.foldersAbove(from).find((folder) => dependsOn(this.manifestOf(folder), name));
  }

  /** The folders that hold a file of such a name, or a manifest with this field, nearest first. */
  configured(file: RegExp, from: string, field?: string): string[] {
    return this.foldersAbove(from).filter(
      (folder) =>
        this.#namesIn(folder).some((name) => file.test(name)) ||
        (field !== undefined && field in this.manifestOf(folder)),
    );
  }

  /** Nearest first. What lies outside the repository is another's. */
  foldersAbove(from: string): string[] {
    const folders = ancestry(from);
    const repository = folders.find((folder) => this.#namesIn(folder).includes(".git"));
    return folders.filter((folder) => isWithin(folder, repository ?? folder));
  }

  manifestOf(folder: string): JsonObject {
    let manifest = this.#manifests.get(folder);
    if (!manifest) this.#manifests.set(folder, (manifest = readManifest(folder)));
    return manifest;
  }

  #namesIn(folder: string): string[] {
    let names = this.#names.get(folder);
    if (!names) {
      try {
        names = fs.readdirSync(folder);
      } catch {
        names = [];
      }
      this.#names.set(folder, names);
    }
    return names;
  }
}
