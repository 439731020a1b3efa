// What rules know of a project beyond its program. They read no file themselves.
import type { Program } from "../compiler/program.ts";
import type { LoadedConfig } from "../config/load.ts";
import type { Texts } from "../origins/mentions.ts";
import { Origins } from "../origins/origins.ts";
import type { RuleContext } from "../rules/rule.ts";
import type { OpenedProject } from "../run/session.ts";
import { repositoryOf } from "../workspace/git.ts";
import { isSourceFile, relative } from "../workspace/paths.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { audienceFinder } from "./public-api.ts";
import { definesFields } from "./class-fields.ts";

const TEST_PATHS = [
  /(^|\/)(_*tests?_*|__fixtures__|_*mocks_*|mock-[\w-]+|\.storybook|e2e|cypress)\//,
  // Within `src`, these are as likely to be words of the domain.
  /(^|\/)(?<!src\/.*)(specs?|fixtures)\//,
  /[.-](test|spec|e2e|cy)(-d)?\.[^/]+$/,
  /(^|[/.-])test-?([uU]til|[hH]elper)s?(\/|\.[^/]+$)/,
];

const isTestPath = (path: string): boolean => TEST_PATHS.some((each) => each.test(path));

export function ruleContextFor(
  opened: OpenedProject,
  workspace: Workspace,
  config: LoadedConfig,
): RuleContext {
  const { program, project } = opened;
  const root = repositoryOf(project.config) ?? workspace.cwd;
  const isTest = config.isTest ?? ((file: string) => isTestPath(relative(root, file)));
  return {
    origins: new Origins(program, {
      texts: () => textsOf(opened, workspace),
      publicApiOf: audienceFinder(program, isTest),
    }),
    safeToCopy: new Set(config.safeToCopy),
    definesFields: definesFields(project),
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
