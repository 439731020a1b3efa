// The command line and the output of `tsc`, which `tsgo` and `vue-tsc` share.
import type { Diagnostic } from "../compiler/backend.ts";
import { LineIndex } from "../text/lines.ts";
import { relative } from "../workspace/paths.ts";
import type { Project } from "../workspace/project.ts";
import { readSource } from "../workspace/source-text.ts";
import { ToolFailure } from "./failure.ts";
import { BUILD_INFO } from "./host/protocol.ts";
import { asArguments, type Texts } from "./problem.ts";
import type { Outcome, ToolRun } from "./tool-run.ts";

export const TSC_FLAGS = {
  switches:
    /^--(strict\w*|no(Implicit|Unused|Unchecked|Fallthrough|Property)\w+|exactOptionalPropertyTypes|useUnknownInCatchVariables|isolated\w+|verbatimModuleSyntax|erasableSyntaxOnly|allowJs|checkJs|skipLibCheck)$/,
  withValue: /^--(lib|target|types|jsx|module|moduleResolution|moduleSuffixes|customConditions)$/,
  withPath: /^(-p|--project)$/,
};

/** Checks the project, and writes nothing. Options that others depend on, such as `composite`, stay on. */
export function tscArguments(project: Project, { setup }: ToolRun): string[] {
  assertBuilt(project);
  const { composite, incremental, emitDeclarationOnly } = project.tsconfig.options;
  return [
    ["--project", relative(setup.root, project.config), "--pretty", "false", "--noEmit"],
    composite || incremental ? ["--tsBuildInfoFile", BUILD_INFO] : [],
    emitDeclarationOnly ? ["--emitDeclarationOnly", "false"] : [],
    asArguments(setup.flags),
  ].flat();
}

/** A command sees another project through its output. Without that, sound edits would fail for want of types. */
export function assertBuilt({ references }: Project): void {
  if (references.some(({ unbuiltLayout }) => unbuiltLayout)) throw unbuiltFailure();
}

const unbuiltFailure = (): ToolFailure =>
  new ToolFailure("needs the projects that this one uses to be built");

const ERROR = /^(?:([^\n]+?)\((\d+),(\d+)\): )?error TS(\d+): ([^\n]*(?:\n [^\n]*)*)/gm;
const DOES_NOT_SATISFY = 1360;
const OUTPUT_NOT_BUILT = 6305;

/**
 * The errors in the files that `outcome` knows, and whether the compiler went on to check types. Throws
 * if it stopped over something else than those files.
 */
export function errorsPrintedBy(
  { status, output, pathOf, fail }: Outcome,
  overlay: Texts,
): { errors: Diagnostic[]; hasChecked: boolean } {
  const printed = [...output.replaceAll("\r\n", "\n").matchAll(ERROR)].map(
    ([, shown = "", line, column, code, message = ""]) => ({
      shown,
      file: shown === "" ? undefined : pathOf(shown),
      position: { line: Number(line), column: Number(column) },
      code: Number(code),
      message,
    }),
  );
  if (printed.some(({ code }) => code === OUTPUT_NOT_BUILT)) throw unbuiltFailure();
  const errors = printed.flatMap(({ file, position, code, message }) =>
    file === undefined ? [] : { file, start: offsetIn(file, overlay, position), code, message },
  );
  // It stops after syntax errors, and after errors in its options. One about a type shows that it did not.
  const hasChecked =
    status === 0 ||
    printed.some(
      ({ shown, code }) => shown !== "" && !shown.endsWith(".json") && !maySpeakOfSyntax(code),
    );
  return hasChecked || errors.length > 0 ? { errors, hasChecked } : fail();
}

const maySpeakOfSyntax = (code: number): boolean =>
  (code < 2000 && code !== DOES_NOT_SATISFY) ||
  (code >= 8000 && code < 9000) ||
  (code >= 17_000 && code < 18_000);

/** Lines and columns count from 1. */
export function offsetIn(
  file: string,
  overlay: Texts,
  { line, column }: { line: number; column: number },
): number {
  const source = overlay.has(file) ? { text: overlay.get(file) } : readSource(file);
  return new LineIndex(("text" in source && source.text) || "").startOf(line) + column - 1;
}
