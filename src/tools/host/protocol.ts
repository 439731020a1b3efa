// What passes between a run and the process in which one of the project's tools works.
import type { Diagnostic } from "../../compiler/backend.ts";
import type { JsonObject } from "../../workspace/json-file.ts";
import type { Problem, Texts } from "../problem.ts";

export interface Document {
  file: string;
  text: string;
}

export interface Compilation {
  config: string;
  /** For each tsconfig, what shows unbuilt packages through their source, and the files of `overlay` that it lists. */
  amendments: ReadonlyMap<string, { references: string[]; options: JsonObject; listed: string[] }>;
  overlay: Texts;
  /** The files to check. Those that the project does not see are passed over. */
  files: readonly string[];
}

/** Each is also given the folder of the tool's package. */
export interface Services {
  /** `null` for a text that cannot be parsed. */
  format(input: Document, tool: string): Promise<string | null>;
  lint(input: Document, tool: string): Promise<Problem[]>;
  compile(input: Compilation, tool: string): Diagnostic[];
}

export interface Request {
  service: keyof Services;
  input: Document | Compilation;
  tool: string;
  overlay?: Texts;
}

export type Reply = { result: unknown } | { error: string };
