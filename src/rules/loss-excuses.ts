// The part of `lost-members` that tells when a copy's loss is made good, or is meant.
import type { Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { calleeOf } from "../sites/callee.ts";
import { keysBeside } from "../sites/expressions.ts";
import { endsInInstance } from "../sites/instances.ts";
import { type Loss, lossOf } from "../sites/loss.ts";
import type { Merge } from "../sites/merge.ts";
import type { Operand } from "../sites/operand.ts";

/** The helper `update` gives its result the prototype of its base, which serves a class. */
export function keepsPrototype({ callee, operands }: Merge, operand: Operand): boolean {
  return (
    callee?.name === "update" &&
    operand === operands[0] &&
    lossOf(operand.node.type)?.kind !== "platform"
  );
}

/** Whether the merge itself shows that this kind of value is copied knowingly. */
export function isExcused(
  merge: Merge,
  loss: Loss,
  lost: readonly string[],
  isShown: boolean,
): boolean {
  const { node, form, target, uses } = merge;
  // An untyped target may well have been given the prototype.
  if (target?.type?.is("Any")) return true;
  switch (loss.kind) {
    case "class":
      return endsInInstance(node);
    case "error":
      // Whoever names an error's `message` has chosen which of its members to keep.
      return (
        endsInInstance(node) ||
        (isHandledByHand(merge, loss, lost) && !lost.some((key) => uses.reads.has(key)))
      );
    case "function":
      // One function takes on what is attached to another.
      return !isShown || Boolean(target?.type?.signatures("call").length);
    case "array":
      // The copy is an array too, or becomes one again.
      return (
        (form === "call" && merge.operands[0]?.type?.isArray === true) ||
        (node.parent?.kind === "CallExpression" && calleeOf(node.parent)?.name === "values")
      );
    case "string":
      // `tsc` rejects the spread of a string by itself.
      return isShown && form !== "call";
    default:
      return false;
  }
}

/** Whether the result gets this member in some other way. */
export function isSupplied(merge: Merge, operand: Operand, value: Node, key: string): boolean {
  const { node, target, operands, uses } = merge;
  if (node.parent?.kind === "ObjectBindingPattern") return keysBeside(node).includes(key);
  const isInherited = target?.type?.nonNullable.constraint.members.some(
    (each) => lossOf(each)?.keys.has(key) && isMethod(each, key),
  );
  const isCopiedByHand = operands.some(({ written }) =>
    written?.some((each) => each.name === key && each.node.source.includes(`${value.source}.`)),
  );
  return (
    Boolean(isInherited) || isCopiedByHand || uses.writes.has(key) || merge.isSetAfter(operand, key)
  );
}

/** An accessor's value is data, which a target does not get from having the same prototype. */
function isMethod(type: Type, key: string): boolean {
  return lossOf(type)?.kind !== "platform" || type.property(key)?.is("Method") === true;
}

/** `{ ...event, type: event.type }`: its author knows what a spread leaves out, and wants the rest. */
export function isHandledByHand(
  { form, operands }: Merge,
  loss: Loss,
  lost: readonly string[],
): boolean {
  const byHand = operands
    .flatMap(({ written }) => written ?? [])
    .some(({ name, node }) => loss.keys.has(name) && node.source.includes(`.${name}`));
  return form !== "rest" && byHand && lost.length < loss.keys.size;
}
