import type { Translation } from "../components/framework.ts";
import type { Backend, Diagnostic, Overlay, RawFile } from "./backend.ts";
import { ComponentFile } from "./component-file.ts";
import { SourceFile } from "./source-file.ts";
import type { Sym } from "./symbol.ts";
import { TypeTable } from "./type-table.ts";
import type { Type } from "./type.ts";

/** The compiler options that rules and transforms depend on. */
export interface CompilerSettings {
  strictNullChecks: boolean;
  exactOptionalPropertyTypes: boolean;
  emitsDeclarations: boolean;
  /** `suppressImplicitAnyIndexErrors`, which the engines no longer know. */
  ignoresIndexErrors: boolean;
  /** Whether modules follow Node's own rules, under which ES modules import by file extension. */
  followsNode: boolean;
}

/** Hears of each way in which an analysis gets from a file to one that it need not import. */
export interface Observer {
  consulted(file: string): void;
  /** Any file that comes to mention this name may change the result. */
  searched(name: string): void;
}

/** "Element implicitly has an 'any' type because…" */
const INDEX_ERRORS = [7015, 7017, 7052, 7053];

/** One immutable state of one project, on either engine. */
export class Program {
  readonly settings: CompilerSettings;
  observer?: Observer;
  readonly #backend: Backend;
  readonly #types: TypeTable;
  readonly #trees = new Map<string, SourceFile>();
  readonly #errors = new Map<string, Diagnostic[]>();
  readonly #declarations = new Map<string, string | undefined>();
  #files?: ReadonlySet<string>;

  constructor(backend: Backend, settings: CompilerSettings) {
    this.settings = settings;
    this.#backend = backend;
    this.#types = new TypeTable(backend.checker, backend.enums, (raw) =>
      this.#treeOf(raw.getSourceFile()).wrap(raw),
    );
  }

  /** Every file that the project compiles or imports. */
  get files(): ReadonlySet<string> {
    return (this.#files ??= new Set(this.#backend.sourceFiles()));
  }

  /** The files that the configuration lists. */
  get rootFiles(): readonly string[] {
    return this.#backend.rootFiles();
  }

  /** `files` are those of the whole project, of which this program may compile an excerpt. */
  observe(observer: Observer, files: ReadonlySet<string>): void {
    this.observer = observer;
    this.#files = files;
  }

  file(path: string): SourceFile {
    this.observer?.consulted(path);
    const known = this.#trees.get(path);
    if (known) return known;
    const raw = this.#backend.parse(path);
    if (!raw) throw new Error(`${path} is not part of the project`);
    return this.#treeOf(raw);
  }

  /** Undefined for a file that is no component. */
  translationOf(path: string): Translation | undefined {
    return this.#backend.translationOf?.(path);
  }

  /** What the names or module specifiers at these offsets refer to, found without fetching a tree. */
  symbolsAt(file: string, offsets: readonly number[]): (Sym | undefined)[] {
    this.observer?.consulted(file);
    const symbols = offsets.length > 0 ? this.#backend.checker.symbolsAtOffsets(file, offsets) : [];
    return symbols.map((raw) => this.#types.symbol(raw));
  }

  /** The types of the names at these offsets, found without fetching a tree. */
  typesAt(file: string, offsets: readonly number[]): (Type | undefined)[] {
    this.observer?.consulted(file);
    const types = offsets.length > 0 ? this.#backend.checker.typesAtOffsets(file, offsets) : [];
    return types.map((raw) => this.#types.type(raw));
  }

  /** The global variable or namespace of this name. */
  global(name: string): Sym | undefined {
    const meaning = this.#types.flags("SymbolFlags", ["Value"]);
    return this.#types.symbol(this.#backend.checker.resolveName(name, meaning, undefined));
  }

  /** The files behind the module specifiers at these offsets. */
  modulesNamedAt(file: string, offsets: readonly number[]): string[] {
    return this.symbolsAt(file, offsets)
      .flatMap((symbol) => symbol?.declarations ?? [])
      .flatMap(({ kind, file: home }) => (kind === "SourceFile" ? home : []));
  }

  configErrors(): Diagnostic[] {
    return this.#backend.configErrors();
  }

  /** Errors in how the project is put together, such as a file outside `rootDir`. */
  projectErrors(): Diagnostic[] {
    return this.#backend.projectErrors();
  }

  syntaxErrors(files: readonly string[]): Diagnostic[] {
    return files.length > 0 ? this.#backend.syntaxErrors(files) : [];
  }

  /** What `tsc` reports in these files. */
  errors(files: readonly string[]): Diagnostic[] {
    const unchecked = files.filter((file) => !this.#errors.has(file));
    if (unchecked.length > 0) {
      for (const file of unchecked) this.#errors.set(file, []);
      const found = [
        ...this.#backend.syntaxErrors(unchecked),
        ...this.#backend.typeErrors(unchecked),
        ...(this.settings.emitsDeclarations ? this.#backend.declarationErrors(unchecked) : []),
      ];
      const isMuted = ({ code }: Diagnostic): boolean =>
        this.settings.ignoresIndexErrors && INDEX_ERRORS.includes(code);
      for (const error of found)
        if (!isMuted(error)) this.#errors.get(error.file ?? "")?.push(error);
    }
    return files.flatMap((file) => this.#errors.get(file) ?? []);
  }

  /** The `.d.ts` text of each of these files, where one can be emitted. */
  declarations(files: readonly string[]): (string | undefined)[] {
    const missing = files.filter((file) => !this.#declarations.has(file));
    const emitted = missing.length > 0 ? this.#backend.emitDeclarations(missing) : undefined;
    for (const file of missing) this.#declarations.set(file, emitted?.get(file));
    return files.map((file) => this.#declarations.get(file));
  }

  /** The project as it would be with these contents. Nothing is written. */
  withFiles(overlay: Overlay): Program {
    return new Program(this.#backend.withFiles(overlay), this.settings);
  }

  dispose(): void {
    this.#backend.dispose();
  }

  #treeOf(raw: RawFile): SourceFile {
    const translation = this.translationOf(raw.fileName);
    let tree = this.#trees.get(translation?.path ?? raw.fileName);
    if (!tree) {
      tree = translation
        ? new ComponentFile(this, this.#types, raw, translation)
        : new SourceFile(this, this.#types, raw);
      this.#trees.set(tree.path, tree);
    }
    return tree;
  }
}

export type Settings = CompilerSettings;
