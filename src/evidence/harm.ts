// Where a damaged member does harm: a line that the value reaches, and that cannot do without it.
import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import { flowOf } from "../origins/flow.ts";
import type { Origins } from "../origins/origins.ts";
import { operatorOf, withWrappers } from "../sites/expressions.ts";
import { isGuarded } from "../sites/uses.ts";
import { type Remark, remark } from "./evidence.ts";

/** The first use of what lies under `path` in these values. `source` tells which caller's use counts. */
export function harmTo(
  holders: readonly Node[],
  path: readonly string[],
  origins: Origins,
  source?: Node,
): Remark | undefined {
  const { reads } = flowOf(holders, path, origins.calls, source);
  const functionOf = (node: Node): Node | undefined => node.ancestor(...FUNCTION_KINDS);
  const guards = reads.filter(isGuarded);
  const isChecked = (use: Node): boolean =>
    guards.some((guard) => functionOf(guard)?.contains(use) && guard.start <= use.start);
  const use = reads.find((each) => isConsumed(each) && !isGuarded(each) && !isChecked(each));
  return remark(use, `${path.length > 0 ? `\`${path.join(".")}\`` : "it"} is used here`);
}

/** Called, read from, looped over or computed with, as opposed to handed on. */
function isConsumed(read: Node): boolean {
  const value = withWrappers(read);
  const { parent } = value;
  return isKind(parent, "PropertyAccessExpression", "ElementAccessExpression", "CallExpression")
    ? parent.expression === value
    : isKind(parent, "ForOfStatement", "SpreadElement", "TemplateSpan") ||
        /^([-+*/%]=?|[<>]=?)$/.test(operatorOf(parent) ?? "");
}
