// What holds for the problems of every rule.
import { isKind, type Node } from "../compiler/syntax.ts";
import { calleeOf } from "../sites/callee.ts";
import type { Problem, RuleContext } from "./rule.ts";

/** Drops what its author has opted out of, and lowers what only a test shows. */
export function weighed(problems: readonly Problem[], { isTest }: RuleContext): Problem[] {
  return problems
    .filter(({ node }) => !isCastToAny(node))
    .map((problem) => {
      const places = [problem, ...(problem.related ?? [])];
      const isOfTest = places.some(({ node }) => isTest(node.file.path));
      return isOfTest ? { ...problem, severity: "warning" } : problem;
    });
}

/** Whether the node is part of a value that is cast to `any`. */
function isCastToAny({ parent }: Node): boolean {
  if (
    isKind(parent, "AsExpression", "TypeAssertionExpression") &&
    parent.annotation.kind === "AnyKeyword"
  )
    return true;
  const isPart =
    parent?.kind === "CallExpression"
      ? parent.parent?.kind.match(/^(As|Parenthesized)Expression$/) && calleeOf(parent)
      : parent?.kind.match(
          /Assignment$|^(ObjectLiteral|ArrayLiteral|Parenthesized|Conditional|Binary|Satisfies|As)Expression$/,
        );
  return parent !== undefined && Boolean(isPart) && isCastToAny(parent);
}
