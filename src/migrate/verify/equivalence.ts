// Proves that a file behaves as before, with a parser that had no part in the rewrite: both texts are
// reduced to what remains at run time, and must then be the same. So must their comments.
import { parse, type ParserPlugin } from "@babel/parser";
import { BUILT_IN_OF } from "../../helpers/module.ts";
import type { ImportNeed } from "../../rewrite/transform.ts";

/** Babel's nodes, seen generically: the proof must cover every kind, including those it has not met. */
interface BabelNode {
  type: string;
  [field: string]: unknown;
}

// prettier-ignore
const NOT_AT_RUN_TIME = new Set([
  "start", "end", "loc", "range", "extra", "errors", "comments", "shorthand", "typeAnnotation",
  "typeParameters", "typeArguments", "returnType", "superTypeParameters", "implements",
]);

// prettier-ignore
const ERASED_WRAPPERS = new Set([
  "TSAsExpression", "TSSatisfiesExpression", "TSTypeAssertion", "TSNonNullExpression",
]);

/** A function that tells whether an edited text behaves like `original`; none if Babel cannot read that. */
export function proverFor(
  file: string,
  original: string,
): ((edited: string, imports: readonly ImportNeed[]) => boolean) | undefined {
  for (const plugins of dialectsFor(file)) {
    const expected = runTimeForm(original, plugins, []);
    if (expected !== undefined)
      return (edited, imports) => runTimeForm(edited, plugins, imports) === expected;
  }
  return undefined;
}

function dialectsFor(file: string): ParserPlugin[][] {
  const common: ParserPlugin[] = [
    "typescript",
    "decoratorAutoAccessors",
    "deferredImportEvaluation",
    "deprecatedImportAssert",
  ];
  if (file.endsWith(".tsx")) common.push("jsx");
  return [
    [...common, "decorators-legacy"],
    [...common, "decorators"],
  ];
}

function runTimeForm(
  text: string,
  plugins: ParserPlugin[],
  imports: readonly ImportNeed[],
): string | undefined {
  try {
    const { program, comments } = parseLeniently(text, plugins);
    const helpers = imports.filter(({ isType }) => !isType);
    const reducer = new Reducer(helpers);
    return JSON.stringify([
      reducer.reduce(program),
      comments?.map(({ value }) => value.replace(/\s+/g, " ")).sort(),
    ]);
  } catch {
    return undefined;
  }
}

function parseLeniently(text: string, plugins: ParserPlugin[]): ReturnType<typeof parse> {
  try {
    // Recoverable errors, such as a name declared twice, are the compiler's business.
    return parse(text, {
      sourceType: "module",
      plugins,
      errorRecovery: true,
      attachComment: false,
    });
  } catch (error) {
    // Babel rejects `@Arg ...rest`, which `experimentalDecorators` allows. A parameter stands in for the dots.
    const at = error instanceof SyntaxError && "pos" in error ? Number(error.pos) : text.length;
    if (!text.startsWith("...", at)) throw error;
    return parseLeniently(`${text.slice(0, at)} $dots, ${text.slice(at + "...".length)}`, plugins);
  }
}

const isNode = (value: unknown): value is BabelNode =>
  typeof value === "object" && value !== null && "type" in value;

const nodesIn = (value: unknown): BabelNode[] => (Array.isArray(value) ? value.filter(isNode) : []);

function erased(value: unknown): unknown {
  return isNode(value) && ERASED_WRAPPERS.has(value.type) ? erased(value.expression) : value;
}

class Reducer {
  /** The helper behind each local name. */
  readonly #helpers: Map<unknown, string>;
  readonly #added: Set<unknown>;

  constructor(added: readonly ImportNeed[]) {
    this.#helpers = new Map(added.map(({ local, name }) => [local, name]));
    this.#added = new Set(this.#helpers.keys());
  }

  reduce(value: unknown): unknown {
    const node = erased(value);
    if (Array.isArray(node)) return node.flatMap((each) => this.#inList(each));
    if (!isNode(node)) return typeof node === "bigint" ? String(node) : node;

    const helper =
      node.type === "CallExpression" && isNode(node.callee)
        ? this.#helpers.get(node.callee.name)
        : undefined;
    // The one helper that changes behaviour is added only by a transform that the user has named.
    if (helper === "definedOnly") return this.reduce(nodesIn(node.arguments)[0]);

    const fields: unknown[] = [];
    for (const field in node) {
      if (NOT_AT_RUN_TIME.has(field) || typeof node[field] === "function") continue;
      if (field === "callee") fields.push(BUILT_IN_OF[helper ?? ""] ?? this.#callee(node.callee));
      else if (field === "children") fields.push(this.#jsxChildren(nodesIn(node.children)));
      else fields.push(field, this.reduce(node[field]));
    }
    return fields;
  }

  #callee(callee: unknown): unknown {
    const isMember = isNode(callee) && callee.type === "MemberExpression" && !callee.computed;
    if (!isMember || !isNode(callee.object) || !isNode(callee.property)) return this.reduce(callee);
    return callee.object.type === "Identifier"
      ? [callee.object.name, callee.property.name]
      : this.reduce(callee);
  }

  #inList(item: unknown): unknown[] {
    if (!isNode(item)) return [item];
    if (item.type === "EmptyStatement" || item.importKind === "type") return [];
    if (item.type === "ImportDeclaration") return this.#import(item);
    if (item.type === "ImportSpecifier" && this.#isAdded(item)) return [];
    if (item.type !== "SpreadElement") return [this.reduce(item)];

    const spread = erased(item.argument);
    const members =
      isNode(spread) && spread.type === "ObjectExpression" ? nodesIn(spread.properties) : [];
    return members.length > 0 && members.every(survivesSpreading)
      ? members.map((each) => this.reduce(each))
      : [this.reduce(item)];
  }

  #import(declaration: BabelNode): unknown[] {
    const specifiers = nodesIn(declaration.specifiers);
    for (const { imported, local } of specifiers) {
      // A helper that the file imported before is the same function as one that it imports now.
      const name = isNode(imported) ? String(imported.name) : "";
      if (isNode(local) && (Object.hasOwn(BUILT_IN_OF, name) || name === "definedOnly"))
        this.#helpers.set(local.name, name);
    }
    return specifiers.length > 0 && specifiers.every((each) => this.#isAdded(each))
      ? []
      : [this.reduce(declaration)];
  }

  #isAdded({ local }: BabelNode): boolean {
    return isNode(local) && this.#added.has(local.name);
  }

  /** JSX drops the whitespace around line breaks, and a formatter may move it or write it as `{" "}`. */
  #jsxChildren(children: readonly BabelNode[]): unknown[] {
    const reduced: unknown[] = [];
    for (const child of children) {
      const text = jsxTextOf(child);
      if (text === undefined) reduced.push(this.reduce(child));
      else if (typeof reduced.at(-1) === "string") reduced.push(String(reduced.pop()) + text);
      else if (text !== "") reduced.push(text);
    }
    return reduced;
  }
}

function jsxTextOf({ type, value, expression }: BabelNode): string | undefined {
  if (type === "JSXText")
    return String(value)
      .replace(/^[ \t\r]*\n[ \t\r\n]*|[ \t\r\n]*\n[ \t]*$/g, "")
      .replace(/[ \t\r\n]*\n[ \t]*/g, " ");
  return isNode(expression) && expression.type === "StringLiteral"
    ? String(expression.value)
    : undefined;
}

/** `...{ a: 1 }` is `a: 1`, except for a method, an accessor or `__proto__`. */
function survivesSpreading({ type, key, computed }: BabelNode): boolean {
  return (
    type === "ObjectProperty" && !computed && isNode(key) && (key.name ?? key.value) !== "__proto__"
  );
}
