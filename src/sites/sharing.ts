// Defaults that are taken without a copy, as in `const options = DEFAULTS`.
import type { Node } from "../compiler/syntax.ts";

/** The types cannot say that an object is meant to stay as it is, so its name has to. */
const DEFAULTS = String.raw`[dD]efault|DEFAULT|[iI]nitial(?!i[sz])|INITIAL|EMPTY|empty[A-Z]|[tT]emplate|TEMPLATE|BASE_|base[A-Z]`;

/** Such a name, after `=`, `??` or `||`, and as a whole. */
export const DEFAULTS_HELD = String.raw`(?:${DEFAULTS})(?<=(?:[^=!<>]=|\?\?|\|\|)\s*[\w$]+)[\w$]*(?=[ \t]*(?:[;)\r\n]|as\b))`;

export const namesDefaults = ({ source }: Node): boolean => new RegExp(DEFAULTS).test(source);

export interface Sharing {
  node: Node<"Identifier">;
}

export const sharingAt = (node: Node<"Identifier">): Sharing => ({ node });
