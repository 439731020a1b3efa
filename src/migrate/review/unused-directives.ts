// A comment that disables a lint rule goes together with the code that it was for, such as a cast.
import { LineIndex } from "../../text/lines.ts";
import { type Span, Spliced } from "../../text/splice.ts";
import { type Problem, UNUSED_DIRECTIVE } from "../../tools/problem.ts";

/** `problems` are new, so a comment that was unused before stays. */
export function withoutUnusedDirectives(text: string, problems: readonly Problem[]): string {
  const spans = problems
    .filter(({ rule }) => rule === UNUSED_DIRECTIVE)
    .flatMap((problem) => removalFor(problem, text) ?? [])
    .sort((a, b) => a.start - b.start);
  // One that overlaps another comes up again in the next pass.
  const apart = spans.filter(({ start }, index) => start >= (spans[index - 1]?.end ?? 0));
  return new Spliced(
    text,
    apart.map(({ start, end }) => ({ start, end, text: "" })),
  ).text;
}

/** Linters point at the comment, or at the one rule of several in it that is no longer needed. */
function removalFor({ start, end, fix }: Problem, text: string): Span | undefined {
  if (fix?.text === "") return fix;
  const [comment] = /^(\/\/.*|\/\*[^]*?\*\/)/.exec(text.slice(start)) ?? [];
  if (comment !== undefined) return withSurroundings({ start, end: start + comment.length }, text);
  const [after] = /^\s*,\s*/.exec(text.slice(end)) ?? [];
  if (after !== undefined) return { start, end: end + after.length };
  const before = text.slice(0, start).trimEnd();
  return before.endsWith(",") ? { start: before.length - 1, end } : undefined;
}

/** Takes in the comment's line if it has that to itself, as it has in JSX with its braces. */
function withSurroundings({ start, end }: Span, text: string): Span {
  const lines = new LineIndex(text);
  const from = lines.startOf(lines.positionOf(start).line);
  const to = lines.startOf(lines.positionOf(end).line + 1);
  const [before, after] = [text.slice(from, start), text.slice(end, to)];
  if (["", "{}"].includes(before.trim() + after.trim())) return { start: from, end: to };
  return after.trim() === ""
    ? { start: from + before.trimEnd().length, end }
    : { start, end: to - after.trimStart().length };
}
