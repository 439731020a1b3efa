// What passes between a run and the process in which one of the project's tools works.
import type { Diagnostic } from "../../compiler/backend.ts";
import type { JsonObject } from "../../workspace/json-file.ts";
import type { Flag, Problem, Texts } from "../problem.ts";

/** Precedes the last line that a command prints under an overlay: the files that it has read, as JSON. */
export const READ_MARK = "\nsoundshift: read ";

/** Where a compiler is told to keep its incremental state. That ends in the mirror, or the host discards it. */
export const BUILD_INFO = "soundshift-review.tsbuildinfo";

export interface HostedTool {
  /** The folder of its package. */
  folder: string;
  flags: readonly Flag[];
}

export interface Document {
  file: string;
  text: string;
}

export interface ProgramSource {
  config: string;
  /** By tsconfig, what shows unbuilt packages through their source. */
  amendments: Readonly<Record<string, { references: string[]; options: JsonObject }>>;
}

export interface LintInput extends Document {
  program: ProgramSource;
  /** Set for an original text, of which only these rules' problems matter. */
  rulesInQuestion: readonly string[] | undefined;
}

export interface Services {
  /** `null` for a text that cannot be parsed. */
  format(input: Document, tool: HostedTool): Promise<string | null>;
  /** Tells which program the linter has built for this file, if it needs one. */
  prepareLint(
    input: { file: string; program: ProgramSource },
    tool: HostedTool,
  ): Promise<{ typescript: string; config: string } | undefined>;
  lint(input: LintInput, tool: HostedTool): Promise<Problem[]>;
  compile(
    input: { program: ProgramSource; files: readonly string[] },
    tool: HostedTool,
  ): { errors: Diagnostic[]; unread: string[] };
}

export interface Request {
  service: keyof Services;
  input: unknown;
  tool: HostedTool;
  /** What the tool finds in place of the disk, from this request on. */
  overlay?: Texts;
}

export interface Reply {
  result?: unknown;
  error?: string;
  toolSeconds: number;
}
