// Where `@ts-ignore` and its kin, or a cast to `any`, keep the compiler quiet.
import type { SourceFile } from "../compiler/source-file.ts";
import { isKind, type Node } from "../compiler/syntax.ts";
import { contains, type Span } from "../text/splice.ts";
import { LEADING_COMMENTS } from "../workspace/source-text.ts";
import { calleeOf } from "./callee.ts";
import { isCast, withBranching } from "./expressions.ts";
import { isInComment } from "./ignore-comments.ts";

/** The text in which the compiler's errors are silenced. */
export function suppressedLines(file: SourceFile): Span[] {
  const { text, lines } = file;
  const directives = text.matchAll(/(?:\/\/\/?|\/\*+)\s*@ts-(nocheck|ignore|expect-error)\b/g);
  return [...directives].flatMap(({ 1: directive, index }) => {
    if (!isInComment(file, index)) return [];
    if (directive === "nocheck")
      return isInHeader(file, index) ? [{ start: 0, end: text.length }] : [];
    let line = lines.positionOf(index).line + 1;
    while (/^\s*(\/\/|$)/.test(lines.textOf(line)) && lines.startOf(line) < text.length) line += 1;
    return [{ start: lines.startOf(line), end: lines.startOf(line + 1) }];
  });
}

/** Whether its author has heard about this line, from `tsc` or from a linter's rule for spreads, and overruled it. */
export function isSuppressed({ file, start }: Node): boolean {
  const { line } = file.lines.positionOf(start);
  const isWaived =
    line > 1 && /-disable-next-line.*no-misused-spread/.test(file.lines.textOf(line - 1));
  return isWaived || suppressedLines(file).some((each) => contains(each, start));
}

function isInHeader({ program, path, text, root }: SourceFile, offset: number): boolean {
  const script = program.translationOf(path)?.scripts.find((each) => contains(each, offset));
  if (!script) return offset < (root.statements[0]?.start ?? 0);
  return LEADING_COMMENTS.exec(text.slice(script.start))?.[0].includes("@ts-nocheck") === true;
}

/** Whether the node is part of a value that is cast to `any`. */
export function isCastToAny(node: Node): boolean {
  const { parent } = withBranching(node);
  if (isCast(parent)) return parent.annotation.kind === "AnyKeyword" || isCastToAny(parent);
  const isPart =
    parent?.kind === "CallExpression"
      ? calleeOf(parent) !== undefined
      : parent?.kind.endsWith("Assignment") ||
        isKind(parent, "ObjectLiteralExpression", "ArrayLiteralExpression");
  return parent !== undefined && isPart && isCastToAny(parent);
}
