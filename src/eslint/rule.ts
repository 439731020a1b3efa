// One of soundshift's rules as one of ESLint's.
import { pathToFileURL } from "node:url";
import type { Rule as ESLintRule } from "eslint";
import type { Finding } from "../api.ts";
import { messageOf, SoundshiftError } from "../errors.ts";
import { shippedPath } from "../installation.ts";
import type { Rule } from "../rules/rule.ts";
import { lintedFile, warnOfSkip } from "./linted-file.ts";
import { suggestionsFor } from "./suggestions.ts";

export function eslintRuleFor(rule: Rule): ESLintRule.RuleModule {
  const page = pathToFileURL(shippedPath(`docs/rules/${rule.name}.md`));
  return {
    meta: {
      type: "problem",
      docs: { description: rule.summary, recommended: true, url: page.href },
      hasSuggestions: true,
      schema: [],
      messages: { finding: "{{text}}", rename: "Rename `{{key}}` to `{{meant}}`." },
    },
    create: (context) => ({
      // Last, so that ESLint's timings do not charge these rules for types that others need too.
      "Program:exit"() {
        try {
          report(rule, context);
        } catch (error) {
          // Only a broken configuration or baseline ends the run: it is about no single file.
          if (!(error instanceof SoundshiftError)) return warnOfSkip(context, messageOf(error));
          // ESLint prints the stack, under which the advice would be lost.
          error.stack = error.message;
          throw error;
        }
      },
    }),
  };
}

function report(rule: Rule, context: ESLintRule.RuleContext): void {
  const file = lintedFile(context);
  if (!file) return;
  for (const finding of file.findingsOf(rule)) {
    const { line, column, endLine, endColumn } = finding;
    context.report({
      loc: { start: { line, column: column - 1 }, end: { line: endLine, column: endColumn - 1 } },
      messageId: "finding",
      data: { text: withRelated(finding) },
      suggest: suggestionsFor(finding, file.tree),
    });
  }
}

/** An ESLint report has one place, so the others go into its text. */
function withRelated({ message, related }: Finding): string {
  const places = related.map(
    (each) => ` (${each.file}:${each.line}:${each.column}: ${each.message})`,
  );
  return message + places.join("");
}
