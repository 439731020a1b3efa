// Reads a helper module as syntax, so that its layout does not matter.
import { parse } from "../imports/babel.ts";

/** Babel's nodes, seen generically: code may hold kinds that nothing here has met. */
export interface Syntax {
  type: string;
  start: number;
  end: number;
  [field: string]: unknown;
}

export interface ParsedModule {
  statements: Syntax[];
  comments: { start: number; text: string }[];
}

/** Undefined for a text that does not parse. */
export function parseModule(text: string): ParsedModule | undefined {
  try {
    const { program, comments } = parse(text, {
      sourceType: "module",
      plugins: ["typescript"],
      attachComment: false,
    });
    return {
      statements: nodesIn([program.directives, program.body].flat()),
      comments: (comments ?? []).map(({ start, value }) => ({ start: start ?? 0, text: value })),
    };
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

export const isSyntax = (value: unknown): value is Syntax =>
  typeof value === "object" && value !== null && "type" in value;

/** The nodes in a field, which may hold one, several or none. */
export const nodesIn = (field: unknown): Syntax[] => [field].flat().filter(isSyntax);

const childrenOf = (node: Syntax): Syntax[] =>
  Object.values(node)
    .flatMap(nodesIn)
    .toSorted((a, b) => a.start - b.start);

/** Every name that the node declares or refers to. A member's name is neither. */
export function namesIn(node: Syntax): string[] {
  const own = node.type === "Identifier" ? [String(node.name)] : [];
  const member = node.computed ? undefined : (node.key ?? node.property);
  const children = childrenOf(node).filter((child) => child !== member);
  return [...own, ...children.flatMap(namesIn)];
}

/** What a formatter may put around a single node, or take away. */
const WRAPPERS = new Set([
  "TSParenthesizedType",
  "TSUnionType",
  "TSIntersectionType",
  "BlockStatement",
]);
/** Named one by one, so that a field which a later parser adds changes no outline. */
// prettier-ignore
const DETAILS = [
  "name", "operator", "kind", "accessibility", "optional", "readonly", "computed", "declare",
  "abstract", "static", "async", "generator", "constraint", "value",
];

/** The same for two nodes that differ only in their formatting. */
export function outlineOf(node: Syntax, shown: (child: Syntax) => Syntax[] = nodesIn): string {
  const children = childrenOf(node)
    .flatMap((child) => shown(child))
    .filter(({ type }) => type !== "EmptyStatement")
    .map((child) => outlineOf(child, shown));
  if (WRAPPERS.has(node.type) && children.length === 1) return children.join("");
  const details = DETAILS.filter((field) => (node[field] ?? false) !== false).map((field) =>
    isSyntax(node[field]) ? field : [field, node[field]],
  );
  return `${node.type}${JSON.stringify(details)}(${children.join(",")})`;
}

const CASTS = new Set(["TSAsExpression", "TSSatisfiesExpression", "TSTypeAssertion"]);

function erased(node: Syntax): Syntax[] {
  if (CASTS.has(node.type)) return nodesIn(node.expression).flatMap(erased);
  return node.type.startsWith("TSType") ? [] : [node];
}

/** The same for two expressions that differ only in their formatting and their types. */
export const runTimeOutlineOf = (expression: Syntax): string =>
  erased(expression)
    .map((each) => outlineOf(each, erased))
    .join("");
