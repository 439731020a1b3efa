// A nested object of defaults, and what the one that replaces it lacks.
import type { Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { readingIn } from "./derivation.ts";
import { objectMembers } from "./destination.ts";
import { isBlank, literalBehind, uncast } from "./expressions.ts";
import type { Merge } from "./merge.ts";
import { isChangedLater } from "./mutations.ts";
import { Operand, speltIn, type WrittenKey } from "./operand.ts";

const MAX_DEPTH = 3;

/** A default that is empty is no loss. */
export const defaultsIn = (section: Node): WrittenKey[] =>
  speltIn(section).filter(
    ({ value }) =>
      !value ||
      !(
        isBlank(value) ||
        (uncast(value).kind.endsWith("LiteralExpression") && uncast(value).children.length === 0)
      ),
  );

/** The paths of the defaults for which the given section has nothing. */
export function keysLacking(
  given: Node,
  defaults: readonly WrittenKey[],
  keyPath: string,
  depth = 0,
): string[] {
  const literal = depth < MAX_DEPTH ? literalBehind(given) : undefined;
  if (
    !literal ||
    literal.properties.length === 0 ||
    literal.type.is("Any") ||
    literal.type.stringIndex
  )
    return [];
  const { copies, spelt } = new Operand(literal);
  return defaults.flatMap(({ name, value }) => {
    if (!copies.get(name)) return `${keyPath}.${name}`;
    const inner = spelt.findLast((each) => each.name === name)?.value;
    return inner && value
      ? keysLacking(inner, defaultsIn(value), `${keyPath}.${name}`, depth + 1)
      : [];
  });
}

/** A dictionary is a value of its own, which a caller may well mean to replace, unless each key `isSeparate`. */
export function mayLack(type: Type, key: string, isSeparate: boolean): boolean {
  // An object that stands beside a number or a string spells out one value.
  if (type.nonNullable.members.some((each) => each.is("StringLike", "NumberLike"))) return false;
  return objectMembers(type.nonNullable.constraint).some((member) =>
    member.stringIndex
      ? isSeparate
      : member.property(key)?.is("Optional") && member.properties.length > 1,
  );
}

/** Whether the section is set afterwards, or its defaults are read elsewhere in the same class or block. */
export function isMergedByHand(key: string, { node, operands }: Merge): boolean {
  const around = node.ancestor("ClassDeclaration") ?? node.ancestor("Block") ?? node;
  const scopeOf = ({ spelt }: Operand): Node =>
    spelt.length > 0 ? around : (node.ancestor("Block") ?? node);
  return (
    isChangedLater(node, key) ||
    operands.some(
      (each, index) =>
        each.isValue &&
        (index === 0 || each.spelt.length > 0) &&
        readingIn(scopeOf(each), each.node, key),
    )
  );
}
