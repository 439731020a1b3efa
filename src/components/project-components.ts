// The components that one project may see, ready for its compiler.
import { checksJavaScript } from "../workspace/file-kinds.ts";
import type { Project } from "../workspace/project.ts";
import type { Unreadable } from "../workspace/source-text.ts";
import type { Framework, Translation } from "./framework.ts";
import type { Translator } from "./translator.ts";

export class ProjectComponents {
  readonly translations = new Map<string, Translation>();
  /** For each component whose tooling is not to be had, what to do about it. */
  readonly lackingTooling = new Map<string, string>();
  readonly #project: Project;
  readonly #translator: Translator;
  readonly #frameworks = new Map<string, Framework>();

  constructor(
    project: Project,
    translator: Translator,
    read: (file: string) => { text: string } | Unreadable,
  ) {
    this.#project = project;
    this.#translator = translator;
    for (const [file, home] of project.components ?? []) {
      const framework = translator.frameworkOf(file, home);
      if ("reason" in framework) {
        this.lackingTooling.set(file, framework.reason);
        continue;
      }
      const source = read(file);
      if ("reason" in source) continue;
      this.#frameworks.set(file, framework);
      this.translations.set(file, translator.translate(file, source.text, framework));
    }
  }

  /** The files that are not on disk, and that the compiler must find. */
  get overlay(): [string, string][] {
    return [
      ...[...new Set(this.#frameworks.values())].flatMap(({ written }) => [...written]),
      ...[...this.translations.values()].map(({ virtualPath, code }): [string, string] => [
        virtualPath,
        code,
      ]),
    ];
  }

  /** Whether the component has a script in which the compiler reports errors. */
  isChecked(file: string): boolean {
    const { text = "", scripts = [] } = this.translations.get(file) ?? {};
    return scripts.some(
      ({ start, end, isTypeScript }) =>
        isTypeScript || checksJavaScript(this.#project, text.slice(start, end)),
    );
  }

  /** What a configuration must list for its components to be compiled. */
  rootsOf(project: Project): string[] {
    const listed = [...this.translations.values()].filter(
      ({ path, virtualPath }) =>
        project.covers(path) && (project.allowsJs || /\.tsx?$/.test(virtualPath)),
    );
    const globals = listed.flatMap(({ path }) => this.#frameworks.get(path)?.globals ?? []);
    return [...new Set(globals), ...listed.map(({ virtualPath }) => virtualPath)];
  }

  /** Undefined for a file that is none of these components. */
  translate(file: string, text: string): Translation | undefined {
    const framework = this.#frameworks.get(file);
    return framework && this.#translator.translate(file, text, framework);
  }
}
