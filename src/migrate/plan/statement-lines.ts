// Where a line can go above or below a statement, without coming between it and its comments.
import type { Node } from "../../compiler/syntax.ts";
import { importStatementsIn } from "../../imports/read.ts";
import type { Span } from "../../text/splice.ts";
import { mayBeDirective } from "./line-comments.ts";

/** The start of the next line, if nothing but a comment follows the import on its own. */
export function nextLineAfter({
  file,
  start,
  source,
}: Node<"ImportDeclaration">): number | undefined {
  // In code without semicolons, the node also holds one that starts a later line.
  const end = start + (importStatementsIn(file.path, source)[0]?.end ?? source.length);
  const next = file.lines.startOf(file.lines.positionOf(end).line + 1);
  return /^\s*(\/\/.*|\/\*.*\*\/)?\s*$/.test(file.text.slice(end, next)) ? next : undefined;
}

const ABOUT_THE_NEXT_LINE =
  /@ts-(ignore|expect-error)|-next-line|(prettier|soundshift|biome)-ignore(?!-all)/;
const ABOUT_THE_FILE =
  /^(#!|\/\/\/|\/\*!)|licen[cs]e|copyright|@(file|module|packageDoc|jsx|ts-nocheck|flow|\w+-environment)|-disable(?!-)|-ignore-(all|file)|@(refresh|bun|generated|format|ts-check)|^\/\*\s*(globals?|eslint)\s|eslint-env/i;

export const mayBeAboutFile = (comment: string): boolean => !ABOUT_THE_NEXT_LINE.test(comment);

/** Where to insert a line above a statement: above its own comments, but below the file's header. */
export function startAbove(
  statement: Pick<Node, "file" | "fullStart" | "start"> & { kind: string | undefined },
  isFirst: boolean,
): number {
  const { text, lines } = statement.file;
  const { fullStart } = statement;
  let start = statement.start;
  const comments = [...text.slice(fullStart, start).matchAll(/#!.*|\/\/.*|\/\*[^]*?\*\//g)];
  const block: { offset: number; comment: string }[] = [];
  for (const { 0: comment, index } of comments.toReversed()) {
    const offset = fullStart + index;
    const trailsPreviousLine = fullStart > 0 && !/[\r\n]/.test(text.slice(fullStart, offset));
    if (
      trailsPreviousLine ||
      /\n\s*\n|\r\s*\r/.test(text.slice(offset + comment.length, block.at(-1)?.offset ?? start))
    )
      break;
    block.push({ offset, comment });
  }
  for (const { offset, comment } of block) {
    // One line of a header may be all that marks it, and the lines below it belong to it too.
    const inHeader = comment.startsWith("//")
      ? block.filter((each) => /^\/\/(?!\/)/.test(each.comment) || each.comment === comment)
      : [{ comment }];
    const isHeader =
      isFirst &&
      ((statement.kind === "ImportDeclaration" && !mayBeDirective(comment)) ||
        inHeader.some((each) => ABOUT_THE_FILE.test(each.comment)));
    if (isHeader && !ABOUT_THE_NEXT_LINE.test(comment)) break;
    start = offset;
  }
  const lineStart = lines.startOf(lines.positionOf(start).line);
  return text.slice(lineStart, start).trim() === "" ? lineStart : start;
}

/** The whole lines of a statement that shares them with nothing, and that no comment is about. */
export function ownLinesOf({
  file: { text, lines },
  fullStart,
  start,
  end,
}: Node): Span | undefined {
  const span = {
    start: lines.startOf(lines.positionOf(start).line),
    end: lines.startOf(lines.positionOf(end).line + 1),
  };
  const above = text.slice(Math.min(fullStart, span.start), span.start);
  const hasComment =
    /\/[/*]/.test(text.slice(start, end)) || /(\*\/|\/\/.*)[ \t]*\r?\n$/.test(above);
  const isAlone = (text.slice(span.start, start) + text.slice(end, span.end)).trim() === "";
  return isAlone && !hasComment ? span : undefined;
}
