// A comment of the form `soundshift-ignore [names] -- reason` silences the next line or statement.
import type { SourceFile } from "../compiler/source-file.ts";
import { isKind, type Node } from "../compiler/syntax.ts";

export interface IgnoreComment {
  /** Where the comment starts. */
  offset: number;
  /** The rules and transforms that it names; none means all. */
  names: string[];
  /** The text that it covers. */
  start: number;
  end: number;
}

export const IGNORE_SIGN = "soundshift-ignore";

const COMMENT =
  /\/\/\s*soundshift-ignore(?![\w-])(.*)|\/\*+\s*soundshift-ignore(?![\w-])([^]*?)\*\/\}?/g;
const TRIVIA = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;

export function ignoreCommentsIn(file: SourceFile): IgnoreComment[] {
  const { text, lines } = file;
  return [...text.matchAll(COMMENT)].flatMap((match) => {
    if (!opensComment(file, match.index)) return [];
    const [listed = ""] = (match[1] ?? match[2] ?? "").split("--");
    TRIVIA.lastIndex = match.index + match[0].length;
    TRIVIA.test(text);
    const start = TRIVIA.lastIndex;
    const lineEnd = lines.startOf(lines.positionOf(start).line + 1);
    const end = Math.max(lineEnd, outermostAt(file, start).end);
    return [{ offset: match.index, names: listed.match(/[\w-]+/g) ?? [], start, end }];
  });
}

export function silences(comment: IgnoreComment, name: string, offset: number): boolean {
  const isNamed = comment.names.length === 0 || comment.names.includes(name);
  return isNamed && comment.start <= offset && offset < comment.end;
}

/** False for a marker that another comment only quotes. */
function opensComment(file: SourceFile, offset: number): boolean {
  if (!isInComment(file, offset)) return false;
  const node = file.nodeAt(offset);
  const from =
    offset < node.start
      ? node.fullStart
      : (node.children.findLast(({ end }) => end <= offset)?.end ?? node.start);
  const comments = file.text.slice(from, offset + 2).matchAll(/\/\/.*|\/\*[^]*?(?:\*\/|$)/g);
  return [...comments].at(-1)?.index === offset - from;
}

/** False for text that only looks like a comment, inside a string or JSX text. */
export function isInComment(file: SourceFile, offset: number): boolean {
  const node = file.nodeAt(offset);
  return node.kind !== "JsxText" && (offset < node.start || !/Literal$|^Template/.test(node.kind));
}

function outermostAt(file: SourceFile, offset: number): Node {
  let node = file.nodeAt(offset);
  while (
    node.parent &&
    !isKind(node.parent, "SourceFile", "JsxAttributes") &&
    node.parent.start === offset
  )
    node = node.parent;
  return node;
}
