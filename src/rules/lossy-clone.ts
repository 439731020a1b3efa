import type { Type } from "../compiler/type.ts";
import { remark } from "../evidence/evidence.ts";
import { harmTo } from "../evidence/harm.ts";
import { quoted, typeName } from "../evidence/wording.ts";
import { isRestored, typesArriving } from "../origins/cloned-values.ts";
import { type LostMember, lostMembersOf } from "../sites/clone-loss.ts";
import { endsInInstance } from "../sites/instances.ts";
import { lossOf } from "../sites/loss.ts";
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
