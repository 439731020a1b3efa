// A function's callers may be in packages that are checked after its own. This remembers the sites whose
// verdict depends on callers, so that a later project need revisit only those that it has news for.
import { FUNCTION_KINDS, type FunctionNode, isKind } from "../compiler/syntax.ts";
import { holderOf, mayBeSeenElsewhere, nameOf } from "../origins/calls.ts";
import type { Origins } from "../origins/origins.ts";
import type { Program } from "../compiler/program.ts";
import type { Tracer } from "./cache/tracer.ts";

/** One rule's visit to one site of a file: the rule's name, and which of its visits it is. */
export type VisitId = `${string} ${number}`;

/** One file's question for the callers of one function. */
interface Question {
  asker: string;
  visits: Set<VisitId>;
  callee: { file: string; name: string; start: number; end: number };
  /** The files that the asker's own project has searched. */
  searched: ReadonlySet<string>;
}

export class OpenQuestions {
  readonly #questions = new Map<string, Question>();

  note(asker: string, visit: VisitId, callee: FunctionNode, searched: ReadonlySet<string>): void {
    const { file, start, end } = callee;
    const key = `${asker} ${file.path} ${start}`;
    if (this.#questions.get(key)?.visits.add(visit)) return;
    const holder = holderOf(callee);
    const name = nameOf(holder);
    if (!holder || name === undefined || !mayBeSeenElsewhere(holder)) return;
    const place = { file: file.path, name, start, end };
    this.#questions.set(key, { asker, visits: new Set([visit]), callee: place, searched });
  }

  /** For each file of earlier projects, the visits for which this program has further callers. */
  answeredBy(program: Program, { calls }: Origins, tracer?: Tracer): Map<string, Set<VisitId>> {
    const answered = new Map<string, Set<VisitId>>();
    for (const { asker, visits, callee, searched } of this.#questions.values()) {
      if (!program.files.has(asker) || !program.files.has(callee.file)) continue;
      tracer?.enter(asker);
      const isNew = (caller: string): boolean => !searched.has(caller);
      if (!calls.filesCalling(callee.name).some(isNew)) continue;
      const node = program.file(callee.file).nodeAt(callee.start, callee.end);
      if (isKind(node, ...FUNCTION_KINDS) && calls.isUsedIn(node, isNew))
        answered.set(asker, new Set([...(answered.get(asker) ?? []), ...visits]));
    }
    return answered;
  }
}
