// Tells from an error's place which edits may have caused it.
import { isKind, type Node } from "../../compiler/syntax.ts";
import { countWhile } from "../../text/lines.ts";
import { contains, type Span, type Splice } from "../../text/splice.ts";
import { type Edit, extentOf } from "../plan/draft.ts";
import type { Fault, State } from "./state.ts";

export class Locator {
  readonly #state: State;
  readonly #byBinding = new Map<string, Edit[]>();
  readonly #bySplice = new Map<string, Edit[]>();
  /** Equal questions get the very same list, so that errors with the same suspects can be told. */
  readonly #circles = new Map<string, readonly Edit[]>();
  readonly #extents = new Map<string, (Span & { edit: Edit })[]>();

  constructor(state: State) {
    this.#state = state;
    const file = (index: Map<string, Edit[]>, key: string, edit: Edit): void => {
      if (!index.get(key)?.push(edit)) index.set(key, [edit]);
    };
    for (const edit of state.edits) {
      file(this.#byBinding, edit.trial.site.binding ?? "", edit);
      for (const splice of edit.candidate.splices)
        file(this.#bySplice, keyOf(edit.draft.path, splice), edit);
    }
  }

  /** The edits in whose own text the error lies. */
  editsAt({ kind, error: { file, offset }, editedOffset }: Fault): readonly Edit[] {
    const { renderings, newModules, edits: all } = this.#state;
    if (file === "" || newModules.has(file)) {
      const importing = all.filter(({ candidate }) => candidate.imports.length > 0);
      const usingHelpers = importing.filter(({ candidate }) => candidate.helper);
      return usingHelpers.length > 0 ? usingHelpers : importing;
    }
    const rendering = renderings.get(file);
    if (!rendering) return [];
    const { edits, spliced } = rendering;
    if (kind === "unrepaired")
      return edits.filter(
        ({ candidate: { repairs } }) => repairs && contains(repairs.required, offset),
      );

    const written = editedOffset === undefined ? undefined : spliced.spliceAt(editedOffset);
    if (!written) {
      const extents = this.#extents.get(file) ?? edits.map((edit) => ({ ...extentOf(edit), edit }));
      this.#extents.set(file, extents);
      const innermost = extents.findLast((extent) => contains(extent, offset));
      return innermost ? [innermost.edit] : [];
    }
    const words = wordsOf(written.text);
    return (
      this.#bySplice.get(keyOf(file, written)) ??
      edits.filter(({ candidate }) => candidate.imports.some(({ local }) => words.has(local)))
    );
  }

  /** The likeliest edits for an error that lies in none. Each wider circle is tried when one is empty. */
  suspectsFor(fault: Fault): readonly Edit[] {
    for (const [name, edits] of this.#circlesAround(fault)) {
      const circle = this.#circles.get(name) ?? edits();
      this.#circles.set(name, circle);
      if (circle.length > 0) return circle;
    }
    return [];
  }

  *#circlesAround({ error: { file, offset } }: Fault): Iterable<[string, () => readonly Edit[]]> {
    const state = this.#state;
    const sameFile = state.renderings.get(file)?.edits ?? [];
    const within = ({ start, end }: Span): Edit[] => {
      const before = (limit: number): number =>
        countWhile(sameFile, ({ trial }) => trial.site.start < limit);
      return sameFile.slice(before(start), before(end));
    };
    const retyped = (edits: readonly Edit[]): Edit[] =>
      edits.filter(
        (edit) => (edit.draft.path === file || !edit.trial.site.isSealed) && state.retypes(edit),
      );

    const statement = statementAround(state.before.file(file).nodeAt(offset));
    const top = topLevelAround(statement);
    const names = [...wordsOf(statement.source)].filter((word) => this.#byBinding.has(word));
    const isNamed = ({ trial }: Edit): boolean => names.includes(trial.site.binding ?? "");
    yield [`${file} ${statement.start} ${statement.end}`, () => retyped(within(statement))];
    // A local name means the variable nearby, and not its namesakes in other functions.
    yield [`${file} ${top.start} ${names.join()}`, () => retyped(within(top).filter(isNamed))];
    yield [names.join(), () => retyped(names.flatMap((name) => this.#byBinding.get(name) ?? []))];
    yield [`${file} ${top.start} ${top.end}`, () => retyped(within(top))];
    yield [`${file} retyped`, () => retyped(state.edits)];
    yield [`${file} all`, () => sameFile];
    yield ["/all", () => state.edits];
  }
}

const keyOf = (file: string, { start, rank, text }: Splice): string =>
  `${file} ${start} ${rank} ${text}`;

const wordsOf = (text: string): Set<string> => new Set(text.match(/[\p{ID_Continue}$]+/gu));

function statementAround(node: Node): Node {
  const { parent } = node;
  const isStatement =
    !parent ||
    isKind(parent, "Block", "SourceFile", "ModuleBlock", "CaseClause", "ClassDeclaration");
  return isStatement ? node : statementAround(parent);
}

/** The top-level statement or class member that holds the node. */
function topLevelAround(node: Node): Node {
  const { parent } = node;
  return !parent || isKind(parent, "SourceFile", "ModuleBlock", "ClassDeclaration")
    ? node
    : topLevelAround(parent);
}
