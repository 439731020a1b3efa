// How the engines fail when something is too much for them.
import { codeOf, messageOf } from "../errors.ts";

/** Which error the pipe gives depends on whether Node has noticed the exit yet. */
export function isCompilerDeath(error: unknown): boolean {
  const isPipeGone = ["EPIPE", "ECONNRESET", "EBADF"].includes(String(codeOf(error)));
  return isPipeGone || messageOf(error).includes("from child process");
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && /call stack/.test(error.message);
}
