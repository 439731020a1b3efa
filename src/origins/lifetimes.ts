// Whether an object outlives the code that changes it.
import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import { isAssignCall } from "../sites/callee.ts";
import { constantBehind, initializerBehind, referencesTo, uncast } from "../sites/expressions.ts";
import type { Origins } from "./origins.ts";

const isLiteral = (node: Node): boolean =>
  isKind(uncast(node), "ObjectLiteralExpression", "ArrayLiteralExpression");

/** Whether the expression names an object that is made once, for all the runs of the code at `user`. */
export function isLasting(name: Node, user: Node): boolean {
  const made = initializerBehind(uncast(name));
  const runsOften = user.ancestor(...FUNCTION_KINDS, "PropertyDeclaration") !== undefined;
  return made !== undefined && isLiteral(made) && runsOften && !made.ancestor(...FUNCTION_KINDS);
}

/** Whether it names a local literal that serves again after `user`: further down, or in the next round. */
export function servesAgain(name: Node, user: Node): boolean {
  const variable = constantBehind(name);
  if (
    !variable?.initializer ||
    !isLiteral(variable.initializer) ||
    variable.name.kind !== "Identifier"
  )
    return false;
  const round = user.ancestor(
    ...FUNCTION_KINDS,
    "ForStatement",
    "ForOfStatement",
    "ForInStatement",
    "WhileStatement",
  );
  return (
    (round !== undefined && round.start > variable.start) ||
    referencesTo(variable.name).some((use) => use.start > user.end && isAssignCall(use.parent))
  );
}

/** Whether the value is a parameter or a part of one, which its caller still holds. */
export function isHeldByCaller(value: Node, origins: Origins): boolean {
  const trail = origins.of(value);
  const isMade = ({ node }: { node: Node }): boolean =>
    isKind(node, "NewExpression", "ObjectLiteralExpression");
  const index = trail.findIndex(
    (each) => isMade(each) || isKind(each.node, "Parameter", "CallExpression"),
  );
  // A literal that is written at the call is seen by nobody else.
  const beyond = trail.slice(index + 1);
  return trail[index]?.node.kind === "Parameter" && (beyond.length === 0 || !beyond.every(isMade));
}
