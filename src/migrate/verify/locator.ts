// Tells from an error's place which edits may have caused it.
import { isKind, type Node } from "../../compiler/syntax.ts";
import { countWhile } from "../../text/lines.ts";
import { contains, type Span } from "../../text/splice.ts";
import type { Edit } from "../plan/draft.ts";
import { EditIndex } from "../plan/edit-index.ts";
import { wordsOf } from "../plan/leftovers.ts";
import type { Inquiry } from "./bisect.ts";
import type { Fault, State } from "./state.ts";

export class Locator {
  readonly #state: State;
  readonly #byBinding = new Map<string, Edit[]>();
  /** Equal questions get the very same list, so that errors with the same suspects can be told. */
  readonly #circles = new Map<string, readonly Edit[]>();
  readonly #indexes = new Map<string, EditIndex>();

  constructor(state: State) {
    this.#state = state;
    for (const edit of state.edits) {
      const name = edit.attempt.site.binding ?? "";
      if (!this.#byBinding.get(name)?.push(edit)) this.#byBinding.set(name, [edit]);
    }
  }

  /** The edits in whose own text the error lies. */
  editsAt({ kind, error: { file, offset }, editedOffset }: Fault): readonly Edit[] {
    const { renderings, modules, edits: all } = this.#state;
    if (file === "") {
      const importing = all.filter(({ candidate }) => candidate.imports.length > 0);
      const usingHelpers = importing.filter(({ candidate }) => candidate.helper);
      return usingHelpers.length > 0 ? usingHelpers : importing;
    }
    const module = modules.get(file);
    if (module) return module.users;
    const rendering = renderings.get(file);
    if (!rendering) return [];
    const { edits } = rendering;
    if (kind === "unrepaired")
      return edits.filter(
        ({ candidate: { repairs } }) => repairs && contains(repairs.required, offset),
      );

    const index = this.#indexes.get(file) ?? new EditIndex(rendering);
    this.#indexes.set(file, index);
    const writers = editedOffset === undefined ? undefined : index.writersOf(editedOffset);
    return writers ?? index.around(offset).slice(-1);
  }

  /** Whether the error lies in a helper module or in an import, and so says nothing of a site. */
  isAboutImport({ error: { file, offset } }: Fault): boolean {
    const { renderings, modules } = this.#state;
    const imports = renderings.get(file)?.draft.layout;
    return (
      file === "" ||
      modules.has(file) ||
      offset <= (imports?.leading.at(-1)?.below ?? imports?.top ?? -1)
    );
  }

  /**
   * The likeliest edits for an error that lies in none, in the narrowest circle that has not been
   * `cleared`. Beyond the nearest, it is a guess.
   */
  suspectsFor(fault: Fault, cleared: ReadonlySet<readonly Edit[]>): Inquiry<Fault> {
    let distance = 0;
    for (const [name, edits] of this.#circlesAround(fault)) {
      const circle = this.#circles.get(name) ?? edits();
      this.#circles.set(name, circle);
      if (circle.length > 0 && !cleared.has(circle))
        return { fault, suspects: circle, isGuess: distance > 1 };
      distance += 1;
    }
    return { fault, suspects: [] };
  }

  *#circlesAround({ error: { file, offset } }: Fault): Iterable<[string, () => readonly Edit[]]> {
    const state = this.#state;
    const sameFile = state.renderings.get(file)?.edits ?? [];
    const within = ({ start, end }: Span): Edit[] => {
      const before = (limit: number): number =>
        countWhile(sameFile, ({ attempt }) => attempt.site.start < limit);
      return sameFile.slice(before(start), before(end));
    };
    const retyped = (edits: readonly Edit[]): Edit[] =>
      edits.filter(
        (edit) => (edit.draft.path === file || !edit.attempt.site.isSealed) && state.retypes(edit),
      );

    const node = state.before.file(file).nodeAt(offset);
    const statement = statementAround(node);
    const top = topLevelAround(statement);
    const names = [...wordsOf(statement.source)].filter((word) => this.#byBinding.has(word));
    const isNamed = ({ attempt }: Edit): boolean => names.includes(attempt.site.binding ?? "");
    yield [`${file} ${statement.start} ${statement.end}`, () => retyped(within(statement))];
    // A local name means the variable nearby, and not its namesakes in other functions.
    yield [`${file} ${top.start} ${names.join()}`, () => retyped(within(top).filter(isNamed))];
    // A declaration error comes of how a type is spelt, which can change while the type stays the same.
    const isAboutDeclaration = node.parent && "name" in node.parent && node.parent.name === node;
    yield [`${file} ${statement.start} all`, () => (isAboutDeclaration ? within(statement) : [])];
    yield [names.join(), () => retyped(names.flatMap((name) => this.#byBinding.get(name) ?? []))];
    yield [`${file} ${top.start} ${top.end}`, () => retyped(within(top))];
    yield [`${file} retyped`, () => retyped(state.edits)];
    yield [`${file} all`, () => sameFile];
    yield ["/all", () => state.edits];
  }
}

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
