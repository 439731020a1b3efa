import { isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { isToldApart } from "../origins/doubts.ts";
import type { Origins } from "../origins/origins.ts";
import { type LostMember, lostMembersOf } from "../sites/clone-loss.ts";
import type { Clone } from "../sites/clone.ts";
import { declares } from "../sites/destination.ts";
import { isCast, referencesTo, unwrapped, withBranching } from "../sites/expressions.ts";
import { endsInInstance } from "../sites/instances.ts";
import { lossOf } from "../sites/loss.ts";
import { isChangedLater } from "../sites/mutations.ts";
import { Uses } from "../sites/uses.ts";
import type { Rule, RuleContext, Severity } from "./rule.ts";
import { receiptsOf } from "./witnesses.ts";
import { quoted, typeName } from "./wording.ts";

const FIXES = {
  json: "Use `structuredClone` for dates, maps and sets, and rebuild instances by hand.",
  structured: "Copy that member by hand, or give its class a `clone` method.",
};

/** What lies deeper in a type is mostly not there in the value. */
const MAX_LIKELY_DEPTH = 2;

export const lossyClone: Rule = {
  name: "lossy-clone",
  summary: "A deep copy passes as the original's type, but has lost its dates, maps or methods.",

  *clone(clone, context) {
    const { node, means, original } = clone;
    if (endsInInstance(node)) return;
    const uses = new Uses(node);
    const isLost = ({ path: [key], type }: LostMember): boolean =>
      !(key !== undefined && isRestored(node, key, context.origins)) &&
      !context.safeToCopy.has(type.symbol?.name ?? "");
    for (const { type, origin } of arrivals(clone, context)) {
      if ([type.symbol, type.alias].some((each) => context.safeToCopy.has(each?.name ?? "")))
        continue;
      // `structuredClone` keeps its argument's type. What JSON gives is `any` until it meets a type.
      const isKept = means === "structured" && (uses.escapes || uses.reads.size > 0);
      const claims = [
        ...uses.destinations.map((each) =>
          each.isGeneric || each === original.type ? type : each,
        ),
        ...(isKept ? [type] : []),
      ];
      const lost = claims.flatMap((claim) => lostMembersOf(type, claim, means)).filter(isLost);
      const worst =
        lost.find(({ path: [key] }) => key === undefined || uses.reads.has(key)) ?? lost[0];
      if (!worst) continue;
      const place = worst.path.join(".").replaceAll(".[]", "[]");
      const others = new Set(lost.map(({ path }) => path.join())).size - 1;
      return yield {
        node,
        severity: severityOf(worst, clone, uses, origin),
        message:
          `The copy passes as ${typeName(type)}, but ${place ? `its \`${place}\`` : quoted(original)}, of type ${typeName(worst.type)}, ${worst.fate}` +
          `${others > 0 ? ` (and ${others} more do not survive)` : ""}. ${FIXES[means]}`,
        related: origin ? [{ node: origin, message: "the value comes from here" }] : [],
      };
    }
  },
};

function severityOf(
  { path, type }: LostMember,
  { node, original }: Clone,
  uses: Uses,
  origin: Node | undefined,
): Severity {
  const isRemote = path.filter((key) => key !== "[]").length > MAX_LIKELY_DEPTH;
  // A cast claims members for the original, and gives it none.
  if (isRemote || isCast(unwrapped(original))) return "pedantic";
  if (origin || path.length > 1) return "warning";
  if (path[0] !== undefined) return uses.reads.has(path[0]) ? "error" : "warning";
  const loss = lossOf(type);
  if (loss?.kind !== "class" || [...loss.keys].some((key) => uses.reads.has(key))) return "error";
  // A snapshot of an instance is mostly taken for its data, as for a log of changes.
  return isSnapshot(node) ? "pedantic" : "warning";
}

/** Whether the copy stays in its variable, from which it is only read, or put into a record. */
function isSnapshot(copy: Node): boolean {
  const { parent } = withBranching(copy);
  if (parent?.kind !== "VariableDeclaration" || parent.name.kind !== "Identifier") return false;
  return referencesTo(parent.name).every((use) =>
    isKind(
      withBranching(use).parent,
      "PropertyAccessExpression",
      "PropertyAssignment",
      "ShorthandPropertyAssignment",
    ),
  );
}

/** Whether the member is set again in the copy: here, or by each caller of a helper that returns it. */
function isRestored(copy: Node, key: string, origins: Origins): boolean {
  const copies = receiptsOf(origins, copy).filter(
    (each) => each === copy || declares(each.type, key),
  );
  return copies.length > 0 && copies.every((each) => isChangedLater(each, key));
}

/** The `T` of `new Cache<T>()`, where the original has that parameter of the class around it as its type. */
function instancesOf(original: Node, origins: Origins): { type: Type; origin: Node }[] {
  const owner = original.ancestor("ClassDeclaration");
  const name = original.type.nonNullable.text;
  const index = owner?.typeParameters?.findIndex((each) => each.name.text === name) ?? -1;
  if (!owner || index < 0) return [];
  return origins.calls.callsOf(owner).flatMap((call) => {
    const type = call.kind === "NewExpression" ? call.type.typeArguments[index] : undefined;
    return type ? { type, origin: call } : [];
  });
}

/** The original's own type; or, where that is a type parameter, what callers put there. */
function arrivals({ original }: Clone, { origins }: RuleContext): { type: Type; origin?: Node }[] {
  const { type } = original;
  const isGeneric = type.isGeneric || (type.isArray && type.typeArguments[0]?.isGeneric);
  if (!isGeneric || isToldApart(original)) return [{ type }];
  const traced = origins
    .informing(original)
    .flatMap(({ node, types }) => types.map((each) => ({ type: each, origin: node })));
  // A function that may stand for a value was probably taken out on the way, by `typeof`.
  const given = [...instancesOf(original, origins), ...traced].filter(
    (each) => lossOf(each.type)?.kind !== "function",
  );
  return [{ type }, ...given];
}
