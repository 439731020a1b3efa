import type { Node } from "../compiler/syntax.ts";
import { type Evidence, remark } from "../evidence/evidence.ts";
import { harmTo } from "../evidence/harm.ts";
import { quoted, typeName } from "../evidence/wording.ts";
import { holdersOf } from "../origins/flow.ts";
import type { Origins } from "../origins/origins.ts";
import { widerValuesAt } from "../origins/wider-values.ts";
import type { Copy } from "../sites/copies.ts";
import { objectMembers } from "../sites/destination.ts";
import { misfitOf, typesHeldBy } from "../sites/fit.ts";
import type { Merge } from "../sites/merge.ts";
import { keysOmittedBy } from "../sites/omissions.ts";
import type { Rule } from "./rule.ts";

export const hiddenOverwrite: Rule = {
  name: "hidden-overwrite",
  summary:
    "A widened value carries a key that its type hides, and the program shows such a value arriving.",

  *merge(merge, { origins }) {
    for (const operand of merge.overriders) {
      const before = merge.copiesBefore(operand);
      const followsValue = merge.operands
        .slice(0, merge.operands.indexOf(operand))
        .some(({ isValue }) => isValue);
      for (const value of operand.branches) {
        for (const carried of widerValuesAt(value, origins)) {
          // Keys that are written out are known without asking the compiler.
          for (const key of (followsValue ? carried : before).keys) {
            const hidden = carried.get(key);
            const earlier = hidden && !operand.copies.get(key) ? before.get(key) : undefined;
            if (!hidden || !earlier || merge.isSetAfter(operand, key)) continue;
            if (merge.target || merge.uses.escapes || merge.uses.needs(key))
              yield* collision(merge, value, earlier, hidden, origins);
          }
        }
      }
    }
  },
};

function* collision(
  merge: Merge,
  value: Node,
  earlier: Copy,
  hidden: Copy,
  origins: Origins,
): Iterable<Evidence> {
  const { key } = hidden;
  const isSame = hidden.values.every(
    ({ type }) => type.is("Unit") && earlier.values.every((each) => each.type.isAssignableTo(type)),
  );
  // `undefined` or `null` holds the place for a value that may come.
  if (isSame || earlier.values.every(({ type }) => type.is("Nullable"))) return;
  const misfit = misfitOf(hidden.values, typesHeldBy(earlier.values));
  // A generic value is meant to bring more than its constraint lists.
  if (!misfit && (value.type.isGeneric || !hidden.isCertain)) return;
  // A value that fits breaks no type. It may still defeat an `Omit`, or a key that is written out beside it.
  const isKeptOut =
    objectMembers(value.type).flatMap(keysOmittedBy).includes(key) ||
    (merge.form === "spread" && earlier.node.parent === merge.node && value.type.hasProperties);
  yield {
    copy: value,
    arrival: hidden.isCertain ? "shown" : "possible",
    source: remark(hidden.node, `\`${key}\` comes from here`),
    harm: misfit?.isCertain ? harmTo(holdersOf(merge), [key], origins, hidden.node) : undefined,
    isPromised: misfit?.isCertain || isKeptOut,
    message:
      `A value arrives in ${quoted(value)} with \`${key}\`, which its type ${typeName(value.type.nonNullable)} hides. ` +
      `It overwrites the earlier \`${key}\`${misfit ? ` with ${typeName(misfit.type)}` : ""}. ` +
      "Copy only the keys that you mean, or put this value first.",
  };
}
