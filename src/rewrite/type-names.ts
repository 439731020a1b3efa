// Spells a type from the names of its parts. The compiler's own printer does not serve: it expands
// what it cannot name, and says nothing of imports.
import type { Sym } from "../compiler/symbol.ts";
import { isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { type Name, plain, type Scope } from "./scope.ts";

const MAX_DEPTH = 3;
const MAX_MEMBERS = 3;

/** A tag that joins names: name`Partial<${pen}>`. */
export function name(strings: TemplateStringsArray, ...parts: (Name | string)[]): Name {
  const names = parts.map((part) => (typeof part === "string" ? plain(part) : part));
  return {
    text: String.raw({ raw: strings }, ...names.map(({ text }) => text)),
    imports: names.flatMap(({ imports }) => imports),
  };
}

export function joined(names: readonly Name[], separator: string): Name {
  return {
    text: names.map(({ text }) => text).join(separator),
    imports: names.flatMap(({ imports }) => imports),
  };
}

/** In parentheses, if an operator outside brackets would otherwise bind wrongly. */
export function grouped(type: Name, operators = /[|&]|typeof |keyof /): Name {
  let outside = type.text;
  for (let previous; previous !== outside;) {
    previous = outside;
    outside = outside.replace(/<[^<>]*>|\{[^{}]*\}|\([^()]*\)|\[[^[\]]*\]/g, "");
  }
  return operators.test(outside) ? name`(${type})` : type;
}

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
      return this.#applied(
        symbol,
        type.typeArguments.slice(0, symbol.declaredType.typeArguments.length),
        depth,
      );
    }
    if (type.is("Union")) return this.#combined(withBoolean(type), " | ", depth);
    return type.is("Intersection")
      ? this.#combined(type.parts, " & ", depth)
      : this.#asMember(type, depth);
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

  /** An annotation's own text, where that is one clean line which means the same here. */
  ofAnnotation(annotation: Node): Name | undefined {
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

  /** `Board["view"]`, for a type that is written out as a member of another. */
  #asMember(type: Type, depth: number): Name | undefined {
    const [declaration] = type.symbol?.declarations ?? [];
    const member =
      declaration?.kind === "TypeLiteral" && !declaration.isBuiltIn
        ? declaration.node?.parent
        : undefined;
    if (
      !isKind(member, "PropertySignature", "PropertyDeclaration") ||
      member.name.kind !== "Identifier"
    )
      return undefined;
    const owner = member.parent?.type;
    const declared = owner?.property(member.name.text)?.type;
    const ownerName = owner && declared?.nonNullable === type && this.of(owner, depth + 1);
    if (!ownerName) return undefined;
    const access = name`${grouped(ownerName)}[${this.#scope.quoted(member.name.text)}]`;
    return declared === type
      ? access
      : name`${this.#scope.builtInType("NonNullable", this.#at)}<${access}>`;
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

const sortKey = ({ text }: Name): string => (/^(null|undefined)$/.test(text) ? `zz${text}` : text);

function withBoolean({ members }: Type): (Type | Name)[] {
  const others = members.filter((member) => !member.is("BooleanLiteral"));
  return members.length - others.length === 2 ? [...others, plain("boolean")] : [...members];
}

/** Drops the last arguments for as long as they only repeat their parameters' defaults. */
function withoutDefaults(symbol: Sym, typeArguments: readonly Type[]): readonly Type[] {
  if (typeArguments.length === 0 || symbol.isBuiltIn) return typeArguments;
  const declaration = symbol.declarations
    .map(({ node }) => node)
    .find((node) =>
      isKind(node, "InterfaceDeclaration", "TypeAliasDeclaration", "ClassDeclaration"),
    );
  const parameters = declaration?.typeParameters ?? [];
  const lastNeeded = typeArguments.findLastIndex((argument, index) => {
    const fallback = parameters[index]?.defaultType;
    if (!fallback) return true;
    const earlier = parameters.findIndex((each) => each.name.text === fallback.source);
    return argument !== (typeArguments[earlier] ?? fallback.type);
  });
  return typeArguments.slice(0, lastNeeded + 1);
}
