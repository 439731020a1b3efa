// Spells a type from the names of its parts. The compiler's own printer does not serve: it expands
// what it cannot name, and says nothing of imports.
import type { Sym } from "../compiler/symbol.ts";
import { isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { isClosed, objectMembers } from "../sites/destination.ts";
import { grouped, joined, type Name, name, plain } from "./names.ts";
import type { Scope } from "./scope.ts";
import { writtenNamesOf } from "./written-names.ts";

const MAX_DEPTH = 3;
const MAX_MEMBERS = 3;

export class TypeNames {
  readonly #scope: Scope;
  readonly #at: Node;

  constructor(scope: Scope, at: Node) {
    this.#scope = scope;
    this.#at = at;
  }

  of(type: Type, depth = 0): Name | undefined {
    if (depth > MAX_DEPTH || type.is("Any")) return undefined;
    if (type.is("StringLiteral") && !type.is("EnumLiteral"))
      return plain(this.#scope.quoted(String(type.value)));
    if (
      type.is("Intrinsic", "Boolean", "BooleanLiteral", "NumberLiteral") &&
      !type.is("EnumLiteral")
    ) {
      return type.alias ? this.#applied(type.alias, [], depth) : plain(type.text);
    }
    if (type.isThis) return plain("this");

    const byAlias = type.alias && this.#applied(type.alias, type.aliasArguments, depth);
    if (byAlias) return byAlias;
    const { symbol } = type;
    if (type.isArray) {
      const element =
        symbol?.name === "Array" &&
        type.typeArguments[0] &&
        this.of(type.typeArguments[0], depth + 1);
      return element ? name`${grouped(element)}[]` : undefined;
    }
    const isNominal =
      type.is("TypeParameter", "EnumLike") || type.isObject("ClassOrInterface", "Reference");
    if (symbol && isNominal && !(type.is("EnumLike") && symbol.is("EnumMember"))) {
      const typeArguments = type.typeArguments.slice(0, symbol.declaredType.typeArguments.length);
      return this.#applied(symbol, typeArguments, depth) ?? this.#globalNamesake(symbol, type);
    }
    if (type.is("Union")) return this.#combined(withBoolean(type), " | ", depth);
    if (!type.is("Intersection")) return this.#asMember(type, depth);
    const telling = type.parts.filter((part) => !part.is("NonPrimitive") && !hasNoMembers(part));
    return telling.length > 0 ? this.#combined(telling, " & ", depth) : undefined;
  }

  /** The name of what a generic type is known to be: `Pen` for `T`, `Partial<Pen>` for `Partial<T>`. */
  ofConstraint(type: Type): Name | undefined {
    if (!type.isGeneric) return this.of(type);
    if (!type.constraint.isGeneric) return this.of(type.constraint.nonNullable);
    const [argument, ...others] = type.aliasArguments;
    const inner =
      argument && others.length === 0 && type.alias?.isBuiltIn && this.ofConstraint(argument);
    return inner && type.alias ? name`${type.alias.name}<${inner}>` : undefined;
  }

  /** The text of an annotation of this type, where that is one clean line which means the same here. */
  ofAnnotation(annotation: Node | undefined, type: Type): Name | undefined {
    if (annotation?.type !== type) return undefined;
    if (annotation.file !== this.#at.file || /\n|\/[/*]|\b(any|this)\b/.test(annotation.source))
      return undefined;
    const references = [annotation, ...annotation.descendants("TypeReference", "TypeQuery")];
    const meansTheSame = references.every((reference) => {
      if (!isKind(reference, "TypeReference", "TypeQuery")) return true;
      const [head = "", member] = (
        reference.kind === "TypeQuery" ? reference.exprName : reference.typeName
      ).source.split(".");
      const meaning = reference.kind === "TypeQuery" ? "Value" : member ? "Namespace" : "Type";
      return this.#at.resolveName(head, meaning) === reference.resolveName(head, meaning);
    });
    return meansTheSame ? plain(annotation.source) : undefined;
  }

  /** A name that the file writes for this type elsewhere. */
  asWritten(type: Type): Name | undefined {
    for (const written of writtenNamesOf(type, this.#at.file)) {
      const found = this.ofAnnotation(written, type);
      if (found) return found;
    }
    return undefined;
  }

  /** The interface or alias that declares all these keys of the type, as `State` does for `Omit<State, "id">`. */
  declaring(type: Type, keys: readonly string[]): (Name & { denotes: Type }) | undefined {
    const holders = keys.flatMap((key) =>
      objectMembers(type)
        .flatMap((member) => member.property(key)?.declarations ?? [])
        .map((each) =>
          each.kind === "PropertySignature" && !each.isBuiltIn ? each.node?.parent : undefined,
        ),
    );
    const [holder, ...others] = new Set(holders);
    const declaration = holder?.kind === "TypeLiteral" ? holder.parent : holder;
    if (others.length > 0 || !isKind(declaration, "InterfaceDeclaration", "TypeAliasDeclaration"))
      return undefined;
    const symbol = declaration.typeParameters ? undefined : declaration.name.symbol;
    const found = symbol && isClosed(symbol.declaredType) && this.#scope.typeName(symbol, this.#at);
    // A package splits its types for reasons of its own: nobody would import `FlexStyle` for a style.
    const isApt = found && (symbol.isOwn || found.imports.length === 0);
    return isApt ? { ...found, denotes: symbol.declaredType } : undefined;
  }

  /** `Query` for `Query<Data>`, if all its parameters have defaults. The values may differ, but not the keys. */
  withDefaults(type: Type | undefined): Name | undefined {
    const symbol = type?.alias ?? (type?.isObject("Reference") ? type.symbol : undefined);
    const parameters = symbol && !symbol.isBuiltIn ? typeParametersOf(symbol) : [];
    return symbol && parameters.length > 0 && parameters.every(({ defaultType }) => defaultType)
      ? this.#scope.typeName(symbol, this.#at)
      : undefined;
  }

  /** `Board["view"]`, if the owner's member is of this type. */
  member(
    owner: Name | undefined,
    ownerType: Type | undefined,
    key: string,
    type: Type,
  ): Name | undefined {
    const declared = (owner?.denotes ?? ownerType)?.nonNullable.property(key)?.type;
    return (
      owner && this.asNameOf(type, name`${grouped(owner)}[${this.#scope.quoted(key)}]`, declared)
    );
  }

  /**
   * `written`, which names `declared`, as a name for `type`. A query on a generic function loses the type
   * arguments, which is no loss while the keys stay the same.
   */
  asNameOf(type: Type, written: Name, declared: Type | undefined): Name | undefined {
    if (!declared || (declared.nonNullable !== type && !hasSameKeys(declared.nonNullable, type)))
      return undefined;
    return { ...this.nonNullable(written, declared), denotes: declared.nonNullable };
  }

  /** `written` names `type`; this names it without `null` and `undefined`. */
  nonNullable(written: Name, type: Type): Name {
    return type.nonNullable === type ? written : this.builtIn("NonNullable", written);
  }

  builtIn(generic: string, argument: Name): Name {
    return name`${this.#scope.builtInType(generic, this.#at)}<${argument}>`;
  }

  /** For a type that is written out as a member of another, perhaps as `{ … } | null` or `{ … }[]`. */
  #asMember(type: Type, depth: number): Name | undefined {
    const [declaration] = type.symbol?.declarations ?? [];
    const written =
      declaration?.kind === "TypeLiteral" && !declaration.isBuiltIn ? declaration.node : undefined;
    const list = written?.parent?.kind === "ArrayType" ? written.parent : undefined;
    const { parent } = list ?? written ?? {};
    const member = parent?.kind === "UnionType" ? parent.parent : parent;
    if (
      !isKind(member, "PropertySignature", "PropertyDeclaration") ||
      member.name.kind !== "Identifier"
    )
      return undefined;
    const owner = member.parent?.type;
    const found =
      owner && this.member(this.of(owner, depth + 1), owner, member.name.text, list?.type ?? type);
    if (!found || !list) return found;
    return this.asNameOf(type, name`${found}[number]`, list.type.typeArguments[0]);
  }

  /** Node's global `RequestInit` extends one that a package declares, and adds nothing to it. */
  #globalNamesake(symbol: Sym, type: Type): Name | undefined {
    const namesake = symbol.isOwn ? undefined : this.#at.resolveName(symbol.name, "Type");
    if (!namesake?.is("Interface") || namesake.isOwn) return undefined;
    const denotes = namesake.declaredType;
    return denotes.typeArguments.length === 0 && hasSameKeys(denotes, type)
      ? { ...plain(symbol.name), denotes }
      : undefined;
  }

  #applied(symbol: Sym, typeArguments: readonly Type[], depth: number): Name | undefined {
    const head = this.#scope.typeName(symbol, this.#at);
    if (!head) return undefined;
    const written = this.#all(withoutDefaults(symbol, typeArguments), depth);
    return written && (written.length > 0 ? name`${head}<${joined(written, ", ")}>` : head);
  }

  #combined(types: readonly (Type | Name)[], operator: string, depth: number): Name | undefined {
    const names = types.length <= MAX_MEMBERS ? this.#all(types, depth) : undefined;
    if (!names) return undefined;
    // The engines order a union's members differently, and must write the same.
    if (operator === " | ") names.sort((a, b) => sortKey(a).localeCompare(sortKey(b), "en"));
    return joined(
      names.map((each) => (operator === " & " ? grouped(each, /\|/) : each)),
      operator,
    );
  }

  #all(types: readonly (Type | Name)[], depth: number): Name[] | undefined {
    const names = types.map((type) => ("imports" in type ? type : this.of(type, depth + 1)));
    return names.every((each) => each !== undefined) ? names : undefined;
  }
}

/** `{}`, and the `ThisType<…>` of `PropertyDescriptor & ThisType<…>`. */
const hasNoMembers = (type: Type): boolean =>
  type.isObject("Anonymous")
    ? type.text === "{}"
    : type.symbol?.name === "ThisType" && type.symbol.isBuiltIn;

function hasSameKeys(declared: Type, type: Type): boolean {
  const keysOf = ({ properties }: Type): string =>
    properties
      .map((property) => property.name)
      .sort()
      .join();
  return (
    !declared.isGeneric &&
    declared.hasProperties &&
    isClosed(declared) &&
    keysOf(declared) === keysOf(type)
  );
}

const sortKey = ({ text }: Name): string => (/^(null|undefined)$/.test(text) ? `zz${text}` : text);

function withBoolean({ members }: Type): (Type | Name)[] {
  const others = members.filter((member) => !member.is("BooleanLiteral"));
  return members.length - others.length === 2 ? [...others, plain("boolean")] : [...members];
}

/** Drops the last arguments for as long as they only repeat their parameters' defaults. */
function withoutDefaults(symbol: Sym, typeArguments: readonly Type[]): readonly Type[] {
  if (typeArguments.length === 0 || symbol.isBuiltIn) return typeArguments;
  const parameters = typeParametersOf(symbol);
  const lastNeeded = typeArguments.findLastIndex((argument, index) => {
    const fallback = parameters[index]?.defaultType;
    if (!fallback) return true;
    const earlier = parameters.findIndex((each) => each.name.text === fallback.source);
    return argument !== (typeArguments[earlier] ?? fallback.type);
  });
  return typeArguments.slice(0, lastNeeded + 1);
}

function typeParametersOf({ declarations }: Sym): readonly Node<"TypeParameter">[] {
  const declaration = declarations
    .map(({ node }) => node)
    .find((node) =>
      isKind(node, "InterfaceDeclaration", "TypeAliasDeclaration", "ClassDeclaration"),
    );
  return declaration?.typeParameters ?? [];
}
