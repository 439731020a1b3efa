// Which files are tests: those that the configuration names, or else those with the usual names.
import { repositoryOf } from "../workspace/git.ts";
import { relative } from "../workspace/paths.ts";
import type { LoadedConfig } from "./load.ts";

const TEST_PATHS = [
  /(^|\/)(_*tests?_*|__fixtures__|_*mocks_*|mock-[\w-]+|\.storybook|e2e|cypress)\//,
  // Within `src`, these are as likely to be words of the domain.
  /(^|\/)(?<!src\/.*)(specs?|fixtures)\//,
  /[.-](test|spec|e2e|cy)(-d)?\.[^/]+$/,
  /(^|[/.-])test-?([uU]til|[hH]elper)s?(\/|\.[^/]+$)/,
];

/** The usual names count from the top of the repository that holds `tsconfig`, or else from `cwd`. */
export function testMatcher(
  config: LoadedConfig,
  tsconfig: string,
  cwd: string,
): (file: string) => boolean {
  const root = repositoryOf(tsconfig) ?? cwd;
  return config.isTest ?? ((file) => TEST_PATHS.some((each) => each.test(relative(root, file))));
}
