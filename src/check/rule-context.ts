import type { Program } from "../compiler/program.ts";
import type { Texts } from "../origins/calls.ts";
import { Origins } from "../origins/origins.ts";
import type { RuleContext } from "../rules/rule.ts";
import type { OpenedProject } from "../run/session.ts";
import { isSourceFile } from "../workspace/paths.ts";
import type { Workspace } from "../workspace/workspace.ts";

export function ruleContextFor(
  opened: OpenedProject,
  workspace: Workspace,
  safeToCopy: ReadonlySet<string>,
): RuleContext {
  return { origins: new Origins(opened.program, () => textsOf(opened, workspace)), safeToCopy };
}

/** The whole program, whatever was selected, so that a finding is the same in every shard. */
function textsOf({ program, sources }: OpenedProject, workspace: Workspace): Texts {
  const selected = new Map(sources.map(({ path, text }) => [path, text]));
  return new Map(
    ownFilesOf(program).flatMap((file): [string, string][] => {
      const source = selected.has(file) ? { text: selected.get(file) ?? "" } : workspace.read(file);
      return "text" in source ? [[file, source.text]] : [];
    }),
  );
}

const ownFilesOf = (program: Program): string[] =>
  [...program.files]
    .filter((file) => isSourceFile(file) && !file.includes("/node_modules/"))
    .sort();
