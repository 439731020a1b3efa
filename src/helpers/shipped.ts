// The shipped module, taken apart. Every module that a migration writes is made of these pieces.
import { type Declaration, type Declarations, declarationsIn, withNeeds } from "./declarations.ts";
import { type HelperExport, helperModuleText } from "./module.ts";

interface Piece {
  /** The comment above the declaration, with its line end. */
  comment: string;
  /** Without the `export` keyword. */
  code: string;
  /** Counts the blank lines above it. */
  paragraph: number;
}

export class ShippedModule {
  static #instance: ShippedModule | undefined;

  readonly marker: string;
  readonly declarations: Declarations;
  readonly #pieces = new Map<string, Piece>();

  static get instance(): ShippedModule {
    return (ShippedModule.#instance ??= new ShippedModule(
      helperModuleText().replaceAll("\r\n", "\n"),
    ));
  }

  private constructor(text: string) {
    const declarations = declarationsIn(text);
    if (!declarations) throw new Error("The installed helper module is damaged.");
    this.declarations = declarations;
    this.marker = text.slice(0, text.indexOf("\n"));

    let position = this.marker.length;
    let paragraph = 0;
    for (const { name, statement } of declarations.values()) {
      const above = text.slice(position, statement.start);
      if (above.startsWith("\n\n")) paragraph += 1;
      const code = text.slice(statement.start, statement.end).replace(/^export /, "");
      this.#pieces.set(name, { comment: above.trimStart(), code, paragraph });
      position = statement.end;
    }
  }

  needsOf(names: Iterable<string>): Declaration[] {
    return withNeeds(this.declarations, names);
  }

  /**
   * The helpers, and the types that they name directly. A user's declaration files need those, and
   * knip counts them as used. It would report any other, so the compiler spells the others out.
   */
  exportsFor(used: readonly HelperExport[]): Set<string> {
    const named = used.flatMap((name) => [name, ...(this.declarations.get(name)?.mentions ?? [])]);
    return new Set(named.filter((name) => this.declarations.get(name)?.isExported));
  }

  /** The declarations' text, each paragraph after a blank line. */
  print(declarations: readonly Declaration[], exported: ReadonlySet<string>): string {
    const wanted = new Set(declarations.map(({ name }) => name));
    let text = "";
    let previous: number | undefined;
    for (const [name, { comment, code, paragraph }] of this.#pieces) {
      if (!wanted.has(name)) continue;
      if (paragraph !== previous) text += "\n";
      text += `${comment}${exported.has(name) ? "export " : ""}${code}\n`;
      previous = paragraph;
    }
    return text;
  }
}
