// The splices that add a `satisfies`, and that add or remove a cast, with just the parentheses needed.
import { isKind, type Kind, type Node } from "../compiler/syntax.ts";
import { type Cast, isCast, operatorOf, withParentheses } from "../sites/expressions.ts";
import { insert, insertAfter, insertBefore, replace, type Splice } from "../text/splice.ts";

// prettier-ignore
const TAKE_ANY_EXPRESSION: Kind[] = [
  "ArrayLiteralExpression", "ArrowFunction", "AsExpression", "BindingElement", "ExportAssignment",
  "JsxExpression", "Parameter", "ParenthesizedExpression", "PropertyAssignment", "PropertyDeclaration",
  "ReturnStatement", "SatisfiesExpression", "TemplateSpan", "VariableDeclaration", "YieldExpression",
];

/** Whether `node as T` can stand in the place of `node` without parentheses, as Prettier judges it. */
function standsBare(node: Node): boolean {
  const { parent } = node;
  if (isKind(parent, "CallExpression", "NewExpression", "ElementAccessExpression"))
    return parent.expression !== node;
  if (parent?.kind === "BinaryExpression")
    return parent.right === node && /^(\?\?|\|\||&&)?=$/.test(operatorOf(parent) ?? "");
  return isKind(parent, ...TAKE_ANY_EXPRESSION);
}

const isConstAssertion = (node: Node | undefined): boolean =>
  node?.kind === "AsExpression" && !isCast(node);

/** An `as const` further out does not reach through a `satisfies`, and has to be said again inside it. */
function constAssertionFor({ parent }: Node): string {
  if (isConstAssertion(parent)) return "as const ";
  // prettier-ignore
  const handsOn = isKind(parent, "ParenthesizedExpression", "ArrayLiteralExpression", "SpreadElement",
    "ObjectLiteralExpression", "PropertyAssignment", "SpreadAssignment");
  return handsOn ? constAssertionFor(parent) : "";
}

/** `literal satisfies T`. */
export function withGuard(literal: Node, type: string): Splice[] {
  const again = isConstAssertion(literal.parent) ? "" : constAssertionFor(literal);
  return withSuffix(literal, `${again}satisfies ${type}`);
}

/** `(pen): T => …`, also for a parameter without parentheses. */
export function withReturnType(arrow: Node<"ArrowFunction">, type: string): Splice[] {
  const [first] = arrow.parameters;
  if (first?.start === arrow.start)
    return [insertBefore(first, "("), insertAfter(first, `): ${type}`)];
  const token = arrow.children.find(({ kind }) => kind === "EqualsGreaterThanToken");
  return token ? [insert(token.fullStart, `: ${type}`)] : [];
}

/** `node satisfies T` or `node as T`. */
export function withSuffix(node: Node, suffix: string): Splice[] {
  const value = (isConstAssertion(node.parent) && node.parent) || node;
  // `() => ({ … }) satisfies T` needs no second pair of parentheses.
  const outer = withParentheses(value);
  const anchor = isKind(outer.parent, "ArrowFunction", "AsExpression") ? outer : value;
  const needsGrouping = isKind(
    anchor,
    "BinaryExpression",
    "ConditionalExpression",
    "ArrowFunction",
    "YieldExpression",
  );
  const [open, close] = needsGrouping ? ["(", ")"] : ["", ""];
  if (standsBare(anchor))
    return [insertBefore(anchor, open), insertAfter(anchor, `${close} ${suffix}`)];
  const guard = wouldContinuePreviousLine(anchor) ? ";" : "";
  return [insertBefore(anchor, `${guard}(${open}`), insertAfter(anchor, `${close} ${suffix})`)];
}

/** Without semicolons, a statement that starts with a parenthesis calls the one before it. */
function wouldContinuePreviousLine(node: Node): boolean {
  const statement = node.ancestor("ExpressionStatement");
  if (
    statement?.start !== node.start ||
    !isKind(statement.parent, "Block", "SourceFile", "CaseClause", "DefaultClause", "ModuleBlock")
  ) {
    return false;
  }
  const previous = statement.fullStart > 0 ? node.file.text.charAt(statement.fullStart - 1) : ";";
  return !";{:".includes(previous) && !(previous === "}" && statement.source.endsWith(";"));
}

/** Turns `x as T` into `x satisfies T`. */
export function castAsCheck({ expression, annotation, file }: Node<"AsExpression">): Splice[] {
  const start = annotation.fullStart - "as".length;
  return expression.end <= start && file.text.startsWith("as", start)
    ? [replace({ start, end: annotation.fullStart }, "satisfies")]
    : [];
}

/** Leaves only the value of the casts around it, and of the parentheses that they needed. */
export function withoutCast(cast: Cast): Splice[] {
  let value: Node = cast;
  while (isCast(value) || value.kind === "ParenthesizedExpression") value = value.expression;
  const outer = withParentheses(cast);
  const { text } = cast.file;
  // The semicolon of `;(x as T).y` was there only for the parenthesis.
  const hasGuard =
    outer !== cast &&
    /[\r\n][ \t]*;$/.test(text.slice(Math.max(0, outer.start - 200), outer.start));
  const spansLines = outer !== cast && /[\r\n]/.test(text.slice(outer.start, cast.start));
  const { start, end } = spansLines
    ? cast
    : { start: outer.start - Number(hasGuard), end: outer.end };
  const glue = /[\w$]/.test(text.charAt(start - 1)) ? " " : "";
  return [
    replace({ start, end: value.start }, glue),
    replace({ start: value.end, end }, ""),
  ].filter((splice) => splice.start < splice.end);
}

/** Turns the members from `first` to `last` into `...({ … } satisfies T)`. */
export function asCheckedSpread(first: Node, last: Node, type: string): Splice[] {
  const { file } = first;
  const { text, lines } = file;
  // Comments on the member's own line move in with it.
  const leading = text.slice(first.fullStart, first.start);
  const start = first.start - (/(?:\/\*(?:(?!\*\/).)*\*\/[ \t]*)*$/.exec(leading)?.[0].length ?? 0);
  const run = { start, end: last.end };
  const close = `} ${constAssertionFor(first)}satisfies ${type})`;

  const firstLine = lines.positionOf(start).line;
  const lineStarts = Array.from(
    { length: lines.positionOf(last.end).line - firstLine },
    (_, index) => lines.startOf(firstLine + index + 1),
  );
  const indent = lines.indentAt(start);
  const isIndentable = (offset: number): boolean => {
    const node = file.nodeAt(offset);
    return (
      node.kind !== "JsxText" && (offset <= node.start || !/Template|StringLiteral/.test(node.kind))
    );
  };
  if (
    lineStarts.length === 0 ||
    lines.startOf(firstLine) + indent.length !== start ||
    !lineStarts.every(isIndentable)
  ) {
    const pad = /^\{\S/.test(first.parent?.source ?? "") ? "" : " ";
    return [insertBefore(run, `...({${pad}`), insertAfter(run, pad + close)];
  }

  const step = indent.slice(lines.indentAt(first.parent?.start ?? start).length) || "  ";
  const lineEnd = lines.lineEndAt(start);
  const comma = /,\s*(\/\/.*\s*)*\}$/.test(first.parent?.source.slice(-200) ?? "") ? "," : "";
  return [
    insertBefore(run, `...({${lineEnd}${indent}${step}`),
    ...lineStarts
      .filter((offset) => !"\r\n".includes(text.charAt(offset)))
      .map((offset) => insert(offset, step)),
    insertAfter(run, comma + lineEnd + indent + close),
  ];
}
