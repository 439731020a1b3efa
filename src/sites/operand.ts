import { isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { isInHelperModule } from "./callee.ts";
import { branchesOf, keyOf, unwrapped } from "./expressions.ts";
import { isOnClassPrototype, lossOf } from "./loss.ts";

/** A member written out in an object literal or a JSX element. */
export interface WrittenKey {
  name: string;
  /** The whole member: `ink: 0`. */
  node: Node;
  /** The expression that it is set to; a method, accessor or bare attribute has none. */
  value: Node | undefined;
}

export function writtenKeys(members: readonly Node[]): WrittenKey[] {
  return members.flatMap((node): WrittenKey[] => {
    if (node.kind === "ShorthandPropertyAssignment")
      return [{ name: node.name.text, node, value: node.name }];
    if (node.kind === "JsxAttribute") {
      const { initializer } = node;
      const value = initializer?.kind === "JsxExpression" ? initializer.expression : initializer;
      return [{ name: node.name.source, node, value }];
    }
    if (!isKind(node, "PropertyAssignment", "MethodDeclaration", "GetAccessor", "SetAccessor"))
      return [];
    const name = node.name && keyOf(node.name);
    const value = node.kind === "PropertyAssignment" ? node.initializer : undefined;
    return name === undefined || name === "__proto__" ? [] : [{ name, node, value }];
  });
}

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

type Copies = Map<string, Copy>;

/** One step of a merge: a value that is copied, or a run of members written in place. */
export class Operand {
  /** The copied expression, or the first of the written members. */
  readonly node: Node;
  /** Set for members written in place. */
  readonly written: readonly WrittenKey[] | undefined;
  #copies?: Copies;

  constructor(node: Node, written?: readonly WrittenKey[]) {
    this.node = node;
    this.written = written;
  }

  /** The expressions that may be the copied value: `a` and `b`, for `c ? a : b`. */
  get branches(): Node[] {
    return this.written ? [] : branchesOf(this.node);
  }

  /** The branches that are object literals. */
  get literals(): Node<"ObjectLiteralExpression">[] {
    return this.branches.filter((branch) => branch.kind === "ObjectLiteralExpression");
  }

  /** False for members that are written in place, or in literals such as `cond && { … }`. */
  get isValue(): boolean {
    return this.branches.length > this.literals.length;
  }

  /** The type of the copied value. */
  get type(): Type | undefined {
    return this.written ? undefined : this.node.type;
  }

  /** The keys that the operand's type says it copies. */
  get copies(): ReadonlyMap<string, Copy> {
    return (this.#copies ??= this.written ? writtenCopies(this.written) : copiesOf(this.node));
  }
}

/** Splits the members of a literal or an element into spreads and the runs between them. */
export function operandsOf(members: readonly Node[]): Operand[] {
  const operands: Operand[] = [];
  let run: Node[] = [];
  const endRun = (): void => {
    if (run[0]) operands.push(new Operand(run[0], writtenKeys(run)));
    run = [];
  };
  for (const member of members) {
    if (isKind(member, "SpreadAssignment", "JsxSpreadAttribute")) {
      endRun();
      operands.push(new Operand(member.expression));
    } else run.push(member);
  }
  endRun();
  return operands;
}

function writtenCopies(keys: readonly WrittenKey[]): Copies {
  return new Map(
    keys.map(({ name: key, node, value }) => [
      key,
      {
        key,
        node,
        isCertain: true,
        get values(): Value[] {
          // The checker has no type for the string of `name="text"` itself.
          const expression = value?.parent?.kind === "JsxAttribute" ? undefined : value;
          return [{ type: (expression ?? node).type, expression }];
        },
        get mayBeUndefined(): boolean {
          return (value ?? node).type.mayBeUndefined;
        },
      },
    ]),
  );
}

function copiesOf(expression: Node): Copies {
  const branches = branchesOf(expression);
  const alternatives = branches.flatMap((branch): Copies[] =>
    // A literal's own members are exact, where its type may be padded with keys of its siblings.
    branch.kind === "ObjectLiteralExpression"
      ? [inSequence(operandsOf(branch.properties))]
      : branch.type.constraint.members.map((member) => declaredCopies(member, expression)),
  );
  const mayBeFalsy =
    branches[0] !== unwrapped(expression) &&
    expression.type.members.some((each) => !each.is("Object", "Intersection"));
  return eitherOf(mayBeFalsy ? [...alternatives, new Map()] : alternatives);
}

/** What a copy of a value of this type, which is no union, has. */
export function declaredCopies(type: Type, node: Node): Copies {
  const copies: Copies = new Map();
  const isKeyed = (part: Type): boolean => !part.is("Primitive") && !part.isArray;
  if (!type.is("Object", "Intersection") || !type.parts.every(isKeyed)) return copies;
  const { exactOptionalPropertyTypes, strictNullChecks } = node.file.program.settings;
  const mark = type.is("Intersection") ? type.property("noUndefined") : undefined;
  const isDefinedOnly = mark?.declarations.some(isInHelperModule) ?? false;
  for (const property of type.properties) {
    if (isDefinedOnly && property === mark) continue;
    const isLost = isOnClassPrototype(property) || lossOf(type)?.keys.has(property.name);
    if (!property.hasStringKey || isLost) continue;
    const isOptional = property.is("Optional");
    copies.set(property.name, {
      key: property.name,
      node,
      isCertain: !isOptional,
      get values(): Value[] {
        const declared = property.declarations.find(
          ({ kind }) => kind === "PropertyAssignment",
        )?.node;
        const isAsWritten =
          declared?.kind === "PropertyAssignment" && declared.type === property.type;
        return [
          { type: property.type, expression: isAsWritten ? declared.initializer : undefined },
        ];
      },
      get mayBeUndefined(): boolean {
        if (!strictNullChecks || isDefinedOnly) return false;
        return isOptional && exactOptionalPropertyTypes
          ? property.admitsUndefined
          : property.type.mayBeUndefined;
      },
    });
  }
  return copies;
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

function eitherOf(alternatives: readonly Copies[]): Copies {
  const copies: Copies = new Map();
  for (const [key, copy] of alternatives.flatMap((each) => [...each])) {
    const isCertain = alternatives.every((each) => each.get(key)?.isCertain);
    copies.set(
      key,
      alternatives.length === 1 ? copy : combined(copies.get(key) ?? copy, copy, isCertain),
    );
  }
  return copies;
}

/** What is left after each of `operands` has been copied over those before it. */
export function inSequence(operands: readonly Operand[]): Copies {
  const copies: Copies = new Map();
  for (const [key, later] of operands.flatMap((operand) => [...operand.copies])) {
    const earlier = copies.get(key);
    copies.set(
      key,
      !earlier || later.isCertain ? later : combined(earlier, later, earlier.isCertain),
    );
  }
  return copies;
}
