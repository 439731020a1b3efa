import { createHash } from "node:crypto";

export const DIGEST_LENGTH = 32;

export const digestOfBytes = (bytes: string | Uint8Array): string =>
  createHash("sha256").update(bytes).digest("hex").slice(0, DIGEST_LENGTH);

export const digestOf = (...values: unknown[]): string => digestOfBytes(JSON.stringify(values));
