// Relates a component's text to the code that its framework's tooling makes of it.
import { countWhile } from "../text/lines.ts";
import type { Span } from "../text/splice.ts";

/** A run of text that was copied. An empty one marks the place that generated code stands for. */
export interface Segment {
  source: number;
  generated: number;
  length: number;
}

export class OffsetMap {
  readonly #all: readonly Segment[];
  readonly #byGenerated: readonly Segment[];
  readonly #bySource: Segment[] = [];

  constructor(segments: readonly Segment[]) {
    this.#all = segments.toSorted((a, b) => a.generated - b.generated || a.length - b.length);
    this.#byGenerated = this.#all.filter(({ length }) => length > 0);
    // Text may be copied more than once, as a name is that a template uses. The longest copy counts.
    const copies = this.#byGenerated.toSorted((a, b) => a.source - b.source || b.length - a.length);
    let covered = 0;
    for (const { source, generated, length } of copies) {
      const overlap = Math.max(covered - source, 0);
      if (overlap >= length) continue;
      this.#bySource.push({
        source: source + overlap,
        generated: generated + overlap,
        length: length - overlap,
      });
      covered = source + length;
    }
  }

  /** Where a character went, unless it was left out. */
  toGenerated(offset: number): number | undefined {
    const copy = lastFrom(this.#bySource, "source", offset);
    return copy && offset < copy.source + copy.length
      ? copy.generated + offset - copy.source
      : undefined;
  }

  /** Where a character came from, unless it was generated. */
  toSource(offset: number): number | undefined {
    const copy = lastFrom(this.#byGenerated, "generated", offset);
    return copy && offset < copy.generated + copy.length
      ? copy.source + offset - copy.generated
      : undefined;
  }

  /** The place for which a character stands: its own, or that of the last text from `limit` on. */
  placeOf(offset: number, limit = 0): number | undefined {
    const last = lastFrom(this.#all, "generated", offset);
    const isNear = last && last.generated + last.length >= limit;
    return this.toSource(offset) ?? (isNear ? last.source + last.length : undefined);
  }

  /** The least span that holds all the text which was copied into this one. */
  spanInSource({ start, end }: Span): Span | undefined {
    const copies = this.#byGenerated;
    const inside = copies.slice(
      countWhile(copies, ({ generated, length }) => generated + length <= start),
      countWhile(copies, ({ generated }) => generated < end),
    );
    if (inside.length === 0 || start >= end) return undefined;
    const span = { start: Infinity, end: 0 };
    for (const { source, generated, length } of inside) {
      span.start = Math.min(span.start, source + Math.max(start - generated, 0));
      span.end = Math.max(span.end, source + Math.min(end - generated, length));
    }
    return span;
  }
}

function lastFrom(
  segments: readonly Segment[],
  side: "source" | "generated",
  offset: number,
): Segment | undefined {
  return segments[countWhile(segments, (each) => each[side] <= offset) - 1];
}
