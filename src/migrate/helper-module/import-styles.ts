// How each file of a project writes imports, and how it has to for them to resolve when it runs.
import path from "node:path";
import { type ImportStyle, importStyleOf, relativeImportsIn } from "../../rewrite/import-style.ts";
import type { Source } from "../../run/project-sources.ts";
import type { OpenedProject } from "../../run/session.ts";
import { readManifest } from "../../workspace/json-file.ts";
import { findUp, isComponent, resolve } from "../../workspace/paths.ts";
import type { NodeScripts } from "./node-scripts.ts";

export class ImportStyles {
  readonly #opened: OpenedProject;
  readonly #scripts: NodeScripts;
  readonly #styles = new Map<Source, ImportStyle>();
  #projectStyle?: ImportStyle;
  #imported?: Set<string>;

  constructor(opened: OpenedProject, scripts: NodeScripts) {
    this.#opened = opened;
    this.#scripts = scripts;
  }

  /** A file's own style, with the project's for what the file does not show. */
  of(source: Source): ImportStyle {
    let style = this.#styles.get(source);
    if (!style) {
      const { sources, program } = this.#opened;
      this.#projectStyle ??= importStyleOf(
        sources.map((each) => this.#codeOf(each)),
        this.#configuredStyle(),
      );
      style = importStyleOf([this.#codeOf(source)], this.#projectStyle);
      if (this.#mayNameSources && this.#isRunByNode(source)) style = { ...style, extension: ".ts" };
      else if (style.extension === "" && program.settings.followsNode && isEsModule(source.path))
        style = { ...style, extension: ".js" };
      this.#styles.set(source, style);
    }
    return style;
  }

  /** False where Node would need `.ts` in a relative import, and the compiler forbids it. */
  canImportValues(source: Source): boolean {
    return this.#mayNameSources || !this.#isRunByNode(source);
  }

  /** A component's scripts, as if they were not indented. */
  #codeOf({ path: file, text }: Source): string {
    const scripts = this.#opened.program.translationOf(file)?.scripts;
    const unindented = scripts?.map(({ start, end }) =>
      text.slice(start, end).replace(/^[ \t]+/gm, ""),
    );
    return unindented?.join("\n") ?? text;
  }

  get #mayNameSources(): boolean {
    const { options } = this.#opened.project.tsconfig;
    return Boolean(options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions);
  }

  #isRunByNode({ path: file, text }: Source): boolean {
    const namesSource = (specifier: string): boolean => /\.([cm]?ts|json)$/.test(specifier);
    if (isComponent(file) || !relativeImportsIn(text).every(namesSource)) return false;
    const { sources, project } = this.#opened;
    this.#imported ??= new Set(
      sources.flatMap((each) =>
        relativeImportsIn(each.text).map((specifier) =>
          resolve(path.dirname(each.path), specifier),
        ),
      ),
    );
    if (this.#imported.has(file) || this.#scripts.includes(file, text)) return true;
    const isAllowedFor =
      this.#mayNameSources || project.tsconfig.options.erasableSyntaxOnly === true;
    if (isAllowedFor && this.#scripts.isExecutable(file, text)) return true;
    // The option exists for Node's sake, and a file that exports nothing is there to be run.
    return (
      project.tsconfig.options.erasableSyntaxOnly === true &&
      !file.endsWith("x") &&
      !/^export\s(?!\{\s*\})/m.test(text)
    );
  }

  /** With no import to go by: the form that also works when Node runs the code. */
  #configuredStyle(): ImportStyle {
    const { project, program } = this.#opened;
    const { options } = project.tsconfig;
    const isRunAsEmitted =
      !options.noEmit && !options.emitDeclarationOnly && isEsModule(`${project.folder}/index.ts`);
    const written = this.#mayNameSources ? ".ts" : ".js";
    return {
      quote: '"',
      semicolon: ";",
      extension: program.settings.followsNode || isRunAsEmitted ? written : "",
      typeImports: "inline",
    };
  }
}

/** Node goes by the nearest manifest, even one beyond the repository. */
export function isEsModule(file: string): boolean {
  if (/\.[cm]ts$/.test(file)) return file.endsWith(".mts");
  const home = findUp(path.dirname(file), "package.json");
  return home !== undefined && readManifest(home).type === "module";
}
