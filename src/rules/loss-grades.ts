// The part of `lost-members` that tells how grave a loss is.
import { declares } from "../sites/destination.ts";
import { castOn } from "../sites/enumeration.ts";
import { isCast, isReturned } from "../sites/expressions.ts";
import { Uses } from "../sites/uses.ts";
import { mayArrive } from "./loss-arrivals.ts";
import {
  honestCastOn,
  isMistyped,
  isPointless,
  lacksVitalMember,
  type Shortfall,
} from "./loss-shortfall.ts";
import type { RuleContext, Severity } from "./rule.ts";

export function severityOf(shortfall: Shortfall, { origins, isTest }: RuleContext): Severity {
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
  // Whether a function that is handed the copy calls its methods is not seen.
  if (
    loss.kind === "class" &&
    !uses.isPassedAsGeneric &&
    !isReturned(merge.node) &&
    !castOn(merge.node)
  )
    return "warning";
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
