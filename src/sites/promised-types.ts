// What the result of `Object.assign` is trusted to hold.
import type { Type } from "../compiler/type.ts";
import { convertsValues } from "./conventions.ts";
import { typesHeldBy } from "./fit.ts";
import type { Merge } from "./merge.ts";
import type { Operand } from "./operand.ts";

/** The types that code after the call takes the key to have. Empty where nothing relies on one. */
export function typesPromised(merge: Merge, operand: Operand, key: string): Type[] {
  const { target, callee, uses } = merge;
  // What a call has just made lives on only as the result.
  const isTemporary = target?.node.kind === "CallExpression" && uses.destinations.length > 0;
  if (target?.type && !isTemporary) {
    const members = target.type.nonNullable.constraint.members;
    const declared = members.flatMap((each) => each.property(key)?.type ?? each.stringIndex ?? []);
    // A setter may accept more than its getter returns.
    const mayConvert = members.some(
      (each) => each.property(key)?.is("SetAccessor") || convertsValues(each),
    );
    if (declared.length > 0) return mayConvert ? [] : declared;
  }
  const earlier = merge.copiesBefore(operand).get(key);
  if (!earlier) return [];
  const isTrusted = callee?.name !== "merge" && (uses.escapes || uses.reads.has(key));
  return isTrusted ? typesHeldBy(earlier.values) : uses.expected(key);
}
