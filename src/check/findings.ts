// Runs the rules over one file, and applies its ignore comments.
import type { Finding } from "../api.ts";
import type { FunctionNode } from "../compiler/syntax.ts";
import { weighed } from "../rules/problems.ts";
import type { Located, Problem, Rule, RuleContext } from "../rules/rule.ts";
import type { Source } from "../run/project-sources.ts";
import type { Session } from "../run/session.ts";
import {
  type IgnoreComment,
  IGNORE_SIGN,
  ignoreCommentsIn,
  silences,
} from "../sites/ignore-comments.ts";
import type { VisitId } from "./open-questions.ts";
import { UNUSED_IGNORE, unusedIgnore } from "./unused-ignores.ts";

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

  function findingOf(
    rule: string,
    { node, severity, message, related = [] }: Problem<Located>,
  ): BareFinding {
    const { file, start, end } = node;
    const last = file.lines.positionOf(end);
    return {
      rule,
      severity: severity === "error" ? "error" : "warning",
      ...session.placeOf(file.path, file.lines, start),
      endLine: last.line,
      endColumn: last.column,
      message,
      related: related.map(({ node: other, message: role }) => ({
        ...session.placeOf(other.file.path, other.file.lines, other.start),
        message: role,
      })),
      project,
    };
  }

  function problemsOf(rule: Rule): Problem[] {
    return sites.visits(rule, context).flatMap((visit, index) => {
      const id: VisitId = `${rule.name} ${index}`;
      if (only && !only.has(id)) return [];
      const { result, entrances } = context.origins.watch(visit);
      for (const callee of entrances) onEntrance?.(id, callee);
      return weighed(result, context);
    });
  }

  const used = new Set<IgnoreComment>();
  const findings = rules.flatMap((rule) => {
    // A literal can be both an operand and a merge of its own, and is then seen twice.
    const problems = new Map(
      problemsOf(rule).map((each) => [`${each.node.start} ${each.message}`, each]),
    );
    return [...problems.values()].flatMap((problem) => {
      const silencers = comments.filter((comment) =>
        silences(comment, rule.name, problem.node.start),
      );
      for (const comment of silencers) used.add(comment);
      const isWanted = problem.severity !== "pedantic" || context.isPedantic;
      return silencers.length === 0 && isWanted ? findingOf(rule.name, problem) : [];
    });
  });
  const idle = checking.reportUnusedIgnores ? comments.filter((each) => !used.has(each)) : [];
  const unused = idle.flatMap((comment) => unusedIgnore(comment, sites, rules) ?? []);
  return {
    findings: [...findings, ...unused.map((each) => findingOf(UNUSED_IGNORE, each))],
    usedIgnores: [...used].map(({ offset }) => sites.file.lines.positionOf(offset).line),
  };
}
