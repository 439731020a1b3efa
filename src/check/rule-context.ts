// What rules know of a project beyond its program. They read no file themselves.
import type { Program } from "../compiler/program.ts";
import type { LoadedConfig } from "../config/load.ts";
import { testMatcher } from "../config/test-files.ts";
import type { Texts } from "../origins/mentions.ts";
import { Origins } from "../origins/origins.ts";
import type { ProjectFacts } from "../rules/rule.ts";
import type { OpenedProject } from "../run/session.ts";
import { isSourceFile } from "../workspace/paths.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { publicApiFinder } from "./public-api.ts";
import { classFieldsOf } from "./class-fields.ts";

/** What rules know, with what only the grading of their evidence may know. */
export interface RuleContext extends ProjectFacts {
  isPedantic: boolean;
  isTest(file: string): boolean;
}

export function ruleContextFor(
  opened: OpenedProject,
  workspace: Workspace,
  config: LoadedConfig,
): RuleContext {
  const { program, project } = opened;
  const isTest = testMatcher(config, project.config, workspace.cwd);
  return {
    origins: new Origins(program, {
      texts: () => textsOf(opened, workspace),
      publicApiOf: publicApiFinder(program, isTest),
    }),
    safeToCopy: new Set(config.safeToCopy),
    fields: classFieldsOf(project),
    isPedantic: config.pedantic ?? false,
    isTest,
  };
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

export const ownFilesOf = (program: Program): string[] =>
  [...program.files]
    .filter((file) => isSourceFile(file) && !file.includes("/node_modules/"))
    .sort();
