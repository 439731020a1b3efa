// Finds the edits of one file by a place in it.
import { contains, type Span, type Splice } from "../../text/splice.ts";
import { type Edit, extentOf, type Rendering } from "./draft.ts";
import { wordsOf } from "./leftovers.ts";

export class EditIndex {
  readonly #rendering: Rendering;
  readonly #bySplice = new Map<string, Edit[]>();
  readonly #extents: (Span & { edit: Edit })[];

  constructor(rendering: Rendering) {
    this.#rendering = rendering;
    this.#extents = rendering.edits.map((edit) => ({ ...extentOf(edit), edit }));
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
    return this.#extents.filter((extent) => contains(extent, offset)).map(({ edit }) => edit);
  }
}

const keyOf = ({ start, rank, text }: Splice): string => `${start} ${rank} ${text}`;
