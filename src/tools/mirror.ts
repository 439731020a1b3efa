// A native tool reads only the disk, and a preview must not write to the project. So the tool runs in a
// temporary folder that holds the changed files, and links to everything else.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { codeOf, messageOf } from "../errors.ts";
import { ancestry, findUp, isWithin, resolve } from "../workspace/paths.ts";
import { cleanUpAtExit } from "./cleanup.ts";
import { ToolFailure } from "./failure.ts";
import type { Texts } from "./problem.ts";

/** Neither copied nor linked. */
const SECRETS = /^\.env|\.env$/;
/** Copied, because a tool reads the patterns in its settings from where they really are. */
const SETTINGS =
  /^\..*ignore$|^\.editorconfig$|^(package|.*(tsconfig|jsconfig|biome|oxlint|oxfmt).*)\.(jsonc?|[cm]?[jt]s)$/;
/** Copied where files cannot be linked, as on Windows outside developer mode. */
const CODE = /\.([cm]?[jt]sx?|jsonc?|vue|svelte|astro|css|grit)$|^\.git$/;
/** What a tool looks for above the repository. */
const INHERITED = /^(node_modules|package\.json|tsconfig.*\.json)$/;

export class Mirror {
  /** Removes links without following them. */
  readonly remove: () => void = () => {};
  readonly #base: string;

  /** `root` is where the tool will run. */
  constructor(texts: Texts, root: string) {
    try {
      // The native call also spells out the short names of Windows, such as `RUNNER~1`.
      const base = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), "soundshift-")));
      this.#base = resolve(base);
      this.remove = cleanUpAtExit(() => removeFolder(base));
      this.#fill(texts, root);
    } catch (error) {
      this.remove();
      // The message has the folder's random name, which would make each notice a different one.
      throw new ToolFailure(
        `could not be given a temporary folder (${codeOf(error) ?? messageOf(error)})`,
      );
    }
  }

  inside(real: string): string {
    return path.posix.join(this.#base, real.replace(/^(\w):/, "$1"));
  }

  /** A message with the project's paths in place of the mirror's. */
  outside(text: string): string {
    return text.replaceAll(this.#base, "");
  }

  #fill(texts: Texts, root: string): void {
    const starts = [root, ...[...texts.keys()].map((file) => path.dirname(file))];
    const folders = new Set(starts.flatMap(ancestry));
    const top = findUp(root, ".git") ?? root;
    for (const folder of folders) fs.mkdirSync(this.inside(folder), { recursive: true });
    for (const [file, text] of texts) fs.writeFileSync(this.inside(file), text);
    for (const folder of folders) {
      for (const name of attempt(() => fs.readdirSync(folder)) ?? []) {
        const real = resolve(folder, name);
        const isWanted = isWithin(folder, top) || INHERITED.test(name);
        if (isWanted && !folders.has(real) && !texts.has(real)) this.#show(real, name);
      }
    }
  }

  #show(real: string, name: string): void {
    const [stats, place] = [attempt(() => fs.statSync(real)), this.inside(real)];
    if (!stats || SECRETS.test(name)) return;
    // Windows lets anyone make a junction, and other systems ignore the type.
    if (stats.isDirectory()) return fs.symlinkSync(real, place, "junction");
    const link = (): boolean => (fs.symlinkSync(real, place, "file"), true);
    if (SETTINGS.test(name) || (!attempt(link) && CODE.test(name)))
      attempt(() => fs.copyFileSync(real, place));
  }
}

/** Windows refuses for a moment after a process has worked in the folder. */
function removeFolder(folder: string): void {
  attempt(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
}

/** What cannot be read here, the tool could not read in the project either. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
