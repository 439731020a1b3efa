import { skipped, type Transform } from "../src/rewrite/transform.ts";
import { unwrapped } from "../src/sites/expressions.ts";
import { insertAfter, insertBefore } from "../src/text/splice.ts";

export const definedSpread: Transform = {
  name: "defined-spread",
  summary: "Keeps `undefined` from overwriting a default, with `definedOnly`. Changes behaviour.",
  changesBehaviour: true,

  // A change of behaviour needs a reason, so this follows `check` and has no judgement of its own.
  *merge(merge, { scope, reported }) {
    for (const node of reported.undefinedOverwrites(merge)) {
      if (node.kind === "SpreadElement") continue;
      const helper = scope.helper("definedOnly", node);
      if ("reason" in helper) {
        yield skipped(node, helper.reason);
        continue;
      }
      const value = unwrapped(node);
      if (value.kind === "CallExpression" && value.expression.source === helper.text) continue;
      const splices =
        node.kind === "ParenthesizedExpression"
          ? [insertBefore(node, helper.text)]
          : [insertBefore(node, `${helper.text}(`), insertAfter(node, ")")];
      yield {
        node,
        candidates: [
          { splices, imports: helper.imports, helper: "definedOnly", correctsType: true },
        ],
      };
    }
  },
};
