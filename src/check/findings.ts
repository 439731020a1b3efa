// Runs the rules over one file, and applies its ignore comments.
import type { Finding } from "../api.ts";
import type { Located, Problem, Rule, RuleContext } from "../rules/rule.ts";
import type { Source } from "../run/project-sources.ts";
import type { Session } from "../run/session.ts";
import {
  type IgnoreComment,
  IGNORE_SIGN,
  ignoreCommentsIn,
  silences,
} from "../sites/ignore-comments.ts";
import type { Project } from "../workspace/project.ts";
import { UNUSED_IGNORE, unusedIgnore } from "./unused-ignores.ts";

/** The fingerprint comes later: it depends on the other findings of the file. */
export type BareFinding = Omit<Finding, "fingerprint">;

interface Checking {
  session: Session;
  project: Project;
  rules: readonly Rule[];
  context: RuleContext;
  reportUnusedIgnores: boolean;
}

export function findingsIn({ text, sites }: Source, checking: Checking): BareFinding[] {
  const { session, project, rules, context } = checking;
  const comments = text.includes(IGNORE_SIGN) ? ignoreCommentsIn(sites.file) : [];

  function findingOf(
    rule: string,
    { node, severity, message, related = [] }: Problem<Located>,
  ): BareFinding {
    const { file, start, end } = node;
    const last = file.lines.positionOf(end);
    return {
      rule,
      severity,
      ...session.placeOf(file.path, file.lines, start),
      endLine: last.line,
      endColumn: last.column,
      message,
      related: related.map(({ node: other, message: role }) => ({
        ...session.placeOf(other.file.path, other.file.lines, other.start),
        message: role,
      })),
      project: session.show(project.config),
    };
  }

  const used = new Set<IgnoreComment>();
  const findings = rules.flatMap((rule) => {
    // A literal can be both an operand and a merge of its own, and is then seen twice.
    const problems = new Map(
      sites.visit(rule, context).map((each) => [`${each.node.start} ${each.message}`, each]),
    );
    return [...problems.values()].flatMap((problem) => {
      const silencers = comments.filter((comment) =>
        silences(comment, rule.name, problem.node.start),
      );
      for (const comment of silencers) used.add(comment);
      return silencers.length > 0 ? [] : findingOf(rule.name, problem);
    });
  });
  const idle = checking.reportUnusedIgnores ? comments.filter((each) => !used.has(each)) : [];
  return [
    ...findings,
    ...idle
      .flatMap((comment) => unusedIgnore(comment, sites, rules) ?? [])
      .map((each) => findingOf(UNUSED_IGNORE, each)),
  ];
}
