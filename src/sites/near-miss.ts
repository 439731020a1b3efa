// Tells a misspelt key from a new one.
import { distance } from "fastest-levenshtein";

/** The known key that was probably meant, given that `key` is known to be wrong. */
export function likelyMeant(key: string, known: readonly string[]): string | undefined {
  const cost = (other: string): number => (isSlipOf(key, other) ? 0 : distance(key, other));
  const [nearest] = known.toSorted((a, b) => cost(a) - cost(b));
  const isNear =
    nearest !== undefined && cost(nearest) <= Math.min(2, Math.floor(key.length / 2.5));
  return isNear ? nearest : undefined;
}

/**
 * Whether `key` can hardly be anything but a slip of the fingers for `known`. Related keys often differ in
 * one character too (`x1` and `x2`, `minX` and `minY`, `data` and `date`, `id` and `_id`), and do not count.
 */
export function isSlipOf(key: string, known: string): boolean {
  const [a, b] = [key.toLowerCase(), known.toLowerCase()];
  const length = Math.max(a.length, b.length);
  if (key === known || Math.abs(a.length - b.length) > 1 || length < 4) return false;
  // `icon` and `Icon` are a value and a component.
  if (a === b) return key[0] === known[0];

  let start = 0;
  while (a[start] === b[start]) start += 1;
  let end = 0;
  while (end < Math.min(a.length, b.length) - start && a.at(-1 - end) === b.at(-1 - end)) end += 1;
  const [typed, meant] = [
    key.slice(start, key.length - end),
    known.slice(start, known.length - end),
  ];
  if (!/^[a-z]*$/.test(typed + meant) || start === 0) return false;
  if (typed.length === 2 && typed === [...meant].reverse().join("")) return true;
  // An ending makes another word: `load` and `loader`, `change` and `changed`.
  if (end === 0 && /^[dr]$/.test(typed + meant)) return false;
  if (typed.length + meant.length === 1) return length >= 5;
  return typed.length === 1 && meant.length === 1 && length >= 7;
}
