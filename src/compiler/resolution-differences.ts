// Where `bundler`, as a substitute, resolves an import to another file than `node10` or `classic` does.
import path from "node:path";
import { type Import, importsIn, skipTrivia } from "../imports/read.ts";
import { type JsonObject, readManifest } from "../workspace/json-file.ts";
import { findUp } from "../workspace/paths.ts";
import type { Project } from "../workspace/project.ts";
import { readSource } from "../workspace/source-text.ts";
import type { Resolver } from "./old-resolution.ts";
import type { Program } from "./program.ts";
import type { Difference, Text } from "./substitute-options.ts";
import type { Node } from "./syntax.ts";

const JAVASCRIPT = /\.[cm]?jsx?$/;
const NOWHERE = "./no-such-module";

export class ResolutionDifferences {
  readonly #program: Program;
  readonly #project: Project;
  readonly #options: JsonObject;
  readonly #selfNames = new Map<string, string | undefined>();
  #resolve?: Resolver;

  constructor(program: Program, project: Project, options: JsonObject) {
    this.#program = program;
    this.#project = project;
    this.#options = options;
  }

  async in(source: Text): Promise<Difference[]> {
    const { file } = source;
    const doubtful = this.#doubtfulImportsIn(source);
    if (doubtful.length === 0) return [];
    const resolve = (this.#resolve ??= (await import("./old-resolution.ts")).resolverFor(
      this.#project,
      this.#options,
    ));
    const modules = this.#program.symbolsAt(
      file,
      doubtful.map(({ offset }) => offset),
    );

    return doubtful.flatMap(({ specifier, offset, mode }, index): Difference[] => {
      const declarations = modules[index]?.declarations ?? [];
      const actual = declarations.find(({ kind }) => kind === "SourceFile")?.file;
      // `declare module "pens"` comes first under any resolution.
      if (!actual && modules[index]?.name === JSON.stringify(specifier)) return [];
      const expected = resolve(specifier, file, mode);
      const isActual = (other: string | undefined): boolean =>
        actual === other || (source.isInstalled && isOnePackage(actual ?? "", other));
      // A script is compiled without being a module, and JavaScript may be found without being compiled.
      const isSame = actual
        ? isActual(expected) || isActual(expected && redirectOf(expected, resolve))
        : !expected || JAVASCRIPT.test(expected) || isScript(expected, this.#program);
      if (isSame) return [];
      const node = this.#program.file(file).nodeAt(offset);
      if (!isSpecifier(node, offset)) return [];
      const text = JSON.stringify(expected?.replace(/(\.d)?\.([cm]?)tsx?$/, ".$2js") ?? NOWHERE);
      const rewording = { start: offset, end: node.end, text };
      return [{ setting: "moduleResolution", subject: JSON.stringify(specifier), rewording }];
    });
  }

  /**
   * Without `exports`, `bundler` parts from `node10` in three ways: a package can import itself by name,
   * `resolution-mode` does not bring `exports` back, and `a.js` is taken before `a/index.ts`.
   */
  #doubtfulImportsIn({ file, text, isInstalled }: Text): Import[] {
    const isClassic = String(this.#options.moduleResolution).toLowerCase() === "classic";
    const selfName = this.#selfNameIn(path.dirname(file));
    const mayDiffer = (sign: string | undefined): boolean =>
      sign !== undefined && text.includes(sign);
    // Thousands of installed files pass through here, and few can differ.
    if (isInstalled && !isClassic && !mayDiffer("resolution-mode") && !mayDiffer(selfName))
      return [];
    const imports = importsIn(file, text).filter(
      ({ kind }) => kind !== "comment" && kind !== "module",
    );
    if (isClassic) return imports;

    const offsets = isInstalled ? [] : imports.map(({ offset }) => offset);
    const lacksTypes = this.#program
      .symbolsAt(file, offsets)
      .map((module) => !module || module.declarations.some((each) => JAVASCRIPT.test(each.file)));
    const isOfItself = (specifier: string): boolean =>
      selfName !== undefined && `${specifier}/`.startsWith(`${selfName}/`);
    return imports.filter(
      ({ specifier, mode }, index) => mode || lacksTypes[index] || isOfItself(specifier),
    );
  }

  /** The name by which the package around a folder can import itself. That takes `exports`. */
  #selfNameIn(folder: string): string | undefined {
    if (!this.#selfNames.has(folder)) {
      const home = findUp(folder, "package.json");
      const { name, exports } = home === undefined ? {} : readManifest(home);
      this.#selfNames.set(folder, exports ? String(name) : undefined);
    }
    return this.#selfNames.get(folder);
  }
}

/** Packages serve the old resolution with files that hold nothing but `export * from "…"`. */
function redirectOf(file: string, resolve: Resolver): string | undefined {
  const source = readSource(file);
  if ("reason" in source) return undefined;
  const [only] = importsIn(file, source.text);
  if (only?.kind !== "export" || only.bindings) return undefined;
  const { text } = source;
  const isAlone = skipTrivia(text, 0) === only.start && skipTrivia(text, only.end) >= text.length;
  return isAlone ? resolve(only.specifier, file) : undefined;
}

/** An installed package that imports itself by name finds its other copy of the same declarations. */
function isOnePackage(file: string, other = ""): boolean {
  const [folder] = /^.*\/node_modules\/(@[^/]+\/)?[^/]+\//.exec(file) ?? [];
  const stemOf = (each: string): string => path.basename(each).replace(/\..*/, "");
  return folder !== undefined && other.startsWith(folder) && stemOf(file) === stemOf(other);
}

const isScript = (file: string, program: Program): boolean =>
  program.files.has(file) && !program.file(file).isModule;

function isSpecifier({ kind, start, parent }: Node, offset: number): boolean {
  if (kind !== "StringLiteral" || start !== offset) return false;
  return parent?.kind !== "CallExpression" || parent.expression.source === "import";
}
