// The forms in which a file names another, read token by token with TypeScript's scanner.
import { createScanner, tokenIsIdentifierOrKeyword } from "typescript-7.1/ast/scanner";
import type { Span } from "../text/splice.ts";

export interface Binding extends Span {
  /** The name in the other module: `default` for a default import, `*` for a namespace. */
  imported: string;
  /** The name that it gets here, which ends the binding's span. */
  local: string;
  isTypeOnly: boolean;
}

/** The span of a statement includes its semicolon. */
export interface Import extends Span {
  /**
   * `import` and `export` are statements, `import a = require("a")` among them. `call` is `import("a")`, as a
   * value or a type, or `require("a")`. `module` is `declare module "a"`, and `comment` a directive or JSDoc.
   */
  kind: "import" | "export" | "call" | "module" | "comment";
  specifier: string;
  /** Of the specifier's opening quote. */
  offset: number;
  /** `import type` or `export type`. */
  isTypeOnly: boolean;
  /** Undefined where nothing is listed: `import "a"`, `export * from "a"`, a call. */
  bindings: Binding[] | undefined;
  /** The value of a `resolution-mode` attribute. */
  mode: string | undefined;
}

const scanner = createScanner(true);
/** The text of the current token, and the end of the one before it. */
let token = "";
let end = 0;

function advance(): void {
  end = scanner.getTokenEnd();
  scanner.scan();
  token = scanner.getTokenText();
}

function accept(expected: string): boolean {
  if (token !== expected) return false;
  advance();
  return true;
}

const isString = (): boolean => /^["'`]/.test(token) && token.endsWith(token.charAt(0));
const isName = (): boolean => tokenIsIdentifierOrKeyword(scanner.getToken());

function takeValue(): string {
  const value = scanner.getTokenValue();
  advance();
  return value;
}

/** What starts at the keyword at `start`. An `export { a as b }` has the empty specifier. */
export function importAt(text: string, start: number): Import | undefined {
  scanner.setText(text, start);
  advance();
  const keyword = takeValue();
  const found: Import = {
    kind: keyword === "export" ? "export" : "import",
    start,
    end,
    specifier: "",
    offset: start,
    isTypeOnly: false,
    bindings: undefined,
    mode: undefined,
  };
  if (keyword === "declare") found.kind = "module";
  else if (keyword === "require" || token === "(") found.kind = "call";

  if (found.kind === "call") return readCall(found) ? { ...found, end } : undefined;
  if (!(found.kind === "module" ? accept("module") && readSpecifier(found) : readStatement(found)))
    return undefined;
  if (!scanner.hasPrecedingLineBreak()) accept(";");
  found.end = end;
  return found;
}

function readSpecifier(found: Import): boolean {
  if (!isString()) return false;
  found.offset = scanner.getTokenStart();
  found.specifier = takeValue();
  return true;
}

function readCall(found: Import): boolean {
  if (!accept("(") || !readSpecifier(found)) return false;
  if (accept(",")) readAttributes(found);
  accept(")");
  return true;
}

function readAttributes(found: Import): void {
  for (let depth = 0; token !== "" && (depth > 0 || token === "{");) {
    depth += Number(token === "{") - Number(token === "}");
    const isMode = token.slice(1, -1) === "resolution-mode";
    advance();
    if (isMode && accept(":")) found.mode = takeValue();
  }
}

function readStatement(found: Import): boolean {
  if (!isString()) {
    const words = readWords();
    // In `import type from "a"`, the word is a name.
    if (words.at(-1)?.name === "from" && isString()) words.pop();
    const isAlone = words.length === 1 && token !== "{" && token !== "*";
    found.isTypeOnly = !isAlone && words.shift()?.name === "type";
    if (words.length > (found.kind === "import" ? 1 : 0)) return false;
    if (words.length > 0) found.bindings = [bindingOf(words, "default")];
    if (found.kind === "import" && accept("=")) return accept("require") && readCall(found);
    if (!isString() && !readList(found)) return false;
    if (!isString() && !accept("from")) return found.kind === "export" && !!found.bindings;
  }
  if (!readSpecifier(found)) return false;
  if (accept("with") || (!scanner.hasPrecedingLineBreak() && accept("assert")))
    readAttributes(found);
  return true;
}

/** `*`, `* as a` or `{ a, b as c, type d }`. */
function readList(found: Import): boolean {
  accept(",");
  const start = scanner.getTokenStart();
  if (accept("*")) {
    if (accept("as")) (found.bindings ??= []).push({ ...bindingOf([readWord()], "*"), start });
    return true;
  }
  if (!accept("{")) return false;
  const bindings = (found.bindings ??= []);
  do {
    const words = readWords(true);
    if (words.length > 0) bindings.push(bindingOf(words));
  } while (accept(","));
  return accept("}");
}

interface Word extends Span {
  name: string;
}

const readWord = (): Word => ({ start: scanner.getTokenStart(), name: takeValue(), end });

function readWords(allowsStrings = false): Word[] {
  const words: Word[] = [];
  while (isName() || (allowsStrings && isString())) words.push(readWord());
  return words;
}

/** The words are `a`, `type a`, `a as b` or `type a as b`, and any name may itself be `type` or `as`. */
function bindingOf(words: readonly Word[], imported?: string): Binding {
  const isTypeOnly = words.length % 2 === 0;
  return {
    start: words[0]?.start ?? end,
    end: words.at(-1)?.end ?? end,
    imported: imported ?? words[Number(isTypeOnly)]?.name ?? "",
    local: words.at(-1)?.name ?? "",
    isTypeOnly,
  };
}
