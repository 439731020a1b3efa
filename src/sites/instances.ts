// Copies that only carry an instance's state over to another instance, which has a prototype of its own.
import { isKind, type Node } from "../compiler/syntax.ts";
import { isAssignCall } from "./callee.ts";
import { constantBehind, dottedName, referencesTo, uncast, withBranching } from "./expressions.ts";

const MAX_HOPS = 4;

/** Whether a merge is an `Object.assign` into `this` or a new instance, or is used for nothing else. */
export function endsInInstance(node: Node, hops = 0): boolean {
  if (node.kind === "CallExpression" && fillsInstance(node)) return true;
  const { parent } = withBranching(node);
  const variable = node.kind === "BindingElement" ? node : parent;
  if (hops > MAX_HOPS) return false;
  if (
    isKind(variable, "BindingElement", "VariableDeclaration") &&
    variable.name?.kind === "Identifier"
  ) {
    const uses = referencesTo(variable.name);
    return uses.length > 0 && uses.every((use) => endsInInstance(use, hops + 1));
  }
  if (parent?.kind === "SpreadAssignment")
    return parent.parent !== undefined && endsInInstance(parent.parent, hops + 1);
  return parent?.kind === "CallExpression" && fillsInstance(parent);
}

function fillsInstance(call: Node<"CallExpression">): boolean {
  const [first] = call.arguments;
  const target = first && uncast(constantBehind(uncast(first))?.initializer ?? first);
  const isInstance =
    isKind(target, "ThisKeyword", "NewExpression") ||
    (target?.kind === "CallExpression" &&
      dottedName(target.expression) === "Object.create" &&
      target.arguments[0]?.kind !== "NullKeyword");
  return isInstance && isAssignCall(call);
}
