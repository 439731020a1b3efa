// Findings for a person: each with its place, its message and the code concerned.
import type { Finding, Place } from "../api.ts";
import { LineIndex } from "../text/lines.ts";
import { resolve } from "../workspace/paths.ts";
import { readSource } from "../workspace/source-text.ts";
import { codeFrame, type Excerpt } from "./code-frame.ts";
import { paragraphs } from "./coverage.ts";
import { type Colors, printable, printableLine, shown } from "./terminal.ts";

export function findingsAsText(findings: readonly Finding[], cwd: string, colors: Colors): string {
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
  const reports = findings.map((finding) => {
    const { severity, rule, message, related } = finding;
    const tint = severity === "error" ? colors.red : colors.yellow;
    const heading = [colors.bold(shown(finding)), colors.bold(tint(severity)), colors.dim(rule)];
    return paragraphs(
      [heading.join("  "), ...indented(printable(message).split("\n"))],
      indented(frame(finding, 1)),
      ...related.map((place) =>
        indented([
          `${colors.cyan(shown(place))}  ${printableLine(place.message)}`,
          ...frame(place, 0),
        ]),
      ),
    );
  });
  return `${reports.join("\n")}\n`;
}
