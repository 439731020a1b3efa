// Pieces of type syntax that carry their imports along, and the choice among ways to say one type.
import type { Type } from "../compiler/type.ts";

export interface ImportNeed {
  /** The module specifier. */
  from: string;
  name: string;
  local: string;
  isType: boolean;
  /** Set for a value that a function declaration uses, which can be called before its module has run. */
  isHoisted?: boolean;
}

/** Text to write, with what must be imported for it to mean the right thing. */
export interface Name {
  text: string;
  imports: ImportNeed[];
  /** What the text stands for, where that may be another type with the same keys as the one asked for. */
  denotes?: Type;
}

export const plain = (text: string): Name => ({ text, imports: [] });

/** A tag that joins names: name`Partial<${pen}>`. */
export function name(strings: TemplateStringsArray, ...parts: (Name | string)[]): Name {
  const names = parts.map((part) => (typeof part === "string" ? plain(part) : part));
  return {
    text: String.raw({ raw: strings }, ...names.map(({ text }) => text)),
    imports: names.flatMap(({ imports }) => imports),
  };
}

export function joined(names: readonly Name[], separator: string): Name {
  return {
    text: names.map(({ text }) => text).join(separator),
    imports: names.flatMap(({ imports }) => imports),
  };
}

/** In parentheses, if an operator outside brackets would otherwise bind wrongly. */
export function grouped(type: Name, operators = /[|&]|typeof |keyof /): Name {
  return operators.test(outsideBrackets(type.text)) ? name`(${type})` : type;
}

/** `Pen` for `Readonly<Pen>`, if `wrapper` matches its start. */
export function inside(type: Name, wrapper: RegExp): Name {
  const isWrapped =
    wrapper.test(type.text) && /^\w+$/.test(outsideBrackets(type.text)) && type.text.endsWith(">");
  return isWrapped ? { ...type, text: type.text.replace(wrapper, "").slice(0, -1) } : type;
}

function outsideBrackets(text: string): string {
  let outside = text;
  for (let previous; previous !== outside;) {
    previous = outside;
    outside = outside.replace(/<[^<>]*>|\{[^{}]*\}|\([^()]*\)|\[[^[\]]*\]/g, "");
  }
  return outside;
}

/** Past this, a maintainer would rather have no check than read the type. */
const MAX_LENGTH = 72;
/** A name in scope that is no longer than this ends the search. */
const GOOD_LENGTH = 24;
const PLAIN_LENGTH = 31;

/** Shorter is better. An import, a `typeof` and a type that is written out count as extra length. */
function costOf({ text, imports }: Name): number {
  return (
    text.length +
    9 * imports.length +
    20 * Number(text.includes("typeof ")) +
    10 * Number(/\b(ReturnType|Parameters)</.test(text)) +
    30 * Number(text.includes("{"))
  );
}

/** Whether a reader takes it in at a glance, also inside `Partial<…>`. */
export const isPlain = ({ text }: Name): boolean =>
  text.length <= PLAIN_LENGTH && !/[{&]|\b(ReturnType|Parameters)</.test(text);

/** The best of several ways to name one type. Later ways are tried only while there is room to improve. */
export function best(...ways: (() => Name | undefined | false)[]): Name | undefined {
  let chosen: Name | undefined;
  for (const way of ways) {
    const isBare = chosen?.imports.length === 0 && !chosen.text.includes("[");
    if (chosen && isBare && costOf(chosen) <= GOOD_LENGTH) break;
    const found = way();
    if (found && found.text.length <= MAX_LENGTH && (!chosen || costOf(found) < costOf(chosen)))
      chosen = found;
  }
  return chosen;
}
