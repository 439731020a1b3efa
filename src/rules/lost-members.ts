import type { Node } from "../compiler/syntax.ts";
import { declares, isClosed } from "../sites/destination.ts";
import { castOn } from "../sites/enumeration.ts";
import type { Merge } from "../sites/merge.ts";
import { keysChangedLater } from "../sites/mutations.ts";
import type { Operand } from "../sites/operand.ts";
import { Uses } from "../sites/uses.ts";
import { lossMessage } from "./loss-advice.ts";
import { type Arrival, arrivals, mayArrive } from "./loss-arrivals.ts";
import { isExcused, isHandledByHand, isSupplied, keepsPrototype } from "./loss-excuses.ts";
import { nothingListed } from "./lost-keys.ts";
import { gravest } from "./problems.ts";
import type { Problem, Rule, RuleContext, Severity } from "./rule.ts";
import { typeName } from "./wording.ts";

export const lostMembers: Rule = {
  name: "lost-members",
  summary: "A copy drops prototype or non-enumerable members.",

  *merge(merge, context) {
    for (const operand of merge.sources) {
      if (keepsPrototype(merge, operand)) continue;
      const problems = operand.branches
        .filter(({ kind }) => kind !== "ObjectLiteralExpression" && kind !== "SpreadElement")
        .flatMap((value) =>
          arrivals(value, context).flatMap(
            (each) => judge(merge, operand, value, each, context) ?? [],
          ),
        );
      const worst = gravest(problems);
      if (worst) yield worst;
    }
  },

  enumeration: nothingListed,
};

function judge(
  merge: Merge,
  operand: Operand,
  value: Node,
  arrival: Arrival,
  { origins, isTest }: RuleContext,
): Problem | undefined {
  const { loss, origin, isShown } = arrival;
  const { target, uses, form } = merge;
  const changed = keysChangedLater(merge.node);
  const lost = [...loss.keys].filter(
    (key) => !changed.has(key) && !isSupplied(merge, operand, value, key),
  );
  if (isExcused(merge, loss, lost, isShown)) return undefined;
  const isPromised = (key: string): boolean => value.type.isGeneric || declares(value.type, key);
  const isNeeded = (key: string): boolean =>
    isPromised(key) &&
    (uses.needs(key) ||
      (uses.isPassedAsGeneric && value.type.isGeneric) ||
      (target?.type !== undefined && declares(target.type, key)));
  const needed = lost.filter(isNeeded);

  // A spread's type leaves out the methods of a class, where `Object.assign`'s and an interface's do not.
  const isTypeHonest =
    loss.kind === "class" &&
    !origin &&
    !value.type.isGeneric &&
    (form !== "call" || merge.callee?.name === "merge");
  const isMistyped = uses.escapes && !isTypeHonest && lost.some(isPromised);
  const isPointless = {
    platform: lost.length === loss.keys.size || lost.some(isPromised),
    function: true,
    string: true,
    // A type that has no place for the message wants the error's other members.
    error:
      lost.includes("message") &&
      isPromised("message") &&
      (uses.needs("message") || !uses.destinations.some(isClosed)),
    array: !origin && !isShown,
    class: false,
  }[loss.kind];
  const isSuspect = (isMistyped || isPointless) && !isHandledByHand(merge, loss, lost);
  if (needed.length === 0 && !isSuspect) return undefined;

  // A destination that may do without the member leaves it to its reader whether that matters.
  const isVital = (key: string): boolean =>
    uses.reads.has(key) || uses.isPassedAsGeneric || target !== undefined || uses.requires(key);
  if (!isShown && loss.kind === "class" && !needed.some(isVital)) return undefined;
  // Such a cast admits that the methods are gone. A library that is handed the result wants its data.
  const cast = isTypeHonest ? castOn(merge.node) : undefined;
  const isAdmitted = cast !== undefined && !needed.some((key) => new Uses(cast).reads.has(key));
  if (cast?.parent?.kind === "CallExpression" && cast.parent.signature?.declaration?.isLibrary)
    return undefined;
  const isCertain = (needed.some(isVital) && !isAdmitted) || (isPointless && loss.kind !== "error");
  const isLikely = isShown
    ? loss.kind === "error" || (isMistyped && !isAdmitted && !value.type.isThis)
    : mayArrive(loss, value, origins);
  // Code that takes any value apart has mostly sorted the arrays out by now.
  const doubtful = isLikely && !(origin && loss.kind === "array") ? "warning" : "pedantic";
  return {
    node: value,
    severity:
      isShown && isCertain
        ? ofCertainLoss(merge, value, arrival, lost, isTest(value.file.path))
        : doubtful,
    message: lossMessage(loss, needed.length > 0 ? needed : lost, isShown),
    related: origin
      ? [{ node: origin, message: `the ${typeName(loss.type)} comes from here` }]
      : [],
  };
}

/** An error, unless nothing is seen to miss the members and the code shows reason for doubt. */
function ofCertainLoss(
  { operands, uses }: Merge,
  value: Node,
  { loss, origin }: Arrival,
  lost: readonly string[],
  isTest: boolean,
): Severity {
  // Whoever sets one of a platform object's members in the copy makes a stand-in, and sets those that it needs.
  const isStandIn = operands.some(({ written }) =>
    written?.some(({ name }) => declares(value.type, name)),
  );
  if (loss.kind === "platform" && isStandIn && isTest) return "pedantic";
  if (lost.some((key) => uses.reads.has(key))) return "error";
  // What is typed as one of these is often a plain object, or is copied for what was attached to it.
  if (loss.kind === "function" || loss.kind === "string" || loss.kind === "error") return "warning";
  if (loss.kind !== "platform") return "error";
  // A search cannot tell a dictionary's entries apart. A promise with further members is copied for those.
  const { type } = value;
  const hasOwnPart =
    type.is("Intersection") &&
    type.parts.some((each) => each.isObject("Anonymous") && each.hasProperties);
  const isUnforeseen = origin !== undefined && !type.nonNullable.is("Union");
  if (hasOwnPart || (isUnforeseen && type.nonNullable.stringIndex)) return "pedantic";
  return isStandIn || isUnforeseen ? "warning" : "error";
}
