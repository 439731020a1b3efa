import type { Node } from "../compiler/syntax.ts";
import type { Origin } from "../origins/origins.ts";
import { misfitOf, typesHeldBy } from "../sites/fit.ts";
import type { Merge } from "../sites/merge.ts";
import { type Copy, declaredCopies, inSequence, Operand } from "../sites/operand.ts";
import type { Problem, Rule } from "./rule.ts";
import { quoted, typeName } from "./wording.ts";

export const hiddenOverwrite: Rule = {
  name: "hidden-overwrite",
  summary:
    "A widened value carries a key that its type hides, and the program shows such a value arriving.",

  *merge(merge, { origins }) {
    for (const [index, operand] of merge.operands.entries()) {
      const values = operand.branches.filter((each) => each.kind !== "ObjectLiteralExpression");
      if (index === 0 || !values.some(listsItsKeys)) continue;
      const exposed = [...inSequence(merge.operands.slice(0, index)).values()].filter(
        ({ key }) => !operand.copies.has(key) && !merge.isSetAfter(operand, key),
      );
      if (exposed.length === 0) continue;
      const problems = values
        .filter(listsItsKeys)
        .flatMap((value) =>
          origins.sourcesOf(value).flatMap((origin) => collisions(merge, value, origin, exposed)),
        );
      const worst = problems.find(({ severity }) => severity === "error") ?? problems[0];
      if (worst) yield worst;
    }
  },
};

/** A dictionary, `object` and `any` make no claim about which keys there are. */
function listsItsKeys({ type }: Node): boolean {
  const { members } = type.nonNullable.constraint;
  return members.every(
    (each) => each.is("Object", "Intersection") && each.hasProperties && !each.stringIndex,
  );
}

function collisions(
  merge: Merge,
  value: Node,
  origin: Origin,
  exposed: readonly Copy[],
): Problem[] {
  const carried = origin.literal
    ? [new Operand(origin.literal).copies]
    : origin.types
        .filter((type) => type !== value.type)
        .map((type) => declaredCopies(type, origin.node));
  return exposed.flatMap((earlier): Problem[] => {
    const { key } = earlier;
    const hidden = carried.map((copies) => copies.get(key)).find(Boolean);
    if (!hidden || !isNoticed(key, merge)) return [];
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
