import { isKind, type Node } from "../compiler/syntax.ts";
import type { Origin } from "../origins/origin.ts";
import type { Origins } from "../origins/origins.ts";
import { objectMembers } from "../sites/destination.ts";
import { isCast, keysBeside } from "../sites/expressions.ts";
import { misfitOf, typesHeldBy } from "../sites/fit.ts";
import type { Merge } from "../sites/merge.ts";
import { declaredCopies, eitherOf } from "../sites/copies.ts";
import { keysOmittedBy } from "../sites/omissions.ts";
import { Operand } from "../sites/operand.ts";
import { doesHarm, gravest } from "./problems.ts";
import type { Problem, Rule, RuleContext } from "./rule.ts";
import { quoted, typeName } from "./wording.ts";

export const hiddenOverwrite: Rule = {
  name: "hidden-overwrite",
  summary:
    "A widened value carries a key that its type hides, and the program shows such a value arriving.",

  *merge(merge, context) {
    for (const operand of merge.operands.slice(1)) {
      const problems = operand.branches
        .filter(({ kind }) => kind !== "ObjectLiteralExpression")
        .flatMap((value) => {
          const arrivals = arrivalsAt(value, context.origins);
          return arrivals.length > 0 && listsItsKeys(value)
            ? arrivals.flatMap((arrival) => collisions(merge, operand, value, arrival, context))
            : [];
        });
      const worst = gravest(problems);
      if (worst) yield worst;
    }
  },
};

interface Arrival {
  origin: Origin;
  /** What the origin's value arrives in: the operand, or the pattern of which that is the rest. */
  entry: Node;
  /** The keys that patterns have taken out on the way. */
  taken: readonly string[];
}

/** A rest element is a new object, but one with all the keys that its pattern does not name. */
function arrivalsAt(value: Node, origins: Origins): Arrival[] {
  return origins.sourcesOf(value).flatMap((origin): Arrival[] => {
    const { node, isWhole, isWidened } = origin;
    const pattern = isWhole && node.kind === "BindingElement" && node.dotDotDotToken && node.parent;
    if (!pattern) return isWidened ? [{ origin, entry: value, taken: [] }] : [];
    return origins
      .informing(pattern)
      .map((each) => ({ origin: each, entry: pattern, taken: keysBeside(node) }));
  });
}

/** A dictionary and `any` say that any key may be there, and so does the `{}` of a default or a branch. */
function listsItsKeys({ type }: Node): boolean {
  const { members } = type.nonNullable.constraint;
  return members.every(
    (each) =>
      each.is("Object", "Intersection", "NonPrimitive") &&
      !each.stringIndex &&
      (each.hasProperties || !each.symbol?.is("ObjectLiteral")),
  );
}

function collisions(
  merge: Merge,
  operand: Operand,
  value: Node,
  arrival: Arrival,
  context: RuleContext,
): Problem[] {
  const { origin, entry, taken } = arrival;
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
    const hidden = taken.includes(key) ? undefined : carried.get(key);
    const earlier = hidden && !operand.copies.get(key) ? before.get(key) : undefined;
    if (!hidden || !earlier || merge.isSetAfter(operand, key) || !isNoticed(key, merge)) return [];
    if (!origin.typesAt(entry).some((type) => type.property(key))) return [];
    const isSame = hidden.values.every(
      ({ type }) =>
        type.is("Unit") && earlier.values.every((each) => each.type.isAssignableTo(type)),
    );
    // `undefined` or `null` holds the place for a value that may come.
    if (isSame || earlier.values.every(({ type }) => type.is("Nullable"))) return [];
    const misfit = misfitOf(hidden.values, typesHeldBy(earlier.values));
    // A generic value is meant to bring more than its constraint lists.
    if (!misfit && (value.type.isGeneric || !hidden.isCertain)) return [];
    // So is one without keys, though not to replace what is written beside it.
    if (!misfit && !isEarlierWritten && !value.type.nonNullable.hasProperties) return [];
    const isOmitted = objectMembers(value.type).flatMap(keysOmittedBy).includes(key);
    // A value that fits is mostly there to replace another, such as a default or an element's prop.
    const isUnforeseen =
      isEarlierWritten &&
      (merge.form !== "jsx" || !value.type.nonNullable.hasProperties) &&
      earlier.values.some(({ expression }) => expression?.kind !== "FalseKeyword") &&
      !isPutInOnPurpose(hidden.node, context);
    // A cast on the spot hides keys on purpose.
    const isMeant = isCast(value) || !(isOmitted || (misfit?.isCertain ?? isUnforeseen));
    const isHarmful = misfit && hidden.isCertain && doesHarm(misfit, key, merge);
    return [
      {
        node: value,
        severity: isHarmful ? "error" : isMeant ? "pedantic" : "warning",
        message:
          `A value arrives in ${quoted(value)} with \`${key}\`, which its type ${typeName(value.type.nonNullable)} hides. ` +
          `It overwrites the earlier \`${key}\`${misfit ? ` with ${typeName(misfit.type)}` : ""}. ` +
          "Copy only the keys that you mean, or put this value first.",
        related: [{ node: hidden.node, message: `\`${key}\` comes from here` }],
      },
    ];
  });
}

/** A test's value is shaped for the test. `{ ...state }` brings back what was there, and `{ ...options, name }` smuggles a key in. */
function isPutInOnPurpose({ parent, start, file }: Node, { isTest }: RuleContext): boolean {
  const followsSpread =
    parent?.kind === "ObjectLiteralExpression" &&
    parent.properties.some((each) => each.kind === "SpreadAssignment" && each.start < start);
  return followsSpread || isKind(parent, "SpreadAssignment") || isTest(file.path);
}

const isNoticed = (key: string, { target, uses }: Merge): boolean =>
  target !== undefined || uses.escapes || uses.needs(key);
