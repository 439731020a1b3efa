import type { SymbolFlags } from "typescript-7.1/sync";
import type { RawSymbol } from "./backend.ts";
import type { Kind, Node } from "./syntax.ts";
import type { TypeTable } from "./type-table.ts";
import type { Type } from "./type.ts";

export interface Declaration {
  readonly kind: Kind;
  readonly file: string;
  /** Declared by one of TypeScript's own `lib.*.d.ts` files. */
  readonly isBuiltIn: boolean;
  /** Declared by an installed package. */
  readonly isInstalled: boolean;
  /** Fetches the declaring file's whole tree: ask the other fields first. */
  readonly node: Node | undefined;
}

/** A variable, property, type name or module. */
export class Sym {
  readonly name: string;
  readonly #table: TypeTable;
  readonly #raw: RawSymbol;
  #type?: Type;
  #target?: Sym;
  #declaredType?: Type;
  #isReadonly?: boolean;
  #exports?: Map<string, Sym | undefined>;
  #declarations?: Declaration[];

  constructor(table: TypeTable, raw: RawSymbol) {
    this.name = raw.name;
    this.#table = table;
    this.#raw = raw;
  }

  /** Whether any of these flags is set. */
  is(...flags: (keyof typeof SymbolFlags)[]): boolean {
    return (this.#raw.flags & this.#table.flags("SymbolFlags", flags)) !== 0;
  }

  /** False for a member whose key is a symbol or a `#private` name. */
  get hasStringKey(): boolean {
    return !/^(__[@#]|#)/.test(this.name);
  }

  get isReadonly(): boolean {
    return (this.#isReadonly ??= this.#table.checker.isReadonly(this.#raw));
  }

  /** The type of the value. */
  get type(): Type {
    return (this.#type ??= this.#table.type(this.#table.checker.typeOfSymbol(this.#raw)));
  }

  /** Whether `exactOptionalPropertyTypes` still lets this optional property hold `undefined`. */
  get admitsUndefined(): boolean {
    return this.type.mayBeUndefined && this.#table.checker.admitsUndefined(this.#raw);
  }

  /** The type that a class, interface, enum or alias declares. */
  get declaredType(): Type {
    const table = this.#table;
    return (this.#declaredType ??= table.type(table.checker.declaredTypeOfSymbol(this.#raw)));
  }

  /** What an import finally refers to; any other symbol is its own target. */
  get target(): Sym {
    if (!this.is("Alias")) return this;
    return (this.#target ??= this.#table.symbol(this.#table.checker.aliasTarget(this.#raw)));
  }

  get declarations(): readonly Declaration[] {
    const table = this.#table;
    this.#declarations ??= table.checker
      .declarations(this.#raw)
      .map((raw) => table.declaration(raw));
    return this.#declarations;
  }

  get isBuiltIn(): boolean {
    return this.declarations.some(({ isBuiltIn }) => isBuiltIn);
  }

  /** Whether the project declares it, and not only a package or the language. */
  get isOwn(): boolean {
    return this.declarations.some(({ isBuiltIn, isInstalled }) => !isBuiltIn && !isInstalled);
  }

  /** The namespace that exports it, as `Intl` does `NumberFormatOptions`. */
  get namespace(): Sym | undefined {
    const parent = this.#table.symbol(this.#table.checker.parentOf(this.#raw));
    // The name of a module is its path, in quotes.
    const isNamed = parent?.is("Module") && !parent.name.startsWith('"');
    return isNamed && parent?.exported(this.name) === this ? parent : undefined;
  }

  /** What this module or namespace exports as `name`. */
  exported(name: string): Sym | undefined {
    const [table, exports] = [this.#table, (this.#exports ??= new Map())];
    if (!exports.has(name))
      exports.set(name, table.symbol(table.checker.moduleExport(this.#raw, name))?.target);
    return exports.get(name);
  }
}

export class Signature {
  readonly #table: TypeTable;
  readonly #raw: object;

  constructor(table: TypeTable, raw: object) {
    this.#table = table;
    this.#raw = raw;
  }

  get parameters(): Sym[] {
    return this.#table.checker.parameters(this.#raw).map((raw) => this.#table.symbol(raw));
  }

  get returnType(): Type {
    return this.#table.type(this.#table.checker.returnType(this.#raw));
  }

  get declaration(): Declaration | undefined {
    const raw = this.#table.checker.signatureDeclaration(this.#raw);
    return raw && this.#table.declaration(raw);
  }
}
