// Runs the rules over one file, and applies its ignore comments.
import type { Finding } from "../api.ts";
import type { Problem, Rule, RuleContext } from "../rules/rule.ts";
import type { Source } from "../run/project-sources.ts";
import type { Session } from "../run/session.ts";
import { IGNORE_SIGN, ignoreCommentsIn, silences } from "../sites/ignore-comments.ts";
import type { Project } from "../workspace/project.ts";

interface Checking {
  session: Session;
  project: Project;
  rules: readonly Rule[];
  context: RuleContext;
  reportUnusedIgnores: boolean;
}

export function findingsIn({ text, sites }: Source, checking: Checking): Finding[] {
  const { session, project, rules, context } = checking;
  const comments = text.includes(IGNORE_SIGN) ? ignoreCommentsIn(sites.file) : [];

  function findingOf(rule: string, { node, severity, message, related = [] }: Problem): Finding {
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

  return rules.flatMap((rule) =>
    sites
      .visit(rule, context)
      .filter(({ node }) => !comments.some((comment) => silences(comment, rule.name, node.start)))
      .map((problem) => findingOf(rule.name, problem)),
  );
}
