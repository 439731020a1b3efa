// Finds the best way to write the type of a value: by its name, by an annotation nearby, or by a query
// such as `typeof pen` or `ReturnType<typeof load>`.
import type { Signature } from "../compiler/symbol.ts";
import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { constantBehind, isCast, unwrapped } from "../sites/expressions.ts";
import { best, grouped, type Name, name, plain } from "./names.ts";
import type { Scope } from "./scope.ts";
import { TypeNames } from "./type-names.ts";

interface Callee {
  callee: Name;
  signature: Signature;
  isConstructor: boolean;
}

/** Every name is of the type without `null` and `undefined`, and is valid at the place `at`. */
export class ValueNames {
  readonly types: TypeNames;
  readonly #at: Node;

  constructor(scope: Scope, at: Node) {
    this.types = new TypeNames(scope, at);
    this.#at = at;
  }

  of(node: Node): Name | undefined {
    const type = node.type.nonNullable;
    const value = unwrapped(node);
    return best(
      () => this.types.of(type),
      () => this.types.ofAnnotation(isCast(value) ? value.annotation : annotationOf(value), type),
      () => this.types.asWritten(type),
      () => this.queried(value),
    );
  }

  ofConstraint(type: Type): Name | undefined {
    const parameter = type.is("TypeParameter") ? type.symbol?.declarations[0]?.node : undefined;
    return best(
      () => this.types.ofConstraint(type),
      () =>
        parameter?.kind === "TypeParameter" &&
        this.types.ofAnnotation(parameter.constraint, type.constraint),
    );
  }

  /** `typeof a.b`, where `a` is the same thing here as where it is written. */
  typeOf(value: Node): Name | undefined {
    let root = value;
    while (root.kind === "PropertyAccessExpression") root = root.expression;
    const isInScope =
      root.kind === "Identifier"
        ? this.#at.resolveName(root.text, "Value") === root.resolveName(root.text, "Value")
        : root.kind === "ThisKeyword" &&
          root.ancestor(...FUNCTION_KINDS) === this.#at.ancestor(...FUNCTION_KINDS);
    return isInScope &&
      !this.#isDeclaredLater(root) &&
      !this.#isNarrowedApart(value) &&
      /^[\p{ID_Continue}$.]+$/u.test(value.source)
      ? plain(`typeof ${value.source}`)
      : undefined;
  }

  /** The compiler accepts `typeof` a variable further down, but a reader stumbles. */
  #isDeclaredLater(use: Node): boolean {
    const variable = use.start >= this.#at.end ? constantBehind(use) : undefined;
    return variable?.file === this.#at.file && variable.start >= this.#at.end;
  }

  /** A query has the type that holds at the guard, which a condition nearer the value does not reach. */
  #isNarrowedApart(value: Node): boolean {
    const choice = value.ancestor("ConditionalExpression", "BinaryExpression");
    const isApart = choice !== undefined && !choice.contains(this.#at);
    return isApart && value.symbol?.type.nonNullable !== value.type.nonNullable;
  }

  /** The callee's type, with the one signature that `ReturnType` and `Parameters` see: its last. */
  ofCallee(call: Node<"CallExpression" | "NewExpression">): Callee | undefined {
    const isSuper = call.expression.source === "super";
    const value = isSuper ? baseClassAround(call) : call.expression;
    const isConstructor = isSuper || call.kind === "NewExpression";
    const signature = value?.type.nonNullable
      .signatures(isConstructor ? "construct" : "call")
      .at(-1);
    const callee = value && signature && this.queried(unwrapped(value));
    return callee && { callee, signature, isConstructor };
  }

  /** By way of the value itself, so that the name follows a change of its type. */
  queried(value: Node): Name | undefined {
    const { types } = this;
    const query = this.typeOf(value);
    if (query) return types.nonNullable(query, value.type);
    const through = (generic: string, argument: Name, declared: Type): Name | undefined =>
      types.asNameOf(value.type.nonNullable, types.builtIn(generic, argument), declared);
    switch (value.kind) {
      case "PropertyAccessExpression":
        return types.member(
          this.of(value.expression),
          value.expression.type,
          value.name.text,
          value.type.nonNullable,
        );
      case "ElementAccessExpression":
        return this.#element(value);
      case "CallExpression": {
        const called = this.ofCallee(value);
        return called && through("ReturnType", called.callee, called.signature.returnType);
      }
      case "AwaitExpression": {
        const promise = this.of(value.expression);
        return (
          promise && through("Awaited", promise, (promise.denotes ?? value.expression.type).awaited)
        );
      }
      default:
        return undefined;
    }
  }

  #element({
    expression,
    argumentExpression: key,
  }: Node<"ElementAccessExpression">): Name | undefined {
    const holder = expression.type.nonNullable;
    const owner = this.of(expression);
    const index = holder.isArray
      ? plain("number")
      : holder.stringIndex
        ? plain("string")
        : this.of(key);
    const isExact = (owner?.denotes ?? holder) === holder;
    return owner && index && isExact ? name`${grouped(owner)}[${index}]` : undefined;
  }
}

/** The annotation of the variable or member that `value` names, when that is in the same file. */
function annotationOf(value: Node): Node | undefined {
  if (!isKind(value, "Identifier", "PropertyAccessExpression")) return undefined;
  const [declaration] = value.symbol?.declarations ?? [];
  const node = declaration?.file === value.file.path ? declaration.node : undefined;
  return isKind(
    node,
    "Parameter",
    "VariableDeclaration",
    "PropertyDeclaration",
    "PropertySignature",
  )
    ? node.annotation
    : undefined;
}

/** The `Base` of the `extends Base` that `super` calls. */
function baseClassAround(call: Node): Node | undefined {
  const clause = call
    .ancestor("ClassDeclaration", "ClassExpression")
    ?.children.find(({ kind }) => kind === "HeritageClause");
  return clause?.children[0]?.children[0];
}
