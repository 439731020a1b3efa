// GitHub's `primaryLocationLineHash`. Its upload action computes the same, and warns of any other value.
import fs from "node:fs";
import { isFile } from "../workspace/paths.ts";

const WINDOW = 100;
const BASE = 37n;
const END_OF_FILE = "\uffff";

export const lineHashesOfFile = (file: string): string[] =>
  isFile(file) ? lineHashesOf(fs.readFileSync(file, "utf8")) : [];

/** For each line, a polynomial of the 100 characters from its start, without blanks, and a count of repeats. */
export function lineHashesOf(text: string): string[] {
  const dense = text.replace(/\r\n?/g, "\n").replace(/[ \t]/g, "") + END_OF_FILE;
  const starts = [0, ...Array.from(dense.matchAll(/\n/g), ({ index }) => index + 1)];
  const repeats = new Map<bigint, number>();
  return starts.map((start) => {
    let hash = 0n;
    for (let at = start; at < start + WINDOW; at++)
      hash = BigInt.asUintN(64, hash * BASE + BigInt(dense.charCodeAt(at) || 0));
    repeats.set(hash, (repeats.get(hash) ?? 0) + 1);
    return `${hash.toString(16)}:${repeats.get(hash)}`;
  });
}
