// Proves that a file behaves as before, with a parser that had no part in the rewrite: both texts are
// reduced to what remains at run time, and must then be the same. So must their comments.
import { createHash } from "node:crypto";
import type { ParserPlugin } from "@babel/parser";
import { parse } from "../../imports/babel.ts";
import { BUILT_IN_OF } from "../../helpers/module.ts";
import { isSyntax, nodesIn, type Syntax } from "../../helpers/syntax.ts";
import type { ImportNeed } from "../../rewrite/names.ts";
import type { Draft, Rendering } from "../plan/draft.ts";
import { markupOf, scriptsAmid } from "./component-scripts.ts";

// prettier-ignore
const NOT_AT_RUN_TIME = new Set([
  "start", "end", "loc", "range", "extra", "errors", "comments", "shorthand", "typeAnnotation",
  "typeParameters", "typeArguments", "returnType", "superTypeParameters", "implements",
]);

// prettier-ignore
const ERASED_WRAPPERS = new Set([
  "TSAsExpression", "TSSatisfiesExpression", "TSTypeAssertion", "TSNonNullExpression",
]);

const ERASED_STATEMENTS = new Set([
  "EmptyStatement",
  "TSTypeAliasDeclaration",
  "TSInterfaceDeclaration",
]);

/** One of these goes with the cast that it was for. The linter says whether it is still needed. */
const LINT_DIRECTIVE = /^\s*((es|ox)lint-(dis|en)able|biome-ignore)\b/;

/** Each original is reduced once for as long as the same names are dropped from it. */
const originals = new WeakMap<
  Draft,
  { dropped: string; digest: string; plugins: ParserPlugin[] }
>();

/** Whether `text`, which is the rendering or was made from it, behaves like the original. False if Babel cannot tell. */
export function behavesAlike({ draft, edits, dropped }: Rendering, text: string): boolean {
  const key = [...dropped].join();
  for (const plugins of dialectsFor(draft)) {
    if (originals.get(draft)?.dropped === key) break;
    const digest = digestOf(draft.original.text, draft, plugins, new Reducer([], dropped));
    if (digest !== undefined) originals.set(draft, { dropped: key, digest, plugins });
  }
  const original = originals.get(draft);
  const helpers = edits
    .flatMap(({ candidate }) => candidate.imports)
    .filter(({ isType }) => !isType);
  return (
    original?.dropped === key &&
    digestOf(text, draft, original.plugins, new Reducer(helpers, new Set())) === original.digest
  );
}

function dialectsFor({ path, scripts }: Draft): ParserPlugin[][] {
  const common: ParserPlugin[] = [
    "typescript",
    "decoratorAutoAccessors",
    "deferredImportEvaluation",
    "deprecatedImportAssert",
  ];
  const withJsx: ParserPlugin[] = [...common, "jsx"];
  const bases = scripts ? [common, withJsx] : [path.endsWith(".tsx") ? withJsx : common];
  return bases.flatMap((base): ParserPlugin[][] => [
    [...base, "decorators-legacy"],
    [...base, "decorators"],
  ]);
}

/** A component has none unless every byte outside its scripts is the original's. */
function digestOf(
  text: string,
  { original, scripts }: Draft,
  plugins: ParserPlugin[],
  reducer: Reducer,
): string | undefined {
  const parts = scripts ? scriptsAmid(markupOf(original.text, scripts), text) : [text];
  const digests = parts?.map((part) => runTimeDigest(part, plugins, reducer));
  return digests?.includes(undefined) ? undefined : digests?.join();
}

function runTimeDigest(
  text: string,
  plugins: ParserPlugin[],
  reducer: Reducer,
): string | undefined {
  try {
    const { program, comments } = parseLeniently(text, plugins);
    const form = JSON.stringify([
      reducer.reduce(program),
      comments
        ?.flatMap(({ value }) => (LINT_DIRECTIVE.test(value) ? [] : value.replace(/\s+/g, " ")))
        .sort(),
    ]);
    return createHash("sha256").update(form).digest("hex");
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

function erased(value: unknown): unknown {
  return isSyntax(value) && ERASED_WRAPPERS.has(value.type) ? erased(value.expression) : value;
}

class Reducer {
  /** The helper behind each local name. */
  readonly #helpers: Map<unknown, string>;
  /** The imported names that only one of the two texts has. */
  readonly #added: Set<unknown>;

  constructor(added: readonly ImportNeed[], dropped: ReadonlySet<string>) {
    this.#helpers = new Map(added.map(({ local, name }) => [local, name]));
    this.#added = new Set([...this.#helpers.keys(), ...dropped]);
  }

  reduce(value: unknown): unknown {
    const node = erased(value);
    if (Array.isArray(node)) return node.flatMap((each) => this.#inList(each));
    if (!isSyntax(node)) return typeof node === "bigint" ? String(node) : node;

    const helper =
      node.type === "CallExpression" && isSyntax(node.callee)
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
    const isMember = isSyntax(callee) && callee.type === "MemberExpression" && !callee.computed;
    if (!isMember || !isSyntax(callee.object) || !isSyntax(callee.property))
      return this.reduce(callee);
    return callee.object.type === "Identifier"
      ? [callee.object.name, callee.property.name]
      : this.reduce(callee);
  }

  #inList(item: unknown): unknown[] {
    if (!isSyntax(item)) return [item];
    if (ERASED_STATEMENTS.has(item.type) || item.importKind === "type") return [];
    if (item.type === "ImportDeclaration") return this.#import(item);
    if (item.type === "ImportSpecifier" && this.#isAdded(item)) return [];
    if (item.type !== "SpreadElement") return [this.reduce(item)];

    const spread = erased(item.argument);
    const members =
      isSyntax(spread) && spread.type === "ObjectExpression" ? nodesIn(spread.properties) : [];
    return members.length > 0 && members.every(survivesSpreading)
      ? members.map((each) => this.reduce(each))
      : [this.reduce(item)];
  }

  #import(declaration: Syntax): unknown[] {
    const specifiers = nodesIn(declaration.specifiers);
    for (const { imported, local } of specifiers) {
      // A helper that the file imported before is the same function as one that it imports now.
      const name = isSyntax(imported) ? String(imported.name) : "";
      if (isSyntax(local) && (Object.hasOwn(BUILT_IN_OF, name) || name === "definedOnly"))
        this.#helpers.set(local.name, name);
    }
    const isOneSided = (each: Syntax): boolean => this.#isAdded(each) || each.importKind === "type";
    return specifiers.some((each) => this.#isAdded(each)) && specifiers.every(isOneSided)
      ? []
      : [this.reduce(declaration)];
  }

  #isAdded({ local }: Syntax): boolean {
    return isSyntax(local) && this.#added.has(local.name);
  }

  /** JSX drops the whitespace around line breaks, and a formatter may move it or write it as `{" "}`. */
  #jsxChildren(children: readonly Syntax[]): unknown[] {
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

function jsxTextOf({ type, value, expression }: Syntax): string | undefined {
  if (type === "JSXText")
    return String(value)
      .replace(/^[ \t\r]*\n[ \t\r\n]*|[ \t\r\n]*\n[ \t]*$/g, "")
      .replace(/[ \t\r\n]*\n[ \t]*/g, " ");
  if (!isSyntax(expression)) return undefined;
  if (expression.type === "JSXEmptyExpression") return "";
  return expression.type === "StringLiteral" ? String(expression.value) : undefined;
}

/** `...{ a: 1 }` is `a: 1`, except for a method, an accessor or `__proto__`. */
function survivesSpreading({ type, key, computed }: Syntax): boolean {
  return (
    type === "ObjectProperty" &&
    !computed &&
    isSyntax(key) &&
    (key.name ?? key.value) !== "__proto__"
  );
}
