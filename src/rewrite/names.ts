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

const ROUNDABOUT = /\{|(ReturnType|Parameters)</;

/**
 * A short name beats `typeof value`, whatever the value is called, so that one type has one name throughout
 * a file. Any name beats `Parameters<…>` and a type that is written out. Among equals, the shorter is better.
 */
function costOf(type: Name): number {
  const { text, imports } = type;
  const isQuery = text.includes("typeof ");
  const isShortName = isPlain(type) && !isQuery && imports.length <= 1;
  return (
    text.length +
    9 * imports.length +
    20 * Number(isQuery) +
    20 * Number(text.includes("{")) +
    (ROUNDABOUT.test(text) ? 200 : isShortName ? 0 : 40)
  );
}

/** Whether a reader takes it in at a glance, also inside `Partial<…>`. */
export const isPlain = ({ text }: Name): boolean => text.length <= PLAIN_LENGTH && isNamed(text);

const isNamed = (type: string): boolean => !type.includes("&") && !ROUNDABOUT.test(type);

/** Whether `--guards plain` keeps a guard of this type. That of a spread value has to name two types. */
export const isPlainGuard = (type: string): boolean =>
  type.length <= (/^(Partial<)?Pick<.*\bkeyof /.test(type) ? 70 : 40) && isNamed(type);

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
