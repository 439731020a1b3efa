// A helper module as a graph: its top-level declarations, and which of them each one needs.
import { namesIn, nodesIn, parseModule, type Syntax } from "./syntax.ts";

export interface Declaration {
  name: string;
  /** The whole statement, with its `export` keyword. */
  statement: Syntax;
  /** The declarator, function, type or import specifier. */
  node: Syntax;
  isExported: boolean;
  /** False for a type, and for what is only `declare`d. */
  existsAtRunTime: boolean;
  /** The other names in it, global and local ones included. */
  mentions: ReadonlySet<string>;
}

/** By name, in the order of the text. */
export type Declarations = ReadonlyMap<string, Declaration>;

/** Undefined for a text that does not parse. */
export function declarationsIn(text: string): Declarations | undefined {
  const statements = parseModule(text)?.statements;
  if (!statements) return undefined;
  const listed = new Set(statements.flatMap(namesExportedByList));
  const declarations = statements.flatMap((statement) => declaredBy(statement, listed));
  return new Map(declarations.map((each) => [each.name, each]));
}

/** The named declarations and all that they need, in the order of the text. */
export function withNeeds(declarations: Declarations, names: Iterable<string>): Declaration[] {
  const needed = new Set(names);
  for (const name of needed) {
    for (const mention of declarations.get(name)?.mentions ?? []) needed.add(mention);
  }
  return [...declarations.values()].filter(({ name }) => needed.has(name));
}

function declaredBy(statement: Syntax, listed: ReadonlySet<string>): Declaration[] {
  const [inner = statement] = nodesIn(statement.declaration);
  const hasKeyword = statement.type === "ExportNamedDeclaration" && inner !== statement;
  const existsAtRunTime = !inner.declare && !/^TS(TypeAlias|Interface)/.test(inner.type);
  return nodesIn(inner.declarations ?? inner.specifiers ?? inner).flatMap((node) =>
    namesBoundBy(node, statement).map((name) => ({
      name,
      statement,
      node,
      isExported: node.type !== "ExportSpecifier" && (hasKeyword || listed.has(name)),
      existsAtRunTime,
      mentions: new Set(namesIn(node).filter((each) => each !== name)),
    })),
  );
}

/** A name that is passed on from elsewhere, or given to something else, is taken too. */
function namesBoundBy(node: Syntax, statement: Syntax): string[] {
  if (node.exported && !statement.source && isUnderItsOwnName(node)) return [];
  return nodesIn(node.id ?? node.exported ?? node.local).flatMap((target) =>
    target.type === "Identifier" ? [String(target.name)] : namesIn(target),
  );
}

/** As in `export { keys }`. */
function namesExportedByList(statement: Syntax): string[] {
  if (statement.type !== "ExportNamedDeclaration" || statement.source) return [];
  return nodesIn(statement.specifiers).filter(isUnderItsOwnName).flatMap(namesIn);
}

const isUnderItsOwnName = (specifier: Syntax): boolean => new Set(namesIn(specifier)).size === 1;
