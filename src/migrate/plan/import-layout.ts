// Where a file takes new imports. Read once from its tree, and used after the tree is gone.
import type { SourceFile } from "../../compiler/source-file.ts";
import type { Node } from "../../compiler/syntax.ts";
import type { ImportStyle } from "../../rewrite/import-style.ts";
import type { ImportNeed } from "../../rewrite/transform.ts";
import { insert, type Splice } from "../../text/splice.ts";
import { compareText } from "../../workspace/paths.ts";

/** The braces of an existing `import { … }`. */
interface NameList {
  from: string;
  isTypeOnly: boolean;
  names: { name: string; start: number }[];
  end: number;
  separator: string;
}

export interface ImportLayout {
  style: ImportStyle;
  lineEnd: string;
  lists: NameList[];
  helpersAt: number;
  typesAt: number;
  /** Whether the new imports are the file's first, and need a blank line below them. */
  standsAlone: boolean;
}

export function importLayoutOf(file: SourceFile, style: ImportStyle): ImportLayout {
  const { statements } = file.root;
  const firstIndex = statements.findIndex(
    (each) => !(each.kind === "ExpressionStatement" && each.expression.kind === "StringLiteral"),
  );
  const body = statements.slice(firstIndex);
  const leading = body.slice(
    0,
    body.findIndex(({ kind }) => kind !== "ImportDeclaration"),
  );
  const before = (statement: Node | undefined): number =>
    statement ? startAbove(statement, statement === body[0]) : 0;

  const last = leading.at(-1);
  const typesAt =
    (last?.kind === "ImportDeclaration" ? nextLineAfter(last) : undefined) ??
    before(last ?? body[0]);
  // In an import cycle, another module can call into this one before its later imports have loaded.
  const firstOwn = leading.find((each) => each.kind === "ImportDeclaration" && mayBeInCycle(each));
  return {
    style,
    lineEnd: file.lines.lineEndAt(typesAt),
    lists: file.imports.flatMap(nameListOf),
    helpersAt: firstOwn ? before(firstOwn) : typesAt,
    typesAt,
    standsAlone: leading.length === 0,
  };
}

export function importSplices(needs: readonly ImportNeed[], layout: ImportLayout): Splice[] {
  const { style, lineEnd } = layout;
  const distinct = [...new Map(needs.map((need) => [need.local, need])).values()].sort(
    (a, b) =>
      Number(a.isType) - Number(b.isType) ||
      compareText(a.from, b.from) ||
      compareNames(a.name, b.name),
  );
  const splices: Splice[] = [];
  const statements = new Map<string, ImportNeed[]>();
  for (const need of distinct) {
    const lists = layout.lists.filter(
      ({ from, isTypeOnly }) => from === need.from && (need.isType || !isTypeOnly),
    );
    const list = lists.find(({ isTypeOnly }) => isTypeOnly) ?? lists[0];
    const key = `${need.isType} ${need.from}`;
    if (list) splices.push(addedTo(list, need));
    else statements.set(key, [...(statements.get(key) ?? []), need]);
  }
  for (const group of statements.values()) {
    const [{ from, isType }] = group as [ImportNeed];
    const specifier = style.quote + from.replaceAll(style.quote, "\\$&") + style.quote;
    const clause = `${isType ? "type " : ""}{ ${group.map(spelling).join(", ")} }`;
    splices.push(
      insert(
        isType ? layout.typesAt : layout.helpersAt,
        `import ${clause} from ${specifier}${style.semicolon}${lineEnd}`,
      ),
    );
  }
  if (layout.standsAlone && statements.size > 0) splices.push(insert(layout.typesAt, lineEnd));
  return splices;
}

const compareNames = (a: string, b: string): number =>
  compareText(a.toLowerCase(), b.toLowerCase());

const spelling = ({ name, local }: ImportNeed): string =>
  name === local ? name : `${name} as ${local}`;

function addedTo({ isTypeOnly, names, end, separator }: NameList, need: ImportNeed): Splice {
  const text = (need.isType && !isTypeOnly ? "type " : "") + spelling(need);
  const next = names.find(({ name }) => compareNames(name, need.name) > 0);
  return next ? insert(next.start, text + separator) : insert(end, separator + text);
}

function nameListOf({
  importClause,
  moduleSpecifier,
  file,
}: Node<"ImportDeclaration">): NameList[] {
  const list = importClause?.namedBindings;
  const last = list?.kind === "NamedImports" ? list.elements.at(-1) : undefined;
  // A new name could come between a comment and the name that it is about.
  if (
    list?.kind !== "NamedImports" ||
    !last ||
    moduleSpecifier.kind !== "StringLiteral" ||
    /\/[/*]/.test(list.source)
  )
    return [];
  const isOnePerLine = /[\r\n]/.test(file.text.slice(last.fullStart, last.start));
  return [
    {
      from: moduleSpecifier.text,
      isTypeOnly: /^type\s*\{/.test(importClause?.source ?? ""),
      names: list.elements.map(({ name, propertyName, start }) => ({
        name: (propertyName ?? name).source,
        start,
      })),
      end: last.end,
      separator: isOnePerLine
        ? `,${file.lines.lineEndAt(last.start)}${file.lines.indentAt(last.start)}`
        : ", ",
    },
  ];
}

function mayBeInCycle({ moduleSpecifier, importClause }: Node<"ImportDeclaration">): boolean {
  if (/^type\s/.test(importClause?.source ?? "")) return false;
  if (/^.\./.test(moduleSpecifier.source)) return true;
  return (
    moduleSpecifier.symbol?.declarations.some(
      ({ isLibrary, kind }) => kind === "SourceFile" && !isLibrary,
    ) ?? false
  );
}

/** The start of the next line, if nothing but a comment follows the import on its own. */
function nextLineAfter({
  moduleSpecifier: { end },
  file,
}: Node<"ImportDeclaration">): number | undefined {
  const next = file.lines.startOf(file.lines.positionOf(end).line + 1);
  const rest = file.text.slice(end, next);
  return /^\s*((with|assert)\s*\{[^}]*\})?\s*;?\s*(\/\/.*|\/\*.*\*\/)?\s*$/.test(rest)
    ? next
    : undefined;
}

const ABOUT_THE_NEXT_LINE =
  /@ts-(ignore|expect-error)|-next-line|(prettier|soundshift|biome)-ignore(?!-all)/;
const ABOUT_THE_FILE =
  /^(#!|\/\/\/|\/\*!)|licen[cs]e|copyright|@(file|module|packageDoc|jsx|ts-nocheck|flow|\w+-environment)|-disable(?!-)|-ignore-all|eslint-env/i;

/** Where to insert a line above a statement: above its own comments, but below the file's header. */
function startAbove(statement: Node, isFirst: boolean): number {
  const { text, lines } = statement.file;
  const { fullStart } = statement;
  let start = statement.start;
  const comments = [...text.slice(fullStart, start).matchAll(/#!.*|\/\/.*|\/\*[^]*?\*\//g)];
  const block: { offset: number; comment: string }[] = [];
  for (const { 0: comment, index } of comments.toReversed()) {
    const offset = fullStart + index;
    const trailsPreviousLine = fullStart > 0 && !/[\r\n]/.test(text.slice(fullStart, offset));
    if (
      trailsPreviousLine ||
      /\n\s*\n|\r\s*\r/.test(text.slice(offset + comment.length, block.at(-1)?.offset ?? start))
    )
      break;
    block.push({ offset, comment });
  }
  for (const { offset, comment } of block) {
    // One line of a header may be all that marks it, and the lines below it belong to it too.
    const inHeader = comment.startsWith("//")
      ? block.filter((each) => /^\/\/(?!\/)/.test(each.comment) || each.comment === comment)
      : [{ comment }];
    const isHeader =
      isFirst &&
      (statement.kind === "ImportDeclaration" ||
        inHeader.some((each) => ABOUT_THE_FILE.test(each.comment)));
    if (isHeader && !ABOUT_THE_NEXT_LINE.test(comment)) break;
    start = offset;
  }
  const lineStart = lines.startOf(lines.positionOf(start).line);
  return text.slice(lineStart, start).trim() === "" ? lineStart : start;
}
