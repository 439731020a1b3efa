import type { Node } from "../compiler/syntax.ts";
import { declares, isClosed } from "../sites/destination.ts";
import { castOn } from "../sites/enumeration.ts";
import { isCast } from "../sites/expressions.ts";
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
            (each) => shortfallOf(merge, operand, value, each) ?? [],
          ),
        )
        .flatMap((shortfall) => judge(shortfall, context) ?? []);
      const worst = gravest(problems);
      if (worst) yield worst;
    }
  },

  enumeration: nothingListed,
};

/** One value's loss in one merge. */
interface Shortfall extends Arrival {
  merge: Merge;
  value: Node;
  /** The members that the result gets in no other way. */
  lost: readonly string[];
  /** Those of them that its users count on. */
  needed: readonly string[];
}

function shortfallOf(
  merge: Merge,
  operand: Operand,
  value: Node,
  arrival: Arrival,
): Shortfall | undefined {
  const { target, uses } = merge;
  const changed = keysChangedLater(merge.node);
  const lost = [...arrival.loss.keys].filter(
    (key) => !changed.has(key) && !isSupplied(merge, operand, value, key),
  );
  if (isExcused(merge, arrival.loss, lost, arrival.isShown)) return undefined;
  const isAskedFor = (key: string): boolean =>
    uses.needs(key) ||
    (uses.isPassedAsGeneric && value.type.isGeneric) ||
    (target?.type !== undefined && declares(target.type, key));
  const needed = lost.filter((key) => promises(value, key) && isAskedFor(key));
  return { ...arrival, merge, value, lost, needed };
}

function judge(shortfall: Shortfall, context: RuleContext): Problem | undefined {
  const { merge, value, loss, origin, isShown, lost, needed } = shortfall;
  const isSuspect =
    (isMistyped(shortfall) || isPointless(shortfall)) && !isHandledByHand(merge, loss, lost);
  if (needed.length === 0 && !isSuspect) return undefined;
  if (!isShown && loss.kind === "class" && !lacksVitalMember(shortfall)) return undefined;
  // A library that is handed the result wants its data.
  const receiver = honestCastOn(shortfall)?.parent;
  if (receiver?.kind === "CallExpression" && receiver.signature?.declaration?.isLibrary)
    return undefined;
  return {
    node: value,
    severity: severityOf(shortfall, context),
    message: lossMessage(loss, needed.length > 0 ? needed : lost, isShown),
    related: origin
      ? [{ node: origin, message: `the ${typeName(loss.type)} comes from here` }]
      : [],
  };
}

function severityOf(shortfall: Shortfall, { origins, isTest }: RuleContext): Severity {
  const { value, loss, origin, isShown, needed } = shortfall;
  // Such a cast admits that the methods are gone.
  const cast = honestCastOn(shortfall);
  const reads = cast && needed.length > 0 ? new Uses(cast).reads : undefined;
  const isAdmitted = cast !== undefined && !needed.some((key) => reads?.has(key));
  const isCertain =
    (lacksVitalMember(shortfall) && !isAdmitted) ||
    (isPointless(shortfall) && loss.kind !== "error");
  if (isShown && isCertain) return ofCertainLoss(shortfall, isTest(value.file.path));
  // Code that takes any value apart has mostly sorted the arrays out by now.
  if (isAdmitted || (origin && loss.kind === "array")) return "pedantic";
  const isLikely = isShown
    ? !value.type.isThis && (loss.kind === "error" || isMistyped(shortfall))
    : mayArrive(loss, value, origins);
  return isLikely ? "warning" : "pedantic";
}

const promises = ({ type }: Node, key: string): boolean => type.isGeneric || declares(type, key);

/** A spread's type leaves out the methods of a class, where `Object.assign`'s and an interface's do not. */
const isTypeHonest = ({ merge, value, loss, origin }: Shortfall): boolean =>
  loss.kind === "class" &&
  !origin &&
  !value.type.isGeneric &&
  (merge.form !== "call" || merge.callee?.name === "merge");

const honestCastOn = (shortfall: Shortfall): Node | undefined =>
  isTypeHonest(shortfall) ? castOn(shortfall.merge.node) : undefined;

/** Whether the result goes on with a type that claims what it has lost. */
const isMistyped = (shortfall: Shortfall): boolean =>
  shortfall.merge.uses.escapes &&
  !isTypeHonest(shortfall) &&
  shortfall.lost.some((key) => promises(shortfall.value, key));

/** Whether what is lost is the very thing that such a value is for. */
function isPointless({ merge: { uses }, value, loss, origin, isShown, lost }: Shortfall): boolean {
  switch (loss.kind) {
    case "platform":
      return lost.length === loss.keys.size || lost.some((key) => promises(value, key));
    case "error":
      // A type that has no place for the message wants the error's other members.
      return (
        lost.includes("message") &&
        promises(value, "message") &&
        (uses.needs("message") || !uses.destinations.some(isClosed))
      );
    case "array":
      return !origin && !isShown;
    default:
      return loss.kind !== "class";
  }
}

/** A destination that may do without a member leaves it to its reader whether that matters. */
const lacksVitalMember = ({ merge: { uses, target }, needed }: Shortfall): boolean =>
  needed.some(
    (key) =>
      uses.reads.has(key) || uses.isPassedAsGeneric || target !== undefined || uses.requires(key),
  );

/** An error, unless nothing is seen to miss the members and the code shows reason for doubt. */
function ofCertainLoss(shortfall: Shortfall, isTest: boolean): Severity {
  const { merge, value, loss, origin, lost } = shortfall;
  const { operands, uses } = merge;
  // Whoever sets one of a platform object's members in the copy makes a stand-in, and sets those that it needs.
  const isStandIn = operands.some(({ written }) =>
    written?.some(({ name }) => declares(value.type, name)),
  );
  if (loss.kind === "platform" && isStandIn && isTest) return "pedantic";
  if (lost.some((key) => uses.reads.has(key))) return "error";
  // What is typed as one of these is often a plain object, or is copied for what was attached to it.
  if (loss.kind === "function" || loss.kind === "string" || loss.kind === "error") return "warning";
  // Code that takes any collection finds a list's values under their indexes too.
  if (loss.kind === "array" && !uses.destinations.some(({ isArray }) => isArray)) return "warning";
  // A copy of `this` is a snapshot of its state.
  if (loss.kind === "class" && value.type.isThis) return "pedantic";
  if (loss.kind === "class" && origin) return ofTracedInstance(shortfall);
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

/** A search shows that an instance can arrive, and not that anybody goes on to call it. */
function ofTracedInstance({ merge, value, needed }: Shortfall): Severity {
  // Such a cast says that the value is taken for its data.
  if (isCast(value) || castOn(merge.node)) return "pedantic";
  const { uses } = merge;
  return uses.isPassedAsGeneric || needed.some((key) => uses.requires(key)) ? "error" : "warning";
}
