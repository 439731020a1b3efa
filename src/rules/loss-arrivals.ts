// The part of `lost-members` that finds the values which a copy would not take whole.
import type { Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { comesLater, isToldApart } from "../origins/doubts.ts";
import type { Origin } from "../origins/origin.ts";
import type { Origins } from "../origins/origins.ts";
import { type Loss, lossOf } from "../sites/loss.ts";
import type { RuleContext } from "./rule.ts";

/** A value that may be copied, and what the copy lacks of it. */
export interface Arrival {
  loss: Loss;
  /** Where it came from, if the operand's own type does not show it. */
  origin?: Node;
  /** False where the operand may as well be another member of a union. */
  isShown: boolean;
}

/** A union with more members than this lists all that some API accepts. */
const MAX_ALTERNATIVES = 8;

export function arrivals(value: Node, { origins, safeToCopy }: RuleContext): Arrival[] {
  const isSafe = (type: Type): boolean =>
    safeToCopy.size > 0 &&
    [type.symbol, type.alias].some((each) => each && safeToCopy.has(each.name));
  const lossesOf = (types: readonly Type[]): Loss[] =>
    types.flatMap((type) => lossOf(type) ?? []).filter(({ type }) => !isSafe(type));
  const declared = value.type.nonNullable;
  if (declared.is("AnyOrUnknown") || isSafe(declared)) return [];
  // Only the prototype of a `class` hides its members, and a library's may be an older kind.
  if (value.source.endsWith(".prototype") && !declared.symbol?.isOwn) return [];
  const members = declared.constraint.members.filter((each) => !each.is("BooleanLike", "Nullable"));
  const own = lossesOf(members).map((loss) => ({ loss, isShown: members.every(lossOf) }));
  // A stand-in that is cast to the type, or a literal behind a union, is a plain object.
  const mayBePlain = own.some(({ loss }) => !loss.keys.has("then"));
  if (mayBePlain && origins.sourcesOf(value).every(isPlainOrUnchecked)) return [];
  if (own[0]?.isShown) return own;

  // A union on the way was probably narrowed, and so was a function or a string, by `typeof`. A promise was awaited.
  const traced = origins.informing(value).flatMap((origin) => {
    if (comesLater(origin.node, value)) return [];
    const types = origin.literal ? [] : origin.types.filter((each) => !each.is("Nullable"));
    return lossesOf(types.length > 0 && types.every(lossOf) ? origin.typesAt(value) : [])
      .filter(({ kind, keys }) => kind !== "function" && kind !== "string" && !keys.has("then"))
      .map((loss) => ({ loss, origin: origin.node, isShown: true }));
  });
  const isTyped = ({ loss: { type } }: Arrival): boolean =>
    members.length <= MAX_ALTERNATIVES && (!type.isArray || !type.typeArguments[0]?.is("Any"));
  return [...traced, ...(own.length > 0 && isToldApart(value) ? [] : own.filter(isTyped))];
}

/** A type that is put on the result of an untyped call is only somebody's claim. */
const isPlainOrUnchecked = ({ literal, node, isWhole }: Origin): boolean =>
  literal !== undefined ||
  node.kind === "NullKeyword" ||
  (isWhole && node.kind === "CallExpression" && node.type.is("Any"));

/**
 * A union lists arrays, strings, functions and promises for completeness. An instance of a class that is not the
 * project's own takes a caller who is not seen.
 */
export function mayArrive({ kind, type }: Loss, value: Node, origins: Origins): boolean {
  const isCallOrWait = kind === "platform" && /^(Function|Promise)$/.test(type.symbol?.name ?? "");
  if (kind === "array" || kind === "string" || isCallOrWait) return false;
  return (kind === "class" && type.symbol?.isOwn === true) || origins.unseenAt(value).length > 0;
}
