// Tells whether a word in a file is code, or lies in a comment, a string or JSX text.
// TypeScript's scanner knows that up to a JSX tag, or a `/` that may or may not divide. From there it takes
// a parser, which costs far more.
import { createScanner, stringToToken } from "typescript-7.1/ast/scanner";
import { parse } from "./babel.ts";

/** `unknown` is for a text that does not parse, such as a component with its markup. */
export type Place = "code" | "comment" | "text" | "unknown";

interface BabelToken {
  type: { label?: string };
  start: number;
  end: number;
}

const NAME = createScanner(true, undefined, "name").scan();
const OPERATORS = new Set("( , = : [ ? && || ?? { ; => return".split(" ").map(stringToToken));
const LITERALS = new Set(["regexp", "jsxText", "string"]);

export class CodeCursor {
  readonly #text: string;
  readonly #hasJsx: boolean;
  readonly #scanner = createScanner(true);
  /** For each open brace, whether it is the `${` of a template. */
  readonly #braces: boolean[] = [];
  /** The end of each literal by its start, once the text has been parsed. */
  #literals?: Map<number, number>;
  #isLost: boolean;
  #position = 0;
  /** After a name, `/` divides and `<` is no tag. After an operator, `/` starts a regular expression. */
  #previous: number | undefined;

  constructor(file: string, text: string) {
    this.#text = text;
    this.#hasJsx = !/\.[cm]?ts$/.test(file);
    this.#isLost = !/\.[cm]?[jt]sx?$/.test(file);
    this.#scanner.setText(text);
  }

  get isAtTopLevel(): boolean {
    return this.#braces.length === 0;
  }

  /** Passes over a piece of code whose braces match. */
  skipTo(offset: number): void {
    this.#position = offset;
    this.#previous = undefined;
  }

  /** The cursor only moves forwards. */
  placeOf(offset: number): Place {
    const scanner = this.#scanner;
    while (!this.#isLost && this.#position <= offset) {
      // JSX text may start like a comment, so it has to be passed before the scanner sees it.
      let end = this.#literals?.get(this.#position);
      if (end === undefined) {
        scanner.resetTokenState(this.#position);
        scanner.scan();
        const start = scanner.getTokenStart();
        if (start >= offset) return start === offset ? "code" : "comment";
        end = this.#endOfToken(start);
      }
      this.#position = end;
    }
    return this.#isLost ? "unknown" : "text";
  }

  #endOfToken(start: number): number {
    const first = this.#text[start];
    const followsName = this.#previous === NAME && !this.#scanner.hasPrecedingLineBreak();
    const isAmbiguous = !this.#literals && !followsName;
    if (isAmbiguous && first === "/" && OPERATORS.has(this.#previous))
      this.#scanner.reScanSlashToken();
    else if (isAmbiguous && (first === "/" || (first === "<" && this.#hasJsx))) {
      this.#literals = literalsIn(this.#text, this.#hasJsx);
      this.#isLost = !this.#literals;
    }
    this.#previous = this.#scanner.getToken();
    const inTemplate = first === "`" || (first === "}" && this.#braces.pop() === true);
    if (inTemplate && first === "}") this.#scanner.reScanTemplateToken(true);
    const end = this.#scanner.getTokenEnd();
    if (first === "{" || (inTemplate && this.#text[end - 1] === "{")) this.#braces.push(inTemplate);
    return this.#literals?.get(start) ?? Math.max(end, start + 1);
  }
}

function literalsIn(text: string, hasJsx: boolean): Map<number, number> | undefined {
  try {
    const { tokens } = parse(text, {
      sourceType: "module",
      plugins: [
        "typescript",
        "decorators",
        "deferredImportEvaluation",
        ...(hasJsx ? (["jsx"] as const) : []),
      ],
      errorRecovery: true,
      attachComment: false,
      tokens: true,
    });
    const literals = (tokens as BabelToken[]).filter(({ type }) => LITERALS.has(type.label ?? ""));
    return new Map(literals.map(({ start, end }) => [start, end]));
  } catch {
    return undefined;
  }
}
