// The part of `lost-members` that tells what a copy lacks, and who counts on it.
import type { Node } from "../compiler/syntax.ts";
import { declares, isClosed } from "../sites/destination.ts";
import { castOn } from "../sites/enumeration.ts";
import type { Merge } from "../sites/merge.ts";
import { keysChangedLater } from "../sites/mutations.ts";
import type { Operand } from "../sites/operand.ts";
import type { Arrival } from "./loss-arrivals.ts";
import { isExcused, isSupplied } from "./loss-excuses.ts";

/** One value's loss in one merge. */
export interface Shortfall extends Arrival {
  merge: Merge;
  value: Node;
  /** The members that the result gets in no other way. */
  lost: readonly string[];
  /** Those of them that its users count on. */
  needed: readonly string[];
}

export function shortfallOf(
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

const promises = ({ type }: Node, key: string): boolean => type.isGeneric || declares(type, key);

/** A spread's type leaves out the methods of a class, where `Object.assign`'s and an interface's do not. */
const isTypeHonest = ({ merge, value, loss, origin }: Shortfall): boolean =>
  loss.kind === "class" &&
  !origin &&
  !value.type.isGeneric &&
  (merge.form !== "call" || merge.callee?.name === "merge");

export const honestCastOn = (shortfall: Shortfall): Node | undefined =>
  isTypeHonest(shortfall) ? castOn(shortfall.merge.node) : undefined;

/** Whether the result goes on with a type that claims what it has lost. */
export const isMistyped = (shortfall: Shortfall): boolean =>
  shortfall.merge.uses.escapes &&
  !isTypeHonest(shortfall) &&
  shortfall.lost.some((key) => promises(shortfall.value, key));

/** Whether what is lost is the very thing that such a value is for. */
export function isPointless({
  merge: { uses },
  value,
  loss,
  origin,
  isShown,
  lost,
}: Shortfall): boolean {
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
export const lacksVitalMember = ({ merge: { uses, target }, needed }: Shortfall): boolean =>
  needed.some(
    (key) =>
      uses.reads.has(key) || uses.isPassedAsGeneric || target !== undefined || uses.requires(key),
  );
