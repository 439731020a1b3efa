// Wraps an engine's node on demand. Most of a tree is never looked at, so nothing is converted ahead.
import type { RawNode } from "./backend.ts";
import type { SourceFile } from "./source-file.ts";
import type { Signature, Sym } from "./symbol.ts";
import type { Field, Kind, Node, NodeBase } from "./syntax.ts";
import type { Type } from "./type.ts";

export class WrappedNode implements NodeBase {
  readonly file: SourceFile;
  readonly kind: Kind;
  readonly #raw: RawNode;
  #start?: number;
  #type?: Type;
  #contextualType?: { value: Type | undefined };
  #symbol?: { value: Sym | undefined };
  #lists?: Map<string, readonly Node[]>;
  #names?: Map<string, Sym | undefined>;

  constructor(file: SourceFile, raw: RawNode) {
    this.file = file;
    this.kind = file.types.kindName(raw.kind);
    this.#raw = raw;
  }

  get parent(): Node | undefined {
    return this.#raw.parent && this.file.wrap(this.#raw.parent);
  }

  get children(): Node[] {
    const children: Node[] = [];
    this.#raw.forEachChild((child) => void children.push(this.file.wrap(child)));
    return children;
  }

  get fullStart(): number {
    return this.#raw.pos;
  }

  get start(): number {
    return (this.#start ??= this.#raw.getStart());
  }

  get end(): number {
    return this.#raw.end;
  }

  get source(): string {
    return this.file.text.slice(this.start, this.end);
  }

  get type(): Type {
    const { types } = this.file;
    return (this.#type ??= types.type(types.checker.typeAt(this.#raw)));
  }

  get contextualType(): Type | undefined {
    const { types } = this.file;
    this.#contextualType ??= { value: types.type(types.checker.contextualTypeAt(this.#raw)) };
    return this.#contextualType.value;
  }

  get symbol(): Sym | undefined {
    const { types } = this.file;
    const lookUp = this.kind === "ShorthandPropertyAssignment" ? "shorthandValueAt" : "symbolAt";
    this.#symbol ??= { value: types.symbol(types.checker[lookUp](this.#raw)) };
    return this.#symbol.value;
  }

  get signature(): Signature | undefined {
    const { types } = this.file;
    const raw = types.checker.signatureOfCall(this.#raw);
    return raw && types.signature(raw);
  }

  hasModifier(keyword: string): boolean {
    const modifiers = this.#field("modifiers");
    return Array.isArray(modifiers) && modifiers.some(({ source }: Node) => source === keyword);
  }

  resolveName(name: string, meaning: "Type" | "Value" | "Namespace"): Sym | undefined {
    const { types } = this.file;
    const [names, key] = [(this.#names ??= new Map()), `${meaning} ${name}`];
    if (!names.has(key)) {
      const flags = types.flags("SymbolFlags", [meaning]);
      names.set(key, types.symbol(types.checker.resolveName(name, flags, this.#raw)));
    }
    return names.get(key);
  }

  ancestor<K extends Kind>(...kinds: readonly K[]): Node<K> | undefined {
    const wanted = this.file.types.kindNumbers(kinds);
    let raw = this.#raw.parent;
    while (raw && !wanted.has(raw.kind)) raw = raw.parent;
    return raw && (this.file.wrap(raw) as Node<K>);
  }

  contains({ file, start, end }: Node): boolean {
    return file === this.file && this.start <= start && end <= this.end;
  }

  descendants<K extends Kind>(...kinds: readonly K[]): Node<K>[] {
    const wanted = this.file.types.kindNumbers(kinds);
    const found: Node<K>[] = [];
    const visit = (raw: RawNode): void => {
      if (wanted.has(raw.kind)) found.push(this.file.wrap(raw) as Node<K>);
      raw.forEachChild(visit);
    };
    this.#raw.forEachChild(visit);
    return found;
  }

  #field(name: string): unknown {
    const value = Reflect.get(this.#raw, name) as RawNode | RawNode[] | string | undefined;
    if (typeof value !== "object") return value;
    if (!Array.isArray(value)) return this.file.wrap(value);
    // Every site may look at the statements of its file.
    const lists = (this.#lists ??= new Map());
    if (!lists.has(name))
      lists.set(
        name,
        Array.from(value, (each) => this.file.wrap(each)),
      );
    return lists.get(name);
  }

  static {
    // prettier-ignore
    const fields: Field[] = [
      "annotation", "argumentExpression", "arguments", "attributes", "body", "condition",
      "constraint", "declarations", "defaultType", "dotDotDotToken", "elements", "elseStatement",
      "expression", "exprName", "importClause", "initializer", "left", "members", "moduleSpecifier",
      "name", "namedBindings", "operatorToken", "parameters", "properties", "propertyName",
      "questionDotToken", "right", "statement", "statements", "tagName", "text", "thenStatement",
      "typeArguments", "typeName", "typeParameters", "whenFalse", "whenTrue",
    ];
    // The compilers' `type` field is called `annotation` here, to leave `type` to the checker.
    const rawNames: Partial<Record<Field, string>> = { annotation: "type" };
    for (const field of fields) {
      const rawName = rawNames[field] ?? field;
      Object.defineProperty(this.prototype, field, {
        get(this: WrappedNode): unknown {
          if (field === "defaultType") return this.#field(field) ?? this.#field("default");
          return this.#field(rawName);
        },
      });
    }
  }
}
