// Blames the errors of soundshift's own compiler. One outside any edit is traced through the edits that
// changed a type, nearest first.
import { isKind, type Node } from "../../compiler/syntax.ts";
import { REASONS } from "../../rewrite/reasons.ts";
import { countWhile } from "../../text/lines.ts";
import { contains, type Span } from "../../text/splice.ts";
import type { Edit } from "../plan/draft.ts";
import { EditIndex } from "../plan/edit-index.ts";
import { wordsOf } from "../plan/leftovers.ts";
import type { Rejection, SiteAttempt } from "../plan/site-attempt.ts";
import type { Experiment, Search } from "./bisect.ts";
import { culpritsOf, type Locator } from "./culprits.ts";
import { type CompileProblem, identityOf, type State } from "./state.ts";

export function blame(
  problems: readonly CompileProblem[],
  state: State,
  rounds: number,
  stateWithout: (without: ReadonlySet<SiteAttempt>) => Promise<State>,
): Promise<Map<SiteAttempt, Rejection>> {
  const experiment: Experiment<CompileProblem> = async (without, open) => {
    const lesser = await stateWithout(without);
    const files = new Set(open.map(({ error }) => error.file));
    const remaining = new Set(lesser.problemsIn([...files]).map(({ error }) => identityOf(error)));
    lesser.dispose();
    return new Set(open.filter(({ error }) => remaining.has(identityOf(error))));
  };
  return culpritsOf(problems, new CompileLocator(state), experiment, rounds);
}

class CompileLocator implements Locator<CompileProblem> {
  readonly #state: State;
  readonly #byBinding = new Map<string, Edit[]>();
  /** Equal questions get the very same list, by which errors with the same suspects are grouped. */
  readonly #suspects = new Map<string, readonly Edit[]>();
  readonly #indexes = new Map<string, EditIndex>();

  constructor(state: State) {
    this.#state = state;
    for (const edit of state.edits) {
      const name = edit.attempt.site.binding ?? "";
      if (!this.#byBinding.get(name)?.push(edit)) this.#byBinding.set(name, [edit]);
    }
  }

  editsAt({ kind, error: { file, offset }, editedOffset }: CompileProblem): readonly Edit[] {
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

  rejectionFor({ kind, error }: CompileProblem, isDirect: boolean): Rejection {
    const { renderings, modules } = this.#state;
    const imports = renderings.get(error.file)?.draft.layout;
    const isAboutImport =
      error.file === "" ||
      modules.has(error.file) ||
      error.offset <= (imports?.leading.at(-1)?.below ?? imports?.top ?? -1);
    const reasons = {
      new: isDirect ? REASONS.doesNotCompile : REASONS.breaksOtherCode,
      hidden: REASONS.hidesError,
      unrepaired: REASONS.noRepair,
    };
    return { reason: reasons[kind], error, isCertain: isDirect, isAboutImport };
  }

  suspectsFor(
    problem: CompileProblem,
    cleared: ReadonlySet<readonly Edit[]>,
  ): Search<CompileProblem> {
    let distance = 0;
    for (const [name, edits] of this.#suspectsByDistance(problem)) {
      const list = this.#suspects.get(name) ?? edits();
      this.#suspects.set(name, list);
      if (list.length > 0 && !cleared.has(list))
        return { problem, suspects: list, isGuess: distance > 1 };
      distance += 1;
    }
    return { problem, suspects: [] };
  }

  *#suspectsByDistance({
    error: { file, offset },
  }: CompileProblem): Iterable<[string, () => readonly Edit[]]> {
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
