// Edits are splices of the original text, so every other byte stays. Verification compares the
// compiler's findings before and after, so offsets map in both directions.
import { countWhile } from "./lines.ts";

export interface Span {
  start: number;
  end: number;
}

export interface Splice extends Span {
  text: string;
  /** Orders insertions at one offset, lowest first. */
  rank?: number;
}

export const contains = ({ start, end }: Span, offset: number): boolean =>
  start <= offset && offset < end;

export const replace = ({ start, end }: Span, text: string): Splice => ({ start, end, text });

export const insert = (offset: number, text: string): Splice => ({
  start: offset,
  end: offset,
  text,
});

// At one offset, what ends there closes from the inside out; then comes what starts there, from the
// outside in. So splices that are made apart from each other still nest.
const CLOSING = -(2 ** 32);
const BETWEEN = -(2 ** 31);

export function insertBefore({ start, end }: Span, text: string): Splice {
  return { ...insert(start, text), rank: start - end };
}

export function insertAfter({ start, end }: Span, text: string): Splice {
  return { ...insert(end, text), rank: CLOSING + end - start };
}

export const inOrder = (splices: readonly Splice[]): Splice[] =>
  splices.toSorted(
    (a, b) => a.start - b.start || a.end - b.end || (a.rank ?? BETWEEN) - (b.rank ?? BETWEEN),
  );

interface Placed extends Splice {
  /** Where the splice's text starts in the result. */
  editedStart: number;
}

export class Spliced {
  readonly text: string;
  readonly #placed: Placed[] = [];

  constructor(original: string, splices: readonly Splice[]) {
    let text = "";
    let cursor = 0;
    for (const splice of inOrder(splices)) {
      const previous = this.#placed.at(-1);
      // Two sites may need the very same replacement.
      if (splice.start < cursor && previous && isSame(previous, splice)) continue;
      if (splice.start < cursor) throw new Error(`two edits overlap at offset ${splice.start}`);
      text += original.slice(cursor, splice.start);
      this.#placed.push({ ...splice, editedStart: text.length });
      text += splice.text;
      cursor = splice.end;
    }
    this.text = text + original.slice(cursor);
  }

  /** The splice that wrote the character at this offset of the result. */
  spliceAt(editedOffset: number): Splice | undefined {
    const last = this.#lastFrom(editedOffset);
    return last && editedOffset < last.editedStart + last.text.length ? last : undefined;
  }

  /** Where one of the splices went. */
  startOf({ start, text, rank }: Splice): number | undefined {
    const from = countWhile(this.#placed, (each) => each.start < start);
    const to = countWhile(this.#placed, (each) => each.start <= start);
    return this.#placed.slice(from, to).find((each) => each.text === text && each.rank === rank)
      ?.editedStart;
  }

  /** New text maps to the start of what it replaced. */
  toOriginal(editedOffset: number): number {
    const last = this.#lastFrom(editedOffset);
    if (!last) return editedOffset;
    const beyond = editedOffset - last.editedStart - last.text.length;
    return beyond < 0 ? last.start : last.end + beyond;
  }

  /** Where an original character went. A replaced one maps to the start of its replacement. */
  toEdited(offset: number): number {
    const last = this.#placed[countWhile(this.#placed, ({ start }) => start <= offset) - 1];
    if (!last) return offset;
    return offset < last.end
      ? last.editedStart
      : last.editedStart + last.text.length + offset - last.end;
  }

  /** Where an original span went, with what replaced its first or last characters. */
  spanInEdited({ start, end }: Span): Span {
    const last = this.#placed[countWhile(this.#placed, (each) => each.start < end) - 1];
    const isReplaced = last !== undefined && end <= last.end;
    return {
      start: this.toEdited(start),
      end: isReplaced ? last.editedStart + last.text.length : this.toEdited(end - 1) + 1,
    };
  }

  #lastFrom(editedOffset: number): Placed | undefined {
    return this.#placed[countWhile(this.#placed, (each) => each.editedStart <= editedOffset) - 1];
  }
}

function isSame(a: Splice, b: Splice): boolean {
  return a.start === b.start && a.end === b.end && a.text === b.text;
}
