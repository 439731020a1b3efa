// What a plain `check` reports at one site, for the transforms that must agree with it.
import type { LoadedConfig } from "../config/load.ts";
import type { Evidence, Reported } from "../evidence/evidence.ts";
import { graded } from "../evidence/severity.ts";
import type { Rule } from "../rules/rule.ts";
import { undefinedOverwrite } from "../rules/undefined-overwrite.ts";
import { unsoundKeys } from "../rules/unsound-keys.ts";
import type { OpenedProject } from "../run/session.ts";
import { ignoreCommentsIn, silences } from "../sites/ignore-comments.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { type RuleContext, ruleContextFor } from "./rule-context.ts";

export function reportedIn(
  opened: OpenedProject,
  workspace: Workspace,
  config: LoadedConfig,
): Reported {
  let context: RuleContext | undefined;

  function reportedBy(
    { name }: Rule,
    visit: (context: RuleContext) => Iterable<Evidence> | undefined,
  ): Evidence[] {
    if (config.rules?.[name] === "off") return [];
    context ??= ruleContextFor(opened, workspace, config);
    return graded(name, visit(context) ?? [], context.isTest).filter(
      ({ severity, copy }) =>
        (severity !== "pedantic" || config.pedantic) &&
        !ignoreCommentsIn(copy.file).some((comment) => silences(comment, name, copy.start)),
    );
  }

  return {
    undefinedOverwrites: (merge) =>
      reportedBy(undefinedOverwrite, (facts) => undefinedOverwrite.merge?.(merge, facts))
        .filter(({ transform }) => transform !== undefined)
        .map(({ copy }) => copy),
    unsoundKeys: (enumeration) =>
      reportedBy(unsoundKeys, (facts) => unsoundKeys.enumeration?.(enumeration, facts)).length > 0,
  };
}
