// What holds for the problems of every rule.
import { isKind, type Node } from "../compiler/syntax.ts";
import { calleeOf } from "../sites/callee.ts";
import type { Misfit } from "../sites/fit.ts";
import type { Merge } from "../sites/merge.ts";
import { suppressedLines } from "../sites/suppressions.ts";
import { contains } from "../text/splice.ts";
import type { Problem, RuleContext, Severity } from "./rule.ts";

/** The first of those with the highest severity. */
export const gravest = (problems: readonly Problem[]): Problem | undefined =>
  problems.find(({ severity }) => severity === "error") ??
  problems.find(({ severity }) => severity === "warning") ??
  problems[0];

/** Objects that differ somewhere inside are mostly alike in what is used of them. */
export const doubtAbout = ({ type }: Misfit): Severity =>
  type.members.some((each) => each.is("Primitive")) ? "warning" : "pedantic";

/** Mostly it is the type that is behind its code. So a wrong value must be blatant, or be seen in use. */
export const doesHarm = ({ isCertain, isBlatant }: Misfit, key: string, { uses }: Merge): boolean =>
  isBlatant || (isCertain && uses.reads.has(key));

/** Drops what its author has opted out of. What only a test shows goes down a grade. */
export function weighed(problems: readonly Problem[], { isTest }: RuleContext): Problem[] {
  return problems.flatMap((problem): Problem[] => {
    const { node, severity, related = [] } = problem;
    if (isCastToAny(node) || (severity !== "error" && isTest(node.file.path))) return [];
    if (severity !== "error")
      return [isSuppressed(node) ? { ...problem, severity: "pedantic" } : problem];
    // A test knows what it has put in, where the search sees all that could come out.
    if (isTest(node.file.path) && related.length > 0) return [{ ...problem, severity: "pedantic" }];
    const isOfTest = [problem, ...related].some((each) => isTest(each.node.file.path));
    return [isOfTest ? { ...problem, severity: "warning" } : problem];
  });
}

/** Whether its author has heard about this line, from `tsc` or from a linter's rule for spreads, and overruled it. */
function isSuppressed({ file, start }: Node): boolean {
  const { line } = file.lines.positionOf(start);
  const isWaived =
    line > 1 && /-disable-next-line.*no-misused-spread/.test(file.lines.textOf(line - 1));
  return isWaived || suppressedLines(file).some((each) => contains(each, start));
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
