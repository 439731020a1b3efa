// From what ESLint hands a rule to the file that all of soundshift's rules share.
import path from "node:path";
import type { Rule } from "eslint";
import type { ForeignProgram } from "../compiler/borrowed.ts";
import { messageOf } from "../errors.ts";
import { isDeclarationFile, relative, resolve } from "../workspace/paths.ts";
import { type LintedFile, LintedProject } from "./linted-project.ts";
import { configFor } from "./settings.ts";

const NO_TYPES = `it needs type information. Add this to your ESLint configuration:

  {
    files: ["**/*.{ts,tsx,mts,cts}"],
    languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } },
  }

For a file that no tsconfig covers, use { ...soundshift.configs.recommended, ignores: [...] }.`;

const STALE_TEXT =
  "the parser has typed the saved file, not the text that is linted. Set `disallowAutomaticSingleRunInference: true` in `parserOptions`, or use `projectService`.";

// Each edit brings a new program, and what was learnt of the old one goes with it.
const projects = new WeakMap<ForeignProgram, LintedProject>();
const files = new WeakMap<object, LintedFile | undefined>();

const warned = new Set<string>();

/** Undefined where there is nothing to check, or the file cannot be judged. */
export function lintedFile(context: Rule.RuleContext): LintedFile | undefined {
  if (!files.has(context.sourceCode)) files.set(context.sourceCode, open(context));
  return files.get(context.sourceCode);
}

/** Once for each cause, and not as a report, which would fail `--max-warnings 0`. */
export function warnOfSkip({ cwd, filename }: Rule.RuleContext, cause: string): undefined {
  if (!warned.has(cause))
    console.warn(`soundshift did not check ${relative(cwd, resolve(cwd, filename))}: ${cause}`);
  warned.add(cause);
}

function open(context: Rule.RuleContext): LintedFile | undefined {
  const { filename, physicalFilename, sourceCode } = context;
  const cwd = resolve(context.cwd);
  const file = resolve(cwd, filename);
  // A processor's block, such as an example in Markdown, is in no program.
  if (filename !== physicalFilename) return undefined;
  if (!/\.([cm]?ts|tsx)$/.test(file) || isDeclarationFile(file)) return undefined;
  const config = configFor(path.dirname(file), cwd);
  if (config.isIgnored(file)) return undefined;

  const skip = (cause: string): undefined => warnOfSkip(context, cause);
  const { program } = (sourceCode.parserServices ?? {}) as { program?: ForeignProgram | null };
  const parsed = program?.getSourceFile(file);
  if (!program || !parsed) return skip(NO_TYPES);
  // ESLint hands the parser a shebang as a comment.
  if (parsed.text.replace(/^#!/, "//") !== sourceCode.text.replace(/^#!/, "//"))
    return skip(STALE_TEXT);

  try {
    const project = projects.get(program) ?? new LintedProject(program, cwd);
    projects.set(program, project);
    return project.file(parsed.fileName, config, (error) => skip(messageOf(error)));
  } catch (error) {
    return skip(messageOf(error));
  }
}
