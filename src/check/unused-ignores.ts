import { TRANSFORMS } from "../../transforms/index.ts";
import type { Node } from "../compiler/syntax.ts";
import { unknownName } from "../errors.ts";
import { RULES } from "../rules/index.ts";
import type { Rule } from "../rules/rule.ts";
import type { FileSites } from "../sites/file-sites.ts";
import type { IgnoreComment } from "../sites/ignore-comments.ts";

export type Marked = Pick<Node, "file" | "start" | "end">;

export const UNUSED_IGNORE = "unused-ignore";

/** Judges a comment that silenced none of the rules that `ran`. It may serve another, or a transform. */
export function unusedIgnore(
  comment: IgnoreComment,
  sites: FileSites,
  ran: readonly Rule[],
): { node: Marked; message: string } | undefined {
  const { offset, names, start, end } = comment;
  const { file } = sites;
  const { line } = file.lines.positionOf(offset);
  const node = {
    file,
    start: offset,
    end: file.lines.startOf(line) + file.lines.textOf(line).length,
  };
  const known = [...RULES, ...TRANSFORMS].map(({ name }) => name);
  const stranger = names.find((name) => !known.includes(name));
  if (stranger !== undefined)
    return {
      node,
      message: unknownName("rule or transform", stranger, known),
    };

  const isNamed = ({ name }: { name: string }): boolean =>
    names.length === 0 || names.includes(name);
  const coversSite = (): boolean =>
    (["merge", "enumeration", "write"] as const).some((kind) =>
      sites.all(kind).some((site) => site.node.start < end && start < site.node.end),
    );
  if (RULES.some((rule) => isNamed(rule) && !ran.includes(rule))) return undefined;
  if (TRANSFORMS.some(isNamed) && coversSite()) return undefined;
  return { node, message: "This comment silences nothing. Remove it." };
}
