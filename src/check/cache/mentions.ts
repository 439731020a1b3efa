// The files that could hold a use of a name: those whose text has it as a word, under any spelling.
import { textOf } from "./contents.ts";
import { type Vocabulary, vocabularyOf } from "./outline.ts";
import type { Mentions } from "./snapshot.ts";

/** Up to this many, searching a text for each is faster than splitting it into words. */
const FEW_WORDS = 16;

export class Lexicon {
  readonly #texts = new Map<string, string>();
  readonly #vocabularies = new Map<string, Vocabulary>();

  /** Those of `words` that the file has. */
  wordsIn(file: string, words: ReadonlySet<string>): string[] {
    const mayHave = (word: string): boolean =>
      word.includes(" ") || this.#textOf(file).includes(word);
    if (words.size <= FEW_WORDS && ![...words].some(mayHave)) return [];
    return [...this.#vocabularyOf(file).words].filter((word) => words.has(word));
  }

  mentionsOf(names: ReadonlySet<string>, files: readonly string[]): Map<string, Mentions> {
    const holders = new Map<string, string[]>();
    const aliases = new Map<string, string[]>();
    for (let sought = names; sought.size > 0;) {
      for (const word of sought) {
        holders.set(word, []);
        aliases.set(word, []);
      }
      for (const file of files) {
        const words = this.wordsIn(file, sought);
        for (const word of words) holders.get(word)?.push(file);
        for (const [from, to] of words.length > 0 ? this.#vocabularyOf(file).renamings : [])
          if (sought.has(from)) aliases.get(from)?.push(to);
      }
      sought = new Set([...aliases.values()].flat().filter((word) => !holders.has(word)));
    }
    return new Map(
      Array.from(names, (name) => {
        const found = new Set([name]);
        for (const each of found) for (const alias of aliases.get(each) ?? []) found.add(alias);
        const spellings = [...found];
        return [name, { spellings, files: spellings.flatMap((each) => holders.get(each) ?? []) }];
      }),
    );
  }

  #textOf(file: string): string {
    let text = this.#texts.get(file);
    if (text === undefined) this.#texts.set(file, (text = textOf(file)));
    return text;
  }

  #vocabularyOf(file: string): Vocabulary {
    let vocabulary = this.#vocabularies.get(file);
    if (!vocabulary) this.#vocabularies.set(file, (vocabulary = vocabularyOf(this.#textOf(file))));
    return vocabulary;
  }
}
