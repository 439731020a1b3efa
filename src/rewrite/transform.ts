import type { Node } from "../compiler/syntax.ts";
import type { Reported } from "../evidence/evidence.ts";
import type { HelperExport } from "../helpers/module.ts";
import type { FileSites, SiteVisitor } from "../sites/file-sites.ts";
import type { Span, Splice } from "../text/splice.ts";
import type { ImportNeed } from "./names.ts";
import type { Scope } from "./scope.ts";

/** The check that a candidate adds. */
export interface Guard {
  type: string;
  /** Set where it is the return type of the callback whose result the site is, and no `satisfies`. */
  isReturnType?: boolean;
  /** `plain` stands in place and has a short, named type; `regrouped` moves keys into a spread of their own. */
  form: "plain" | "derived" | "regrouped";
  /** One of the keys that it is meant to check. */
  key: string;
}

/** A key that its destination does not declare, and that was not meant as an extra one. */
export interface WrongKey {
  key: string;
  start: number;
}

/** One way to rewrite a site. It holds no syntax tree, so it is still valid once its project is closed. */
export interface Candidate {
  splices: Splice[];
  imports: ImportNeed[];
  guard?: Guard;
  /** What it uses of the helper module. */
  helper?: HelperExport;
  /** Set where it checks what the candidate before it does, but needs no helper. */
  isRespelling?: boolean;
  /** The values that it checks against a type. Another that checks the same would fail in the same way. */
  checks?: Span & { against: string };
  /** For one that replaces a helper module of an earlier format: what the new one holds. */
  upgrades?: HelperExport[];
  /** Set where the rewrite is meant to give the site a more exact type, even an exported one. */
  correctsType?: boolean;
  /** The starts of the other sites that it checks too, and that then need no rewrite of their own. */
  guards?: number[];
  /** For a repair: the errors in `required` must go, and those in `allowed` may. */
  repairs?: { required: Span; allowed: Span };
}

export interface Proposal {
  node: Node;
  /** Best first. The first that verifies is applied. */
  candidates: Candidate[];
  /** Why there are no candidates. */
  skip?: string;
  /** The site for which this one is a fallback; the two are reported as one. */
  fallbackFor?: Node;
  /** The literals that give the site its keys. While all of them are guarded, it needs no rewrite. */
  coveredBy?: Node[];
  wrongKey?: WrongKey;
}

export interface TransformContext {
  scope: Scope;
  sites: FileSites;
  reported: Reported;
}

export interface Transform extends SiteVisitor<Proposal, TransformContext> {
  name: string;
  summary: string;
  /** Such a transform runs only when it is named. */
  changesBehaviour?: boolean;
  /** For a transform whose sites depend on each other, and so are proposed together. */
  file?(context: TransformContext): Iterable<Proposal>;
}

export const skipped = (node: Node, reason: string): Proposal => ({
  node,
  candidates: [],
  skip: reason,
});
