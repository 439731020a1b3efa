// Finds the calls of a function anywhere in a program. An index of the text narrows the search, so
// that a tree is fetched only for a file that really holds a call.
import type { Program } from "../compiler/program.ts";
import type { Declaration, Sym } from "../compiler/symbol.ts";
import { type FunctionNode, isKind, type Node } from "../compiler/syntax.ts";
import { withWrappers } from "../sites/expressions.ts";

export type Call = Node<
  "CallExpression" | "NewExpression" | "JsxOpeningElement" | "JsxSelfClosingElement"
>;

/** The text of each file that the program's author wrote. */
export type Texts = ReadonlyMap<string, string>;

/** A name that an import gives to a default or renamed export. */
const RENAMING = /[{,]\s*([\w$]+)\s+as\s+([\w$]+)(?=\s*[,}])|\bimport\s+([\w$]+)\s*(?:,|from\b)/g;
const WORD_CHARACTER = /[\w$]/;

/** A name that is called this often, such as `set` or `make`, is looked for in its own file only. */
export const MAX_NAMESAKES = 100;

/** Wrappers that hand a component's props on as they are. */
const COMPONENT_WRAPPER = /\b(memo|forwardRef|observer|useCallback)$/;

/** Where a name is called or used as a tag: for each file, an offset within each such name. */
type Mentions = Map<string, number[]>;

export class CallIndex {
  readonly #program: Program;
  readonly #mentions = new Map<string, Mentions>();
  readonly #aliases = new Map<string, Set<string>>();
  readonly #symbols = new Map<number[], (Sym | undefined)[]>();
  readonly #calls = new Map<Node, Call[]>();

  constructor(program: Program, texts: Texts) {
    this.#program = program;
    for (const [file, text] of texts) {
      this.#index(file, text);
      for (const [, exported = "default", renamed, local = renamed ?? ""] of text.matchAll(
        RENAMING,
      )) {
        this.#aliases.set(exported, (this.#aliases.get(exported) ?? new Set<string>()).add(local));
      }
    }
  }

  callsOf(callee: FunctionNode): Call[] {
    let calls = this.#calls.get(callee);
    if (!calls) this.#calls.set(callee, (calls = this.#search(callee)));
    return calls;
  }

  /** Starts from the brackets: a pattern that starts from the names is several times slower. */
  #index(file: string, text: string): void {
    const note = (start: number, end: number): void => {
      const name = text.slice(start, end);
      const mentions: Mentions = this.#mentions.get(name) ?? new Map();
      if (!mentions.get(file)?.push(start)) this.#mentions.set(name, mentions.set(file, [start]));
    };
    for (const { 0: bracket, 1: tag, index } of text.matchAll(/\(|<([A-Z][\w$]*)?/g)) {
      const end = index - (text.endsWith("?.", index) ? 2 : Number(text[index - 1] === " "));
      let start = end;
      while (WORD_CHARACTER.test(text.charAt(start - 1))) start -= 1;
      if (start < end) note(start, end);
      if (tag && !WORD_CHARACTER.test(text.charAt(index - 1)))
        note(index + 1, index + bracket.length);
    }
  }

  #search(callee: FunctionNode): Call[] {
    const holder = holderOf(callee);
    // An overriding method is called through its base, like one that implements an interface.
    if (!holder || holder.hasModifier("override")) return [];
    const home = holder.file.path;
    const isHolder = (declaration: Declaration): boolean =>
      declaration.kind === holder.kind &&
      declaration.file.toLowerCase() === home.toLowerCase() &&
      declaration.node === holder;
    const isLocal = !mayBeSeenElsewhere(holder);

    return [...this.#spellingsOf(holder)].flatMap((name) => {
      const all = [...(this.#mentions.get(name) ?? [])];
      const isCommon = all.reduce((sum, [, offsets]) => sum + offsets.length, 0) > MAX_NAMESAKES;
      return all.flatMap(([file, offsets]) => {
        if ((isLocal || isCommon) && file !== home) return [];
        let symbols = this.#symbols.get(offsets);
        if (!symbols)
          this.#symbols.set(offsets, (symbols = this.#program.symbolsAt(file, offsets)));
        return offsets
          .filter((_, index) => symbols[index]?.target.declarations.some(isHolder))
          .flatMap((offset) => callAt(this.#program.file(file).nodeAt(offset)) ?? []);
      });
    });
  }

  #spellingsOf(holder: Node): Set<string> {
    const own = nameOf(holder);
    const names = new Set(own ? [own] : []);
    if (holder.hasModifier("default") || holder.file.text.includes(`export default ${own}`)) {
      // Every default import is a candidate, so only those named after the function or its file are tried.
      const stem = /([\w$-]+)(\/index)?\.\w+$/
        .exec(holder.file.path)?.[1]
        ?.replaceAll("-", "")
        .toLowerCase();
      for (const alias of this.#aliases.get("default") ?? [])
        if (alias.toLowerCase() === stem) names.add(alias);
    }
    for (const name of names) for (const alias of this.#aliases.get(name) ?? []) names.add(alias);
    return names;
  }
}

/** False for a private method, and for a function that its module does not export. */
function mayBeSeenElsewhere(holder: Node): boolean {
  if (holder.hasModifier("private")) return false;
  if (!isKind(holder, "FunctionDeclaration", "VariableDeclaration") || !holder.file.isModule)
    return true;
  const statement = holder.kind === "VariableDeclaration" ? holder.parent?.parent : holder;
  const isListed = (name: Node): boolean =>
    isKind(name.parent, "ExportSpecifier", "ExportAssignment");
  return (
    Boolean(statement?.hasModifier("export")) ||
    holder.file.identifiers(holder.name?.source ?? "default").some(isListed)
  );
}

/** The declaration by whose name the function is called. */
export function holderOf(callee: Node): Node | undefined {
  if (isKind(callee, "FunctionDeclaration", "MethodDeclaration")) return callee;
  const { parent } = withWrappers(callee);
  if (callee.kind === "Constructor") return parent;
  if (parent?.kind === "CallExpression")
    return COMPONENT_WRAPPER.test(parent.expression.source) ? holderOf(parent) : undefined;
  return isKind(parent, "VariableDeclaration", "PropertyAssignment", "PropertyDeclaration")
    ? parent
    : undefined;
}

export const nameOf = (holder: Node | undefined): string | undefined =>
  holder && "name" in holder ? holder.name?.source : undefined;

function callAt(name: Node): Call | undefined {
  const callee = name.parent?.kind === "PropertyAccessExpression" ? name.parent : name;
  const { parent } = callee;
  if (isKind(parent, "JsxOpeningElement", "JsxSelfClosingElement")) return parent;
  return isKind(parent, "CallExpression", "NewExpression") && parent.expression === callee
    ? parent
    : undefined;
}
