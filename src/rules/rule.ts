import type { Evidence } from "../evidence/evidence.ts";
import type { Origins } from "../origins/origins.ts";
import type { SiteVisitor } from "../sites/file-sites.ts";

/** What rules know of a project. */
export interface ProjectFacts {
  origins: Origins;
  /** The names of the types that the user has declared safe to copy. */
  safeToCopy: ReadonlySet<string>;
  /** Whether the tsconfig sets a field without an initializer to `undefined`, and whether `tsc` does the build. */
  fields: { areDefined: boolean; isBuildKnown: boolean };
}

export interface Rule extends SiteVisitor<Evidence, ProjectFacts> {
  name: string;
  summary: string;
}
