// Finds the calls of a function anywhere in a program. An index of the text narrows the search, so
// that a tree is fetched only for a file that really holds a call.
import type { Program } from "../compiler/program.ts";
import type { Declaration, Sym } from "../compiler/symbol.ts";
import { type FunctionNode, isKind, type Node } from "../compiler/syntax.ts";
import { wrapsFunction } from "../sites/conventions.ts";
import { dottedName, withWrappers } from "../sites/expressions.ts";
import { MentionIndex, type Role, type Texts } from "./mentions.ts";

export type Call = Node<
  "CallExpression" | "NewExpression" | "JsxOpeningElement" | "JsxSelfClosingElement"
>;

/** A name that is called this often, such as `set` or `make`, is looked for in its own file only. */
export const MAX_NAMESAKES = 100;

/** A run on one file seeks few names. Up to this many, only the files that have them are indexed. */
const FEW_NAMES = 8;

/** What a search asks of the whole program. */
export type Callers = Pick<CallIndex, "callsOf" | "handoversOf" | "fillersOf">;

export class CallIndex {
  readonly #program: Program;
  readonly #readTexts: () => Texts;
  readonly #symbols = new Map<number[], (Sym | undefined)[]>();
  readonly #uses = new Map<Node, Partial<Record<Role, Node[]>>>();
  readonly #indexByName = new Map<string, MentionIndex>();
  #wholeIndex?: MentionIndex;
  #texts?: Texts;

  constructor(program: Program, texts: () => Texts) {
    this.#program = program;
    this.#readTexts = texts;
  }

  /** The calls of a function, or the `new` expressions of a class. */
  callsOf(callee: Node): Call[] {
    return this.#usesOf(holderOf(callee), "called").flatMap((use) => callOf(use) ?? []);
  }

  /** Where the function is itself an argument, as in `rows.map(publish)`. */
  handoversOf(callee: FunctionNode): Node[] {
    return this.#usesOf(holderOf(callee), "handed");
  }

  /** Where a variable or a field is followed by `.push(`, `.set(` or their like. */
  fillersOf(holder: Node): Node[] {
    return this.#usesOf(holder, "filled");
  }

  /** The files whose text calls something by this name, which costs no question to the compiler. */
  filesCalling(name: string): string[] {
    const spellings = [name, ...this.#indexFor(name).renamingsOf(name)];
    return spellings.flatMap((each) => [
      ...this.#filesMentioning(each, "called"),
      ...this.#filesMentioning(each, "handed"),
    ]);
  }

  /** Whether one of these files calls the function, or hands it on. No other file is asked about. */
  isUsedIn(callee: FunctionNode, isWanted: (file: string) => boolean): boolean {
    const holder = holderOf(callee);
    if (!holder) return false;
    this.#report(holder, "called");
    this.#report(holder, "handed");
    return (
      this.#search(holder, "called", isWanted).some(callOf) ||
      this.#search(holder, "handed", isWanted).length > 0
    );
  }

  /** Whether the calls that were found are all there are. */
  areAllShown(callee: FunctionNode): boolean {
    const holder = holderOf(callee);
    const name = nameOf(holder);
    if (!holder || !name || mayBeSeenElsewhere(holder) || this.callsOf(callee).length === 0)
      return false;
    const isHandedOn = (mention: Node): boolean => {
      const use = asExpression(mention);
      // A hook's list of dependencies calls nothing.
      const isDependency =
        use.parent?.parent?.kind === "CallExpression" &&
        use.parent.kind === "ArrayLiteralExpression";
      return (
        use.parent !== holder &&
        use.parent?.kind !== "JsxClosingElement" &&
        !isDependency &&
        !callOf(use)
      );
    };
    return !holder.file.identifiers(name, holder.ancestor("Block")).some(isHandedOn);
  }

  /** An index that knows at least this name. */
  #indexFor(name: string): MentionIndex {
    let index = this.#wholeIndex ?? this.#indexByName.get(name);
    if (index) return index;
    const texts = (this.#texts ??= this.#readTexts());
    // A default import does not spell the name of what it imports.
    if (name === "default" || this.#indexByName.size >= FEW_NAMES)
      return (this.#wholeIndex = new MentionIndex(texts));
    index = new MentionIndex(new Map([...texts].filter(([, text]) => text.includes(name))));
    this.#indexByName.set(name, index);
    return index;
  }

  #isCommon(name: string, role: Role = "called"): boolean {
    const mentions = [...this.#indexFor(name).of(role, name).values()];
    return mentions.reduce((sum, { length }) => sum + length, 0) > MAX_NAMESAKES;
  }

  #usesOf(holder: Node | undefined, role: Role): Node[] {
    if (!holder) return [];
    this.#report(holder, role);
    const uses = this.#uses.get(holder) ?? {};
    this.#uses.set(holder, uses);
    return (uses[role] ??= this.#search(holder, role));
  }

  #filesMentioning(name: string, role: Role): string[] {
    const files = [...this.#indexFor(name).of(role, name).keys()];
    this.#program.observer?.searched(name);
    for (const file of files) this.#program.observer?.consulted(file);
    return files;
  }

  /** Tells the cache what a search rests on, also where its result is remembered. */
  #report(holder: Node, role: Role): void {
    const { observer } = this.#program;
    if (!observer || !mayBeSeenElsewhere(holder)) return;
    const stem = defaultNameOf(holder);
    if (stem !== undefined) observer.searched(stem);
    for (const name of this.#spellingsOf(holder)) this.#filesMentioning(name, role);
  }

  #search(holder: Node, role: Role, isWanted?: (file: string) => boolean): Node[] {
    // An overriding method is called through its base, like one that implements an interface.
    if (holder.hasModifier("override")) return [];
    const home = holder.file.path;
    const isHolder = (declaration: Declaration): boolean =>
      declaration.kind === holder.kind &&
      declaration.file.toLowerCase() === home.toLowerCase() &&
      declaration.node === holder;
    const isLocal = !mayBeSeenElsewhere(holder);

    return [...this.#spellingsOf(holder)].flatMap((name) => {
      const staysHome = isLocal || this.#isCommon(name, role);
      return [...this.#indexFor(name).of(role, name)].flatMap(([file, offsets]) => {
        if ((staysHome && file !== home) || isWanted?.(file) === false) return [];
        let symbols = this.#symbols.get(offsets);
        if (!symbols)
          this.#symbols.set(offsets, (symbols = this.#program.symbolsAt(file, offsets)));
        return offsets
          .filter((_, index) => symbols[index]?.target.declarations.some(isHolder))
          .map((offset) => asExpression(this.#program.file(file).nodeAt(offset)));
      });
    });
  }

  #spellingsOf(holder: Node): Set<string> {
    const own = nameOf(holder);
    const names = new Set(own ? [own] : []);
    // Every default import is a candidate, so only those named after the function or its file are tried.
    const stem = defaultNameOf(holder);
    for (const alias of stem === undefined ? [] : this.#indexFor("default").renamingsOf("default"))
      if (alias.toLowerCase() === stem) names.add(alias);
    for (const name of names)
      for (const alias of this.#indexFor(name).renamingsOf(name)) names.add(alias);
    return names;
  }
}

/** For a default export, its file's name in lower case: `userlist` for `user-list/index.tsx`. */
function defaultNameOf(holder: Node): string | undefined {
  const { file } = holder;
  const isExported = ({ parent }: Node): boolean => parent?.kind === "ExportAssignment";
  if (
    !holder.hasModifier("default") &&
    !file.identifiers(nameOf(holder) ?? "default").some(isExported)
  )
    return undefined;
  return /([^/.]+)(\/index)?\.\w+$/.exec(file.path)?.[1]?.replaceAll("-", "").toLowerCase();
}

/** False for a private method, and for a function that its module does not export. */
export function mayBeSeenElsewhere(holder: Node): boolean {
  if (holder.hasModifier("private") || nameOf(holder)?.startsWith("#")) return false;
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
  if (isKind(callee, "FunctionDeclaration", "MethodDeclaration", "ClassDeclaration")) return callee;
  const { parent } = withWrappers(callee);
  if (callee.kind === "Constructor") return parent;
  if (parent?.kind === "CallExpression")
    return wrapsFunction(dottedName(parent.expression)) ? holderOf(parent) : undefined;
  return isKind(parent, "VariableDeclaration", "PropertyAssignment", "PropertyDeclaration")
    ? parent
    : undefined;
}

export const nameOf = (holder: Node | undefined): string | undefined =>
  holder && "name" in holder ? holder.name?.source : undefined;

/** `owner.name`, where the name is that of a member. */
function asExpression(name: Node): Node {
  const { parent } = name;
  return parent?.kind === "PropertyAccessExpression" && parent.name === name ? parent : name;
}

function callOf(callee: Node): Call | undefined {
  const { parent } = callee;
  if (isKind(parent, "JsxOpeningElement", "JsxSelfClosingElement")) return parent;
  return isKind(parent, "CallExpression", "NewExpression") && parent.expression === callee
    ? parent
    : undefined;
}
