// Finds the best way to write the type that is expected of an expression: by its name, or by way of
// the place that expects it, as in `Board["view"]` or `Parameters<typeof save>[0]`.
import type { Signature } from "../compiler/symbol.ts";
import { FUNCTION_KINDS, type FunctionNode, isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { carrierOf } from "../sites/carrier.ts";
import { expectedTypeOf } from "../sites/destination.ts";
import { operatorOf, withBranching } from "../sites/expressions.ts";
import { writtenKeys } from "../sites/operand.ts";
import type { Shape } from "../sites/update.ts";
import { best, grouped, joined, type Name, name, plain } from "./names.ts";
import type { Scope } from "./scope.ts";
import type { TypeNames } from "./type-names.ts";
import { ValueNames } from "./value-names.ts";

const ADDS_ELEMENTS = /^(push|unshift)$/;

export class ExpectedNames {
  readonly values: ValueNames;
  readonly #types: TypeNames;
  readonly #scope: Scope;
  readonly #at: Node;

  constructor(scope: Scope, at: Node) {
    this.values = new ValueNames(scope, at);
    this.#types = this.values.types;
    this.#scope = scope;
    this.#at = at;
  }

  /** For a generic shape, the name of its constraint is `values.ofConstraint`. */
  ofShape({ type, role, node, memberOf }: Shape): Name | undefined {
    if (!memberOf) return role === "destination" ? this.of(node) : this.values.of(node);
    const { owner, key } = memberOf;
    return best(
      () => this.#types.of(type),
      () => this.#types.asWritten(type),
      () => this.#types.member(this.ofShape(owner), owner.type, key, type),
    );
  }

  of(node: Node): Name | undefined {
    const type = expectedTypeOf(node);
    if (!type) return undefined;
    if (node.kind === "JsxAttributes") return this.#ofProps(node, type);
    return best(
      () => this.#types.of(type),
      () => this.#types.asWritten(type),
      () => this.#fromSurroundings(checkedPartOf(node), type),
      () => this.#fromCarrier(withBranching(node), type),
    );
  }

  #fromCarrier(value: Node, type: Type): Name | undefined {
    const carrier = carrierOf(value);
    if (carrier?.step === "element") return this.#asElement(carrier.node, type);
    const promise = carrier?.step === "awaited" ? this.of(carrier.node) : undefined;
    if (!carrier || !promise) return undefined;
    const declared = promise.denotes ?? expectedTypeOf(carrier.node);
    return declared === type
      ? promise
      : this.#types.asNameOf(type, this.#types.builtIn("Awaited", promise), declared?.awaited);
  }

  #asElement(list: Node, type: Type): Name | undefined {
    const expected = expectedTypeOf(list);
    return expected?.isArray ? this.#elementOf(this.of(list), expected, type) : undefined;
  }

  #elementOf(list: Name | undefined, listType: Type, type: Type): Name | undefined {
    const [element] = (list?.denotes ?? listType).typeArguments;
    return list && this.#types.asNameOf(type, name`${grouped(list)}[number]`, element);
  }

  #fromSurroundings(value: Node, type: Type): Name | undefined {
    const { parent } = value;
    const holder = parent?.parent;
    if (!parent || !holder) return undefined;
    switch (parent.kind) {
      case "SpreadAssignment":
      case "JsxSpreadAttribute":
        return this.of(holder);
      case "PropertyAssignment":
      case "ShorthandPropertyAssignment":
        return this.#asMember(parent, type);
      case "JsxExpression":
        return this.#asMember(holder, type);
      case "ArrayLiteralExpression":
        return this.#asElement(parent, type);
      case "CallExpression":
      case "NewExpression":
        return this.#asArgument(value, parent, type);
      case "ArrowFunction":
        return this.#asResult(parent, type);
      case "ReturnStatement":
        return this.#asResult(parent.ancestor(...FUNCTION_KINDS), type);
      case "BinaryExpression":
        return operatorOf(parent) === "=" ? this.values.of(parent.left) : undefined;
      case "VariableDeclaration":
        return parent.annotation && this.values.of(parent.name);
      case "AsExpression":
      case "SatisfiesExpression":
      case "TypeAssertionExpression":
      case "Parameter":
      case "PropertyDeclaration":
        return this.#types.ofAnnotation(parent.annotation, type);
      default:
        return undefined;
    }
  }

  #asMember(member: Node, type: Type): Name | undefined {
    const [key] = writtenKeys([member]);
    const { parent } = member;
    return (
      key && parent && this.#types.member(this.of(parent), expectedTypeOf(parent), key.name, type)
    );
  }

  #asArgument(
    argument: Node,
    call: Node<"CallExpression" | "NewExpression">,
    type: Type,
  ): Name | undefined {
    const { expression: callee } = call;
    if (callee.kind === "PropertyAccessExpression" && ADDS_ELEMENTS.test(callee.name.text)) {
      const list = callee.expression;
      if (list.type.nonNullable.isArray)
        return this.#elementOf(this.values.of(list), list.type.nonNullable, type);
    }
    const index = call.arguments?.indexOf(argument) ?? -1;
    const called = this.values.ofCallee(call);
    if (!called) return undefined;
    const parameters = this.#types.builtIn(
      called.isConstructor ? "ConstructorParameters" : "Parameters",
      called.callee,
    );
    return this.#types.asNameOf(
      type,
      name`${parameters}[${String(index)}]`,
      parameterAt(called.signature, index, type),
    );
  }

  #asResult(scope: FunctionNode | undefined, type: Type): Name | undefined {
    if (!scope) return undefined;
    const { annotation } = scope;
    const types = this.#types;
    const queried = (): Name | undefined => {
      const callee = annotation ? this.#ownTypeOf(scope) : this.of(scope);
      const declared =
        annotation?.type ??
        (callee?.denotes ?? expectedTypeOf(scope))?.signatures("call").at(-1)?.returnType;
      if (!callee || !declared) return undefined;
      const result = types.builtIn("ReturnType", callee);
      const isPromise = !declared.isGeneric && declared.awaited !== declared;
      return isPromise
        ? types.asNameOf(type, types.builtIn("Awaited", result), declared.awaited)
        : types.asNameOf(type, result, declared);
    };
    return best(() => types.ofAnnotation(annotation, type), queried);
  }

  #ownTypeOf(scope: FunctionNode): Name | undefined {
    const own = scope.parent?.kind === "VariableDeclaration" ? scope.parent.name : scope.name;
    if (own?.kind !== "Identifier") return undefined;
    if (scope.kind !== "MethodDeclaration") return this.values.typeOf(own);
    const isThisInScope =
      this.#at.ancestor("MethodDeclaration", "FunctionDeclaration", "FunctionExpression") === scope;
    return isThisInScope && scope.parent?.kind === "ClassDeclaration"
      ? plain(`typeof this.${own.text}`)
      : undefined;
  }

  #ofProps({ parent: element }: Node, type: Type): Name | undefined {
    if (!isKind(element, "JsxOpeningElement", "JsxSelfClosingElement")) return undefined;
    const { tagName } = element;
    const isIntrinsic = /^[a-z][\w-]*$/.test(tagName.source);
    const tag = isIntrinsic
      ? plain(this.#scope.quoted(tagName.source))
      : this.values.typeOf(tagName);

    const declared = (): Name | undefined => {
      const parts = type.parts.filter(
        (part) => !/^Intrinsic(Class)?Attributes$/.test(part.symbol?.name ?? ""),
      );
      const names = parts.map((part) => this.#types.of(part));
      return names.length > 0 && names.every((each) => each !== undefined)
        ? joined(names, " & ")
        : undefined;
    };
    const asParameter = (): Name | undefined => {
      const parameter = element.signature?.parameters[0]?.type;
      return parameter && this.#types.of(parameter.nonNullable);
    };
    const queried = (): Name | undefined => {
      const rendered = (element.kind === "JsxOpeningElement" ? element.parent : element)?.type
        .symbol;
      const isReact = rendered?.declarations.some(({ file }) => file.includes("/@types/react/"));
      const props = isReact && this.#scope.packageType("ComponentProps", "react", this.#at);
      if (props) return tag && name`${props}<${tag}>`;
      if (!isIntrinsic) return tag && name`${this.#types.builtIn("Parameters", tag)}[0]`;
      return tag && this.#at.resolveName("JSX", "Namespace") && name`JSX.IntrinsicElements[${tag}]`;
    };
    return isIntrinsic ? queried() : best(asParameter, declared, queried);
  }
}

/** What `Parameters<…>[index]` means, also for a wrapper's `(...args: Parameters<F>)`. */
function parameterAt({ parameters }: Signature, index: number, argument: Type): Type | undefined {
  const position = Math.min(index, parameters.length - 1);
  const declared = parameters[position]?.type;
  if (!declared?.isArray || argument.isArray) return declared;
  return declared.typeArguments[index - position] ?? declared.typeArguments.at(-1);
}

/** The expression whose parent expects the type: a `satisfies` replaces what is expected around it. */
function checkedPartOf(node: Node): Node {
  const value = withBranching(node);
  let inner = node;
  while (inner !== value && inner.parent && inner.parent.kind !== "SatisfiesExpression")
    inner = inner.parent;
  return inner;
}
