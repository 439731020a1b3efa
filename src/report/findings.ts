// Findings for a person: each with its place, its message and the code concerned.
import type { Place } from "../api.ts";
import { LineIndex } from "../text/lines.ts";
import { resolve } from "../workspace/paths.ts";
import { readSource } from "../workspace/source-text.ts";
import { codeFrame, type Excerpt } from "./code-frame.ts";
import { paragraphs } from "./coverage.ts";
import type { Entry } from "./ranking.ts";
import { type Colors, counted, printableLine, shown } from "./terminal.ts";

const MAX_OTHER_PLACES = 3;

/** A key or a file name with its control characters as a string literal would have them. */
const escaped = (text: string): string =>
  printableLine(text.replace(/\p{Cc}/gu, (each) => JSON.stringify(each).slice(1, -1)));

const placeText = (place: Place): string => shown({ ...place, file: escaped(place.file) });

export function findingsAsText(
  entries: readonly Entry[],
  { cwd, listsAll }: { cwd: string; listsAll: boolean },
  colors: Colors,
): string {
  const texts = new Map<string, LineIndex | undefined>();

  /** Nothing for a file that is not on disk, such as a library that the compiler has built in. */
  function frame(place: Place & Excerpt, context: number): string[] {
    if (!texts.has(place.file)) {
      const source = readSource(resolve(cwd, place.file));
      texts.set(place.file, "text" in source ? new LineIndex(source.text) : undefined);
    }
    const lines = texts.get(place.file);
    return lines ? codeFrame(lines, place, context, colors) : [];
  }

  const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

  function otherPlaces(others: readonly Place[]): string[] {
    if (others.length === 0) return [];
    const listed = listsAll ? others : others.slice(0, MAX_OTHER_PLACES);
    const rest = listed.length < others.length ? ["… and the rest with --all"] : [];
    return [
      `The same cause is behind ${counted(others.length, "more place")}:`,
      ...indented([...listed.map((each) => colors.cyan(placeText(each))), ...rest]),
    ];
  }

  const reports = entries.map(([finding, ...others]) => {
    const { severity, rule, message, related } = finding;
    const tint = severity === "error" ? colors.red : colors.yellow;
    const heading = [
      colors.bold(placeText(finding)),
      colors.bold(tint(severity)),
      colors.dim(rule),
    ];
    return paragraphs(
      [heading.join("  "), ...indented([escaped(message)])],
      indented(frame(finding, 1)),
      ...related.map((place) =>
        indented([
          `${colors.cyan(placeText(place))}  ${escaped(place.message)}`,
          ...frame(place, 0),
        ]),
      ),
      indented(otherPlaces(others)),
    );
  });
  return `${reports.join("\n")}\n`;
}
