import type { Type } from "../compiler/type.ts";
import { convertsValues, type Misfit, misfitOf, typesHeldBy } from "../sites/fit.ts";
import type { Merge } from "../sites/merge.ts";
import type { Copy } from "../sites/copies.ts";
import type { Operand } from "../sites/operand.ts";
import { doesHarm, doubtAbout } from "./problems.ts";
import type { Rule, Severity } from "./rule.ts";
import { quoted, typeName } from "./wording.ts";

export const conflictingOverwrite: Rule = {
  name: "conflicting-overwrite",
  summary:
    "`Object.assign` overwrites a key with another type, and the result's type says otherwise.",

  *merge(merge) {
    const { form, operands, target } = merge;
    if (merge.isPatch) return;
    // A generic operand's members are `generic-clobber`'s concern.
    if (form !== "call" || operands.some(({ type }) => type?.isGeneric && !type.isThis)) return;
    for (const operand of operands.slice(1)) {
      for (const later of operand.copies.all) {
        if (merge.isSetAfter(operand, later.key)) continue;
        const promised = typesPromised(merge, operand, later);
        const misfit = misfitOf(later.values, promised);
        if (!misfit || !promised[0]) continue;
        const consequence = target
          ? `The type of ${quoted(target.node)} does not change, so later code gets a value that it does not expect. ` +
            "Correct the value or the type; `migrate` then makes `tsc` check it, with `assign`."
          : "The result's type hides that. Use a spread or `merge`, whose types follow the overwrite.";
        yield {
          node: later.node,
          severity: severityOf(misfit, promised, later, merge),
          message:
            `\`${later.key}\` is typed ${typeName(promised[0])}, and can be overwritten with ` +
            `${typeName(misfit.type)}. ${consequence}`,
        };
        // The keys of a variable would all be reported at the same place.
        if (later.node === operand.node) break;
      }
    }
  },
};

function severityOf(
  misfit: Misfit,
  promised: readonly Type[],
  { key, values, isCertain }: Copy,
  merge: Merge,
): Severity {
  // Code that expects a missing value mostly takes `null` for one. That is also how a callback is released.
  const isCleared =
    misfit.type.is("Null") &&
    promised.some((each) => each.mayBeUndefined || each.signatures("call").length > 0);
  if (isCleared) return "pedantic";
  const isInUse = isCertain && (merge.target !== undefined || merge.uses.needs(key));
  if (misfit.isCertain) return isInUse && doesHarm(misfit, key, merge) ? "error" : "warning";
  // A declared type that admits `null`, or any string, is mostly just wider than its values.
  const isVague =
    misfit.type.is("Null") || promised.some((each) => each.nonNullable.isAssignableTo(misfit.type));
  const isDeclared = values.every(({ expression }) => !expression);
  if (isVague && isDeclared && !merge.uses.reads.has(key)) return "pedantic";
  const isLiteral = values.some(({ expression }) => expression?.kind === "ObjectLiteralExpression");
  return isLiteral ? "warning" : doubtAbout(misfit);
}

/** The types that code after the call takes the key to have. Empty where nothing relies on one. */
function typesPromised(merge: Merge, operand: Operand, later: Copy): Type[] {
  const { target, callee, uses } = merge;
  const { key } = later;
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
