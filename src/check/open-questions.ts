// A function's callers may be in packages that are checked after its own. This remembers the sites whose
// verdict depends on callers, so that a later project need revisit only those that it has news for.
import { FUNCTION_KINDS, type FunctionNode, isKind } from "../compiler/syntax.ts";
import { holderOf, mayBeSeenElsewhere, nameOf } from "../origins/calls.ts";
import type { Origins } from "../origins/origins.ts";
import type { Program } from "../compiler/program.ts";

/** One rule's visit to one site of a file: the rule's name, and which of its visits it is. */
export type VisitId = `${string} ${number}`;

interface Entrance {
  file: string;
  name: string;
  start: number;
  end: number;
  /** The files whose calls have been heard. */
  heard: ReadonlySet<string>;
  /** For each file, the visits that asked for the callers. */
  askers: Map<string, Set<VisitId>>;
}

export class OpenQuestions {
  readonly #entrances = new Map<string, Entrance>();

  note(file: string, visit: VisitId, callee: FunctionNode, heard: ReadonlySet<string>): void {
    const { file: home, start, end } = callee;
    // Each file keeps its own, because what it has heard depends on its project.
    const key = `${file} ${home.path} ${start}`;
    let entrance = this.#entrances.get(key);
    if (!entrance) {
      const holder = holderOf(callee);
      const name = nameOf(holder);
      if (!holder || name === undefined || !mayBeSeenElsewhere(holder)) return;
      entrance = { file: home.path, name, start, end, heard, askers: new Map() };
      this.#entrances.set(key, entrance);
    }
    entrance.askers.set(file, (entrance.askers.get(file) ?? new Set<VisitId>()).add(visit));
  }

  /** For each file of earlier projects, the visits for which this program has further callers. */
  answeredBy(program: Program, { calls }: Origins): Map<string, Set<VisitId>> {
    const answered = new Map<string, Set<VisitId>>();
    for (const { file, name, start, end, heard, askers } of this.#entrances.values()) {
      const isNew = (caller: string): boolean => !heard.has(caller);
      if (!program.files.has(file) || !calls.filesCalling(name).some(isNew)) continue;
      const callee = program.file(file).nodeAt(start, end);
      if (!isKind(callee, ...FUNCTION_KINDS) || !calls.isUsedIn(callee, isNew)) continue;
      for (const [asker, visits] of askers)
        if (program.files.has(asker))
          answered.set(asker, new Set([...(answered.get(asker) ?? []), ...visits]));
    }
    return answered;
  }
}
