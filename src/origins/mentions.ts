// Where the text of a program calls a name, hands it to a call, or puts something into it.
import { type Import, importsIn } from "../imports/read.ts";

/** The text of each file that the program's author wrote. */
export type Texts = ReadonlyMap<string, string>;

/** For each file, an offset within each mention of one name. */
export type Mentions = ReadonlyMap<string, number[]>;

export type Role = "called" | "handed" | "filled";

/** Spares reading the imports of a file in which no name can have been changed. */
const MAY_RENAME = /\bas\s+[\w$]+\s*[,}/]|\bas\s*\/|\bimport\s+(?!type\s*[{*])[^\s{*'"]/;
const WORD_CHARACTER = /[\w$#]/;
const TAKES_CALLBACK = new Set(["map", "flatMap", "forEach", "filter", "find", "reduce", "then"]);
const CALLBACK = /\s*(?:[\w$]+\.)*([\w$#]+)(?=\s*[,)])/y;
const FILLS = new Set(["push", "unshift", "add", "set"]);

const renames = ({ bindings = [] }: Import): boolean =>
  bindings.some(({ imported, local }) => imported !== local);

export class MentionIndex {
  readonly #mentions: Record<Role, Map<string, Map<string, number[]>>> = {
    called: new Map(),
    handed: new Map(),
    filled: new Map(),
  };
  readonly #renamings = new Map<string, Set<string>>();

  constructor(texts: Texts) {
    for (const [file, text] of texts) {
      this.#index(file, text);
      for (const { bindings = [] } of MAY_RENAME.test(text) ? importsIn(file, text, renames) : [])
        for (const { imported, local } of bindings.filter((each) => each.imported !== each.local))
          this.#renamings.set(imported, (this.#renamings.get(imported) ?? new Set()).add(local));
    }
  }

  of(role: Role, name: string): Mentions {
    return this.#mentions[role].get(name) ?? new Map();
  }

  /** The local names that imports give to an export. */
  renamingsOf(name: string): Iterable<string> {
    return this.#renamings.get(name) ?? [];
  }

  /** Starts from the brackets: a pattern that starts from the names is several times slower. */
  #index(file: string, text: string): void {
    const note = (role: Role, start: number, name: string): void => {
      const mentions = this.#mentions[role].get(name) ?? new Map<string, number[]>();
      if (!mentions.get(file)?.push(start))
        this.#mentions[role].set(name, mentions.set(file, [start]));
    };
    const noteWordBefore = (role: Role, end: number): string => {
      let start = end;
      while (WORD_CHARACTER.test(text.charAt(start - 1))) start -= 1;
      const word = text.slice(start, end);
      if (word && !text.endsWith("function ", start)) note(role, start, word);
      return word;
    };
    for (const { 1: tag, index } of text.matchAll(/\(|<((?:[A-Z][\w$]*\.?)+)?/g)) {
      const end = index - (text.endsWith("?.", index) ? 2 : Number(text[index - 1] === " "));
      const callee = noteWordBefore("called", end);
      if (tag && !WORD_CHARACTER.test(text.charAt(index - 1)))
        noteWordBefore("called", index + 1 + tag.length);
      else if (FILLS.has(callee)) noteWordBefore("filled", end - callee.length - 1);
      else if (TAKES_CALLBACK.has(callee)) {
        CALLBACK.lastIndex = index + 1;
        if (CALLBACK.test(text)) noteWordBefore("handed", CALLBACK.lastIndex);
      }
    }
  }
}
