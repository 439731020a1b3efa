// A base constructor that copies one of its arguments into `this`.
import { isKind, type Node } from "../compiler/syntax.ts";
import { isAssignCall } from "./callee.ts";
import { basesOf, type ClassNode, constructorOf, type Subclass } from "./classes.ts";
import { branchesOf, dottedName, isAssignment, uncast } from "./expressions.ts";

export interface Filling {
  /** The call or the assignment that copies. */
  node: Node;
  /** Which of the constructor's arguments is copied. */
  index: number;
}

/** What `super(…)` copies into an instance of this subclass. */
export const fillingBy = (subclass: Subclass): Filling | undefined =>
  fillingAmong(basesOf(subclass));

function fillingAmong([parent, ...above]: readonly ClassNode[]): Filling | undefined {
  if (!parent) return undefined;
  const constructor = constructorOf(parent);
  const own = constructor && fillingIn(constructor, parent);
  const inherited = own ? undefined : fillingAmong(above);
  if (!inherited || !constructor) return own ?? inherited;
  const handed = superCallIn(constructor)?.arguments[inherited.index];
  return handed && fromParameter(constructor, [handed], inherited.node);
}

export function superCallIn(constructor: Node<"Constructor">): Node<"CallExpression"> | undefined {
  return constructor
    .descendants("CallExpression")
    .find(({ expression }) => expression.kind === "SuperKeyword");
}

export function fillingIn(
  method: Node<"Constructor" | "MethodDeclaration">,
  owner: ClassNode,
): Filling | undefined {
  const isThis = (node: Node | undefined): boolean =>
    node !== undefined && uncast(node).kind === "ThisKeyword";
  for (const node of method.descendants("CallExpression", "BinaryExpression")) {
    let filling: Filling | undefined;
    if (node.kind === "BinaryExpression") {
      const member = isAssignment(node) ? uncast(node.left) : undefined;
      const isCopy =
        member?.kind === "ElementAccessExpression" &&
        isThis(member.expression) &&
        uncast(member.argumentExpression).kind === "Identifier";
      const loop = isCopy
        ? node.ancestor("ForInStatement", "ForOfStatement", "CallExpression")
        : undefined;
      filling =
        loop &&
        fromParameter(
          method,
          loop.expression
            .descendants("Identifier")
            .concat(isKind(loop.expression, "Identifier") ? loop.expression : []),
          node,
        );
    } else if (isThis(node.arguments[0]) && isAssignCall(node)) {
      filling = fromParameter(method, node.arguments.slice(1), node);
    } else if (method.kind === "Constructor" && dottedName(node.expression).startsWith("this.")) {
      const called = owner.members
        .filter((each) => each.kind === "MethodDeclaration")
        .find(({ name }) => `this.${name?.source}` === dottedName(node.expression));
      const inner = called && fillingIn(called, owner);
      filling =
        inner &&
        fromParameter(method, node.arguments.slice(inner.index, inner.index + 1), inner.node);
    }
    if (filling) return filling;
  }
  return undefined;
}

function fromParameter(
  { parameters }: Node<"Constructor" | "MethodDeclaration">,
  values: readonly Node[],
  node: Node,
): Filling | undefined {
  const spread = (value: Node): Node[] =>
    value.kind === "ObjectLiteralExpression"
      ? value.properties.flatMap((each) =>
          each.kind === "SpreadAssignment" ? each.expression : [],
        )
      : [value];
  const names = values
    .map(uncast)
    .flatMap(branchesOf)
    .flatMap(spread)
    .map(({ source }) => source);
  const index = parameters.findIndex(({ name }) => names.includes(name.source));
  return index < 0 ? undefined : { node, index };
}
