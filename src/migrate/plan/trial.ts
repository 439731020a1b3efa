import type { Candidate } from "../../rewrite/transform.ts";
import type { Span } from "../../text/splice.ts";

export interface CompilerError {
  file: string;
  /** In the file's original text. */
  offset: number;
  code: number;
  message: string;
}

export interface Verdict {
  reason: string;
  error?: CompilerError;
  /** False where the blame was an inference, which a later round may show to be wrong. */
  isCertain: boolean;
  /** Set where the fault may lie in what the candidate imports, and not in what it checks. */
  isAboutImport?: boolean;
}

/** The declaration of a site that is in none: a default export, as the compiler names it, or a statement. */
export const NAMELESS = "_default";

export interface TrialSite extends Span {
  transform: string;
  /** Whether an annotation keeps the site's type from reaching the module's exports. */
  isSealed: boolean;
  /** The name under which other code sees its value: the nearest variable or function. */
  binding: string | undefined;
  /** The name of the top-level declaration that holds it. */
  declaration: string;
  /** The start of the site for which this one is a fallback. */
  fallbackFor: number | undefined;
}

/** A site on its way down its candidates, until one verifies or none is left. */
export class Trial {
  readonly site: TrialSite;
  readonly candidates: readonly Candidate[];
  /** Why each candidate so far was withdrawn. */
  verdicts: Verdict[] = [];
  /** Why there never were any candidates. */
  readonly skip: string | undefined;
  correctsExportedType = false;
  #hasAppealed = false;

  constructor(site: TrialSite, candidates: readonly Candidate[], skip?: string) {
    this.site = site;
    this.candidates = candidates;
    this.skip = skip;
  }

  get candidate(): Candidate | undefined {
    return this.candidates[this.verdicts.length];
  }

  /** Moves on to the next candidate. */
  withdraw(verdict: Verdict): void {
    this.verdicts.push(verdict);
    while (this.candidate?.isRespelling && !verdict.isAboutImport) this.verdicts.push(verdict);
    this.correctsExportedType = false;
  }

  /** Starts over, once at most, so that verification always ends. */
  appeal(): boolean {
    if (this.#hasAppealed) return false;
    this.#hasAppealed = true;
    this.verdicts = [];
    return true;
  }
}
