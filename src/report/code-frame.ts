import { codeFrameColumns } from "@babel/code-frame";
import type { LineIndex, Position } from "../text/lines.ts";
import { type Colors, printableLine } from "./terminal.ts";

export interface Excerpt extends Position {
  endLine?: number;
  endColumn?: number;
}

/** Of a longer line, such as one of minified code, only the part around the mark is shown. */
const MAX_WIDTH = 160;

/** The excerpt's first line, marked, with `context` lines on each side. */
export function codeFrame(
  lines: LineIndex,
  { line, column, endLine = line, endColumn = column }: Excerpt,
  context: number,
  colors: Colors,
): string[] {
  const skipped = column > MAX_WIDTH ? column - MAX_WIDTH / 2 : 0;
  const clipped = (number: number): string => {
    const text = lines.textOf(number).trimEnd().slice(skipped);
    const rest = text.length > MAX_WIDTH ? `${text.slice(0, MAX_WIDTH)}…` : text;
    return printableLine(skipped > 0 && rest !== "" ? `…${rest.slice(1)}` : rest);
  };

  // Only these lines are handed over: Babel would highlight the whole file for every frame.
  const startLine = Math.max(line - context, 1);
  const window = Array.from({ length: line + context - startLine + 1 }, (_, at) =>
    clipped(startLine + at),
  );
  const lineEnd = clipped(line).length + 1;
  const start = Math.min(column - skipped, lineEnd);
  const end = endLine > line ? lineEnd : Math.min(endColumn - skipped, lineEnd);
  const options = {
    startLine,
    linesAbove: context,
    linesBelow: context,
    forceColor: colors.isColorSupported,
  };
  const mark = { start: { line, column: start }, end: { line, column: end } };
  return codeFrameColumns(window.join("\n").trimEnd(), mark, options).split("\n");
}
