// What a deep copy does not bring along of a type, at any depth.
import type { Type } from "../compiler/type.ts";
import type { Clone } from "./clone.ts";
import { lossOf } from "./loss.ts";

const MAX_DEPTH = 4;
const MAX_TYPES = 60;

export interface LostMember {
  /** The keys that lead to it. An array's elements are under `[]`. */
  keyPath: string[];
  type: Type;
  /** What the copy has in its place. */
  fate: string;
  /** Whether a key on the way to it is optional. */
  isOptional: boolean;
}

/** The members of `original` that the copy loses, and that `promised` still says it has. */
export function lostMembersOf(original: Type, promised: Type, means: Clone["means"]): LostMember[] {
  const found: LostMember[] = [];
  const seen = new Set<Type>();
  const queue = [{ whole: original, claim: promised, keyPath: [] as string[], isOptional: false }];
  for (const { whole, claim, keyPath, isOptional } of queue) {
    const claims = claim.nonNullable.constraint.members;
    if (claims.some((each) => each.is("AnyOrUnknown"))) continue;
    // Beside a string, a date is expected in either form, and other objects are the rare case.
    const mayBePrimitive = claims.some((each) => each.is("Primitive") && !each.is("BigInt"));
    const members = whole.nonNullable.constraint.members;
    for (const type of members.filter((each) => each.is("Object", "Intersection", "BigInt"))) {
      const fate = fateOf(type, means);
      if (fate !== undefined) {
        // An optional callback is seldom set.
        const isTolerated = mayBePrimitive || (isOptional && isFunction(type));
        const isClaimed = claims.some((each) => fateOf(each, means) !== undefined);
        if (isClaimed && !isTolerated) found.push({ keyPath, type, fate, isOptional });
      } else if (
        keyPath.length < MAX_DEPTH &&
        seen.size < MAX_TYPES &&
        !seen.has(type) &&
        !mayBePrimitive &&
        (type.isArray || !lossOf(type))
      ) {
        seen.add(type);
        for (const { key, type: inner, isOptional: mayLack } of partsOf(type)) {
          const counterpart = claims.includes(type)
            ? inner
            : claims.map((each) => partOf(each, key)).find(Boolean);
          if (counterpart)
            queue.push({
              whole: inner,
              claim: counterpart,
              keyPath: [...keyPath, key],
              isOptional: isOptional || mayLack,
            });
        }
      }
    }
  }
  return found;
}

const isFunction = (type: Type): boolean => lossOf(type)?.kind === "function";

function fateOf(type: Type, means: Clone["means"]): string | undefined {
  const isJson = means === "json";
  if (type.is("BigInt")) return isJson ? "makes the call throw" : undefined;
  const loss = type.is("Object") && !type.isArray ? lossOf(type) : undefined;
  if (!loss) return undefined;
  if (loss.kind === "function") return isJson ? "is left out" : "makes the call throw";
  if (loss.kind === "class") return "becomes a plain object without its methods";
  const name = loss.type.symbol?.name ?? "";
  if (!isJson)
    return /^(URL|URLSearchParams|Headers|Promise|Weak(Map|Set))$/.test(name)
      ? "cannot be cloned"
      : undefined;
  return /^(Date|URL)$/.test(name)
    ? "becomes a string"
    : "becomes a plain object without its content";
}

function partsOf(type: Type): { key: string; type: Type; isOptional: boolean }[] {
  const element = partOf(type, "[]");
  if (element) return [{ key: "[]", type: element, isOptional: false }];
  // A mapped type over a branded number lists a number's methods. A library's optional members list all that it accepts, not what this program puts there.
  return type.properties
    .filter(({ name, hasStringKey }) => hasStringKey && !(name in Number.prototype))
    .filter(
      (each) =>
        !each.is("Optional") ||
        !each.declarations.some(({ isInstalled, isBuiltIn }) => isInstalled || isBuiltIn),
    )
    .map((each) => ({ key: each.name, type: each.type, isOptional: each.is("Optional") }));
}

function partOf(type: Type, key: string): Type | undefined {
  if (key !== "[]") return type.property(key)?.type;
  return type.isArray ? type.typeArguments[0] : type.stringIndex;
}
