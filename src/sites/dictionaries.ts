// The values that are written to as dictionaries, and may be closed objects under another name.
import type { SourceFile } from "../compiler/source-file.ts";
import { isKind, type Node } from "../compiler/syntax.ts";
import { isCast, unwrapped } from "./expressions.ts";

/** The text that `Record<…>` or an index signature needs. */
export const DICTIONARY_SIGN = /\bRecord\b|\b(string|PropertyKey)\s*(\]|\/[/*])/;

const dictionaryFiles = new WeakMap<SourceFile, boolean>();

export function declaresDictionary(file: SourceFile): boolean {
  const answer =
    dictionaryFiles.get(file) ??
    (DICTIONARY_SIGN.test(file.text) &&
      (file.identifiers("Record").length > 0 ||
        file.root.descendants("IndexSignature").length > 0));
  dictionaryFiles.set(file, answer);
  return answer;
}

export function mayBeAlias(object: Node): boolean {
  const value = unwrapped(object);
  if (!isKind(value, "Identifier", "PropertyAccessExpression") && !isCast(value)) return false;
  // A dictionary of `any` is an opt-out, like `any` itself.
  return value.type.nonNullable.stringIndex?.is("Any") === false;
}
