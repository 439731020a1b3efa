import { stripVTControlCharacters } from "node:util";

const DEFAULT_TIMEOUT_SECONDS = 300;

/** A tool gave no answer. The message completes a sentence that starts with its name. */
export class ToolFailure extends Error {
  /** Set if it hung or died, so that it is not worth asking again. */
  readonly isFinal: boolean;

  constructor(message: string, isFinal = false) {
    super(message);
    this.isFinal = isFinal;
  }
}

export const timeoutSeconds = (): number =>
  Number(process.env.SOUNDSHIFT_TOOL_TIMEOUT) || DEFAULT_TIMEOUT_SECONDS;

export const timeoutFailure = (): ToolFailure =>
  new ToolFailure(`gave no answer within ${timeoutSeconds()} s`, true);

/** Quotes the line of the output that is likeliest to name the cause. */
export function failureFrom(output: string, isFinal = false): ToolFailure {
  const lines = stripVTControlCharacters(output)
    .split("\n")
    .map((line) => line.trim());
  const cause = lines.find((line) => /\berror\b|^[×x] /i.test(line)) ?? lines.find(Boolean);
  const message = cause ? `failed (${cause.slice(0, 200).replace(/[.:]$/, "")})` : "stopped";
  return new ToolFailure(message, isFinal);
}
