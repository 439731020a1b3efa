import type { Type } from "../compiler/type.ts";
import { harmTo, holdersOf } from "../evidence/harm.ts";
import { quoted, typeName } from "../evidence/wording.ts";
import { convertsValues, misfitOf, typesHeldBy } from "../sites/fit.ts";
import type { Merge } from "../sites/merge.ts";
import type { Operand } from "../sites/operand.ts";
import type { Rule } from "./rule.ts";

export const conflictingOverwrite: Rule = {
  name: "conflicting-overwrite",
  summary:
    "`Object.assign` overwrites a key with another type, and the result's type says otherwise.",

  *merge(merge, { origins }) {
    const { form, operands, target } = merge;
    if (form !== "call" || merge.isPatch) return;
    // A generic operand's members are `generic-clobber`'s concern.
    if (operands.some(({ type }) => type?.isGeneric && !type.isThis)) return;
    const consequence = target
      ? `The type of ${quoted(target.node)} does not change, so later code gets a value that it does not expect. Correct the value or the type.`
      : "The result's type hides that. Use a spread, whose type follows the overwrite.";
    for (const operand of operands.slice(1)) {
      for (const { key, node, values, isCertain } of operand.copies.all) {
        const promised = merge.isSetAfter(operand, key) ? [] : typesPromised(merge, operand, key);
        const misfit = misfitOf(values, promised);
        if (!misfit || !promised[0]) continue;
        yield {
          copy: node,
          arrival: misfit.isCertain && isCertain ? "shown" : "allowed",
          harm: harmTo(holdersOf(merge), [key], origins),
          // Code that expects a missing value mostly takes `null` for one.
          isPromised: !(misfit.type.is("Null") && promised.some((each) => each.mayBeUndefined)),
          message: `\`${key}\` is typed ${typeName(promised[0])}, and can be overwritten with ${typeName(misfit.type)}. ${consequence}`,
        };
      }
    }
  },
};

/** The types that code after the call takes the key to have. Empty where nothing relies on one. */
function typesPromised(merge: Merge, operand: Operand, key: string): Type[] {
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
