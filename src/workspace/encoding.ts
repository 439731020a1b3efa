// Decodes as the compiler does, in a way that can be undone: encode(decode(bytes)) gives the bytes.
import { isUtf8 } from "node:buffer";

export interface Encoding {
  /** `stray-bytes` is UTF-8 in which some bytes are not valid, such as a Latin-1 "é". */
  charset: "utf-8" | "utf-16le" | "utf-16be" | "stray-bytes";
  hasByteOrderMark: boolean;
}

export interface Decoded {
  /** Without the byte-order mark. */
  text: string;
  encoding: Encoding;
}

export const PLAIN_UTF8: Encoding = { charset: "utf-8", hasByteOrderMark: false };

/** A stray byte 0x80–0xFF stands in the text as the private-use character this far above it. */
const STRAY_OFFSET = 0xf700;
const STRAY_CHARACTER = /([\uf780-\uf7ff])/;

/** Undefined where the bytes could not be restored from the text. */
export function decode(bytes: Buffer): Decoded | undefined {
  const charset = charsetOf(bytes);
  if (charset.startsWith("utf-16") && bytes.length % 2 !== 0) return undefined;
  const marked = decodeAs(charset, bytes);
  // Half of a surrogate pair has no UTF-8 form in which it could reach the compiler.
  if (charset.startsWith("utf-16") && /\p{Cs}/u.test(marked)) return undefined;
  const hasByteOrderMark = marked.startsWith("\ufeff");
  const decoded = {
    text: marked.slice(Number(hasByteOrderMark)),
    encoding: { charset, hasByteOrderMark },
  };
  return charset !== "stray-bytes" || encode(decoded).equals(bytes) ? decoded : undefined;
}

export function encode({ text, encoding }: Decoded): Buffer {
  const marked = encoding.hasByteOrderMark ? `\ufeff${text}` : text;
  switch (encoding.charset) {
    case "utf-8":
      return Buffer.from(marked);
    case "utf-16le":
      return Buffer.from(marked, "utf16le");
    case "utf-16be":
      return Buffer.from(marked, "utf16le").swap16();
    case "stray-bytes":
      return Buffer.concat(
        marked
          .split(STRAY_CHARACTER)
          .map((piece, index) =>
            index % 2 === 0 ? Buffer.from(piece) : Buffer.of(piece.charCodeAt(0) - STRAY_OFFSET),
          ),
      );
  }
}

function charsetOf(bytes: Buffer): Encoding["charset"] {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  return isUtf8(bytes) ? "utf-8" : "stray-bytes";
}

function decodeAs(charset: Encoding["charset"], bytes: Buffer): string {
  if (charset === "utf-8") return bytes.toString();
  if (charset === "utf-16le") return bytes.toString("utf16le");
  if (charset === "utf-16be") return Buffer.from(bytes).swap16().toString("utf16le");
  let text = "";
  for (let at = 0; at < bytes.length;) {
    const length = [1, 2, 3, 4].find((each) => isUtf8(bytes.subarray(at, at + each)));
    text += length
      ? bytes.toString("utf8", at, at + length)
      : String.fromCharCode(STRAY_OFFSET + bytes.readUInt8(at));
    at += length ?? 1;
  }
  return text;
}
