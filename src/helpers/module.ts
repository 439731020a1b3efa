// What the tool knows about the helper module that it writes.
import { readShipped } from "../installation.ts";

const HELPER_NAMES = [
  "assign",
  "merge",
  "update",
  "keys",
  "entries",
  "ownKeys",
  "definedOnly",
] as const;

export type HelperName = (typeof HELPER_NAMES)[number];

export const isHelperName = (name: string): name is HelperName =>
  HELPER_NAMES.some((each) => each === name);

/** What each helper is at run time. */
export const BUILT_IN_OF: Partial<Record<string, readonly [object: string, method: string]>> = {
  assign: ["Object", "assign"],
  merge: ["Object", "assign"],
  keys: ["Object", "keys"],
  entries: ["Object", "entries"],
  ownKeys: ["Reflect", "ownKeys"],
};

export function helperModuleText(): string {
  return readShipped("src/helpers/soundshift.ts");
}

/** Recognises the module by its opening comment, which may follow a licence header. */
export function isHelperModule(text: string): boolean {
  return /^\/\/ soundshift helpers, format \d+\./m.test(text.slice(0, 4000));
}
