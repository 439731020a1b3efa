import { FUNCTION_KINDS, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { objectMembers } from "../sites/destination.ts";
import { isResultUsed } from "../sites/expressions.ts";
import { type Misfit, misfitOf } from "../sites/fit.ts";
import type { Merge } from "../sites/merge.ts";
import type { Copy, Value } from "../sites/copies.ts";
import type { Operand } from "../sites/operand.ts";
import { doesHarm } from "./problems.ts";
import type { Rule, Severity } from "./rule.ts";
import { typeName } from "./wording.ts";

export const genericClobber: Rule = {
  name: "generic-clobber",
  summary:
    "A value of type `T` gets a member that breaks `T`'s constraint, and still passes as `T`.",

  *merge(merge) {
    for (const [index, base] of merge.operands.slice(0, -1).entries()) {
      const generic = base.type?.nonNullable;
      if (!generic?.isGeneric || (generic.isThis && merge.form === "call")) continue;
      // A source's type is not that of the target, and lives on only in the result.
      if (merge.target && base !== merge.target && !isResultUsed(merge.node)) continue;
      for (const operand of merge.operands.slice(index + 1)) {
        for (const copy of operand.copies.all) {
          const misfit =
            !merge.isSetAfter(operand, copy.key) && misfitIn(base, operand, copy, merge);
          if (!misfit || !passesUnchanged(merge, copy, generic)) continue;
          yield {
            node: copy.node,
            severity: severityOf(misfit, copy, merge, generic),
            message:
              `\`${copy.key}\` ${misfit.isCertain ? "becomes" : "may become"} ${typeName(misfit.type)}, which ${typeName(generic)} ` +
              `${misfit.isCertain ? "does" : "may"} not allow, yet the result still passes as ${typeName(generic)}. Correct the value, ` +
              `or take the key out first and return \`Omit<${generic.text}, "${copy.key}"> & { … }\`.`,
          };
          // The keys of a variable would all be reported at the same place.
          if (copy.node === operand.node) break;
        }
      }
    }
  },
};

function severityOf(misfit: Misfit, copy: Copy, merge: Merge, generic: Type): Severity {
  const { key, isCertain, values } = copy;
  if (isConversion(copy, merge, generic) || (generic.isThis && misfit.type.is("Null")))
    return "pedantic";
  if (misfit.isCertain) return doesHarm(misfit, key, merge) ? "error" : "warning";
  // A union that fits in part has mostly been narrowed in a way that its type does not show.
  const isWhole = misfit.type.mayBeUndefined || values.every(({ type }) => type.is("Unit"));
  return isCertain && isWhole ? "warning" : "pedantic";
}

/** `{ ...row, tags: parse(row.tags) }` makes another kind of value on purpose, unless it is declared a `T` again. */
function isConversion({ key, values }: Copy, { target, uses }: Merge, generic: Type): boolean {
  if (target || uses.reads.has(key) || uses.destinations.includes(generic)) return false;
  const isDerived = ({ expression }: Value): boolean =>
    expression?.descendants("Identifier").some(({ text }) => text === key) === true;
  return values.some(isDerived);
}

function misfitIn(base: Operand, operand: Operand, copy: Copy, merge: Merge): Misfit | undefined {
  const members = objectMembers(base.node.type.nonNullable.constraint);
  const declared = members.flatMap((each) => each.property(copy.key)?.type ?? []);
  if (declared.length === 0) {
    // `T` may not have this key at all, so only a value that no key of it could hold counts.
    const misfit = misfitOf(
      copy.values,
      members.flatMap(({ stringIndex }) => stringIndex ?? []),
    );
    return misfit?.isCertain ? { ...misfit, isBlatant: false } : undefined;
  }
  // `key?: never` reserves a key for the very code that sets it.
  if (declared.every((type) => type.is("Undefined", "Never"))) return undefined;
  return (
    breach(copy, declared, merge) ??
    (operand.isValue ? undefined : switchOfMember(copy, declared, base.node))
  );
}

function breach(copy: Copy, declared: readonly Type[], { form }: Merge): Misfit | undefined {
  // An optional key that may hold `undefined` is `undefined-overwrite`'s concern, as is any in a call.
  const isErased = form !== "call" && copy.isCertain && copy.mayBeUndefined;
  const isRequired = declared.every((type) => !type.mayBeUndefined && !type.is("AnyOrUnknown"));
  const value = copy.values.find(({ type }) => type.mayBeUndefined);
  const erasure =
    isErased && isRequired && value
      ? { type: value.type, isCertain: value.type.is("Undefined"), isBlatant: false }
      : undefined;
  return misfitOf(copy.values, declared) ?? erasure;
}

/** A tag of one member of a union, set on a value that may be another member. */
function switchOfMember(copy: Copy, declared: readonly Type[], base: Node): Misfit | undefined {
  if (!declared.every((type) => type.is("Unit"))) return undefined;
  const before = base.file.text.slice(base.ancestor(...FUNCTION_KINDS)?.start, base.start);
  const misfit = declared.map((type) => misfitOf(copy.values, [type])).find(Boolean);
  const isTagKept = copy.node.source.includes(`${base.source}.${copy.key}`);
  return misfit && !isTagKept && !before.includes(`${base.source}.`)
    ? { ...misfit, isCertain: false, isBlatant: false }
    : undefined;
}

/** False where every type that the result takes on admits the new value. */
function passesUnchanged({ target, uses }: Merge, copy: Copy, generic: Type): boolean {
  // `Encoded<T>` becomes `T` by just such a change.
  const isPassedAsItself =
    uses.isPassedAsGeneric && generic.parts.some((part) => part.is("TypeParameter"));
  if (target || uses.escapes || isPassedAsItself || uses.reads.has(copy.key)) return true;
  return misfitOf(copy.values, uses.expected(copy.key)) !== undefined;
}
