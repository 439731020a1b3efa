// What the surrounding code does with the result of a merge. A wrong member matters only where something
// reads it, or relies on a type that promises it.
import { isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { declares, expectedTypeOf, objectMembers } from "./destination.ts";
import {
  isAssignment,
  isOverwritten,
  isResultUsed,
  keyOf,
  operatorOf,
  referencesTo,
  withBranching,
  withParentheses,
} from "./expressions.ts";
import { keyAccessed } from "./write.ts";

const MAX_HOPS = 4;

export class Uses {
  /** The keys that are read from the result. True where every read has a fallback for `undefined`. */
  readonly reads = new Map<string, boolean>();
  /** The types that the result is passed off as. */
  readonly destinations: Type[] = [];
  /** The keys that are set on the result afterwards. */
  readonly writes = new Set<string>();
  /** Whether the result leaves with its inferred type, which others then trust. */
  escapes = false;

  constructor(result: Node) {
    if (result.kind === "BindingElement") this.#bind(result, 0);
    else if (result.kind === "SpreadAssignment") this.escapes = true;
    else this.#follow(result, 0);
  }

  /** The types that the destinations give this key. */
  expected(key: string): Type[] {
    return this.destinations
      .flatMap((type) => objectMembers(type.constraint))
      .flatMap((member) => member.property(key)?.type ?? member.stringIndex ?? []);
  }

  /** Whether the destinations have this key, and do not let it be `undefined`. */
  requires(key: string): boolean {
    const doesWithout = (member: Type): boolean =>
      member.property(key)?.is("Optional") ?? !member.stringIndex;
    const isDispensable = (type: Type): boolean => objectMembers(type.constraint).some(doesWithout);
    if (this.destinations.every(isDispensable)) return false;
    const expected = this.expected(key);
    return (
      expected.length > 0 &&
      expected.every((type) => !type.mayBeUndefined && !type.is("AnyOrUnknown"))
    );
  }

  /** Whether the key is read, or declared by a destination. */
  needs(key: string): boolean {
    return this.reads.has(key) || this.destinations.some((type) => declares(type, key));
  }

  /** Whether the result passes for a value of a type parameter, which may promise anything. */
  get isPassedAsGeneric(): boolean {
    return this.destinations.some((type) =>
      type.members.some(({ parts }) => parts.some((part) => part.is("TypeParameter"))),
    );
  }

  #follow(node: Node, hops: number): void {
    const value = withBranching(node);
    const { parent } = value;
    if (isKind(parent, "PropertyAccessExpression", "ElementAccessExpression")) {
      this.#access(parent);
    } else if (parent?.kind === "VariableDeclaration" && !parent.annotation) {
      this.#bind(parent, hops);
    } else if (isKind(parent, "SpreadAssignment", "JsxSpreadAttribute") && parent.parent) {
      this.#follow(parent.parent, hops);
    } else if (isResultUsed(value) && !isTested(value)) {
      // The outermost wrapper, because a `satisfies` that a migration adds has a context of its own.
      const expected = expectedTypeOf(value);
      if (expected) this.destinations.push(expected);
      else if (parent?.kind === "PropertyAssignment") this.#nest(parent);
      else if (!isUntypedSink(value)) this.escapes = true;
    }
  }

  /** The result is a member of another literal, and goes where that goes. */
  #nest({ name, parent }: Node<"PropertyAssignment">): void {
    const key = keyOf(name);
    const outer = parent && new Uses(parent);
    const expected = key === undefined ? [] : (outer?.expected(key) ?? []);
    this.destinations.push(
      ...expected.map((type) => type.nonNullable).filter((type) => !type.is("AnyOrUnknown")),
    );
    this.escapes ||=
      key === undefined ||
      !outer ||
      outer.escapes ||
      outer.reads.has(key) ||
      outer.isPassedAsGeneric;
  }

  #access(access: Node<"PropertyAccessExpression" | "ElementAccessExpression">): void {
    const key = keyAccessed(access);
    const { parent } = withParentheses(access);
    if (key === undefined) this.escapes ||= !isAssignment(parent);
    else if (
      parent?.kind === "DeleteExpression" ||
      (isAssignment(parent) &&
        parent.left === access &&
        /^(\?\?|\|\|)?=$/.test(parent.operatorToken.source))
    )
      this.writes.add(key);
    else this.#read(key, isGuarded(access));
  }

  #bind({ name, parent }: Node<"VariableDeclaration" | "BindingElement">, hops: number): void {
    if (name?.kind === "ObjectBindingPattern") {
      for (const element of name.elements) {
        const written = element.propertyName ?? element.name;
        const key = written && keyOf(written);
        if (element.dotDotDotToken) this.#bind(element, hops);
        else if (key !== undefined) this.#read(key, element.initializer !== undefined);
      }
    } else if (name?.kind === "Identifier" && hops < MAX_HOPS) {
      this.escapes ||= parent?.parent?.hasModifier("export") ?? false;
      const scope = name.ancestor(
        "Block",
        "ArrowFunction",
        "FunctionExpression",
        "FunctionDeclaration",
        "MethodDeclaration",
        "Constructor",
      );
      for (const use of referencesTo(name, scope ?? name.file.root)) {
        if (!isOverwritten(use) && use.parent?.kind !== "TypeQuery") this.#follow(use, hops + 1);
      }
    } else this.escapes = true;
  }

  #read(key: string, isSafe: boolean): void {
    this.reads.set(key, isSafe && (this.reads.get(key) ?? true));
  }
}

/** An argument or a variable that is declared `any` or `unknown`, from which nothing is promised. */
function isUntypedSink(value: Node): boolean {
  if (!value.contextualType?.is("AnyOrUnknown")) return false;
  return !isKind(value.parent, "ArrowFunction", "ReturnStatement");
}

/** Whether the value serves as a condition, or is compared. */
export function isTested(value: Node): boolean {
  const { parent } = withParentheses(value);
  if (parent?.kind === "ConditionalExpression") return parent.condition === withParentheses(value);
  return (
    isKind(parent, "IfStatement", "PrefixUnaryExpression", "TypeOfExpression") ||
    /^([=!]==?|&&|in|instanceof)$/.test(operatorOf(parent) ?? "")
  );
}

/** Whether this use expects `undefined`: a test, `value ?? other` or `value?.member`. */
export function isGuarded(value: Node): boolean {
  const { parent } = value;
  const hasFallback =
    parent?.kind === "BinaryExpression"
      ? parent.left === value && /^(\?\?|\|\|)$/.test(parent.operatorToken.source)
      : parent?.children[0] === value && parent.children[1]?.kind === "QuestionDotToken";
  return hasFallback || isTested(value);
}
