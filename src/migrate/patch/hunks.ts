// The hunks of a unified diff.
import { diffArrays } from "diff";

const CONTEXT = 3;

interface Line {
  sign: " " | "-" | "+";
  /** With its line end, if it has one. */
  text: string;
  /** How many lines of each side come before it. */
  oldIndex: number;
  newIndex: number;
}

export function hunksOf(before: string, after: string): string {
  const lines = aligned(linesOf(before), linesOf(after));
  const hunks: Line[][] = [];
  let covered = -1;
  for (const [index, { sign }] of lines.entries()) {
    if (sign === " ") continue;
    const from = Math.max(index - CONTEXT, 0);
    if (from > covered) hunks.push([]);
    hunks.at(-1)?.push(...lines.slice(Math.max(from, covered), index + CONTEXT + 1));
    covered = index + CONTEXT + 1;
  }
  return hunks.map(printed).join("");
}

/** Only a line feed ends a line for git. */
const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/**
 * A diff takes time quadratic in the number of changed lines. Nearly every rewritten line is found on
 * one side only, so such lines are set aside first, and a file with thousands of them stays quick.
 */
function aligned(oldLines: string[], newLines: string[]): Line[] {
  const shared = (lines: string[], others: Set<string>): { text: string; index: number }[] =>
    lines.flatMap((text, index) => (others.has(text) ? { text, index } : []));
  const [oldShared, newShared] = [
    shared(oldLines, new Set(newLines)),
    shared(newLines, new Set(oldLines)),
  ];

  const lines: Line[] = [];
  let [oldIndex, newIndex, oldSeen, newSeen] = [0, 0, 0, 0];
  const advanceTo = (oldEnd = oldLines.length, newEnd = newLines.length): void => {
    for (; oldIndex < oldEnd; oldIndex += 1)
      lines.push({ sign: "-", text: oldLines[oldIndex] ?? "", oldIndex, newIndex });
    for (; newIndex < newEnd; newIndex += 1)
      lines.push({ sign: "+", text: newLines[newIndex] ?? "", oldIndex, newIndex });
  };
  const runs = diffArrays(
    oldShared.map(({ text }) => text),
    newShared.map(({ text }) => text),
  );
  for (const { added, removed, value } of runs) {
    if (added) newSeen += value.length;
    else if (removed) oldSeen += value.length;
    else {
      for (const text of value) {
        advanceTo(oldShared[oldSeen++]?.index, newShared[newSeen++]?.index);
        lines.push({ sign: " ", text, oldIndex: oldIndex++, newIndex: newIndex++ });
      }
    }
  }
  advanceTo();
  return lines;
}

function printed(hunk: readonly Line[]): string {
  const range = (index: number, otherSign: string): string => {
    const count = hunk.filter(({ sign }) => sign !== otherSign).length;
    return `${count === 0 ? index : index + 1},${count}`;
  };
  const { oldIndex = 0, newIndex = 0 } = hunk[0] ?? {};
  const body = hunk.map(
    ({ sign, text }) =>
      sign + (text.endsWith("\n") ? text : `${text}\n\\ No newline at end of file\n`),
  );
  return `@@ -${range(oldIndex, "+")} +${range(newIndex, "-")} @@\n${body.join("")}`;
}
