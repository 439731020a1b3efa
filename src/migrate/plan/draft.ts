// One file under migration: its original text, and the text that its attempts currently give.
import type { Candidate } from "../../rewrite/transform.ts";
import { LineIndex } from "../../text/lines.ts";
import { type Span, type Splice, Spliced } from "../../text/splice.ts";
import type { Decoded } from "../../workspace/encoding.ts";
import type { Project } from "../../workspace/project.ts";
import type { ImportLayout } from "./import-layout.ts";
import { importSplices } from "./import-splices.ts";
import { type Declared, leftoversOf } from "./leftovers.ts";
import type { SiteAttempt } from "./site-attempt.ts";

/** An attempt with the candidate that is in the text. */
export interface Edit {
  draft: Draft;
  attempt: SiteAttempt;
  candidate: Candidate;
}

export interface Rendering {
  draft: Draft;
  spliced: Spliced;
  text: string;
  edits: Edit[];
  /** The types and imports that went with the casts that used them. */
  dropped: ReadonlySet<string>;
  /** The edits that leave a name unused which cannot go. */
  stranding: Edit[];
}

export class Draft {
  readonly path: string;
  readonly original: Decoded;
  readonly owner: Project;
  /** Outer sites come before those that they hold. */
  attempts: SiteAttempt[] = [];
  layout: ImportLayout | undefined;
  /** Set for a component, of which nothing else may change. */
  scripts: readonly Span[] | undefined;
  /** The names that an edit could leave unused. */
  declared: Declared[] = [];
  /** The last text that the owner verified, and what importers see of it, if that has changed. */
  accepted: { text: string; exports: string | undefined };
  readonly #aliases = new Map<string, Draft>();
  #lines?: LineIndex;
  #lastRendering?: Rendering;

  constructor(path: string, original: Decoded, owner: Project) {
    this.path = path;
    this.original = original;
    this.owner = owner;
    this.accepted = { text: original.text, exports: undefined };
  }

  get lines(): LineIndex {
    return (this.#lines ??= new LineIndex(this.original.text));
  }

  /** The same edits under a path that links here, from which relative imports lead elsewhere. */
  seenAt(path: string): Draft {
    if (path === this.path) return this;
    const alias = this.#aliases.get(path) ?? new Draft(path, this.original, this.owner);
    this.#aliases.set(path, alias);
    alias.attempts = this.attempts;
    alias.layout = this.layout;
    alias.scripts = this.scripts;
    alias.declared = this.declared;
    alias.accepted = { ...alias.accepted, exports: this.accepted.exports };
    return alias;
  }

  add(attempts: readonly SiteAttempt[]): void {
    this.#lastRendering = undefined;
    for (const attempt of attempts) this.attempts.push(attempt);
    this.attempts.sort((a, b) => a.site.start - b.site.start || b.site.end - a.site.end);
  }

  /** The edits in force: each attempt's current candidate, unless other edits make it needless. */
  get edits(): Edit[] {
    const guarded = new Set<number>();
    const edits = this.attempts.flatMap((attempt) => {
      const { candidate } = attempt;
      if (!candidate || guarded.has(attempt.site.start)) return [];
      for (const start of candidate.guards ?? []) guarded.add(start);
      return [{ draft: this, attempt, candidate }];
    });
    for (const { attempt } of edits) guarded.add(attempt.site.start);
    return edits.filter(
      ({ attempt }) => !attempt.site.coveredBy?.every((each) => guarded.has(each)),
    );
  }

  /** With the edits in force. */
  get text(): string {
    return this.render().text;
  }

  render(edits: Edit[] = this.edits): Rendering {
    const last = this.#lastRendering;
    const isSame =
      last?.edits.length === edits.length &&
      last.edits.every((each, index) => each.candidate === edits[index]?.candidate);
    return isSame ? last : (this.#lastRendering = this.#renderAnew(edits));
  }

  /** What these edits do to the original text, with their imports and without their leftovers. */
  splicesFor(edits: readonly Edit[]): Splice[] {
    return this.#changesFor(edits).splices;
  }

  #changesFor(edits: readonly Edit[]): ReturnType<typeof leftoversOf> {
    const needs = edits.flatMap(({ candidate }) => candidate.imports);
    const own = edits.flatMap(({ candidate }) => candidate.splices);
    const { dropped, splices, stranded } = leftoversOf(this.declared, own, this.original.text);
    const imports = this.layout ? importSplices(needs, dropped, this.layout) : [];
    return { dropped, stranded, splices: [...imports, ...splices, ...own] };
  }

  #renderAnew(edits: Edit[]): Rendering {
    const { dropped, splices, stranded } = this.#changesFor(edits);
    const spliced = new Spliced(this.original.text, splices);
    const stranding = edits.filter(({ candidate }) =>
      candidate.splices.some(({ start }) => stranded.includes(start)),
    );
    return { draft: this, spliced, text: spliced.text, edits, dropped, stranding };
  }
}

/** All the original text that an edit touches. */
export function extentOf({ attempt: { site }, candidate: { splices } }: Edit): Span {
  return {
    start: Math.min(site.start, ...splices.map(({ start }) => start)),
    end: Math.max(site.end, ...splices.map(({ end }) => end)),
  };
}
