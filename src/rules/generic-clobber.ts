import type { Type } from "../compiler/type.ts";
import { harmTo, holdersOf } from "../evidence/harm.ts";
import { typeName } from "../evidence/wording.ts";
import type { Copy } from "../sites/copies.ts";
import { objectMembers } from "../sites/destination.ts";
import { isResultUsed } from "../sites/expressions.ts";
import { type Misfit, misfitOf } from "../sites/fit.ts";
import type { Merge } from "../sites/merge.ts";
import type { Rule } from "./rule.ts";

export const genericClobber: Rule = {
  name: "generic-clobber",
  summary:
    "A value of type `T` gets a member that breaks `T`'s constraint, and still passes as `T`.",

  *merge(merge, { origins }) {
    const { operands, target, uses } = merge;
    for (const [index, base] of operands.slice(0, -1).entries()) {
      const generic = base.type?.nonNullable;
      if (!generic?.isGeneric || (generic.isThis && merge.form === "call")) continue;
      // A source's type is not that of the target, and lives on only in the result.
      if (target && base !== target && !isResultUsed(merge.node)) continue;
      for (const operand of operands.slice(index + 1)) {
        for (const copy of operand.copies.all) {
          const { key, node, values } = copy;
          const misfit = !merge.isSetAfter(operand, key) && breachOf(generic, copy, merge);
          if (!misfit) continue;
          // `Encoded<T>` becomes `T` by just such a change.
          const isPromised =
            target !== undefined ||
            (uses.isPassedAsGeneric && generic.parts.some((part) => part.is("TypeParameter"))) ||
            misfitOf(values, uses.expected(key)) !== undefined;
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

function breachOf(generic: Type, copy: Copy, { form }: Merge): Misfit | undefined {
  const { key, values } = copy;
  const members = objectMembers(generic.constraint);
  const declared = members.flatMap((each) => each.property(key)?.type ?? []);
  if (declared.length === 0) {
    // `T` may not have this key at all, so only a value that no key of it could hold counts.
    const misfit = misfitOf(
      values,
      members.flatMap(({ stringIndex }) => stringIndex ?? []),
    );
    return misfit?.isCertain ? misfit : undefined;
  }
  // `key?: never` reserves a key for the very code that sets it.
  if (declared.every((type) => type.is("Undefined", "Never"))) return undefined;
  // An optional key that may hold `undefined` is `undefined-overwrite`'s concern, as is any in a call.
  const isErased = form !== "call" && copy.isCertain && copy.mayBeUndefined;
  const isRequired = declared.every((type) => !type.mayBeUndefined && !type.is("AnyOrUnknown"));
  const erasure =
    isErased && isRequired ? values.find(({ type }) => type.mayBeUndefined) : undefined;
  // The tag of one member of a union, on a value that may be another.
  const retagging = declared.every((type) => type.is("Unit"))
    ? declared.map((type) => misfitOf(values, [type])).find(Boolean)
    : undefined;
  return (
    misfitOf(values, declared) ??
    (retagging && { ...retagging, isCertain: false }) ??
    (erasure && { type: erasure.type, isCertain: erasure.type.is("Undefined") })
  );
}
