import picocolors from "picocolors";
import type { Place } from "../api.ts";

export type Colors = ReturnType<typeof picocolors.createColors>;

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isForced = FORCE_COLOR !== undefined && FORCE_COLOR !== "0";
  return picocolors.createColors(
    !NO_COLOR && (isForced || (stream.isTTY === true && TERM !== "dumb")),
  );
}

/** Control characters, and those that reorder text, with which a file could drive a terminal. */
const UNPRINTABLE = /[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu;

/** Users' text made safe to show. Its length is kept, so that columns still line up. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, "\ufffd");
}

/** The same, for text such as a file name that must stay on its line. */
export function printableLine(text: string): string {
  return printable(text).replaceAll("\n", "\ufffd");
}

export function shown({ file, line, column }: Place): string {
  return printableLine(`${file}:${line}:${column}`);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Lines of aligned columns: the first to the left, the others to the right. */
export function table(rows: readonly (readonly (string | number)[])[]): string[] {
  const cells = rows.map((row) => row.map((cell) => printableLine(String(cell))));
  const widthOf = (column: number): number =>
    Math.max(...cells.map((row) => row[column]?.length ?? 0));
  const widths = (cells[0] ?? []).map((_, column) => widthOf(column));
  return cells.map((row) =>
    row
      .map((cell, column) => cell[column === 0 ? "padEnd" : "padStart"](widths[column] ?? 0))
      .join("  "),
  );
}
