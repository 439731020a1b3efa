// A component as a source file. The tree and its types are those of the generated code; the text and
// every offset are the component's own.
import { GENERATED_NAME, type Translation } from "../components/framework.ts";
import { contains, type Span } from "../text/splice.ts";
import type { RawFile, RawNode } from "./backend.ts";
import { WrappedNode } from "./node.ts";
import type { Program } from "./program.ts";
import { SourceFile } from "./source-file.ts";
import type { Sym } from "./symbol.ts";
import type { Node } from "./syntax.ts";
import type { Type } from "./type.ts";
import type { TypeTable } from "./type-table.ts";

export class ComponentFile extends SourceFile {
  override readonly path: string;
  override readonly text: string;
  readonly translation: Translation;
  readonly #nodes = new Map<RawNode, Node>();
  readonly #identifiers = new Map<string, Node<"Identifier">[]>();

  constructor(program: Program, types: TypeTable, raw: RawFile, translation: Translation) {
    super(program, types, raw);
    this.path = translation.path;
    this.text = translation.text;
    this.translation = translation;
  }

  override get imports(): readonly Node<"ImportDeclaration">[] {
    return super.imports
      .filter(({ start, end }) => start < end && this.#isInScript(start))
      .sort((a, b) => a.start - b.start);
  }

  /** Also those in the template, and those by which the generated code hands a name to it. */
  override identifiers(
    name: string,
    span: Span = { start: 0, end: Infinity },
  ): Node<"Identifier">[] {
    let found = this.#identifiers.get(name);
    if (!found) {
      const { code } = this.translation;
      found = [];
      for (let at = code.indexOf(name); at >= 0; at = code.indexOf(name, at + name.length)) {
        if (/[\w$]/.test(code.charAt(at - 1) + code.charAt(at + name.length))) continue;
        const node = super.nodeAt(at);
        const identifier = node as Node<"Identifier">;
        const isIt = node.kind.endsWith("Identifier") && identifier.text === name;
        if (isIt && found.at(-1) !== node) found.push(identifier);
      }
      found.sort((a, b) => a.start - b.start);
      this.#identifiers.set(name, found);
    }
    return found.filter(({ start }) => contains(span, start));
  }

  /** Of a template, only the names in its calls are found: it holds callers, but no sites. */
  override nodeAt(start: number, end: number = start + 1): Node {
    const { map } = this.translation;
    const [first, last] = [map.toGenerated(start), map.toGenerated(Math.max(start, end - 1))];
    if (first === undefined || last === undefined) return this.root;
    const node = super.nodeAt(Math.min(first, last), Math.max(first, last) + 1);
    const isInCall = node.kind === "Identifier" && node.parent?.kind === "CallExpression";
    return isInCall || this.#isInScript(start) ? node : this.root;
  }

  override wrap(raw: RawNode): Node {
    let node = this.#nodes.get(raw);
    if (!node) this.#nodes.set(raw, (node = new ComponentNode(this, raw) as WrappedNode as Node));
    return node;
  }

  #isInScript(offset: number): boolean {
    return this.translation.scripts.some((script) => contains(script, offset));
  }
}

class ComponentNode extends WrappedNode {
  readonly #raw: RawNode;
  readonly #translation: Translation;
  #span?: Span;

  constructor(file: ComponentFile, raw: RawNode) {
    super(file, raw);
    this.#raw = raw;
    this.#translation = file.translation;
  }

  /** As far back as the comments and blanks before the node were copied along with it. */
  override get fullStart(): number {
    const { map } = this.#translation;
    let [offset, generated] = [this.start, super.start];
    while (generated > this.#raw.pos && map.toSource(generated - 1) === offset - 1)
      [offset, generated] = [offset - 1, generated - 1];
    return offset;
  }

  override get start(): number {
    return this.#place.start;
  }

  override get end(): number {
    return this.#place.end;
  }

  override get source(): string {
    const { start, end } = this.#place;
    const { text, code } = this.#translation;
    return start < end ? text.slice(start, end) : code.slice(super.start, this.#raw.end);
  }

  /** A Vue `ref<Pen[]>` is set to a `Pen[]` or to its unwrapped twin, and the first is what is meant. */
  override get contextualType(): Type | undefined {
    const [expected, { parent }] = [super.contextualType, this];
    const isAssigned = parent?.kind === "BinaryExpression" && parent.operatorToken.source === "=";
    if (!isAssigned || !expected?.is("Union") || !parent.left.source.endsWith(".value"))
      return expected;
    const value = parent.left.symbol;
    if (!value?.declarations.some(({ file }) => file.includes("/@vue/reactivity/")))
      return expected;
    const [declared, other] = expected.members.filter((each) => !value.type.members.includes(each));
    const twins = value.type.members.filter((each) => each.is("Object", "Intersection"));
    return declared && !other && twins.length === 1 ? declared : expected;
  }

  /** The file itself has none, so that no import of a component is added: plain `tsc` could not follow it. */
  override get symbol(): Sym | undefined {
    return this.kind === "SourceFile" ? undefined : super.symbol;
  }

  override resolveName(name: string, meaning: "Type" | "Value" | "Namespace"): Sym | undefined {
    return GENERATED_NAME.test(name) ? undefined : super.resolveName(name, meaning);
  }

  /** A node that is all generated is empty, and lies where the text before it ends. */
  get #place(): Span {
    if (this.#span) return this.#span;
    const { map, text } = this.#translation;
    if (this.kind === "SourceFile") return { start: 0, end: text.length };
    const copied = map.spanInSource({ start: super.start, end: this.#raw.end });
    const at = map.placeOf(super.start) ?? 0;
    return (this.#span = copied ?? { start: at, end: at });
  }
}
