// Runs the rules over one file, and applies its ignore comments.
import type { Finding, Place } from "../api.ts";
import type { FunctionNode, Node } from "../compiler/syntax.ts";
import type { Evidence } from "../evidence/evidence.ts";
import { type Graded, graded } from "../evidence/severity.ts";
import type { Rule } from "../rules/rule.ts";
import type { Source } from "../run/project-sources.ts";
import type { Session } from "../run/session.ts";
import {
  type IgnoreComment,
  IGNORE_SIGN,
  ignoreCommentsIn,
  silences,
} from "../sites/ignore-comments.ts";
import { pickIn } from "../sites/spread-value.ts";
import type { VisitId } from "./open-questions.ts";
import type { RuleContext } from "./rule-context.ts";
import { type Marked, UNUSED_IGNORE, unusedIgnore } from "./unused-ignores.ts";

/** The fingerprint comes later: it depends on the other findings of the file. */
export type BareFinding = Omit<Finding, "fingerprint">;

interface Checking {
  session: Session;
  /** The `config` of the project that answers for the file. */
  project: string;
  rules: readonly Rule[];
  context: RuleContext;
  reportUnusedIgnores: boolean;
  /** The visits to make, where not all are wanted. */
  only?: ReadonlySet<VisitId> | undefined;
  /** Told of each function whose callers a visit has asked for. */
  onEntrance?(visit: VisitId, callee: FunctionNode): void;
}

/** The findings, and the lines of the ignore comments that silenced any. */
export function findingsIn(
  { text, sites }: Source,
  checking: Checking,
): { findings: BareFinding[]; usedIgnores: number[] } {
  const { session, project, rules, context, only, onEntrance } = checking;
  const comments = text.includes(IGNORE_SIGN) ? ignoreCommentsIn(sites.file) : [];

  const placeOf = ({ file, start }: Marked): Place => session.placeOf(file.path, file.lines, start);

  function warningAt(node: Marked, rule: string, message: string): BareFinding {
    const { line: endLine, column: endColumn } = node.file.lines.positionOf(node.end);
    return {
      rule,
      severity: "warning",
      ...placeOf(node),
      endLine,
      endColumn,
      message,
      related: [],
      project,
    };
  }

  function findingOf(rule: string, evidence: Graded): BareFinding {
    const { copy, source, harm, message, cell, severity, cause = source?.node ?? copy } = evidence;
    const remarks = [source, harm?.node === copy ? undefined : harm].flatMap((each) => each ?? []);
    const { file, line, column } = placeOf(typeof cause === "string" ? copy : cause);
    return {
      ...warningAt(withoutValueGuard(copy), rule, message),
      severity: severity === "error" ? "error" : "warning",
      related: remarks.map((each) => ({ ...placeOf(each.node), message: each.message })),
      evidence: cell,
      cause: typeof cause === "string" ? cause : `${file}:${line}:${column}`,
    };
  }

  const evidenceOf = (rule: Rule): Evidence[] =>
    sites.visits(rule, context).flatMap((visit, index) => {
      const id: VisitId = `${rule.name} ${index}`;
      if (only && !only.has(id)) return [];
      const { result, entrances } = context.origins.watch(visit);
      for (const callee of entrances) onEntrance?.(id, callee);
      return result;
    });

  const used = new Set<IgnoreComment>();
  const findings = rules.flatMap((rule) =>
    graded(rule.name, evidenceOf(rule), context.isTest).flatMap((evidence) => {
      const silencers = comments.filter((each) => silences(each, rule.name, evidence.copy.start));
      for (const comment of silencers) used.add(comment);
      const isWanted = evidence.severity !== "pedantic" || context.isPedantic;
      return silencers.length === 0 && isWanted ? findingOf(rule.name, evidence) : [];
    }),
  );
  const idle = checking.reportUnusedIgnores ? comments.filter((each) => !used.has(each)) : [];
  const unused = idle.flatMap((comment) => unusedIgnore(comment, sites, rules) ?? []);
  return {
    findings: [
      ...findings,
      ...unused.map((each) => warningAt(each.node, UNUSED_IGNORE, each.message)),
    ],
    usedIgnores: [...used].map(({ offset }) => sites.file.lines.positionOf(offset).line),
  };
}

/** Baselines know a finding by its code, which a migration's `satisfies Pick<A, keyof B>` must not change. */
function withoutValueGuard(copy: Node): Node {
  const inner = copy.kind === "ParenthesizedExpression" ? copy.expression : copy;
  // A literal's guard has always been part of its code, and stored baselines rely on that.
  const isGuarded =
    inner.kind === "SatisfiesExpression" &&
    inner.expression.kind !== "ObjectLiteralExpression" &&
    pickIn(inner.annotation) !== undefined;
  return isGuarded ? inner.expression : copy;
}
