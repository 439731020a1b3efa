// How each file of a project writes imports, and how it has to for them to resolve when it runs.
import path from "node:path";
import type { Node } from "../../compiler/syntax.ts";
import { importsIn, isRelative, loadsFirst } from "../../imports/read.ts";
import { type ImportStyle, importStyleOf } from "../../rewrite/import-style.ts";
import type { Source } from "../../run/project-sources.ts";
import type { OpenedProject } from "../../run/session.ts";
import { isComponent, resolve } from "../../workspace/paths.ts";
import { isEsModule } from "../helper-module/module-format.ts";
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
  #codeOf({ path: file, text }: Source): { path: string; text: string } {
    const scripts = this.#opened.program.translationOf(file)?.scripts;
    const unindented = scripts?.map(({ start, end }) =>
      text.slice(start, end).replace(/^[ \t]+/gm, ""),
    );
    return { path: file, text: unindented?.join("\n") ?? text };
  }

  get #mayNameSources(): boolean {
    const { options } = this.#opened.project.tsconfig;
    return Boolean(options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions);
  }

  #isRunByNode(source: Source): boolean {
    const { path: file, text } = source;
    const namesSource = (specifier: string): boolean => /\.([cm]?ts|json)$/.test(specifier);
    if (isComponent(file) || !relativeImportsIn(source).every(namesSource)) return false;
    const { sources, project } = this.#opened;
    this.#imported ??= new Set(
      sources.flatMap((each) =>
        relativeImportsIn(each).map((specifier) => resolve(path.dirname(each.path), specifier)),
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
      !source.sites.file.root.statements.some(exportsSomething)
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

const relativeImportsIn = ({ path: file, text }: Source): string[] =>
  importsIn(file, text, loadsFirst)
    .map(({ specifier }) => specifier)
    .filter(isRelative);

const exportsSomething = ({ source }: Node): boolean => /^export\b(?!\s*\{\s*\})/.test(source);
