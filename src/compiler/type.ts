import type { ObjectFlags, TypeFlags } from "typescript-7.1/sync";
import type { Checker, RawType } from "./backend.ts";
import type { Signature, Sym } from "./symbol.ts";
import type { TypeTable } from "./type-table.ts";

const MAX_LOOK_UPS = 16;

export class Type {
  readonly #table: TypeTable;
  readonly #checker: Checker;
  readonly #raw: RawType;
  readonly #answers = new Map<string | Type, unknown>();
  #hasKnownProperty = false;
  #lookUps = 0;

  constructor(table: TypeTable, raw: RawType) {
    this.#table = table;
    this.#checker = table.checker;
    this.#raw = raw;
  }

  /** Whether any of these flags is set. An unresolved type is `Any`. */
  is(...flags: (keyof typeof TypeFlags)[]): boolean {
    return (this.#raw.flags & this.#table.flags("TypeFlags", flags)) !== 0;
  }

  /** Whether this is an object type with any of these flags. */
  isObject(...flags: (keyof typeof ObjectFlags)[]): boolean {
    return (this.#checker.objectFlags(this.#raw) & this.#table.flags("ObjectFlags", flags)) !== 0;
  }

  isAssignableTo(target: Type): boolean {
    if (target === this) return true;
    return this.#once(target, () => this.#checker.isAssignable(this.#raw, target.#raw));
  }

  /** An array or a tuple. */
  get isArray(): boolean {
    if (!this.isObject("Reference")) return false;
    return this.#once("isArray", () => this.#checker.isArray(this.#raw));
  }

  /** The polymorphic `this` of a class. */
  get isThis(): boolean {
    return this.#checker.isThisType(this.#raw);
  }

  /** Whether the keys depend on a type parameter: `T` and `Partial<T>`, but not `Box<T>`. */
  get isGeneric(): boolean {
    if (this.is("InstantiableNonPrimitive", "Index")) return true;
    if (this.is("Union", "Intersection"))
      return this.#once("isGeneric", () => this.#constituents.some((each) => each.isGeneric));
    return this.mappedKeys?.isGeneric ?? false;
  }

  /** The `K` of `{ [P in K]: V }`. */
  get mappedKeys(): Type | undefined {
    return this.isObject("Mapped") ? this.#type("mappedKeys") : undefined;
  }

  get mayBeUndefined(): boolean {
    return this.#listed.some((member) => member.is("Undefined", "Void"));
  }

  /** As the compiler prints it. For messages: the names in it need not be in scope anywhere. */
  get text(): string {
    return this.#once("text", () => this.#checker.print(this.#raw));
  }

  /** The value of a string, number or boolean literal type. */
  get value(): unknown {
    return this.#checker.literalValue(this.#raw);
  }

  /** The members of a union; any other type is its own only member. */
  get members(): readonly Type[] {
    if (!this.is("Union")) return [this];
    return this.#once("members", () => {
      const mayShrink = this.#constituents.some((member) => member.is("Intersection"));
      return this.#types(mayShrink ? "possibleMembers" : "constituents");
    });
  }

  /** The parts of an intersection; any other type is its own only part. */
  get parts(): readonly Type[] {
    return this.is("Intersection") ? this.#constituents : [this];
  }

  /** Without `null` and `undefined`. A type parameter stays as it is. */
  get nonNullable(): Type {
    if (!this.#listed.some((member) => member.is("Nullable", "Void"))) return this;
    const rest = this.members.filter((member) => !member.is("Nullable", "Void"));
    return (rest.length === 1 ? rest[0] : this.#type("nonNullable")) ?? this;
  }

  /** What a generic type is known to be; any other type is its own constraint. */
  get constraint(): Type {
    return (this.isGeneric ? this.#type("baseConstraint") : undefined) ?? this;
  }

  /** `string` for `"on"`, and so on. */
  get widened(): Type {
    return (this.is("Literal", "Union") ? this.#type("baseOfLiteral") : undefined) ?? this;
  }

  get awaited(): Type {
    return this.#type("awaited") ?? this;
  }

  /** For a union, the properties that all members share. */
  get properties(): readonly Sym[] {
    return this.#once("properties", () =>
      this.#checker.properties(this.#raw).map((raw) => this.#table.symbol(raw)),
    );
  }

  /** Cheaper than listing them, where one is already known. */
  get hasProperties(): boolean {
    return this.#hasKnownProperty || this.properties.length > 0;
  }

  /** A declared property. Those that every object inherits, such as `toString`, do not count. */
  property(name: string): Sym | undefined {
    return this.#once(`.${name}`, () => {
      // Each question is a round trip, so a type that is asked about often is listed once instead.
      this.#lookUps += 1;
      if (
        name in Function.prototype ||
        this.#answers.has("properties") ||
        this.#lookUps > MAX_LOOK_UPS
      ) {
        const byName = this.#once(
          "byName",
          () => new Map(this.properties.map((each) => [each.name, each])),
        );
        return byName.get(name);
      }
      const property = this.#table.symbol(this.#checker.property(this.#raw, name));
      this.#hasKnownProperty ||= property !== undefined;
      return property;
    });
  }

  get indexSignatures(): readonly { key: Type; value: Type }[] {
    return this.#once("indexSignatures", () =>
      this.#checker
        .indexSignatures(this.#raw)
        .map(({ key, value }) => ({ key: this.#table.type(key), value: this.#table.type(value) })),
    );
  }

  /** The type of the values under a `[key: string]` signature. */
  get stringIndex(): Type | undefined {
    return this.indexSignatures.find(({ key }) => key.is("String"))?.value;
  }

  signatures(kind: "call" | "construct"): readonly Signature[] {
    return this.#once(kind, () =>
      this.#checker.signatures(this.#raw, kind).map((raw) => this.#table.signature(raw)),
    );
  }

  /** The class, interface, enum, type parameter or literal that declares this type. */
  get symbol(): Sym | undefined {
    return this.#once("symbol", () => this.#table.symbol(this.#checker.symbolOf(this.#raw)));
  }

  /** The alias by which the type was made, such as `Partial`. */
  get alias(): Sym | undefined {
    return this.#once("alias", () => this.#table.symbol(this.#checker.aliasOf(this.#raw)));
  }

  get aliasArguments(): readonly Type[] {
    return this.#types("aliasArguments");
  }

  /** The arguments of a class, interface, array or tuple, which `this` may follow. */
  get typeArguments(): readonly Type[] {
    return this.#types("typeArguments");
  }

  /** What the class or interface behind this type extends, without this type's arguments. */
  get baseTypes(): readonly Type[] {
    if (this.isObject("ClassOrInterface")) return this.#types("baseTypes");
    const { symbol } = this;
    return symbol?.is("Class", "Interface") ? symbol.declaredType.#types("baseTypes") : [];
  }

  /** `members`, with those that have no value. */
  get #listed(): readonly Type[] {
    return this.is("Union") ? this.#constituents : [this];
  }

  get #constituents(): readonly Type[] {
    return this.#types("constituents");
  }

  #type(
    query: "nonNullable" | "baseConstraint" | "baseOfLiteral" | "awaited" | "mappedKeys",
  ): Type | undefined {
    return this.#once(query, () => this.#table.type(this.#checker[query](this.#raw)));
  }

  #types(
    query: "constituents" | "possibleMembers" | "aliasArguments" | "typeArguments" | "baseTypes",
  ): readonly Type[] {
    return this.#once(query, () =>
      this.#checker[query](this.#raw).map((raw) => this.#table.type(raw)),
    );
  }

  #once<Answer>(question: string | Type, ask: () => Answer): Answer {
    if (!this.#answers.has(question)) this.#answers.set(question, ask());
    return this.#answers.get(question) as Answer;
  }
}
