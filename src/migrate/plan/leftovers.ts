// A type or an import that only a removed cast used goes with the cast. Where it cannot, the cast's
// edit must not be made, or the project's unused-code checks would fail.
import type { SourceFile } from "../../compiler/source-file.ts";
import { isKind, type Node } from "../../compiler/syntax.ts";
import { contains, replace, type Span, type Splice } from "../../text/splice.ts";
import { isComponent } from "../../workspace/paths.ts";
import { isTypeOnly, nameListOf } from "./import-layout.ts";
import { ownLinesOf } from "./statement-lines.ts";

/** A name that some candidate removes a mention of. */
export interface Declared {
  name: string;
  mentions: number[];
  /** The statement that declares it. */
  statement: {
    /** What it declares. It goes when they all have. */
    names: string[];
    /** Undefined where it has to stay. */
    lines: Span | undefined;
  };
  /** Whether it can go while the other names of its statement stay. */
  isSeparable: boolean;
}

export interface LeftoverRules {
  /** Whether an import statement is kept at run time even if it names only types. */
  keepsImports: boolean;
  /** Whether the project checks for exports that nothing uses. */
  checksExports: boolean;
  isInTemplate(name: string): boolean;
  /** Whether other files may see global declarations only through the import with this specifier. */
  bringsDeclarations(specifier: Node): boolean;
}

export const wordsOf = (text: string): Set<string> => new Set(text.match(/[\p{ID_Continue}$]+/gu));

export function declaredAmong(
  file: SourceFile,
  removed: readonly Span[],
  rules: LeftoverRules,
): Declared[] {
  const names = new Set(
    removed.flatMap(({ start, end }) => [...wordsOf(file.text.slice(start, end))]),
  );
  const found: Declared[] = [];
  for (const name of names) {
    const identifiers = file.identifiers(name).filter((each) => !isMemberName(each));
    const declaration = identifiers.find(isDeclaring)?.parent;
    const removal = declaration && !rules.isInTemplate(name) && removalOf(declaration, name, rules);
    if (!removal) continue;
    const mentions = identifiers
      .filter(({ parent }) => parent !== declaration)
      .map(({ start }) => start);
    found.push({ name, mentions, ...removal });
    if (isKind(declaration, "TypeAliasDeclaration", "InterfaceDeclaration"))
      for (const word of wordsOf(declaration.source)) names.add(word);
  }
  return found;
}

const isMemberName = (name: Node): boolean =>
  isKind(name.parent, "PropertyAccessExpression", "PropertyAssignment", "PropertySignature") &&
  name.parent.name === name;

function isDeclaring(name: Node): boolean {
  const { parent } = name;
  // prettier-ignore
  const declares = isKind(parent, "ImportSpecifier", "ImportClause", "NamespaceImport", "TypeAliasDeclaration",
    "InterfaceDeclaration", "TypeParameter", "VariableDeclaration", "FunctionDeclaration", "ClassDeclaration");
  return declares && parent.name === name;
}

/** Undefined for a name that nobody minds being unused here. */
function removalOf(
  declaration: Node,
  local: string,
  { keepsImports, checksExports, bringsDeclarations }: LeftoverRules,
): Pick<Declared, "statement" | "isSeparable"> | undefined {
  const stays = { statement: { names: [], lines: undefined }, isSeparable: false };
  const { file } = declaration;
  // Other files see what a script or a namespace declares, and a `declare global` needs no `export`.
  if (!file.isModule || declaration.ancestor("ModuleDeclaration")) return stays;
  if (isNamedByComment(local, file)) return stays;
  const imported = declaration.ancestor("ImportDeclaration");
  if (imported) {
    const isOwn = imported.moduleSpecifier.symbol?.declarations.some(
      ({ isInstalled }) => !isInstalled,
    );
    // This may be the export's last use.
    if (checksExports && isOwn) return stays;
    if (mayServeJsx(local, imported)) return stays;
    const { name, namedBindings: bindings } = imported.importClause ?? {};
    const named = bindings?.kind === "NamedImports" ? bindings.elements : [bindings];
    const locals = [name, ...named.map((each) => (each && "name" in each ? each.name : undefined))];
    const hasEffect =
      ((keepsImports || isComponent(file.path)) && !isTypeOnly(imported)) ||
      bringsDeclarations(imported.moduleSpecifier);
    return {
      statement: {
        names: locals.flatMap((each) => each?.source ?? []),
        lines: hasEffect ? undefined : ownLinesOf(imported),
      },
      isSeparable:
        declaration.kind === "ImportSpecifier" && !name && nameListOf(imported).length > 0,
    };
  }
  const statement =
    declaration.kind === "VariableDeclaration" ? declaration.parent?.parent : declaration;
  if (statement?.hasModifier("export")) return checksExports ? stays : undefined;
  if (!isKind(declaration, "TypeAliasDeclaration", "InterfaceDeclaration")) return stays;
  return {
    statement: { names: [declaration.name.source], lines: ownLinesOf(declaration) },
    isSeparable: false,
  };
}

/** The compiler counts `{@link Pen}` as a use, and `@jsx h` as one to come. */
const isNamedByComment = (name: string, { text }: SourceFile): boolean =>
  Array.from(text.matchAll(/@(?:link\w*|see|jsx\w*)\s+([\p{ID_Continue}$]+)/gu)).some(
    ([, each]) => each === name,
  );

/** JSX compiles to calls of whatever the build is set to use, such as `React.createElement` or `h`. */
function mayServeJsx(local: string, declaration: Node<"ImportDeclaration">): boolean {
  const { path, root } = declaration.file;
  if (/\.[cm]?ts$/.test(path) || isTypeOnly(declaration) || !root.resolveName(local, "Value"))
    return false;
  return root.descendants("JsxOpeningElement", "JsxSelfClosingElement", "JsxFragment").length > 0;
}

/** Joins neighbouring lines. A paragraph that goes takes one of the blank lines around it along. */
function asParagraphs(removals: readonly Span[], text: string): Splice[] {
  const joined: Span[] = [];
  for (const { start, end } of removals.toSorted((a, b) => a.start - b.start))
    joined.push({
      start: (joined.at(-1)?.end === start ? joined.pop()?.start : undefined) ?? start,
      end,
    });
  return joined.map(({ start, end }) => {
    const opensParagraph = /(\n[ \t]*|\{)\r?\n$/.test(text.slice(Math.max(0, start - 80), start));
    const blank = opensParagraph ? /^[ \t]*\r?\n/.exec(text.slice(end, end + 80)) : undefined;
    return replace({ start, end: end + (blank?.[0].length ?? 0) }, "");
  });
}

export interface Leftovers {
  /** The names that go. */
  dropped: Set<string>;
  /** Removes the statements that go whole. */
  splices: Splice[];
  /** For each name that is unused and cannot go, where an edit removed what kept it in use. */
  stranded: number[];
}

export function leftoversOf(
  declared: readonly Declared[],
  edits: readonly Splice[],
  text: string,
): Leftovers {
  const leftovers: Leftovers = { dropped: new Set(), splices: [], stranded: [] };
  if (declared.length === 0) return leftovers;
  const written = wordsOf(edits.map((each) => each.text).join(" "));
  const gone = edits
    .filter(({ start, end }) => start < end)
    .map((span) => ({ span, cause: span.start }));
  const removerOf = (offset: number) => gone.find(({ span }) => contains(span, offset));
  const waiting = new Set(declared.filter(({ name }) => !written.has(name)));
  const nextUnused = (): Declared | undefined =>
    [...waiting].find(({ mentions }) => mentions.length > 0 && mentions.every(removerOf));

  for (let unused = nextUnused(); unused; unused = nextUnused()) {
    waiting.delete(unused);
    const { name, mentions, statement, isSeparable } = unused;
    const cause = removerOf(mentions.at(-1) ?? 0)?.cause ?? 0;
    const isLast = statement.names.every((each) => each === name || leftovers.dropped.has(each));
    if (isLast ? !statement.lines : !isSeparable) {
      leftovers.stranded.push(cause);
      continue;
    }
    leftovers.dropped.add(name);
    if (!isLast || !statement.lines) continue;
    leftovers.splices.push(replace(statement.lines, ""));
    gone.push({ span: replace(statement.lines, ""), cause });
  }
  return { ...leftovers, splices: asParagraphs(leftovers.splices, text) };
}
