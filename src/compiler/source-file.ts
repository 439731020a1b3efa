import { LineIndex } from "../text/lines.ts";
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
  #identifiers?: Map<string, Node<"Identifier">[]>;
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

  get imports(): Node<"ImportDeclaration">[] {
    return this.root.statements.filter((statement) => statement.kind === "ImportDeclaration");
  }

  /** Every identifier that is spelt `name`, in source order. */
  identifiers(name: string): readonly Node<"Identifier">[] {
    if (!this.#identifiers) {
      this.#identifiers = new Map();
      for (const identifier of this.root.descendants("Identifier")) {
        const namesakes = this.#identifiers.get(identifier.text);
        if (namesakes) namesakes.push(identifier);
        else this.#identifiers.set(identifier.text, [identifier]);
      }
    }
    return this.#identifiers.get(name) ?? [];
  }

  /** The innermost node that covers the text from `start` to `end`. */
  nodeAt(start: number, end: number = start + 1): Node {
    let node: RawNode = this.#raw;
    for (let outer; outer !== node;) {
      outer = node;
      outer.forEachChild((child) => child.pos <= start && end <= child.end && (node = child));
    }
    return this.wrap(node);
  }

  /** One wrapper for each node, so that nodes compare with `===`. */
  wrap(raw: RawNode): Node {
    let node = this.#nodes.get(raw);
    if (!node) this.#nodes.set(raw, (node = new WrappedNode(this, raw) as Node));
    return node;
  }
}
