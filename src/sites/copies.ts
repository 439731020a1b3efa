// What a value gives to a copy, key by key. A type may have hundreds of keys, and listing them is a
// costly question, so nothing is listed until someone needs all of them.
import type { Sym } from "../compiler/symbol.ts";
import type { Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { isInHelperModule } from "./callee.ts";
import { isOnClassPrototype, lossOf } from "./loss.ts";

export interface Value {
  type: Type;
  /** Where it is written out, which may say more than the widened type does. */
  expression: Node | undefined;
}

/** What an operand puts under one key. */
export interface Copy {
  key: string;
  /** Where to point: the written member, or else the operand. */
  node: Node;
  /** One for each branch or union member that has the key. */
  values: Value[];
  /** False where the key may be absent, so that an earlier value may survive. */
  isCertain: boolean;
  /** Whether the key may be present and hold `undefined`. */
  mayBeUndefined: boolean;
}

export class Copies {
  readonly #candidates: () => Iterable<string>;
  readonly #find: (key: string) => Copy | undefined;
  readonly #found = new Map<string, Copy | undefined>();
  #all?: Copy[];

  /** `candidates` lists at least the keys for which `find` has an answer. */
  constructor(candidates: () => Iterable<string>, find: (key: string) => Copy | undefined) {
    this.#candidates = candidates;
    this.#find = find;
  }

  get(key: string): Copy | undefined {
    if (!this.#found.has(key)) this.#found.set(key, this.#find(key));
    return this.#found.get(key);
  }

  get all(): readonly Copy[] {
    return (this.#all ??= [...new Set(this.#candidates())].flatMap((key) => this.get(key) ?? []));
  }

  get keys(): string[] {
    return this.all.map(({ key }) => key);
  }
}

export const NO_COPIES = new Copies(
  () => [],
  () => undefined,
);

/** What a copy of a value of this type, which is no union, has. */
export function declaredCopies(type: Type, node: Node): Copies {
  const isKeyed = (part: Type): boolean => !part.is("Primitive") && !part.isArray;
  if (!type.is("Object", "Intersection") || !type.parts.every(isKeyed)) return NO_COPIES;
  return new Copies(
    () => type.properties.map(({ name }) => name),
    (key) => {
      const property = type.property(key);
      const isCopied =
        property?.hasStringKey &&
        key !== "__proto__" &&
        !isMark(property) &&
        !isOnClassPrototype(property) &&
        !lossOf(type)?.keys.has(key);
      return property && isCopied ? declaredCopy(type, property, node) : undefined;
    },
  );
}

/** The member by which the type of `definedOnly`'s result says that it holds no `undefined`. */
const isMark = (property: Sym | undefined): boolean =>
  property?.name === "noUndefined" && property.declarations.some(isInHelperModule);

function declaredCopy(owner: Type, property: Sym, node: Node): Copy {
  const { exactOptionalPropertyTypes, strictNullChecks } = node.file.program.settings;
  const isOptional = property.is("Optional");
  return {
    key: property.name,
    node,
    isCertain: !isOptional,
    get values(): Value[] {
      const declared = property.declarations.find(
        ({ kind }) => kind === "PropertyAssignment",
      )?.node;
      const isAsWritten =
        declared?.kind === "PropertyAssignment" && declared.type === property.type;
      return [{ type: property.type, expression: isAsWritten ? declared.initializer : undefined }];
    },
    get mayBeUndefined(): boolean {
      if (!strictNullChecks || (owner.is("Intersection") && isMark(owner.property("noUndefined"))))
        return false;
      if (!isOptional) return property.type.mayBeUndefined;
      return !exactOptionalPropertyTypes || property.admitsUndefined;
    },
  };
}

function combined(a: Copy, b: Copy, isCertain: boolean): Copy {
  return {
    key: a.key,
    node: b.node,
    isCertain,
    get values(): Value[] {
      return a === b ? a.values : [...a.values, ...b.values];
    },
    get mayBeUndefined(): boolean {
      return a.mayBeUndefined || b.mayBeUndefined;
    },
  };
}

/** What one of several values gives, when it is not known which. */
export function eitherOf(alternatives: readonly Copies[]): Copies {
  if (alternatives[0] && alternatives.length === 1) return alternatives[0];
  return new Copies(
    () => alternatives.flatMap(({ keys }) => keys),
    (key) => {
      const copies = alternatives.flatMap((each) => each.get(key) ?? []);
      const isCertain =
        copies.length === alternatives.length && copies.every((each) => each.isCertain);
      const [first, ...others] = copies;
      return (
        first &&
        others.reduce((a, b) => combined(a, b, isCertain), combined(first, first, isCertain))
      );
    },
  );
}

/** What is left after each of `steps` has been copied over those before it. */
export function inSequence(steps: readonly { copies: Copies }[]): Copies {
  return new Copies(
    () => steps.flatMap(({ copies }) => copies.keys),
    (key) => {
      let result: Copy | undefined;
      for (const { copies } of steps.toReversed()) {
        const earlier = copies.get(key);
        if (earlier) result = result ? combined(earlier, result, earlier.isCertain) : earlier;
        if (result?.isCertain) break;
      }
      return result;
    },
  );
}
