// The values that arrive in an expression, and that a copy would not take whole.
import type { Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { dottedName } from "../sites/expressions.ts";
import { type Loss, lossOf } from "../sites/loss.ts";
import { comesLater, isToldApart } from "./doubts.ts";
import type { Origin } from "./origin.ts";
import type { Origins } from "./origins.ts";

export interface LossyValue {
  loss: Loss;
  /** Where it came from, if the expression's own type does not show it. */
  origin?: Node;
  /** Not `shown` where the expression may as well be another member of a union. */
  arrival: "shown" | "possible" | "allowed";
}

/** A union with more members than this lists all that some API accepts. */
const MAX_ALTERNATIVES = 8;

export function lossyValuesAt(
  value: Node,
  origins: Origins,
  safeToCopy: ReadonlySet<string>,
): LossyValue[] {
  const isSafe = (type: Type): boolean =>
    safeToCopy.size > 0 &&
    [type.symbol, type.alias].some((each) => each && safeToCopy.has(each.name));
  const lossesOf = (types: readonly Type[]): Loss[] =>
    types.flatMap((type) => lossOf(type) ?? []).filter(({ type }) => !isSafe(type));
  const declared = value.kind === "SpreadElement" ? undefined : value.type.nonNullable;
  if (!declared || declared.is("AnyOrUnknown") || isSafe(declared)) return [];
  // Only the prototype of a `class` hides its members, and a library's may be an older kind.
  if (dottedName(value).endsWith(".prototype") && !declared.symbol?.isOwn) return [];
  const members = declared.constraint.members.filter((each) => !each.is("BooleanLike", "Nullable"));
  const own = lossesOf(members);
  // A literal that is cast to the type, or that stands behind a union, is a plain object.
  if (
    own.some(({ keys }) => !keys.has("then")) &&
    origins.sourcesOf(value).every(isPlainOrUnchecked)
  )
    return [];
  if (own.length > 0 && members.every(lossOf))
    return own.map((loss) => ({ loss, arrival: "shown" }));

  // A union on the way was probably narrowed, and so was a function or a string, by `typeof`. A promise was awaited.
  const traced = origins.informing(value).flatMap((origin): LossyValue[] => {
    if (comesLater(origin.node, value)) return [];
    const types = origin.literal ? [] : origin.types.filter((each) => !each.is("Nullable"));
    return lossesOf(types.length > 0 && types.every(lossOf) ? origin.typesAt(value) : [])
      .filter(({ kind, keys }) => kind !== "function" && kind !== "string" && !keys.has("then"))
      .map((loss) => ({ loss, origin: origin.node, arrival: "shown" }));
  });
  if (own.length === 0 || members.length > MAX_ALTERNATIVES || isToldApart(value)) return traced;
  const alternatives = own
    .filter(
      ({ kind, type }) =>
        kind !== "function" &&
        type.symbol?.name !== "Function" &&
        !(type.isArray && type.typeArguments[0]?.is("Any")),
    )
    .map((loss): LossyValue => ({
      loss,
      arrival: mayArrive(loss, value, origins) ? "possible" : "allowed",
    }));
  return [...traced, ...alternatives];
}

/** A type that is put on the result of an untyped call is only somebody's claim. */
const isPlainOrUnchecked = ({ literal, node, isWhole }: Origin): boolean =>
  literal !== undefined ||
  node.kind === "NullKeyword" ||
  (isWhole && node.kind === "CallExpression" && node.type.is("Any"));

/**
 * A union lists arrays, strings and promises for completeness. An instance of a class that is not the project's
 * own takes a caller who is not seen.
 */
function mayArrive({ kind, type, keys }: Loss, value: Node, origins: Origins): boolean {
  if (kind === "array" || kind === "string" || keys.has("then")) return false;
  return (kind === "class" && type.symbol?.isOwn === true) || origins.isOpenToUsers(value);
}
