// A helper module is a new file that a reviewer has to approve. Tests alone are no reason to add one,
// and neither is a single `KeysOf`: their sites take a form without a helper.
import { REASONS } from "../../rewrite/reasons.ts";
import type { HelperModules } from "../helper-module/helper-modules.ts";
import type { Draft, Edit } from "./draft.ts";
import type { SiteAttempt } from "./site-attempt.ts";

export class NeedlessModules {
  readonly #helpers: HelperModules;
  readonly #isTest: (file: string) => boolean;
  readonly #withdrawn = new Map<string, SiteAttempt[]>();

  constructor(helpers: HelperModules, isTest: (file: string) => boolean) {
    this.#helpers = helpers;
    this.#isTest = isTest;
  }

  /** True if it has changed an edit. It passes over a module for which `mayGainUsers` holds. */
  settle(drafts: Iterable<Draft>, mayGainUsers = (_module: string): boolean => false): boolean {
    const edits = [...drafts].flatMap((draft) => draft.edits);
    let hasChanged = false;
    for (const [module, { before, users }] of this.#helpers.changesFor(edits)) {
      if (before !== undefined || this.#helpers.isShared(module)) continue;
      const withdrawn = this.#withdrawn.get(module) ?? [];
      this.#withdrawn.set(module, withdrawn);
      if (this.#isWorthAFile(users)) {
        // It has turned out to be needed, and a second run would use it for these too.
        for (const attempt of withdrawn.splice(0)) hasChanged = attempt.retry() || hasChanged;
      } else if (!mayGainUsers(module)) {
        const rejection = { reason: REASONS.needlessModule, isCertain: true, isAboutImport: true };
        for (const { attempt } of users) {
          while (attempt.candidate?.helper) attempt.withdraw(rejection);
          withdrawn.push(attempt);
        }
        hasChanged = true;
      }
    }
    return hasChanged;
  }

  #isWorthAFile(users: readonly Edit[]): boolean {
    const inSources = users.filter(({ draft }) => !this.#isTest(draft.path));
    return inSources.length > 1 || inSources.some(({ candidate }) => candidate.helper !== "KeysOf");
  }
}
