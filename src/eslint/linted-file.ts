// From what ESLint hands a rule to the file that all of soundshift's rules share.
import path from "node:path";
import type { Rule } from "eslint";
import type { ForeignProgram } from "../compiler/borrowed.ts";
import { SoundshiftError } from "../errors.ts";
import { isDeclarationFile, relative, resolve } from "../workspace/paths.ts";
import { type LintedFile, LintedProject } from "./linted-project.ts";
import { configFor } from "./settings.ts";

const NO_TYPES = `Add this to your ESLint configuration:

  {
    files: ["**/*.{ts,tsx,mts,cts}"],
    languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } },
  }

For a file that no tsconfig covers, use { ...soundshift.configs.recommended, ignores: [...] }.`;

const STALE_TEXT =
  "Set `disallowAutomaticSingleRunInference: true` in `parserOptions`, or use `projectService`.";

// Each edit brings a new program, and what was learnt of the old one goes with it.
const projects = new WeakMap<ForeignProgram, LintedProject>();
const files = new WeakMap<object, LintedFile | undefined>();

/** Undefined where there is nothing to check. */
export function lintedFile(context: Rule.RuleContext): LintedFile | undefined {
  if (!files.has(context.sourceCode)) files.set(context.sourceCode, open(context));
  return files.get(context.sourceCode);
}

function open({ cwd: given, filename, sourceCode }: Rule.RuleContext): LintedFile | undefined {
  const cwd = resolve(given);
  const file = resolve(cwd, filename);
  if (!/\.([cm]?ts|tsx)$/.test(file) || isDeclarationFile(file)) return undefined;
  const config = configFor(path.dirname(file), cwd);
  if (config.isIgnored(file)) return undefined;

  const { program } = (sourceCode.parserServices ?? {}) as { program?: ForeignProgram | null };
  const parsed = program?.getSourceFile(file);
  const shown = relative(cwd, file);
  if (!program || !parsed)
    throw new SoundshiftError(
      `soundshift needs type information, and has none for ${shown}. ${NO_TYPES}`,
    );
  if (parsed.text !== sourceCode.text)
    throw new SoundshiftError(
      `The parser has typed the saved ${shown}, not the text that is linted. ${STALE_TEXT}`,
    );

  const project = projects.get(program) ?? new LintedProject(program, cwd);
  projects.set(program, project);
  return project.file(parsed.fileName, config);
}
