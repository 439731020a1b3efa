/** A place in a text. Both numbers start at 1; columns count UTF-16 units, as editors do. */
export interface Position {
  line: number;
  column: number;
}

export class LineIndex {
  readonly #text: string;
  readonly #starts: number[] = [0];

  constructor(text: string) {
    this.#text = text;
    for (const match of text.matchAll(/\r\n|[\n\r\u2028\u2029]/g)) {
      this.#starts.push(match.index + match[0].length);
    }
  }

  positionOf(offset: number): Position {
    const line = countWhile(this.#starts, (start) => start <= offset);
    return { line, column: offset - this.startOf(line) + 1 };
  }

  /** The offset at which a line starts; past the last line, the end of the text. */
  startOf(line: number): number {
    return this.#starts[Math.max(line, 1) - 1] ?? this.#text.length;
  }

  /** The text of a line, without its line end. */
  textOf(line: number): string {
    return this.#text.slice(this.startOf(line), this.startOf(line + 1)).replace(/\r?\n?$/, "");
  }

  /** The whitespace that starts the line on which `offset` lies. */
  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.textOf(this.positionOf(offset).line))?.[0] ?? "";
  }

  /** The line end in use at `offset`, which in a file of mixed line ends is the nearest one. */
  lineEndAt(offset: number): string {
    const { line } = this.positionOf(offset);
    const end = this.#starts[line] ?? this.startOf(line);
    return /\r\n?$/.exec(this.#text.slice(Math.max(end - 2, 0), end))?.[0] ?? "\n";
  }
}

/** By binary search, the length of the run of items at the start for which `holds` is true. */
export function countWhile<Item>(items: readonly Item[], holds: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}
