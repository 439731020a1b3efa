// Finds the best way to write the type of a value, or the type that is expected of one: by its name,
// by an annotation nearby, or by a query such as `typeof pen` or `Board["view"]`.
import type { Signature } from "../compiler/symbol.ts";
import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { expectedTypeOf } from "../sites/destination.ts";
import { isCast, operatorOf, unwrapped, withBranching } from "../sites/expressions.ts";
import { writtenKeys } from "../sites/operand.ts";
import { type Name, plain, type Scope } from "./scope.ts";
import { grouped, joined, name, TypeNames } from "./type-names.ts";

/** Past this, a maintainer would rather have no check than read the type. */
const MAX_LENGTH = 72;
/** A name in scope that is no longer than this is not worth bettering. */
const GOOD_LENGTH = 24;

/** Length is the measure, with a toll for an import and for saying a type indirectly. */
function costOf({ text, imports }: Name): number {
  return text.length + 9 * imports.length + (/typeof |\{/.test(text) ? 12 : 0);
}

function best(...ways: (() => Name | undefined | false)[]): Name | undefined {
  let chosen: Name | undefined;
  for (const way of ways) {
    if (chosen && chosen.imports.length === 0 && costOf(chosen) <= GOOD_LENGTH) break;
    const found = way();
    if (found && found.text.length <= MAX_LENGTH && (!chosen || costOf(found) < costOf(chosen)))
      chosen = found;
  }
  return chosen;
}

/** Every name is of the type without `null` and `undefined`, and is valid at the place `at`. */
export class ShapeNames {
  readonly #scope: Scope;
  readonly #at: Node;
  readonly #types: TypeNames;

  constructor(scope: Scope, at: Node) {
    this.#scope = scope;
    this.#at = at;
    this.#types = new TypeNames(scope, at);
  }

  ofValue(node: Node): Name | undefined {
    const type = node.type.nonNullable;
    const value = unwrapped(node);
    return best(
      () => this.#types.of(type),
      () => this.#annotated(isCast(value) ? value.annotation : annotationOf(value), type),
      () => this.#queried(value),
    );
  }

  ofExpected(node: Node): Name | undefined {
    const type = expectedTypeOf(node);
    if (!type) return undefined;
    if (node.kind === "JsxAttributes") return this.#ofProps(node, type);
    return best(
      () => this.#types.of(type),
      () => this.#fromSurroundings(withBranching(node), type),
    );
  }

  ofConstraint(type: Type): Name | undefined {
    const parameter = type.is("TypeParameter") ? type.symbol?.declarations[0]?.node : undefined;
    return best(
      () => this.#types.ofConstraint(type),
      () =>
        parameter?.kind === "TypeParameter" &&
        this.#annotated(parameter.constraint, type.constraint),
    );
  }

  #annotated(annotation: Node | undefined, type: Type): Name | undefined {
    return annotation?.type === type ? this.#types.ofAnnotation(annotation) : undefined;
  }

  #queried(value: Node): Name | undefined {
    const query = this.#typeOf(value);
    if (query) return this.#nonNullable(query, value.type);
    const type = value.type.nonNullable;
    switch (value.kind) {
      case "PropertyAccessExpression":
        return this.#member(
          this.ofValue(value.expression),
          value.expression.type,
          value.name.text,
          type,
        );
      case "ElementAccessExpression":
        return this.#element(value);
      case "CallExpression":
        return this.#ofCallee(value, (callee, { returnType }) => {
          const returned = this.#builtIn("ReturnType", callee);
          return returnType.nonNullable === type
            ? this.#nonNullable(returned, returnType)
            : undefined;
        });
      case "AwaitExpression": {
        const promise = this.ofValue(value.expression);
        return promise && this.#nonNullable(this.#builtIn("Awaited", promise), value.type);
      }
      default:
        return undefined;
    }
  }

  /** `typeof a.b`, where `a` is the same thing here as where it is written. */
  #typeOf(value: Node): Name | undefined {
    let root = value;
    while (root.kind === "PropertyAccessExpression") root = root.expression;
    const isInScope =
      root.kind === "Identifier"
        ? this.#at.resolveName(root.text, "Value") === root.resolveName(root.text, "Value")
        : root.kind === "ThisKeyword" &&
          root.ancestor(...FUNCTION_KINDS) === this.#at.ancestor(...FUNCTION_KINDS);
    return isInScope && /^[\p{ID_Continue}$.]+$/u.test(value.source)
      ? plain(`typeof ${value.source}`)
      : undefined;
  }

  #element({
    expression,
    argumentExpression: key,
  }: Node<"ElementAccessExpression">): Name | undefined {
    const holder = expression.type.nonNullable;
    const owner = this.ofValue(expression);
    const index = holder.isArray
      ? plain("number")
      : holder.stringIndex
        ? plain("string")
        : this.ofValue(key);
    return owner && index && name`${grouped(owner)}[${index}]`;
  }

  #member(
    owner: Name | undefined,
    ownerType: Type | undefined,
    key: string,
    type: Type,
  ): Name | undefined {
    const declared = ownerType?.nonNullable.property(key)?.type;
    if (!owner || declared?.nonNullable !== type) return undefined;
    return this.#nonNullable(name`${grouped(owner)}[${this.#scope.quoted(key)}]`, declared);
  }

  #fromSurroundings(value: Node, type: Type): Name | undefined {
    const { parent } = value;
    const holder = parent?.parent;
    if (!parent || !holder) return undefined;
    if (isKind(parent, "SpreadAssignment", "JsxSpreadAttribute")) return this.ofExpected(holder);
    if (parent.kind === "BinaryExpression" && operatorOf(parent) === "=")
      return this.ofValue(parent.left);
    if (parent.kind === "ReturnStatement")
      return this.#annotated(parent.ancestor(...FUNCTION_KINDS)?.annotation, type);
    if (parent.kind === "ArrayLiteralExpression") {
      const list = expectedTypeOf(parent)?.isArray ? this.ofExpected(parent) : undefined;
      return list && name`${grouped(list)}[number]`;
    }
    if (parent.kind === "CallExpression") {
      const index = parent.arguments.indexOf(value);
      return this.#ofCallee(parent, (callee, { parameters }) => {
        const declared = parameters[index]?.type;
        if (declared?.nonNullable !== type) return undefined;
        return this.#nonNullable(
          name`${this.#builtIn("Parameters", callee)}[${String(index)}]`,
          declared,
        );
      });
    }
    const member = parent.kind === "JsxExpression" ? holder : parent;
    const [key] = writtenKeys([member]);
    if (key && member.parent) {
      return this.#member(
        this.ofExpected(member.parent),
        expectedTypeOf(member.parent),
        key.name,
        type,
      );
    }
    if (isKind(parent, "VariableDeclaration") && parent.annotation)
      return this.ofValue(parent.name);
    const isAnnotated =
      isCast(parent) || isKind(parent, "ArrowFunction", "Parameter", "PropertyDeclaration");
    return isAnnotated ? this.#annotated(parent.annotation, type) : undefined;
  }

  /** `ReturnType` and `Parameters` see only a function's last signature. */
  #ofCallee(
    call: Node<"CallExpression">,
    derive: (callee: Name, signature: Signature) => Name | undefined,
  ): Name | undefined {
    const signature = call.expression.type.nonNullable.signatures("call").at(-1);
    const callee = signature && this.#queried(unwrapped(call.expression));
    return callee && derive(callee, signature);
  }

  #ofProps(attributes: Node, type: Type): Name | undefined {
    const element = attributes.parent;
    if (!isKind(element, "JsxOpeningElement", "JsxSelfClosingElement")) return undefined;
    const { tagName } = element;
    const isIntrinsic = /^[a-z][\w-]*$/.test(tagName.source);
    const tag = isIntrinsic ? plain(this.#scope.quoted(tagName.source)) : this.#typeOf(tagName);
    const ownParts = type.parts.filter(
      (part) => !/^Intrinsic(Class)?Attributes$/.test(part.symbol?.name ?? ""),
    );
    const parameter = isIntrinsic ? undefined : element.signature?.parameters[0]?.type;
    const isReact = (
      element.kind === "JsxOpeningElement" ? element.parent : element
    )?.type.symbol?.declarations.some(({ file }) => file.includes("/@types/react/"));
    return best(
      () => parameter && this.#types.of(parameter.nonNullable),
      () => {
        const names = isIntrinsic ? [] : ownParts.map((part) => this.#types.of(part));
        return (
          names.length > 0 && names.every((each) => each !== undefined) && joined(names, " & ")
        );
      },
      () => {
        const props = isReact && this.#scope.packageType("ComponentProps", "react", this.#at);
        if (props) return tag && name`${props}<${tag}>`;
        if (!isIntrinsic) return tag && name`${this.#builtIn("Parameters", tag)}[0]`;
        return (
          tag && this.#at.resolveName("JSX", "Namespace") && name`JSX.IntrinsicElements[${tag}]`
        );
      },
    );
  }

  #nonNullable(written: Name, type: Type): Name {
    return type.nonNullable === type ? written : this.#builtIn("NonNullable", written);
  }

  #builtIn(generic: string, argument: Name): Name {
    return name`${this.#scope.builtInType(generic, this.#at)}<${argument}>`;
  }
}

/** The annotation of the variable or member that `value` names, when that is in the same file. */
function annotationOf(value: Node): Node | undefined {
  if (!isKind(value, "Identifier", "PropertyAccessExpression")) return undefined;
  const [declaration] = value.symbol?.declarations ?? [];
  const node =
    declaration?.file.toLowerCase() === value.file.path.toLowerCase()
      ? declaration.node
      : undefined;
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
