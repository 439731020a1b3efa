// A native tool reads only the disk, and a preview must not write to the project. So the tool runs in a
// temporary folder that holds the changed files, and links to everything else.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { ancestry, findUp, isWithin, realPath } from "../workspace/paths.ts";
import type { Texts } from "./problem.ts";

/** Copied, because a tool reads the patterns in its settings from where they really are. */
const SETTINGS = /^\.|\.jsonc?$|\.config\./;

export class Mirror {
  readonly #base = realPath(fs.mkdtempSync(path.join(os.tmpdir(), "soundshift-")));

  /** `root` is where the tool will run. */
  constructor(texts: Texts, root: string) {
    const starts = [root, ...[...texts.keys()].map((file) => path.dirname(file))];
    const folders = new Set(starts.flatMap(ancestry));
    const top = findUp(root, ".git") ?? root;
    try {
      for (const folder of folders) fs.mkdirSync(this.inside(folder), { recursive: true });
      for (const [file, text] of texts) fs.writeFileSync(this.inside(file), text);
      for (const folder of folders) {
        for (const entry of entriesOf(folder)) {
          const real = path.posix.join(folder, entry.name);
          if (folders.has(real) || texts.has(real)) continue;
          if (!isWithin(folder, top)) {
            if (/^(node_modules|package\.json|tsconfig.*\.json)$/.test(entry.name))
              this.#link(real);
          } else if (entry.isFile() && SETTINGS.test(entry.name)) this.#copy(real);
          else this.#link(real);
        }
      }
    } catch (error) {
      this.remove();
      throw error;
    }
  }

  inside(real: string): string {
    return path.posix.join(this.#base, real.replace(/^(\w):/, "$1"));
  }

  /** `text` with the mirror's paths turned back into the project's. */
  outside(text: string): string {
    return text.replaceAll(this.#base, "");
  }

  /** Links are removed, and never followed. */
  remove(): void {
    fs.rmSync(this.#base, { recursive: true, force: true });
  }

  #link(real: string): void {
    fs.symlinkSync(real, this.inside(real));
  }

  #copy(real: string): void {
    try {
      fs.copyFileSync(real, this.inside(real));
    } catch {
      // The tool could not read it in the project either.
    }
  }
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
