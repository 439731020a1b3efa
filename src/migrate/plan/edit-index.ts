// Finds the edits of one file by a place in it.
import { countWhile } from "../../text/lines.ts";
import { contains, type Span, type Splice } from "../../text/splice.ts";
import { type Edit, extentOf, type Rendering } from "./draft.ts";
import { wordsOf } from "./leftovers.ts";

export class EditIndex {
  readonly #rendering: Rendering;
  readonly #bySplice = new Map<string, Edit[]>();
  /** By their starts. `reach` is the furthest end of any so far. */
  readonly #extents: (Span & { edit: Edit; rank: number; reach: number })[];

  constructor(rendering: Rendering) {
    this.#rendering = rendering;
    let reach = 0;
    this.#extents = rendering.edits
      .map((edit, rank) => ({ ...extentOf(edit), edit, rank }))
      .sort((a, b) => a.start - b.start)
      .map((extent) => ({ ...extent, reach: (reach = Math.max(reach, extent.end)) }));
    for (const edit of rendering.edits) {
      for (const key of edit.candidate.splices.map(keyOf))
        if (!this.#bySplice.get(key)?.push(edit)) this.#bySplice.set(key, [edit]);
    }
  }

  /** The edits that wrote this character of the edited text, or that need the import which holds it. */
  writersOf(editedOffset: number): Edit[] | undefined {
    const written = this.#rendering.spliced.spliceAt(editedOffset);
    return written && (this.#bySplice.get(keyOf(written)) ?? this.importersOf(written.text));
  }

  /** The edits that need one of the imported names in this text. */
  importersOf(text: string): Edit[] {
    const words = wordsOf(text);
    return this.#rendering.edits.filter(({ candidate }) =>
      candidate.imports.some(({ local }) => words.has(local)),
    );
  }

  /** The edits around a place of the original, outermost first. */
  around(offset: number): Edit[] {
    const first = countWhile(this.#extents, ({ reach }) => reach <= offset);
    const last = countWhile(this.#extents, ({ start }) => start <= offset);
    return this.#extents
      .slice(first, last)
      .filter((extent) => contains(extent, offset))
      .sort((a, b) => a.rank - b.rank)
      .map(({ edit }) => edit);
  }
}

const keyOf = ({ start, rank, text }: Splice): string => `${start} ${rank} ${text}`;
