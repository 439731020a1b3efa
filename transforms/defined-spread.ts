import { skipped, type Transform } from "../src/rewrite/transform.ts";
import { unwrapped } from "../src/sites/expressions.ts";
import { insertAfter, insertBefore } from "../src/text/splice.ts";

export const definedSpread: Transform = {
  name: "defined-spread",
  summary: "Keeps `undefined` from overwriting a default, with `definedOnly`. Changes behaviour.",
  changesBehaviour: true,

  *merge({ overwrites }, { scope }) {
    const unsafe = overwrites.filter(
      ({ earlier, later, isFinal }) =>
        isFinal && earlier.isCertain && later.mayBeUndefined && !earlier.mayBeUndefined,
    );
    for (const { node, written, literals, branches } of new Set(
      unsafe.map(({ operand }) => operand),
    )) {
      // An `undefined` that is written out is meant.
      if (written || literals.length === branches.length || node.kind === "SpreadElement") continue;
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
