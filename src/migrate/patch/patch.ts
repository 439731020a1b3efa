// A change as a patch for `git apply`, run at the top of the repository or where soundshift ran.
import { createHash } from "node:crypto";
import { deflateSync } from "node:zlib";
import { encode } from "../../workspace/encoding.ts";
import { repositoryOf } from "../../workspace/git.ts";
import { findUp, isWithin, relative } from "../../workspace/paths.ts";
import type { Change } from "../../workspace/write.ts";
import { hunksOf } from "./hunks.ts";

export function patchFor(change: Change, cwd: string): string {
  const top = topFor(change.path, cwd);
  const name = (side: string): string => quoted(`${side}/${relative(top, change.path)}`);
  // Only after this line does git read paths from the top. Otherwise it guesses where they start.
  const heading = `diff --git ${name("a")} ${name("b")}\n`;
  const warning =
    top === cwd || isWithin(change.path, cwd)
      ? ""
      : `# Apply this patch in ${quoted(relative(cwd, top))}: git skips a file that is not below the current folder.\n`;
  if (change.encoding.charset !== "utf-8")
    return warning + readableCopyOf(change, cwd) + heading + binaryPatchFor(change);

  const { before, after, encoding } = change;
  const label = (side: string): string => name(side).replace(/^[^"].* .*/, "$&\t");
  const mark = encoding.hasByteOrderMark ? "\ufeff" : "";
  return [
    warning,
    top === cwd ? "" : heading + (before === undefined ? "new file mode 100644\n" : ""),
    `--- ${before === undefined ? "/dev/null" : label("a")}\n+++ ${label("b")}\n`,
    hunksOf(before === undefined ? "" : mark + before, mark + after),
  ].join("");
}

/** A submodule's files are patched from the repository in which the run was made. */
function topFor(file: string, cwd: string): string {
  const top = findUp(cwd, ".git") ?? cwd;
  return isWithin(file, top) ? top : (repositoryOf(file) ?? cwd);
}

/** Git skips these lines. */
function readableCopyOf({ path, before = "", after }: Change, cwd: string): string {
  const title = `${quoted(relative(cwd, path))} is not UTF-8. The binary patch below does this:\n`;
  return (title + hunksOf(before, after)).replace(/[^\n]*\n/g, "# $&");
}

/** Bytes that are not UTF-8 travel as a binary patch. */
function binaryPatchFor({ before = "", after, encoding }: Change): string {
  const oldBytes = encode({ text: before, encoding });
  const newBytes = encode({ text: after, encoding });
  return (
    `index ${blobId(oldBytes)}..${blobId(newBytes)}\n` +
    `GIT binary patch\n${literal(newBytes)}${literal(oldBytes)}`
  );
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
