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

/** A name that is called or is a tag; or one that an import gives to a default or renamed export. */
const MENTION = /<([A-Z][\w$]*)(?![\w$.])|([\w$]+)(?=[(<]|\?\.\(| \()/g;
const RENAMING = /[{,]\s*([\w$]+)\s+as\s+([\w$]+)(?=\s*[,}])|\bimport\s+([\w$]+)\s*(?:,|from\b)/g;

/** Wrappers that hand a component's props on as they are. */
const COMPONENT_WRAPPER = /\b(memo|forwardRef|observer|useCallback)$/;

export class CallIndex {
  readonly #program: Program;
  readonly #mentions = new Map<string, Map<string, number[]>>();
  readonly #aliases = new Map<string, Set<string>>();
  readonly #calls = new Map<Node, Call[]>();

  constructor(program: Program, texts: Texts) {
    this.#program = program;
    for (const [file, text] of texts) {
      for (const match of text.matchAll(MENTION)) {
        const name = match[1] ?? match[0];
        const byFile = this.#mentions.get(name) ?? new Map<string, number[]>();
        const offset = match.index + match[0].length - 1;
        if (!byFile.get(file)?.push(offset)) this.#mentions.set(name, byFile.set(file, [offset]));
      }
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

  #search(callee: FunctionNode): Call[] {
    const holder = holderOf(callee);
    if (!holder) return [];
    const isHolder = (declaration: Declaration): boolean =>
      declaration.kind === holder.kind &&
      declaration.file.toLowerCase() === holder.file.path.toLowerCase() &&
      declaration.node === holder;
    const isCallee = (symbol: Sym | undefined): boolean =>
      symbol?.target.declarations.some(isHolder) ?? false;

    return [...this.#spellingsOf(holder)].flatMap((name) =>
      [...(this.#mentions.get(name) ?? [])].flatMap(([file, offsets]) => {
        const symbols = this.#program.symbolsAt(file, offsets);
        return offsets
          .filter((_, index) => isCallee(symbols[index]))
          .flatMap((offset) => callAt(this.#program.file(file).nodeAt(offset)) ?? []);
      }),
    );
  }

  #spellingsOf(holder: Node): Set<string> {
    const own = "name" in holder ? holder.name?.source : undefined;
    const isDefault =
      holder.hasModifier("default") || holder.file.text.includes(`export default ${own}`);
    const names = new Set([...(own ? [own] : []), ...(isDefault ? ["default"] : [])]);
    for (const name of names) for (const alias of this.#aliases.get(name) ?? []) names.add(alias);
    return names;
  }
}

/** The declaration by whose name the function is called. */
function holderOf(callee: Node): Node | undefined {
  if (isKind(callee, "FunctionDeclaration", "MethodDeclaration")) return callee;
  const { parent } = withWrappers(callee);
  if (callee.kind === "Constructor") return parent;
  if (parent?.kind === "CallExpression")
    return COMPONENT_WRAPPER.test(parent.expression.source) ? holderOf(parent) : undefined;
  return isKind(parent, "VariableDeclaration", "PropertyAssignment", "PropertyDeclaration")
    ? parent
    : undefined;
}

function callAt(name: Node): Call | undefined {
  const callee = name.parent?.kind === "PropertyAccessExpression" ? name.parent : name;
  const { parent } = callee;
  if (isKind(parent, "JsxOpeningElement", "JsxSelfClosingElement")) return parent;
  return isKind(parent, "CallExpression", "NewExpression") && parent.expression === callee
    ? parent
    : undefined;
}
