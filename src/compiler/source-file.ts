import { countWhile, LineIndex } from "../text/lines.ts";
import type { Span } from "../text/splice.ts";
import type { RawFile, RawNode } from "./backend.ts";
import { WrappedNode } from "./node.ts";
import type { Program } from "./program.ts";
import type { Node } from "./syntax.ts";
import type { TypeTable } from "./type-table.ts";

export class SourceFile {
  readonly program: Program;
  readonly types: TypeTable;
  readonly path: string;
  readonly text: string;
  readonly #raw: RawFile;
  readonly #nodes = new Map<RawNode, Node>();
  readonly #children = new Map<RawNode, RawNode[]>();
  readonly #words = new Map<string, number[]>();
  #imports?: Node<"ImportDeclaration">[];
  #lines?: LineIndex;

  constructor(program: Program, types: TypeTable, raw: RawFile) {
    this.program = program;
    this.types = types;
    this.path = raw.fileName;
    this.text = raw.text;
    this.#raw = raw;
  }

  get root(): Node<"SourceFile"> {
    return this.wrap(this.#raw) as Node<"SourceFile">;
  }

  get lines(): LineIndex {
    return (this.#lines ??= new LineIndex(this.text));
  }

  /** False for a global script, whose meaning an import would change. */
  get isModule(): boolean {
    return Boolean(Reflect.get(this.#raw, "externalModuleIndicator"));
  }

  get imports(): readonly Node<"ImportDeclaration">[] {
    return (this.#imports ??= this.root.statements.filter(
      (each) => each.kind === "ImportDeclaration",
    ));
  }

  /** The identifiers that are spelt `name`, in source order. Found by text, to spare a tree walk. */
  identifiers(
    name: string,
    { start, end }: Span = { start: 0, end: Infinity },
  ): Node<"Identifier">[] {
    const offsets = this.#offsetsOf(name);
    const before = (limit: number): number => countWhile(offsets, (offset) => offset < limit);
    return offsets.slice(before(start), before(end)).flatMap((offset) => {
      const node = this.nodeAt(offset);
      return node.kind.endsWith("Identifier") &&
        node.end === offset + name.length &&
        node.start === offset
        ? (node as Node<"Identifier">)
        : [];
    });
  }

  /** The innermost node that covers the text from `start` to `end`. */
  nodeAt(start: number, end: number = start + 1): Node {
    for (let node: RawNode = this.#raw; ;) {
      const children = this.#childrenOf(node);
      const child = children[countWhile(children, (each) => each.end < end)];
      if (!child || child.pos > start) return this.wrap(node);
      node = child;
    }
  }

  /** One wrapper for each node, so that nodes compare with `===`. */
  wrap(raw: RawNode): Node {
    let node = this.#nodes.get(raw);
    if (!node) this.#nodes.set(raw, (node = new WrappedNode(this, raw) as Node));
    return node;
  }

  #childrenOf(node: RawNode): RawNode[] {
    let children = this.#children.get(node);
    if (!children) {
      const found: RawNode[] = (children = []);
      node.forEachChild((child) => void found.push(child));
      this.#children.set(node, children);
    }
    return children;
  }

  #offsetsOf(word: string): number[] {
    let offsets = this.#words.get(word);
    if (!offsets) {
      const whole = new RegExp(
        `(?<![\\w$])${word.replace(/[^\w\u0080-\uffff]/g, "\\$&")}(?![\\w$])`,
        "g",
      );
      offsets = Array.from(this.text.matchAll(whole), ({ index }) => index);
      this.#words.set(word, offsets);
    }
    return offsets;
  }
}
