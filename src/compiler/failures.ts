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

/** What to say of an error that is a compiler's own. Undefined for any other. */
export function crashOf(error: unknown): string | undefined {
  if (isCompilerDeath(error)) return "The native compiler stopped, perhaps for want of memory.";
  if (isStackOverflow(error)) return "One of its files nests too deeply for the compiler.";
  // The first is Go's word for a failed assertion, and the second TypeScript's.
  const [failure] = /^(panic: |Debug Failure\b).*/.exec(messageOf(error)) ?? [];
  return failure && `The compiler crashed (${failure}).`;
}
