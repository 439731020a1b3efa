import { harmTo } from "../evidence/harm.ts";
import { quoted, typeName } from "../evidence/wording.ts";
import { holdersOf } from "../origins/flow.ts";
import { misfitOf } from "../sites/fit.ts";
import { typesPromised } from "../sites/promised-types.ts";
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
