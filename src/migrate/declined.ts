// The sites that a run leaves alone on its user's word: those that the baseline holds, and those with
// which the `--verify` command fails.
import { codeDigest, type Identity } from "../check/baseline/identity.ts";
import { type Ledger, reconcile } from "../check/baseline/ledger.ts";
import { REASONS } from "../rewrite/reasons.ts";
import type { Candidate } from "../rewrite/transform.ts";
import type { SiteAttempt } from "./plan/site-attempt.ts";

/** A site with its fallbacks, which are one site to the user. */
export interface IdentifiedSite {
  family: string;
  identity: Identity;
  attempts: SiteAttempt[];
}

export function identifiedSites(attempts: readonly SiteAttempt[], text: string): IdentifiedSite[] {
  const sites = new Map<string, IdentifiedSite>();
  const isFallback = ({ site }: SiteAttempt): number => Number(site.fallbackFor !== undefined);
  for (const attempt of attempts.toSorted((a, b) => isFallback(a) - isFallback(b))) {
    if (sites.get(attempt.family)?.attempts.push(attempt)) continue;
    const { transform, start, end, scope } = attempt.site;
    const identity = { rule: transform, code: codeDigest(text.slice(start, end)), scope };
    sites.set(attempt.family, { family: attempt.family, identity, attempts: [attempt] });
  }
  return [...sites.values()];
}

export class Declined {
  /** The attempts that the baseline holds. */
  readonly held = new Set<SiteAttempt>();
  readonly #baseline: Ledger;
  readonly #ruledOut: RuledOut;
  /** A file is planned again where an edit shows new sites, and an entry must not serve twice. */
  readonly #planned = new Map<string, IdentifiedSite[]>();

  constructor(baseline: Ledger, ruledOut: RuledOut = new Map()) {
    this.#baseline = baseline;
    this.#ruledOut = ruledOut;
  }

  readonly decline = (
    { path, text }: { path: string; text: string },
    attempts: readonly SiteAttempt[],
  ): void => {
    for (const attempt of this.#heldAmong(attempts, path, text)) {
      this.held.add(attempt);
      withdrawWhile(attempt, REASONS.declined, () => true);
    }
    const extent = this.#ruledOut.get(path);
    for (const attempt of extent ? attempts : [])
      withdrawWhile(
        attempt,
        REASONS.verifyFails,
        ({ helper }) => extent === "all" || helper !== undefined,
      );
  };

  #heldAmong(attempts: readonly SiteAttempt[], path: string, text: string): SiteAttempt[] {
    const entries = this.#baseline.get(path);
    if (!entries) return [];
    // Of two sites with the same code, an entry is meant for the one that could be rewritten.
    const isOpen = (site: IdentifiedSite): number =>
      Number(site.attempts.some(({ candidate }) => candidate));
    const added = identifiedSites(attempts, text).sort((a, b) => isOpen(b) - isOpen(a));
    const families = new Set(added.map(({ family }) => family));
    const earlier = (this.#planned.get(path) ?? []).filter(({ family }) => !families.has(family));
    const all = [...earlier, ...added];
    const fresh = new Set(reconcile(all, entries).fresh);
    this.#planned.set(
      path,
      all.filter((site) => !fresh.has(site)),
    );
    return added.flatMap((site) => (fresh.has(site) ? [] : site.attempts));
  }
}

/** For each file, whether it must have no rewrite at all, or only none that needs a helper. */
export type RuledOut = ReadonlyMap<string, "all" | "helpers">;

function withdrawWhile(
  attempt: SiteAttempt,
  reason: string,
  holds: (candidate: Candidate) => boolean,
): void {
  while (attempt.candidate && holds(attempt.candidate))
    attempt.withdraw({ reason, isCertain: true, isAboutImport: true });
}
