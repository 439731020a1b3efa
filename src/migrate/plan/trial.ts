import { REASONS } from "../../rewrite/reasons.ts";
import type { Candidate, ImportNeed } from "../../rewrite/transform.ts";
import { contains, type Span } from "../../text/splice.ts";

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

  /** Moves on to the next candidate that could fare better. */
  withdraw(verdict: Verdict): void {
    const failed = this.candidate;
    do this.verdicts.push(verdict);
    while (failed && this.candidate && isDoomed(this.candidate, failed, verdict));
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

function isDoomed(next: Candidate, failed: Candidate, verdict: Verdict): boolean {
  if (next.isRespelling) return !verdict.isAboutImport;
  if (verdict.reason !== REASONS.doesNotCompile) return false;
  const isNeededAgain = ({ local }: ImportNeed): boolean =>
    next.imports.some((each) => each.local === local);
  if (verdict.isAboutImport)
    return failed.imports.length > 0 && failed.imports.every(isNeededAgain);
  const checksTheSame = JSON.stringify(next.checks) === JSON.stringify(failed.checks);
  return (
    checksTheSame && next.checks !== undefined && contains(next.checks, verdict.error?.offset ?? -1)
  );
}
