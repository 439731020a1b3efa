// Whether an object outlives the code that changes it.
import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import { isAssignCall } from "../sites/callee.ts";
import {
  constantBehind,
  initializerBehind,
  isResultUsed,
  referencesTo,
  uncast,
  withBranching,
} from "../sites/expressions.ts";
import { mutationsFrom } from "../sites/mutations.ts";
import type { Origins } from "./origins.ts";

const isLiteral = (node: Node): boolean =>
  isKind(uncast(node), "ObjectLiteralExpression", "ArrayLiteralExpression");

/** Whether the expression names an object that is made once, for all the runs of the code at `user`. */
export function isLasting(name: Node, user: Node): boolean {
  const made = initializerBehind(uncast(name));
  const runsOften = user.ancestor(...FUNCTION_KINDS, "PropertyDeclaration") !== undefined;
  return made !== undefined && isLiteral(made) && runsOften && !made.ancestor(...FUNCTION_KINDS);
}

/** Whether some code changes the object by its own name. Then it is state, and no set of defaults. */
export function isState(name: Node): boolean {
  const declared = initializerBehind(uncast(name))?.parent;
  const word = declared && "name" in declared ? declared.name?.source : undefined;
  const files = new Set([declared?.file ?? name.file, name.file]);
  return [...files]
    .flatMap((file) => file.identifiers(word ?? name.source))
    .map((each) =>
      each.parent?.kind === "PropertyAccessExpression" && each.parent.name === each
        ? each.parent
        : each,
    )
    .filter((use) => withBranching(use).parent?.kind !== "VariableDeclaration")
    .some(
      (use) =>
        mutationsFrom(use).some(({ node, kind }) => !(kind === "merge" && isResultUsed(node))) &&
        initializerBehind(use)?.parent === declared,
    );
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
