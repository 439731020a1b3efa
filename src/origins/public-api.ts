// Whether code that the program does not show can call a function.
import type { FunctionNode } from "../compiler/syntax.ts";
import { type CallIndex, holderOf, mayBeSeenElsewhere, nameOf } from "./calls.ts";

export interface PublicApi {
  /** False for an application or a test, all of whose callers the program shows. */
  isPublished: boolean;
  /** The library's `index` module, where the program has it. */
  entry?: string | undefined;
}

const INTERNAL = /\/src\/(.*\/)?_*internals?_*\//;

export function hasUnseenCallers(
  callee: FunctionNode,
  calls: CallIndex,
  publicApiOf: (file: string) => PublicApi,
): boolean {
  const { program, path } = callee.file;
  const { isPublished, entry } = publicApiOf(path);
  const holder = holderOf(callee);
  if (!isPublished || !holder) return false;
  if (!mayBeSeenElsewhere(holder)) return !calls.areAllShown(callee);
  // What the library itself never calls is there for others, whichever entry leads to it.
  const uses = calls.callsOf(callee).filter(({ file }) => publicApiOf(file.path).isPublished);
  if (uses.length === 0 && !(entry && INTERNAL.test(path))) return true;
  // Without a known entry, what serves the library's other modules is taken to be internal.
  if (entry === undefined) return uses.every(({ file }) => file === callee.file);
  const name = nameOf(callee.ancestor("ClassDeclaration") ?? holder);
  return name !== undefined && program.file(entry).root.symbol?.exported(name) !== undefined;
}
