// Asks the transforms for their proposals, and turns those into attempts, which hold no tree.
import { scopeOf } from "../../check/baseline/identity.ts";
import { FUNCTION_KINDS, isKind, type Node } from "../../compiler/syntax.ts";
import { REASONS } from "../../rewrite/reasons.ts";
import type { Candidate, Proposal, Transform, TransformContext } from "../../rewrite/transform.ts";
import { isResultUsed } from "../../sites/expressions.ts";
import { IGNORE_SIGN, ignoreCommentsIn, silences } from "../../sites/ignore-comments.ts";
import { suppressedLines } from "../../sites/suppressions.ts";
import { contains, type Span, type Spliced } from "../../text/splice.ts";
import { fitsComponent, isCopiedBySvelteKit, isReadByFramework } from "./component-limits.ts";
import { NAMELESS, SiteAttempt } from "./site-attempt.ts";

/** What holds for all the sites of one file. */
export interface FileSettings {
  guards: "all" | "plain";
  /** Set for a test file under `--no-tests`. */
  isLeftAlone: boolean;
  /** False where `satisfies` is ruled out. */
  canGuard(): boolean;
  /** Without a formatter, `satisfies` changes one line of a callback too, and is like the other guards. */
  isFormatted(): boolean;
}

export function planAttempts(
  transforms: readonly Transform[],
  context: TransformContext,
  { guards, canGuard, isFormatted, isLeftAlone }: FileSettings,
): SiteAttempt[] {
  if (isLeftAlone) return [];
  const { sites } = context;
  const proposals = transforms.flatMap((transform) =>
    [...sites.visit(transform, context), ...(transform.file?.(context) ?? [])].map((proposal) => ({
      transform: transform.name,
      proposal,
    })),
  );
  if (proposals.length === 0) return [];
  const { file } = sites;
  const ignores = file.text.includes(IGNORE_SIGN) ? ignoreCommentsIn(file) : [];
  const suppressed = suppressedLines(file);

  function skipReasonOf(
    transform: string,
    { node, candidates, skip }: Proposal,
  ): string | undefined {
    if (ignores.some((comment) => silences(comment, transform, node.start))) return REASONS.ignored;
    if (skip !== undefined) return skip;
    if (suppressed.some((line) => contains(line, node.start))) return REASONS.errorsSuppressed;
    if (isCopiedBySvelteKit(file) && !isSealed(node, /^(load|actions)$/)) return REASONS.feedsPage;
    if (isReadByFramework(node)) return REASONS.readByFramework;
    if (candidates.length > 0 && !candidates.some((each) => fitsComponent(each, file)))
      return REASONS.notInComponent;
    if (candidates.every(removesComment)) return REASONS.holdsComment;
    if (!candidates.some(isPossible)) return REASONS.oldParser;
    return candidates.some(isWanted) ? undefined : REASONS.notPlain;
  }
  const isWanted = (candidate: Candidate): boolean =>
    isPossible(candidate) && (guards === "all" || (candidate.guard?.form ?? "plain") === "plain");
  const isPossible = (candidate: Candidate): boolean =>
    !removesComment(candidate) &&
    (!candidate.guard?.isReturnType || isFormatted()) &&
    fitsComponent(candidate, file) &&
    (!candidate.splices.some(({ text }) => /\bsatisfies\b/.test(text)) || canGuard());
  const removesComment = ({ splices }: Candidate): boolean =>
    splices.some(({ start, end }) => /\/[/*]/.test(file.text.slice(start, end)));

  return proposals.map(({ transform, proposal }) => {
    const { node, candidates, fallbackFor, coveredBy } = proposal;
    const reason = skipReasonOf(transform, proposal);
    const isSilenced =
      reason === REASONS.ignored ||
      suppressed.some((line) => contains(line, proposal.wrongKey?.start ?? -1));
    const wrongKey = isSilenced ? undefined : proposal.wrongKey;
    const skip = reason && wrongKey ? REASONS.wrongKey : reason;
    const site = {
      transform,
      start: node.start,
      end: node.end,
      isSealed: skip !== undefined || isSealed(node),
      binding: skip === undefined ? bindingOf(node) : undefined,
      declaration: topLevelNameOf(node) ?? NAMELESS,
      scope: scopeOf(node),
      fallbackFor: fallbackFor?.start,
      coveredBy: coveredBy?.map(({ start }) => start),
      wrongKey,
    };
    return new SiteAttempt(site, skip === undefined ? candidates.filter(isWanted) : [], skip);
  });
}

/** The annotations of the variables that `except` matches do not count. */
function isSealed(site: Node, except?: RegExp): boolean {
  if (site.kind === "CallExpression" && !isResultUsed(site)) return true;
  for (let node = site.parent; node; node = node.parent) {
    const declaresType =
      isKind(node, "VariableDeclaration", "PropertyDeclaration") &&
      node.annotation &&
      !except?.test(node.name.source);
    const declaresResult =
      isKind(node, ...FUNCTION_KINDS) &&
      node.annotation &&
      node.body &&
      contains(node.body, site.start);
    if (declaresType || declaresResult) return true;
  }
  return false;
}

function bindingOf(site: Node): string | undefined {
  const { name } =
    site.ancestor(
      "VariableDeclaration",
      "PropertyDeclaration",
      "FunctionDeclaration",
      "MethodDeclaration",
    ) ?? {};
  return name?.kind === "Identifier" ? name.text : undefined;
}

/** As a declaration file would call it. */
function topLevelNameOf(node: Node): string | undefined {
  const outer = node.ancestor(
    "VariableDeclaration",
    "FunctionDeclaration",
    "ClassDeclaration",
    "ModuleDeclaration",
  );
  return outer && (topLevelNameOf(outer) ?? outer.name?.source);
}

/** An attempt that was planned on an edited text, restated for the original. None if it touches an edit. */
export function inOriginalTerms(
  { site, candidates, skip }: SiteAttempt,
  spliced: Spliced,
): SiteAttempt | undefined {
  const back = (offset: number): number => spliced.toOriginal(offset);
  const spanBack = ({ start, end }: Span): Span => ({ start: back(start), end: back(end) });
  const touchesEdit = ({ start, end }: Span): boolean =>
    start < end
      ? spliced.spliceAt(start) !== undefined || back(end) - back(start) !== end - start
      : spliced.spliceAt(start) !== undefined &&
        spliced.spliceAt(start) === spliced.spliceAt(start - 1);
  const isNewText = spliced.spliceAt(site.start) !== undefined;
  if (isNewText || candidates.some(({ splices }) => splices.some(touchesEdit))) return undefined;

  const restated = candidates.map(({ splices, guards, checks, repairs, ...rest }) => ({
    ...rest,
    splices: splices.map((splice) => ({ ...splice, ...spanBack(splice) })),
    guards: guards?.map(back),
    checks: checks && { ...checks, ...spanBack(checks) },
    repairs: repairs && {
      allowed: spanBack(repairs.allowed),
      required: spanBack(repairs.required),
    },
  }));
  const fallbackFor = site.fallbackFor === undefined ? undefined : back(site.fallbackFor);
  const coveredBy = site.coveredBy?.map(back);
  const wrongKey = site.wrongKey && { key: site.wrongKey.key, start: back(site.wrongKey.start) };
  return new SiteAttempt(
    { ...site, ...spanBack(site), fallbackFor, coveredBy, wrongKey },
    restated,
    skip,
  );
}
