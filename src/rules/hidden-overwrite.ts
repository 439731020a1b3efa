import type { Node } from "../compiler/syntax.ts";
import type { Origin } from "../origins/origins.ts";
import { misfitOf, typesHeldBy } from "../sites/fit.ts";
import type { Merge } from "../sites/merge.ts";
import { declaredCopies, eitherOf } from "../sites/copies.ts";
import { Operand } from "../sites/operand.ts";
import type { Problem, Rule } from "./rule.ts";
import { quoted, typeName } from "./wording.ts";

export const hiddenOverwrite: Rule = {
  name: "hidden-overwrite",
  summary:
    "A widened value carries a key that its type hides, and the program shows such a value arriving.",

  *merge(merge, { origins }) {
    for (const operand of merge.operands.slice(1)) {
      const problems = operand.branches
        .filter(
          (value) =>
            value.kind !== "ObjectLiteralExpression" &&
            origins.informing(value).length > 0 &&
            listsItsKeys(value),
        )
        .flatMap((value) =>
          origins.informing(value).flatMap((origin) => collisions(merge, operand, value, origin)),
        );
      const worst = problems.find(({ severity }) => severity === "error") ?? problems[0];
      if (worst) yield worst;
    }
  },
};

/** A dictionary, `object` and `any` make no claim about which keys there are. */
function listsItsKeys({ type }: Node): boolean {
  const { members } = type.nonNullable.constraint;
  return members.every((each) => each.is("Object", "Intersection") && !each.stringIndex);
}

function collisions(merge: Merge, operand: Operand, value: Node, origin: Origin): Problem[] {
  const { literal } = origin;
  const wider = literal ? [] : origin.types.filter((type) => !value.type.members.includes(type));
  const carried = literal
    ? new Operand(literal).copies
    : eitherOf(wider.map((type) => declaredCopies(type, origin.node)));
  const before = merge.copiesBefore(operand);
  const isEarlierWritten = merge.operands
    .slice(0, merge.operands.indexOf(operand))
    .every(({ isValue }) => !isValue);
  return (isEarlierWritten ? before : carried).keys.flatMap((key): Problem[] => {
    const hidden = carried.get(key);
    const earlier = hidden && !operand.copies.get(key) ? before.get(key) : undefined;
    if (!hidden || !earlier || merge.isSetAfter(operand, key) || !isNoticed(key, merge)) return [];
    if (!value.type.nonNullable.constraint.members.every(({ hasProperties }) => hasProperties))
      return [];
    if (!origin.typesAt(value).some((type) => type.property(key))) return [];
    const isSame = hidden.values.every(
      ({ type }) =>
        type.is("Unit") && earlier.values.every((each) => each.type.isAssignableTo(type)),
    );
    if (isSame) return [];
    const misfit = misfitOf(hidden.values, typesHeldBy(earlier.values));
    // A generic value is meant to bring more than its constraint lists.
    if (!misfit && (value.type.isGeneric || !hidden.isCertain)) return [];
    return [
      {
        node: value,
        severity: misfit?.isCertain && hidden.isCertain ? "error" : "warning",
        message:
          `A value arrives in ${quoted(value)} with \`${key}\`, which its type ${typeName(value.type.nonNullable)} hides. ` +
          `It overwrites the earlier \`${key}\`${misfit ? ` with ${typeName(misfit.type)}` : ""}. ` +
          "Copy only the keys that you mean, or put this value first.",
        related: [{ node: hidden.node, message: `\`${key}\` comes from here` }],
      },
    ];
  });
}

const isNoticed = (key: string, { target, uses }: Merge): boolean =>
  target !== undefined || uses.escapes || uses.needs(key);
