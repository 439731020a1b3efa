// A file's imports, as far as changing them needs. Read once from its tree, and used after the tree is gone.
import type { SourceFile } from "../../compiler/source-file.ts";
import { isKind, type Node } from "../../compiler/syntax.ts";
import type { ImportStyle } from "../../rewrite/import-style.ts";
import type { Span } from "../../text/splice.ts";
import { nextLineAfter, startAbove } from "./statement-lines.ts";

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
  /** Set if it leads back to this file. Known only where that matters. */
  isInCycle: boolean;
}

export interface ImportLayout {
  style: ImportStyle;
  lineEnd: string;
  lists: NameList[];
  leading: LeadingImport[];
  /** Where the first import of a file without any would go. */
  top: number;
}

export function importLayoutOf(
  file: SourceFile,
  style: ImportStyle,
  isInCycle: (declaration: Node<"ImportDeclaration">) => boolean,
): ImportLayout {
  const { statements } = file.root;
  const firstIndex = statements.findIndex(
    (each) => !(each.kind === "ExpressionStatement" && each.expression.kind === "StringLiteral"),
  );
  const body = statements.slice(firstIndex);
  const count = body.findIndex(({ kind }) => kind !== "ImportDeclaration");
  const leading = file.imports.slice(0, count).map((each): LeadingImport => {
    const above = startAbove(each, each === body[0]);
    const kind = each.importClause ? (isTypeOnly(each) ? "types" : "values") : "effect";
    return {
      from: specifierOf(each),
      kind,
      above,
      below: nextLineAfter(each) ?? above,
      isInCycle: kind !== "types" && isInCycle(each),
    };
  });
  const top = body[0] ? startAbove(body[0], true) : 0;
  return {
    style: { ...style, semicolon: semicolonOf(file) ?? style.semicolon },
    lineEnd: file.lines.lineEndAt(top),
    lists: file.imports.flatMap(nameListOf),
    leading,
    top,
  };
}

export const isTypeOnly = ({ importClause }: Node<"ImportDeclaration">): boolean =>
  /^type\s*(\{|\*|(?!from\b)[\w$])/.test(importClause?.source ?? "") &&
  importClause?.source !== "type";

const specifierOf = ({ moduleSpecifier }: Node<"ImportDeclaration">): string =>
  moduleSpecifier.kind === "StringLiteral" ? moduleSpecifier.text : "";

/** By the imports; or else by the other statements that could end in one. */
function semicolonOf({ imports, root, text }: SourceFile): string | undefined {
  const sample: readonly Node[] =
    imports.length > 0
      ? imports
      : root
          .descendants("VariableStatement", "ExpressionStatement", "ReturnStatement")
          .filter(({ parent }) => isKind(parent, "SourceFile", "Block"));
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
