import { FUNCTION_KINDS, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { isHeadersKey, isStyleProp } from "../evidence/conventions.ts";
import { type Evidence, remark } from "../evidence/evidence.ts";
import { agreeing, listed, quoted } from "../evidence/wording.ts";
import { firstStateOf, madeBy } from "../origins/first-values.ts";
import type { Origins } from "../origins/origins.ts";
import { readingIn } from "../sites/derivation.ts";
import { objectMembers } from "../sites/destination.ts";
import { isBlank, literalBehind, uncast } from "../sites/expressions.ts";
import type { Merge } from "../sites/merge.ts";
import { isChangedLater } from "../sites/mutations.ts";
import { Operand, speltIn, type WrittenKey } from "../sites/operand.ts";
import type { Rule } from "./rule.ts";

const MAX_DEPTH = 3;

export const shallowMerge: Rule = {
  name: "shallow-merge",
  summary: "A partial nested section replaces the default section, whose other defaults are lost.",

  *merge(merge, { origins }) {
    for (const operand of merge.overriders) {
      const earlier = merge.operands.slice(0, merge.operands.indexOf(operand));
      const spelt = merge.speltBefore(operand);
      /** The members that other values have from a literal which `find` leads to. */
      const behind = (find: (value: Node) => Node | Node[] | undefined): WrittenKey[] =>
        earlier
          .flatMap((each) => (each.isValue && each.spelt.length === 0 && find(each.node)) || [])
          .flatMap((literal) => speltIn(literal))
          .filter(
            ({ name }) =>
              !spelt.some((each) => each.name === name) && !merge.isSetAfter(operand, name),
          );
      // What callers give a helper such as `withDefaults<T>(defaults: T, options: T)`.
      const passed = (value: Node): Node[] =>
        value.type.isGeneric
          ? origins.sourcesOf(value).flatMap(({ literal }) => literal ?? [])
          : [];
      for (const section of [...spelt, ...behind(madeBy)])
        yield* replaced(section, operand, merge, origins);
      // State is replaced on purpose too, so it takes a caller to show a loss.
      for (const section of behind((value) => firstStateOf(value) ?? passed(value)))
        yield* [...replaced(section, operand, merge, origins)].filter(({ source }) => source);
    }
  },
};

function* replaced(
  { name, value }: WrittenKey,
  operand: Operand,
  merge: Merge,
  origins: Origins,
): Iterable<Evidence> {
  const defaults = value ? defaultsIn(value) : [];
  if (!value || defaults.length === 0) return;
  const later = operand.copies.get(name);
  if (
    (!later && !operand.type?.isGeneric) ||
    readingIn(value, operand.node, name) ||
    isMergedByHand(name, merge)
  )
    return;
  const copy = operand.node;
  const messageFor = (lost: readonly string[], verb: string): string =>
    `The \`${name}\` of ${quoted(copy)} replaces the default \`${name}\` whole, so ${listed(lost)} ${verb} lost. ` +
    `Merge that section too: \`${name}: { ...defaults.${name}, ...given.${name} }\`.`;
  // Other props that are objects, such as an animation's, are values of their own.
  const isSection = merge.form !== "jsx" || (isStyleProp(name) && defaults.length > 1);
  for (const given of origins.valuesUnder(copy, name)) {
    const lost = keysLacking(given, defaults, name);
    if (lost.length === 0) continue;
    yield {
      copy,
      arrival: "shown",
      source: remark(given, `this \`${name}\` lacks ${listed(lost)}`),
      // Whoever writes both sections in one function has chosen.
      isPromised:
        isSection &&
        ![given, value].every((each) => merge.node.ancestor(...FUNCTION_KINDS)?.contains(each)),
      message: messageFor(lost, agreeing(lost.length, "is", "are")),
      cause: value,
    };
  }
  const optional =
    merge.form === "jsx"
      ? []
      : defaults.filter((each) => later?.values.some(({ type }) => mayLack(type, each.name, name)));
  if (optional.length > 0 && origins.isOpenToUsers(copy, name))
    yield {
      copy,
      arrival: "possible",
      isPromised: true,
      message: messageFor(
        optional.map((each) => `${name}.${each.name}`),
        "may be",
      ),
      cause: value,
    };
}

/** A default that is empty is no loss. */
const defaultsIn = (section: Node): WrittenKey[] =>
  speltIn(section).filter(
    ({ value }) =>
      !value ||
      !(
        isBlank(value) ||
        (uncast(value).kind.endsWith("LiteralExpression") && uncast(value).children.length === 0)
      ),
  );

/** The paths of the defaults for which the given section has nothing. */
function keysLacking(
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

/** A dictionary is a value of its own, which a caller may well mean to replace. Headers are not. */
function mayLack(type: Type, key: string, section: string): boolean {
  // An object that stands beside a number or a string spells out one value.
  if (type.nonNullable.members.some((each) => each.is("StringLike", "NumberLike"))) return false;
  return objectMembers(type.nonNullable.constraint).some((member) =>
    member.stringIndex
      ? isHeadersKey(section)
      : member.property(key)?.is("Optional") && member.properties.length > 1,
  );
}

/** Whether the section is set afterwards, or its defaults are read elsewhere in the same class or block. */
function isMergedByHand(key: string, { node, operands }: Merge): boolean {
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
