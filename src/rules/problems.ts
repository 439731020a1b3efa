// What holds for the problems of every rule.
import { isKind, type Node } from "../compiler/syntax.ts";
import { calleeOf } from "../sites/callee.ts";
import type { Problem, RuleContext } from "./rule.ts";

/** Drops what its author has opted out of. What only a test shows goes down a grade. */
export function weighed(problems: readonly Problem[], { isTest }: RuleContext): Problem[] {
  return problems.flatMap((problem): Problem[] => {
    const { node, severity, related = [] } = problem;
    if (isCastToAny(node) || (severity === "warning" && isTest(node.file.path))) return [];
    const isOfTest = [problem, ...related].some((each) => isTest(each.node.file.path));
    return [isOfTest ? { ...problem, severity: "warning" } : problem];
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
