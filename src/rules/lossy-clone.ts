import type { Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { remark } from "../evidence/evidence.ts";
import { harmTo } from "../evidence/harm.ts";
import { quoted, typeName } from "../evidence/wording.ts";
import { isToldApart } from "../origins/doubts.ts";
import { receiptsOf } from "../origins/flow.ts";
import type { Origins } from "../origins/origins.ts";
import { type LostMember, lostMembersOf } from "../sites/clone-loss.ts";
import { declares } from "../sites/destination.ts";
import { endsInInstance } from "../sites/instances.ts";
import { lossOf } from "../sites/loss.ts";
import { isChangedLater } from "../sites/mutations.ts";
import { Uses } from "../sites/uses.ts";
import type { Rule } from "./rule.ts";

const FIXES = {
  json: "Use `structuredClone` for dates, maps and sets, and rebuild instances by hand.",
  structured: "Copy that member by hand, or give its class a `clone` method.",
};

/** Each lost member costs a search for its use. */
const MAX_REPORTED = 5;

export const lossyClone: Rule = {
  name: "lossy-clone",
  summary: "A deep copy passes as the original's type, but has lost its dates, maps or methods.",

  *clone({ node, means, original }, { origins, safeToCopy }) {
    if (endsInInstance(node)) return;
    const uses = new Uses(node);
    const isSafe = ({ symbol, alias }: Type): boolean =>
      [symbol, alias].some((each) => safeToCopy.has(each?.name ?? ""));
    const isLost = ({ keyPath: [key], type }: LostMember): boolean =>
      !isSafe(type) && !(key !== undefined && isRestored(node, key, origins));
    for (const { type, origin } of typesArriving(original, origins).filter(
      (each) => !isSafe(each.type),
    )) {
      // `structuredClone` keeps its argument's type. What JSON gives is `any` until it meets a type.
      const isKept = means === "structured" && (uses.escapes || uses.reads.size > 0);
      const claims = [
        ...uses.destinations.map((each) =>
          each.isGeneric || each === original.type ? type : each,
        ),
        ...(isKept ? [type] : []),
      ];
      const lost = claims.flatMap((claim) => lostMembersOf(type, claim, means)).filter(isLost);
      for (const { keyPath, type: member, fate, isOptional } of lost.slice(0, MAX_REPORTED)) {
        const place = keyPath.join(".").replaceAll(".[]", "[]");
        const methods = [...(lossOf(member)?.keys ?? [])];
        const damaged = methods.length > 0 ? methods.map((key) => [...keyPath, key]) : [keyPath];
        yield {
          copy: node,
          arrival: isOptional ? "allowed" : "shown",
          source: remark(origin, "the value comes from here"),
          harm: damaged.flatMap((each) => harmTo([node], each, origins, origin) ?? [])[0],
          isPromised: true,
          message: `The copy passes as ${typeName(type)}, but ${place ? `its \`${place}\`` : quoted(original)}, of type ${typeName(member)}, ${fate}. ${FIXES[means]}`,
          cause: type.text,
        };
      }
    }
  },
};

/** Whether the member is set again in the copy: here, or by each caller of a helper that returns it. */
function isRestored(copy: Node, key: string, origins: Origins): boolean {
  const copies = receiptsOf(copy, origins.calls).filter(
    (each) => each === copy || declares(each.type, key),
  );
  return copies.length > 0 && copies.every((each) => isChangedLater(each, key));
}

/** The original's own type; or, where that is a type parameter, what callers put there. */
function typesArriving(original: Node, origins: Origins): { type: Type; origin?: Node }[] {
  const { type } = original;
  const isGeneric = type.isGeneric || (type.isArray && type.typeArguments[0]?.isGeneric);
  if (!isGeneric || isToldApart(original)) return [{ type }];
  // The `T` of `new Cache<T>()`, where the original has that parameter of the class around it as its type.
  const owner = original.ancestor("ClassDeclaration");
  const index =
    owner?.typeParameters?.findIndex(({ name }) => name.text === type.nonNullable.text) ?? -1;
  const instances = (owner && index >= 0 ? origins.calls.callsOf(owner) : []).flatMap((origin) => {
    const argument = origin.kind === "NewExpression" ? origin.type.typeArguments[index] : undefined;
    return argument ? { type: argument, origin } : [];
  });
  const traced = origins
    .informing(original)
    .flatMap(({ node, types }) => types.map((each) => ({ type: each, origin: node })));
  // A function that may stand for a value was probably taken out on the way, by `typeof`.
  return [
    { type },
    ...[...instances, ...traced].filter((each) => lossOf(each.type)?.kind !== "function"),
  ];
}
