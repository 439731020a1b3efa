// Reads a source file, and says when it is one to leave alone.
import fs from "node:fs";
import { messageOf } from "../errors.ts";
import { decode, type Decoded } from "./encoding.ts";

const MAX_MEGABYTES = 8;
const MAX_NESTING = 400;

export const IS_LINK = "it is a link, and links are not followed";
export const NESTED_TOO_DEEPLY = `it nests more deeply than the limit of ${MAX_NESTING} levels`;

export interface Unreadable {
  reason: string;
}

export function readSource(file: string): Decoded | Unreadable {
  try {
    const entry = fs.lstatSync(file);
    if (entry.isSymbolicLink()) return { reason: IS_LINK };
    if (entry.size > MAX_MEGABYTES * 2 ** 20) {
      return { reason: `it is larger than the limit of ${MAX_MEGABYTES} MB` };
    }
    return decode(fs.readFileSync(file)) ?? { reason: "its encoding could not be kept exactly" };
  } catch (error) {
    return { reason: `it could not be read (${messageOf(error)})` };
  }
}

export const LEADING_COMMENTS = /^(?:#!.*)?(?:\s*(?:\/\/.*|\/\*[^]*?\*\/))*/;
const GENERATED_NAME = /\.(gen|generated)\.\w+$|\/__generated__\//;
const GENERATED_MARK =
  /@generated\b|\bdo not (edit|modify)\b(?! or remove)|\b(auto-?|automatically |code |(file|this) (is|was|has been) )generated\b|^\W*generated (by|from|with)\b/im;

/** Whether its name, or the comments that open it, say that a tool writes the file. */
export function isGenerated(file: string, text: string): boolean {
  if (GENERATED_NAME.test(file)) return true;
  const header = LEADING_COMMENTS.exec(text.slice(0, 4000))?.[0] ?? "";
  // A doc comment that touches the first declaration describes that, unless it is the usual tag.
  const isDocComment =
    header.trimStart().startsWith("/**") && /^\r?\n\S/.test(text.slice(header.length));
  if (isDocComment && !/@generated\b|\bdo not (edit|modify)\b|\bthis file\b/i.test(header))
    return false;
  return GENERATED_MARK.test(header);
}

const BRACKETS_AND_WHAT_HIDES_THEM =
  /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\\.|[()[\]{}]/g;

const TAGS = /<\/|\/>|<(?=[\w>])/g;

/** A quick estimate from the text, made before any recursive parser sees the file. */
export function nestsTooDeeply(file: string, text: string): boolean {
  return (
    depthOf(text.match(BRACKETS_AND_WHAT_HIDES_THEM), "([{", ")]}") > MAX_NESTING ||
    (file.endsWith(".tsx") && depthOf(text.match(TAGS), "<", "</ />") > MAX_NESTING)
  );
}

/** Only what is closed counts, because templates and patterns are full of brackets that are not. */
function depthOf(tokens: readonly string[] | null, openers: string, closers: string): number {
  /** For each open bracket, the depth of what has been closed inside it. */
  const open: number[] = [];
  let deepest = 0;
  for (const token of tokens ?? []) {
    if (openers.includes(token)) open.push(0);
    else if (closers.includes(token) && open.length > 0) {
      const depth = (open.pop() ?? 0) + 1;
      deepest = Math.max(deepest, depth);
      if (open.length > 0) open.push(Math.max(open.pop() ?? 0, depth));
    }
  }
  return deepest;
}
