// Turns a run's components into code, each with the tooling and the settings of its own project.
import fs from "node:fs";
import path from "node:path";
import { messageOf } from "../errors.ts";
import type { Project } from "../workspace/project.ts";
import type { Unreadable } from "../workspace/source-text.ts";
import type { Framework, Translation } from "./framework.ts";
import { OffsetMap } from "./offset-map.ts";
import { loadSvelte } from "./svelte.ts";
import { loadVue } from "./vue.ts";

const FRAMEWORKS = {
  ".vue": { load: loadVue, needs: "vue-tsc 2.1 or later" },
  ".svelte": { load: loadSvelte, needs: "svelte, and svelte-check or svelte2tsx" },
};

const firstLineOf = (error: unknown): string =>
  (messageOf(error).split("\n")[0] ?? "").replace(/\.$/, "");

export class Translator {
  readonly #frameworks = new Map<string, Framework | Unreadable>();
  /** The first text of each component, which is its original, and the latest. */
  readonly #known = new Map<string, Translation[]>();

  /** The reason is advice, and the same for all such components of the project. */
  frameworkOf(file: string, home: Project): Framework | Unreadable {
    const extension = path.extname(file) as keyof typeof FRAMEWORKS;
    const key = home.config + extension;
    let framework = this.#frameworks.get(key);
    if (!framework) {
      const { load, needs } = FRAMEWORKS[extension];
      try {
        framework = load(home) ?? { reason: `Install ${needs}.` };
      } catch (error) {
        framework = { reason: `Their tooling failed to load (${firstLineOf(error)}).` };
      }
      this.#frameworks.set(key, framework);
    }
    return framework;
  }

  translate(file: string, text: string, framework: Framework): Translation {
    const known = this.#known.get(file) ?? [];
    let translation = known.find((each) => each.text === text);
    if (!translation) {
      translation = translated(file, text, framework, known[0]?.virtualPath);
      this.#known.set(file, [...known.slice(0, 1), translation]);
    }
    return translation;
  }
}

function translated(
  file: string,
  text: string,
  framework: Framework,
  virtualPath: string | undefined,
): Translation {
  try {
    const { code, extension, segments, scripts } = framework.generate(file, text);
    return {
      path: file,
      text,
      scripts: scripts.toSorted((a, b) => a.start - b.start),
      virtualPath: virtualPath ?? virtualPathFor(file, extension),
      code,
      map: new OffsetMap(segments),
    };
  } catch (error) {
    return {
      path: file,
      text,
      scripts: [],
      virtualPath: virtualPath ?? virtualPathFor(file, ".ts"),
      code: "export default {} as any;",
      map: new OffsetMap([]),
      failure: firstLineOf(error),
    };
  }
}

/** An import of `./Pen.vue` finds `Pen.vue.ts`. In Svelte, a module of runes may have that name. */
function virtualPathFor(file: string, extension: string): string {
  return fs.existsSync(file + extension) ? `${file}.component${extension}` : file + extension;
}
