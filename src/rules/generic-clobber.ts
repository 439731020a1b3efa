import { harmTo } from "../evidence/harm.ts";
import { typeName } from "../evidence/wording.ts";
import { holdersOf } from "../origins/flow.ts";
import { breachOf } from "../sites/constraints.ts";
import { isResultUsed } from "../sites/expressions.ts";
import { misfitOf } from "../sites/fit.ts";
import type { Rule } from "./rule.ts";

export const genericClobber: Rule = {
  name: "generic-clobber",
  summary:
    "A value of type `T` gets a member that breaks `T`'s constraint, and still passes as `T`.",

  *merge(merge, { origins }) {
    const { operands, target } = merge;
    for (const [index, base] of operands.slice(0, -1).entries()) {
      const generic = base.type?.nonNullable;
      if (!generic?.isGeneric || (generic.isThis && merge.form === "call")) continue;
      // A source's type is not that of the target, and lives on only in the result.
      if (target && base !== target && !isResultUsed(merge.node)) continue;
      for (const operand of operands.slice(index + 1)) {
        for (const copy of operand.copies.all) {
          const { key, node } = copy;
          const misfit = !merge.isSetAfter(operand, key) && breachOf(generic, copy, merge);
          if (!misfit) continue;
          const { uses } = merge;
          // `Encoded<T>` becomes `T` by just such a change.
          const isPromised =
            target !== undefined ||
            (uses.isPassedAsGeneric && generic.parts.some((part) => part.is("TypeParameter"))) ||
            misfitOf(copy.values, uses.expected(key)) !== undefined;
          if (!isPromised && !uses.escapes && !uses.reads.has(key)) continue;
          const isShown = misfit.isCertain && copy.isCertain;
          yield {
            copy: node,
            arrival: isShown ? "shown" : "allowed",
            harm: harmTo(holdersOf(merge), [key], origins),
            isPromised,
            message:
              `\`${key}\` ${isShown ? "becomes" : "may become"} ${typeName(misfit.type)}, which ${typeName(generic)} ` +
              `${isShown ? "does" : "may"} not allow, yet the result still passes as ${typeName(generic)}. Correct the value, ` +
              `or take the key out first and return \`Omit<${generic.text}, "${key}"> & { … }\`.`,
          };
        }
      }
    }
  },
};
