// Finds the edit that is at fault for an error. Most errors lie inside their edit. The rest are traced
// through the edits that changed a type, and by bisection where that leaves several.
import { isKind, type Node } from "../compiler/syntax.ts";
import { REASONS } from "../rewrite/reasons.ts";
import { contains } from "../text/splice.ts";
import { type Edit, extentOf } from "./draft.ts";
import { type Fault, identityOf, type State } from "./state.ts";
import type { Trial, Verdict } from "./trial.ts";

/** Gives the same project with these trials' edits left out. */
export type Experiment = (without: ReadonlySet<Trial>) => Promise<State>;

interface Inquiry {
  fault: Fault;
  suspects: Edit[];
  /** The fault shows with the first `high` suspects in place, and not with fewer than `low`. */
  low: number;
  high: number;
}

export async function blame(
  faults: readonly Fault[],
  state: State,
  experiment: Experiment,
): Promise<Map<Trial, Verdict>> {
  const verdicts = new Map<Trial, Verdict>();
  const convict = ({ trial }: Edit, fault: Fault, isDirect: boolean): void => {
    if (!verdicts.has(trial)) verdicts.set(trial, verdictFor(fault, isDirect));
  };

  const strays: Fault[] = [];
  const locator = new Locator(state);
  for (const fault of faults) {
    const culprits = locator.editsAt(fault);
    for (const edit of culprits) convict(edit, fault, true);
    if (culprits.length === 0) strays.push(fault);
  }

  // Inquiries that share no suspect cannot disturb each other, and run in the same rounds. The others
  // wait: their error comes back if it is still there.
  const involved = new Set(verdicts.keys());
  const inquiries = strays.flatMap((fault): Inquiry[] => {
    const suspects = locator.suspectsFor(fault);
    if (suspects.some(({ trial }) => involved.has(trial))) return [];
    for (const { trial } of suspects) involved.add(trial);
    return [{ fault, suspects, low: 1, high: suspects.length }];
  });
  await bisect(inquiries, experiment);
  for (const { fault, suspects, high } of inquiries) {
    const culprit = suspects[high - 1];
    if (culprit) convict(culprit, fault, false);
  }
  return verdicts;
}

async function bisect(inquiries: readonly Inquiry[], experiment: Experiment): Promise<void> {
  const open = inquiries.filter(({ low, high }) => low < high);
  if (open.length === 0) return;
  const middleOf = ({ low, high }: Inquiry): number => (low + high) >>> 1;
  const state = await experiment(
    new Set(open.flatMap((each) => each.suspects.slice(middleOf(each)).map(({ trial }) => trial))),
  );
  const files = new Set(open.map(({ fault }) => fault.error.file));
  const remaining = new Set(state.faultsIn([...files]).map(({ error }) => identityOf(error)));
  state.dispose();
  for (const inquiry of open) {
    if (remaining.has(identityOf(inquiry.fault.error))) inquiry.high = middleOf(inquiry);
    else inquiry.low = middleOf(inquiry) + 1;
  }
  await bisect(open, experiment);
}

function verdictFor({ kind, error }: Fault, isDirect: boolean): Verdict {
  if (kind === "hidden") return { reason: REASONS.hidesError, error, isCertain: isDirect };
  if (kind === "unrepaired") return { reason: REASONS.noRepair, error, isCertain: isDirect };
  return {
    reason: isDirect ? REASONS.doesNotCompile : REASONS.breaksOtherCode,
    error,
    isCertain: isDirect,
  };
}

class Locator {
  readonly #state: State;
  readonly #extents = new Map<Edit, { start: number; end: number }>();
  readonly #byBinding = new Map<string, Edit[]>();

  constructor(state: State) {
    this.#state = state;
    for (const edit of state.edits) {
      this.#extents.set(edit, extentOf(edit));
      const { binding = "" } = edit.trial.site;
      if (!this.#byBinding.get(binding)?.push(edit)) this.#byBinding.set(binding, [edit]);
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
    if (!written)
      return edits
        .filter((edit) => contains(this.#extents.get(edit) ?? edit.trial.site, offset))
        .slice(-1);
    const authors = edits.filter(({ candidate }) =>
      candidate.splices.some(
        ({ start, text, rank }) =>
          start === written.start && text === written.text && rank === written.rank,
      ),
    );
    const importers = edits.filter(({ candidate }) =>
      candidate.imports.some(({ local }) => wordsOf(written.text).has(local)),
    );
    return authors.length > 0 ? authors : importers;
  }

  /** The likeliest edits for an error that lies in none. Each wider circle is tried when one is empty. */
  suspectsFor({ error: { file, offset } }: Fault): Edit[] {
    const state = this.#state;
    const statement = statementAround(state.before.file(file).nodeAt(offset));
    const sameFile = state.renderings.get(file)?.edits ?? [];
    const isVisible = ({ draft, trial }: Edit): boolean =>
      draft.path === file || !trial.site.isSealed;
    const retyped = (edits: readonly Edit[]): Edit[] =>
      [...new Set(edits)].filter((edit) => isVisible(edit) && state.retypes(edit));
    const circles = [
      () => retyped(sameFile.filter(({ trial }) => contains(statement, trial.site.start))),
      () =>
        retyped([...wordsOf(statement.source)].flatMap((word) => this.#byBinding.get(word) ?? [])),
      () => retyped(state.edits),
      () => sameFile,
      () => [...state.edits],
    ];
    for (const circle of circles) {
      const suspects = circle();
      if (suspects.length > 0) return suspects;
    }
    return [];
  }
}

const wordsOf = (text: string): Set<string> => new Set(text.match(/[\p{ID_Continue}$]+/gu));

function statementAround(node: Node): Node {
  const { parent } = node;
  const isStatement =
    !parent ||
    isKind(parent, "Block", "SourceFile", "ModuleBlock", "CaseClause", "ClassDeclaration");
  return isStatement ? node : statementAround(parent);
}
