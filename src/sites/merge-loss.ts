// What the result of a merge lacks of an operand that is not copied whole, and gets in no other way.
import { calleeOf } from "./callee.ts";
import { keysBeside } from "./expressions.ts";
import { endsInInstance } from "./instances.ts";
import { type Loss, lossOf } from "./loss.ts";
import type { Merge } from "./merge.ts";
import { keysChangedLater } from "./mutations.ts";
import type { Operand } from "./operand.ts";

/** Undefined where the result has the same prototype, or becomes the same kind of value again. */
export function keysLostIn(merge: Merge, operand: Operand, loss: Loss): string[] | undefined {
  if (keepsKind(merge, operand, loss)) return undefined;
  const { node, target, operands, uses } = merge;
  const supplied = new Set([
    ...keysChangedLater(node),
    ...uses.writes,
    ...keysBeside(node),
    // `{ message: error.message, ...error }`
    ...operands
      .flatMap(({ written }) => written ?? [])
      .filter(({ name, node: member }) =>
        member.descendants("PropertyAccessExpression").some((each) => each.name.text === name),
      )
      .map(({ name }) => name),
  ]);
  // An accessor's value is data, which a target does not get from having the same prototype.
  const isInherited = (key: string): boolean =>
    target?.type?.nonNullable.constraint.members.some(
      (each) =>
        lossOf(each)?.keys.has(key) &&
        (lossOf(each)?.kind !== "platform" || each.property(key)?.is("Method")),
    ) === true;
  return [...loss.keys].filter(
    (key) => !supplied.has(key) && !isInherited(key) && !merge.isSetAfter(operand, key),
  );
}

function keepsKind(
  { node, form, target, callee, operands }: Merge,
  operand: Operand,
  { kind }: Loss,
): boolean {
  // An untyped target may well have been given the prototype, and the helper `update` gives its result that of its base.
  if (target?.type?.is("Any")) return true;
  if (callee?.name === "update" && operand === operands[0] && kind !== "platform") return true;
  switch (kind) {
    case "class":
    case "error":
      return endsInInstance(node);
    case "function":
      // One function takes on what is attached to another.
      return Boolean(target?.type?.signatures("call").length);
    case "array":
      return (
        (form === "call" && operands[0]?.type?.isArray === true) ||
        (node.parent?.kind === "CallExpression" && calleeOf(node.parent)?.name === "values")
      );
    default:
      return false;
  }
}
