// Where the text of a program calls a name, hands it to a call, or puts something into it.
import { type Import, importsIn } from "../imports/read.ts";

/** The text of each file that the program's author wrote. */
export type Texts = ReadonlyMap<string, string>;

/** For each file, an offset within each mention of one name. */
export type Mentions = ReadonlyMap<string, number[]>;

export type Role = "called" | "handed" | "filled";

const IMPORTS_DEFAULT = /\bimport\s+(?!type\s*[{*])[^\s{*'"]/;
const WORD_CHARACTER = /[\p{ID_Continue}$#]/u;
const TAKES_CALLBACK = new Set(["map", "flatMap", "forEach", "filter", "find", "reduce", "then"]);
/** A name, perhaps with dots and comments, that is a whole argument. */
const CALLBACK = /(?:[\s.\p{ID_Continue}$#]|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*\n)+(?=[,)])/uy;
const FILLS = new Set(["push", "unshift", "add", "set"]);

const renames = ({ bindings = [] }: Import): boolean =>
  bindings.some(({ imported, local }) => imported !== local);

/** Where the token before `offset` ends: before white space and comments. */
function tokenEndBefore(text: string, offset: number): number {
  let end = offset;
  while (end > 0 && text.charCodeAt(end - 1) <= 32) end -= 1;
  const comment = text.endsWith("*/", end) ? text.lastIndexOf("/*", end - 3) : -1;
  return comment < 0 ? end : tokenEndBefore(text, comment);
}

function wordBefore(text: string, offset: number): { start: number; word: string } {
  const end = tokenEndBefore(text, offset);
  let start = end;
  while (WORD_CHARACTER.test(text.charAt(start - 1))) start -= 1;
  return { start, word: text.slice(start, end) };
}

export class MentionIndex {
  readonly #texts: Texts;
  readonly #mentions: Record<Role | "renamed", Map<string, Map<string, number[]>>> = {
    called: new Map(),
    handed: new Map(),
    filled: new Map(),
    renamed: new Map(),
  };
  readonly #renamings = new Map<string, Set<string>>();

  constructor(texts: Texts) {
    this.#texts = texts;
    for (const [file, text] of texts) this.#index(file, text);
  }

  of(role: Role, name: string): Mentions {
    return this.#mentions[role].get(name) ?? new Map();
  }

  /** The local names that imports give to an export. Only the files that may rename it are parsed. */
  renamingsOf(name: string): Iterable<string> {
    const locals =
      this.#renamings.get(name) ??
      new Set(
        [...(this.#mentions.renamed.get(name)?.keys() ?? [])]
          .flatMap((file) => importsIn(file, this.#texts.get(file) ?? "", renames))
          .flatMap(({ bindings = [] }) => bindings)
          .filter(({ imported, local }) => imported === name && local !== name)
          .map(({ local }) => local),
      );
    this.#renamings.set(name, locals);
    return locals;
  }

  /** Starts from the brackets: a pattern that starts from the names is several times slower. */
  #index(file: string, text: string): void {
    const note = (
      role: Role | "renamed",
      { start, word }: { start: number; word: string },
    ): void => {
      const mentions = this.#mentions[role].get(word) ?? new Map<string, number[]>();
      if (word && !mentions.get(file)?.push(start))
        this.#mentions[role].set(word, mentions.set(file, [start]));
    };
    if (IMPORTS_DEFAULT.test(text)) note("renamed", { start: 0, word: "default" });
    for (const { index } of text.matchAll(/\bas[\s/]/g)) note("renamed", wordBefore(text, index));
    for (const { 1: tag, index } of text.matchAll(/\(|<([^\s!-#%-\-/:-@[-^`{-~]+)?/g)) {
      const end = tokenEndBefore(text, index);
      const callee = wordBefore(text, text.endsWith("?.", end) ? end - 2 : end);
      if (!text.endsWith("function ", callee.start)) note("called", callee);
      // A tag in small letters, without a dot, is the platform's.
      if (tag && !WORD_CHARACTER.test(text.charAt(index - 1))) {
        if (!/^[a-z][^.]*$/.test(tag)) note("called", wordBefore(text, index + 1 + tag.length));
      } else if (FILLS.has(callee.word)) {
        note("filled", wordBefore(text, tokenEndBefore(text, callee.start) - 1));
      } else if (TAKES_CALLBACK.has(callee.word)) {
        CALLBACK.lastIndex = index + 1;
        if (CALLBACK.test(text)) note("handed", wordBefore(text, CALLBACK.lastIndex));
      }
    }
  }
}
