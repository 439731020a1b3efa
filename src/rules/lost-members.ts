import { lossMessage } from "./loss-advice.ts";
import { arrivals } from "./loss-arrivals.ts";
import { isHandledByHand, keepsPrototype } from "./loss-excuses.ts";
import { severityOf } from "./loss-grades.ts";
import {
  honestCastOn,
  isMistyped,
  isPointless,
  lacksVitalMember,
  type Shortfall,
  shortfallOf,
} from "./loss-shortfall.ts";
import { nothingListed } from "./lost-keys.ts";
import { gravest } from "./problems.ts";
import type { Problem, Rule, RuleContext } from "./rule.ts";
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

function judge(shortfall: Shortfall, context: RuleContext): Problem | undefined {
  const { merge, value, loss, origin, isShown, lost, needed } = shortfall;
  const isSuspect =
    (isMistyped(shortfall) || isPointless(shortfall)) && !isHandledByHand(merge, loss, lost);
  if (needed.length === 0 && !isSuspect) return undefined;
  if (!isShown && loss.kind === "class" && !lacksVitalMember(shortfall)) return undefined;
  // A library that is handed the result wants its data.
  const receiver = honestCastOn(shortfall)?.parent;
  if (receiver?.kind === "CallExpression" && receiver.signature?.declaration?.isInstalled)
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
