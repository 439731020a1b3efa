// The phrases that findings share.
import type { Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";

const MAX_KEYS = 4;
const MAX_LENGTH = 48;

/** "`a`, `b` and `c`", with a count in place of a long tail. */
export function listed(keys: Iterable<string>): string {
  const all = [...new Set(keys)].map((key) => `\`${key}\``);
  const items =
    all.length > MAX_KEYS + 1 ? [...all.slice(0, MAX_KEYS), `${all.length - MAX_KEYS} more`] : all;
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}

function code(text: string): string {
  const line = text.replace(/\s+/g, " ");
  return `\`${line.length > MAX_LENGTH ? `${line.slice(0, MAX_LENGTH)}…` : line}\``;
}

export const typeName = (type: Type): string => code(type.text);

export const quoted = ({ source }: Node): string => code(source);

/** The form that goes with this many things. */
export const agreeing = (count: number, one: string, many: string): string =>
  count === 1 ? one : many;
