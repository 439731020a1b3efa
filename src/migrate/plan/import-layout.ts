// A file's imports, as far as changing them needs. Read once from its tree, and used after the tree is gone.
import type { SourceFile } from "../../compiler/source-file.ts";
import { isKind, type Node } from "../../compiler/syntax.ts";
import { type Import, importStatementsIn, skipTrivia } from "../../imports/read.ts";
import type { ImportStyle } from "../../rewrite/import-style.ts";
import { contains, type Span } from "../../text/splice.ts";
import { mayBeAboutFile, nextLineAfter, startAbove } from "./statement-lines.ts";

/** The braces of an existing `import { … }`. */
export interface NameList {
  from: string;
  isTypeOnly: boolean;
  names: (Span & { name: string; local: string })[];
  separator: string;
}

/** One of the imports that open the file. */
export interface LeadingImport {
  from: string;
  kind: "values" | "types" | "effect";
  /** Where a new line can go above it, and below it. */
  above: number;
  below: number;
  start: number;
}

export interface ImportLayout {
  style: ImportStyle;
  lineEnd: string;
  /** What each line of a component's script starts with. */
  indent: string;
  lists: NameList[];
  leading: LeadingImport[];
  /** Where the first import of a file without any would go. */
  top: number;
  /** Set where a comment above the first import may be about that line, or about the file. */
  isTopTaken: boolean;
  /** The import that a helper's has to follow, and the first place below it, if it opens the file. */
  effect: { from: string; below: number | undefined } | undefined;
  /** The import that a hoisted function's helper has to precede, and the last place above it. */
  cycle: { from: string; above: number } | undefined;
}

/** In a component, new imports go into the script that holds `firstUse`. */
export function importLayoutOf(
  file: SourceFile,
  style: ImportStyle,
  { effect, cycle }: { effect: Import | undefined; cycle: Import | undefined },
  firstUse = 0,
): ImportLayout {
  const scripts = file.program
    .translationOf(file.path)
    ?.scripts.filter((each) => each.isTypeScript);
  const script = scripts?.find((each) => contains(each, firstUse)) ?? scripts?.[0];
  const { imports, top, first } = openingOf(file, script?.start ?? endOfDirectives(file));
  const leading = imports.map((each, index): LeadingImport => {
    const above = index === 0 ? top : startAbove(each, false);
    const kind = each.importClause ? (isTypeOnly(each) ? "types" : "values") : "effect";
    return {
      from: specifierOf(each),
      kind,
      above,
      below: nextLineAfter(each) ?? above,
      start: each.start,
    };
  });
  const lastEffect = leading.find(({ start }) => start === effect?.start);
  const firstLate = leading.find(({ start }) => start >= (cycle?.start ?? Infinity));
  return {
    style: { ...style, semicolon: semicolonOf(file) ?? style.semicolon },
    lineEnd: file.lines.lineEndAt(top),
    indent: script ? file.lines.indentAt(first) : "",
    lists: file.imports.flatMap(nameListOf),
    leading,
    top,
    effect: effect && { from: effect.specifier, below: lastEffect?.below },
    cycle: cycle && { from: cycle.specifier, above: firstLate?.above ?? Infinity },
    isTopTaken:
      imports[0] !== undefined &&
      top < file.lines.startOf(file.lines.positionOf(first).line) &&
      mayBeAboutFile(file.text.slice(top, first)),
  };
}

function endOfDirectives({ root: { statements } }: SourceFile): number {
  const isDirective = (each: Node): boolean =>
    each.kind === "ExpressionStatement" && each.expression.kind === "StringLiteral";
  return statements.find((each) => !isDirective(each))?.fullStart ?? 0;
}

/** The imports that follow each other from `start`. Goes by offsets: generated code moves a script's statements about. */
function openingOf(file: SourceFile, start: number) {
  const first = skipTrivia(file.text, start);
  const imports: Node<"ImportDeclaration">[] = [];
  for (const each of file.imports)
    if (each.start === skipTrivia(file.text, imports.at(-1)?.end ?? start)) imports.push(each);
  const top = startAbove({ file, fullStart: start, start: first, kind: imports[0]?.kind }, true);
  return { imports, top, first };
}

export const isTypeOnly = ({ file, source }: Node<"ImportDeclaration">): boolean =>
  importStatementsIn(file.path, source)[0]?.isTypeOnly === true;

const specifierOf = ({ moduleSpecifier }: Node<"ImportDeclaration">): string =>
  moduleSpecifier.kind === "StringLiteral" ? moduleSpecifier.text : "";

/** By the imports; or else by the other statements that could end in one. */
function semicolonOf({ imports, root, text }: SourceFile): string | undefined {
  const sample: readonly Node[] =
    imports.length > 0
      ? imports
      : root
          .descendants("VariableStatement", "ExpressionStatement", "ReturnStatement")
          .filter(({ parent, start, end }) => start < end && isKind(parent, "SourceFile", "Block"));
  // Without semicolons, one that guards the next line is still parsed as this statement's.
  const ended = sample.filter(({ end }) => /\S;$/.test(text.slice(end - 2, end)));
  if (sample.length === 0) return undefined;
  return ended.length * 2 >= sample.length ? ";" : "";
}

export function nameListOf(declaration: Node<"ImportDeclaration">): NameList[] {
  const { importClause, file } = declaration;
  const list = importClause?.namedBindings;
  const last = list?.kind === "NamedImports" ? list.elements.at(-1) : undefined;
  // A new name could come between a comment and the name that it is about.
  if (list?.kind !== "NamedImports" || !last || /\/[/*]/.test(list.source)) return [];
  const isOnePerLine = /[\r\n]/.test(file.text.slice(last.fullStart, last.start));
  return [
    {
      from: specifierOf(declaration),
      isTypeOnly: isTypeOnly(declaration),
      names: list.elements.map(({ name, propertyName, start, end }) => ({
        name: (propertyName ?? name).source,
        local: name.text,
        start,
        end,
      })),
      separator: isOnePerLine
        ? `,${file.lines.lineEndAt(last.start)}${file.lines.indentAt(last.start)}`
        : ", ",
    },
  ];
}
