// Many tools obey a comment about its own line or the next: `// nosemgrep`, `// NOSONAR`.
// No list has them all, so a comment is taken for such a directive unless it reads as prose.
import { CodeCursor } from "../../imports/code-cursor.ts";
import type { Span } from "../../text/splice.ts";

const NOTE = /^(TODO|FIXME|NOTE|HACK|XXX)\b/i;
/** Words without the punctuation of a rule's name, or a script without spaces between its words. */
const PROSE =
  /^(\p{L}[\p{L}'’]*[,.]?(\s+|$)){2}\S|^(\p{Lu}\p{Ll}+)(\s+\p{L}+)?[.:]?$|^[^\p{ASCII}]/u;
/** How a line in the middle of a paragraph may start, and no tool's name does: with a quotation, or the end of an aside. */
const MID_SENTENCE = /^[`"'(\d]|^[^\s([:]*[),]/;
const DIRECTIVE =
  /^(\S+\s+){0,2}\S*\b(ignore|disable|suppress|skipcq|next.line)\b|^no(?!t|r|w|n|de\b|body|\b)/i;

export function mayBeDirective(comment: string): boolean {
  const words = comment.replace(/^\/[/*]+|\*\/$/g, "").replace(/^[\s*]+|\s+$/g, "");
  if (DIRECTIVE.test(words)) return true;
  const isDocumentation = comment.startsWith("/**") && !words.startsWith("@ts-");
  const isProse = [NOTE, PROSE, MID_SENTENCE].some((pattern) => pattern.test(words));
  return /\p{L}/u.test(words) && !isDocumentation && !isProse;
}

/** The line that a comment speaks of: its own, if code precedes it there, or else the next with code. */
function subjectOf({ start, end }: Span, text: string): Span {
  const lineStart = text.lastIndexOf("\n", start) + 1;
  if (/[^\s{]/.test(text.slice(lineStart, start))) return { start: lineStart, end: start };
  const next = /(?:[\s}]|\/\/.*)*(.*)/dy;
  next.lastIndex = end;
  const [from = end, to = end] = next.exec(text)?.indices?.[1] ?? [];
  return { start: from, end: to };
}

/** What a formatter leaves alone. */
const wordsAt = ({ start, end }: Span, text: string): string =>
  text.slice(start, end).replace(/[\s'"(),;]/g, "");

/** Whether each line of `before` that a directive speaks of is still one line in `after`. */
export function keepsDirectedLines(file: string, before: string, after: string): boolean {
  const cursor = new CodeCursor(file, before);
  const kept = new Map<string, string[]>();
  // A comment with code after it on its line, such as `/* @__PURE__ */`, speaks of that code and moves with it.
  for (const { 1: comment = "", index } of before.matchAll(
    /(?=(\/\/.*|\/\*(?:(?!\*\/)[^])*\*\/(?=\}?[ \t]*$)))/gm,
  )) {
    const isStart = !/[:/]/.test(before.charAt(index - 1));
    if (!isStart || !mayBeDirective(comment) || cursor.placeOf(index) === "text") continue;
    const subject = subjectOf({ start: index, end: index + comment.length }, before);
    const lines = kept.get(comment) ?? subjectsOf(comment.trimEnd(), after);
    kept.set(comment, lines);
    // A linter's comment goes once it has nothing left to disable.
    if (lines.length > 0 && !lines.some((line) => line.includes(wordsAt(subject, before))))
      return false;
  }
  return true;
}

function subjectsOf(comment: string, text: string): string[] {
  const lines: string[] = [];
  for (let start = text.indexOf(comment); start >= 0; start = text.indexOf(comment, start + 1))
    lines.push(wordsAt(subjectOf({ start, end: start + comment.length }, text), text));
  return lines;
}
