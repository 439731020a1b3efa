import type { ImportNeed } from "../../rewrite/names.ts";
import { REASONS } from "../../rewrite/reasons.ts";
import type { Candidate, WrongKey } from "../../rewrite/transform.ts";
import { contains, type Span } from "../../text/splice.ts";

export interface CompilerError {
  file: string;
  /** In the file's original text. */
  offset: number;
  code: number;
  message: string;
}

export interface Rejection {
  reason: string;
  error?: CompilerError;
  /** False where the blame was an inference, which a later round may show to be wrong. */
  isCertain: boolean;
  /** Set where the cause may lie in what the candidate imports, and not in what it checks. */
  isAboutImport?: boolean;
}

/** The declaration of a site that is in none: a default export, as the compiler names it, or a statement. */
export const NAMELESS = "_default";

export interface AttemptSite extends Span {
  transform: string;
  /** Whether an annotation keeps the site's type from reaching the module's exports. */
  isSealed: boolean;
  /** The name under which other code sees its value: the nearest variable or function. */
  binding: string | undefined;
  /** The name of the top-level declaration that holds it. */
  declaration: string;
  /** The declarations around it, by which a baseline knows it. */
  scope: string;
  /** The start of the site for which this one is a fallback. */
  fallbackFor: number | undefined;
  /** The starts of the literals whose guards, taken together, make a rewrite needless. */
  coveredBy?: number[];
  wrongKey?: WrongKey;
}

/** A site and its candidates, which are tried in order until one verifies or none is left. */
export class SiteAttempt {
  readonly site: AttemptSite;
  readonly candidates: readonly Candidate[];
  /** Why each candidate so far was withdrawn. */
  rejections: Rejection[] = [];
  /** Why there never were any candidates. */
  readonly skip: string | undefined;
  correctsExportedType = false;
  #hasRetried = false;

  constructor(site: AttemptSite, candidates: readonly Candidate[], skip?: string) {
    this.site = site;
    this.candidates = candidates;
    this.skip = skip;
  }

  get candidate(): Candidate | undefined {
    return this.candidates[this.rejections.length];
  }

  /** Shared by a site and its fallbacks, which are never in the text together. */
  get family(): string {
    return `${this.site.transform} ${this.site.fallbackFor ?? this.site.start}`;
  }

  /** Moves on to the next candidate that could fare better. */
  withdraw(rejection: Rejection): void {
    const failed = this.candidate;
    do this.rejections.push(rejection);
    while (failed && this.candidate && wouldFailAlike(this.candidate, failed, rejection));
    this.correctsExportedType = false;
  }

  /** Starts over, once at most, so that verification always ends. */
  retry(): boolean {
    if (this.#hasRetried) return false;
    this.#hasRetried = true;
    this.rejections = [];
    return true;
  }
}

function wouldFailAlike(next: Candidate, failed: Candidate, rejection: Rejection): boolean {
  if (next.isRespelling) return !rejection.isAboutImport;
  if (rejection.reason !== REASONS.doesNotCompile) return false;
  const isNeededAgain = ({ local }: ImportNeed): boolean =>
    next.imports.some((each) => each.local === local);
  if (rejection.isAboutImport)
    return failed.imports.length > 0 && failed.imports.every(isNeededAgain);
  const checksTheSame = JSON.stringify(next.checks) === JSON.stringify(failed.checks);
  return (
    checksTheSame &&
    next.checks !== undefined &&
    contains(next.checks, rejection.error?.offset ?? -1)
  );
}
