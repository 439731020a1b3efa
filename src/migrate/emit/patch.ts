// A change as a patch for `git apply`, run in the folder in which soundshift ran.
import { createHash } from "node:crypto";
import { deflateSync } from "node:zlib";
import { encode } from "../../workspace/encoding.ts";
import { repositoryOf } from "../../workspace/git.ts";
import { relative } from "../../workspace/paths.ts";
import type { Change } from "../../workspace/write.ts";
import { hunksOf } from "./hunks.ts";

export function patchFor(change: Change, cwd: string): string {
  const { path, before, after, encoding } = change;
  if (encoding.charset !== "utf-8") return binaryPatchFor(change, cwd);
  // Without a `diff --git` line, git reads these paths from the current folder and not from the top.
  const name = (side: string): string =>
    quoted(`${side}/${relative(cwd, path)}`).replace(/^[^"].* .*/, "$&\t");
  const mark = encoding.hasByteOrderMark ? "\ufeff" : "";
  const header = `--- ${before === undefined ? "/dev/null" : name("a")}\n+++ ${name("b")}\n`;
  return header + hunksOf(before === undefined ? "" : mark + before, mark + after);
}

/** Bytes that are not UTF-8 travel as a binary patch, after a readable copy that git skips. */
function binaryPatchFor({ path, before = "", after, encoding }: Change, cwd: string): string {
  const [oldBytes, newBytes] = [
    encode({ text: before, encoding }),
    encode({ text: after, encoding }),
  ];
  const name = (side: string): string =>
    quoted(`${side}/${relative(repositoryOf(path) ?? cwd, path)}`);
  const readable = `${quoted(relative(cwd, path))} is not UTF-8. The binary patch below does this:\n${hunksOf(before, after)}`;
  return [
    readable.replace(/[^\n]*\n/g, "# $&"),
    `diff --git ${name("a")} ${name("b")}\n`,
    `index ${blobId(oldBytes)}..${blobId(newBytes)}\n`,
    `GIT binary patch\n${literal(newBytes)}${literal(oldBytes)}`,
  ].join("");
}

function blobId(bytes: Buffer): string {
  return createHash("sha1").update(`blob ${bytes.length}\0`).update(bytes).digest("hex");
}

const LINE_LENGTHS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const BASE_85 = `0123456789${LINE_LENGTHS}!#$%&()*+-;<=>?@^_\`{|}~`;

/** git's form for whole contents: deflated, in base 85, each line led by a letter for its length. */
function literal(bytes: Buffer): string {
  const deflated = deflateSync(bytes);
  let text = `literal ${bytes.length}\n`;
  for (let start = 0; start < deflated.length; start += LINE_LENGTHS.length) {
    const line = deflated.subarray(start, start + LINE_LENGTHS.length);
    const padded = Buffer.concat([line], Math.ceil(line.length / 4) * 4);
    text += LINE_LENGTHS.charAt(line.length - 1);
    for (let at = 0; at < padded.length; at += 4) {
      for (const power of [4, 3, 2, 1, 0])
        text += BASE_85.charAt(Math.floor(padded.readUInt32BE(at) / 85 ** power) % 85);
    }
    text += "\n";
  }
  return `${text}\n`;
}

/** In C quotes, where the name holds something that would end it. */
function quoted(name: string): string {
  const inOctal = (character: string): string =>
    Array.from(Buffer.from(character), (byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  const escaped = name.replace(/["\\\p{Cc}]/gu, inOctal);
  return escaped === name ? name : `"${escaped}"`;
}
