// One wrapper for each of a program's types and symbols, so that they compare with `===` and that
// an answer, which may cost a round trip to another process, is asked for once.
import type { Checker, Enums, RawDeclaration, RawNode, RawSymbol, RawType } from "./backend.ts";
import { type Declaration, Signature, Sym } from "./symbol.ts";
import type { Kind, Node } from "./syntax.ts";
import { Type } from "./type.ts";

type FlagTable = Exclude<keyof Enums, "SyntaxKind">;

export class TypeTable {
  readonly checker: Checker;
  readonly #enums: Enums;
  readonly #flags: Record<FlagTable, Map<string, number>>;
  readonly #nodeOf: (raw: RawNode) => Node;
  readonly #kindNames = new Map<number, Kind>();
  readonly #types = new Map<RawType, Type>();
  readonly #symbols = new Map<RawSymbol, Sym>();

  constructor(checker: Checker, enums: Enums, nodeOf: (raw: RawNode) => Node) {
    this.checker = checker;
    this.#enums = enums;
    this.#nodeOf = nodeOf;
    const valuesOf = (table: FlagTable): Map<string, number> =>
      new Map(Object.entries(enums[table]).map(([name, value]) => [name, Number(value)]));
    this.#flags = {
      TypeFlags: valuesOf("TypeFlags"),
      ObjectFlags: valuesOf("ObjectFlags"),
      SymbolFlags: valuesOf("SymbolFlags"),
    };
    for (const [name, value] of Object.entries(enums.SyntaxKind)) {
      const isRangeMarker = /^(First|Last)[A-Z]/.test(name);
      if (typeof value === "number" && !isRangeMarker) this.#kindNames.set(value, name as Kind);
    }
  }

  kindName(kind: number): Kind {
    return this.#kindNames.get(kind) ?? "Unknown";
  }

  kindNumbers(kinds: readonly Kind[]): Set<number> {
    return new Set(kinds.map((kind) => Number(this.#enums.SyntaxKind[kind])));
  }

  flags(table: FlagTable, names: readonly string[]): number {
    const values = this.#flags[table];
    let flags = 0;
    for (const name of names) flags |= values.get(name) ?? 0;
    return flags;
  }

  type(raw: RawType): Type;
  type(raw: RawType | undefined): Type | undefined;
  type(raw: RawType | undefined): Type | undefined {
    if (raw && !this.#types.has(raw)) this.#types.set(raw, new Type(this, raw));
    return raw && this.#types.get(raw);
  }

  symbol(raw: RawSymbol): Sym;
  symbol(raw: RawSymbol | undefined): Sym | undefined;
  symbol(raw: RawSymbol | undefined): Sym | undefined {
    if (raw && !this.#symbols.has(raw)) this.#symbols.set(raw, new Sym(this, raw));
    return raw && this.#symbols.get(raw);
  }

  signature(raw: object): Signature {
    return new Signature(this, raw);
  }

  declaration(raw: RawDeclaration): Declaration {
    const nodeOf = this.#nodeOf;
    return {
      kind: this.kindName(raw.kind),
      file: raw.file,
      isBuiltIn: /\/lib\.[\w.]*d\.ts$/.test(raw.file),
      isInstalled: raw.file.includes("/node_modules/"),
      get node(): Node | undefined {
        const node = raw.resolve();
        return node && nodeOf(node);
      },
    };
  }
}
