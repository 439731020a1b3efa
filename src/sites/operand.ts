import { isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import {
  Copies,
  type Copy,
  declaredCopies,
  eitherOf,
  inSequence,
  NO_COPIES,
  type Value,
} from "./copies.ts";
import { branchesOf, keyOf, literalBehind, unwrapped } from "./expressions.ts";

const MAX_NESTING = 3;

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

/** One step of a merge: a value that is copied, or a run of members written in place. */
export class Operand {
  /** The copied expression, or the first of the written members. */
  readonly node: Node;
  /** Set for members written in place. */
  readonly written: readonly WrittenKey[] | undefined;
  #copies?: Copies;
  #spelt?: readonly WrittenKey[];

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
  get copies(): Copies {
    return (this.#copies ??= this.written ? writtenCopies(this.written) : copiesOf(this.node));
  }

  /**
   * The members that the program spells out for this operand: in place, or in the constant that it
   * names, whose declared type may have forgotten them.
   */
  get spelt(): readonly WrittenKey[] {
    return (this.#spelt ??= this.written ?? speltIn(this.node));
  }
}

/** The members of the literal that an expression is or names, with those of the literals that it spreads. */
export function speltIn(expression: Node, depth = 0): WrittenKey[] {
  const literal = depth < MAX_NESTING ? literalBehind(expression) : undefined;
  return operandsOf(literal?.properties ?? []).flatMap(
    ({ node, written }) => written ?? speltIn(node, depth + 1),
  );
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
  const byName = new Map(keys.map((each) => [each.name, each]));
  return new Copies(
    () => byName.keys(),
    (key) => {
      const written = byName.get(key);
      return written && writtenCopy(written);
    },
  );
}

function writtenCopy({ name: key, node, value }: WrittenKey): Copy {
  // The checker has no type for the string of `name="text"` itself.
  const expression = value?.parent?.kind === "JsxAttribute" ? undefined : value;
  return {
    key,
    node,
    isCertain: true,
    get values(): Value[] {
      return [{ type: (expression ?? node).type, expression }];
    },
    get mayBeUndefined(): boolean {
      const { strictNullChecks } = node.file.program.settings;
      return strictNullChecks && (expression ?? node).type.mayBeUndefined;
    },
  };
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
  return eitherOf(mayBeFalsy ? [...alternatives, NO_COPIES] : alternatives);
}
