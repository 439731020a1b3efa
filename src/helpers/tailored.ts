// A module that holds only the helpers in use, and grows when another is needed.
import { type Declaration, type Declarations, declarationsIn, withNeeds } from "./declarations.ts";
import { HELPER_FORMAT, type HelperExport, helperFormatOf, isHelperName } from "./module.ts";
import { isIntact } from "./provided.ts";
import { ShippedModule } from "./shipped.ts";
import { nodesIn, outlineOf } from "./syntax.ts";

/** The module with these helpers and what they need. */
export function tailoredHelperModule(used: readonly HelperExport[]): string {
  const source = ShippedModule.instance;
  return `${source.marker}\n${source.print(source.needsOf(used), source.exportsFor(used))}`;
}

/**
 * Adds what the module lacks at its end, and `export` keywords; every byte of it stays. Undefined
 * if it has another format, does not parse, or uses a needed name for something else.
 */
export function grownHelperModule(
  text: string,
  wanted: readonly HelperExport[],
): string | undefined {
  const present = helperFormatOf(text) === HELPER_FORMAT ? declarationsIn(text) : undefined;
  if (!present || wanted.some((name) => present.has(name) && !isIntact(present, name)))
    return undefined;

  const source = ShippedModule.instance;
  const lacking = wanted.filter((name) => !present.get(name)?.isExported);
  // What is there already has all that it needs, even if a person has rewritten it.
  const absent = new Map([...source.declarations].filter(([name]) => !present.has(name)));
  const added = withNeeds(absent, lacking);
  if (reliesOnSomethingElse(added, present)) return undefined;

  const exported = source.exportsFor(lacking);
  const opened = [...present.values()].filter(
    ({ name, node, isExported }) => exported.has(name) && node.id && !isExported,
  );
  const ending = source.print(added, exported);
  const gap = ending === "" || text.endsWith("\n") ? "" : "\n";
  return withExportKeywords(text, opened) + lineEndsLike(text, gap + ending);
}

/**
 * Without `infer … extends`, which Prettier parses only from 2.7 on. The price is that `"7"` in a source
 * no longer counts as the key `7`.
 */
export function forOldParsers(text: string): string {
  return text.replace("K extends `${infer N extends number}` ? N : never", "Extract<K, number>");
}

export function lineEndsLike(original: string, text: string): string {
  return text.replaceAll("\n", /\r?\n/.exec(original)?.[0] ?? "\n");
}

function withExportKeywords(text: string, declarations: readonly Declaration[]): string {
  const starts = [...new Set(declarations.map(({ statement }) => statement.start))];
  return starts
    .toSorted((a, b) => b - a)
    .reduce((result, start) => `${result.slice(0, start)}export ${result.slice(start)}`, text);
}

/** Whether a name in the new declarations would mean something of the person's own. */
function reliesOnSomethingElse(added: readonly Declaration[], present: Declarations): boolean {
  const shipped = ShippedModule.instance.declarations;
  const helpers = [...present.keys()].filter(isHelperName);
  const servingHelpers = new Set(withNeeds(present, helpers));
  const leftOver = withNeeds(
    present,
    [...present.values()].filter(isAsShipped).map(({ name }) => name),
  );
  const isOurs = (declaration: Declaration): boolean =>
    (servingHelpers.has(declaration) || leftOver.includes(declaration)) &&
    arityOf(declaration) === arityOf(shipped.get(declaration.name));

  return added.some(({ mentions }) =>
    [...mentions].some((name) => {
      const declaration = present.get(name);
      if (!declaration) return false;
      // Any other name is a parameter or a local, which hides the person's declaration.
      return shipped.has(name) ? !isOurs(declaration) : GLOBALS.has(name);
    }),
  );
}

/** What the shipped module takes from the standard library. */
// prettier-ignore
const GLOBALS = new Set([
  "Date", "Exclude", "Extract", "NonNullable", "Object", "Omit", "Partial", "Pick", "Promise",
  "PropertyKey", "Readonly", "Record", "RegExp", "Required", "globalThis",
]);

function isAsShipped({ name, node }: Declaration): boolean {
  const shipped = ShippedModule.instance.declarations.get(name);
  return shipped !== undefined && outlineOf(shipped.node) === outlineOf(node);
}

/** Undefined for an import, which may be anything. */
function arityOf(declaration: Declaration | undefined): number | undefined {
  if (!declaration?.node.id) return undefined;
  return nodesIn(nodesIn(declaration.node.typeParameters)[0]?.params).length;
}
