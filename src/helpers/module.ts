// What the tool knows about the helper module that it writes.
import { readShipped } from "../installation.ts";

export const HELPER_NAMES = [
  "assign",
  "merge",
  "update",
  "keys",
  "entries",
  "ownKeys",
  "definedOnly",
] as const;

export type HelperName = (typeof HELPER_NAMES)[number];

/** What a migration can import from the module. */
export type HelperExport = HelperName | "KeysOf";

/** The format that this release writes. */
export const HELPER_FORMAT = 2;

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

/** The module with every helper. `tailored.ts` cuts it down, which takes a parser. */
export function helperModuleText(): string {
  return readShipped("src/helpers/soundshift.ts");
}

/** The module's opening comment, which may follow a licence header. A linter may have restyled it. */
export function markerIn(text: string): RegExpExecArray | null {
  return /(?<=^\uFEFF?)(?:\/\/|\/\*+| ?\*) ?soundshift helpers, format (\d+)\./im.exec(
    text.slice(0, 4000),
  );
}

export function helperFormatOf(text: string): number | undefined {
  const marker = markerIn(text);
  return marker ? Number(marker[1]) : undefined;
}

export function isHelperModule(text: string): boolean {
  return markerIn(text) !== null;
}
