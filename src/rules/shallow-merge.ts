import { FUNCTION_KINDS, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { firstStateOf, madeBy } from "../origins/first-values.ts";
import type { Origins } from "../origins/origins.ts";
import { readingIn } from "../sites/derivation.ts";
import { objectMembers } from "../sites/destination.ts";
import { literalBehind } from "../sites/expressions.ts";
import type { Merge } from "../sites/merge.ts";
import { isChangedLater } from "../sites/mutations.ts";
import { Operand, speltIn, type WrittenKey } from "../sites/operand.ts";
import { namesDefaults } from "../sites/sharing.ts";
import type { Problem, Rule } from "./rule.ts";
import { valuesGiven } from "./witnesses.ts";
import { agreeing, listed, quoted } from "./wording.ts";

const MAX_DEPTH = 3;

export const shallowMerge: Rule = {
  name: "shallow-merge",
  summary: "A partial nested section replaces the default section, whose other defaults are lost.",

  *merge(merge, { origins, isTest }) {
    for (const operand of merge.overriders) {
      const problemsOf = (sections: readonly WrittenKey[]): Problem[] =>
        sections.flatMap((section) => judge(section, operand, merge, origins) ?? []);
      const problems = [
        ...problemsOf([...merge.speltBefore(operand), ...behind(madeBy, operand, merge)]),
        // State is replaced on purpose too, so it takes a caller to show a loss.
        ...problemsOf(
          behind((value) => firstStateOf(value) ?? defaultsPassed(value, origins), operand, merge),
        ).filter(({ related }) => related?.some(({ node }) => !isTest(node.file.path))),
      ];
      const worst = problems.find(({ related }) => related?.length) ?? problems[0];
      if (worst) yield worst;
    }
  },
};

/** The members that earlier operands have from a literal which `find` leads to, and that none replaces. */
function behind(
  find: (value: Node) => Node | Node[] | undefined,
  operand: Operand,
  merge: Merge,
): WrittenKey[] {
  const earlier = merge.operands.slice(0, merge.operands.indexOf(operand));
  const spelt = new Set(earlier.flatMap((each) => each.spelt).map(({ name }) => name));
  return earlier
    .flatMap((each) => (each.isValue && each.spelt.length === 0 && find(each.node)) || [])
    .flatMap((literal) => speltIn(literal))
    .filter(({ name, value }) => value && !spelt.has(name) && speltIn(value).length > 0)
    .filter(({ name }) => !merge.isSetAfter(operand, name));
}

/** What callers give a helper such as `withDefaults(defaults, options)`. */
const defaultsPassed = (value: Node, origins: Origins): Node[] =>
  namesDefaults(value) ? origins.sourcesOf(value).flatMap(({ literal }) => literal ?? []) : [];

function judge(
  section: WrittenKey,
  operand: Operand,
  merge: Merge,
  origins: Origins,
): Problem | undefined {
  const { name, value } = section;
  const defaults = value ? defaultsIn(value) : [];
  const later = defaults.length > 0 ? operand.copies.get(name) : undefined;
  const isOverridden = later ?? (defaults.length > 0 && operand.type?.isGeneric);
  if (
    !value ||
    !isOverridden ||
    readingIn(value, operand.node, name) ||
    isMergedByHand(name, merge)
  )
    return undefined;

  const [shown] = valuesGiven(origins, operand.node, name).flatMap((given) => {
    const lost = keysLacking(given, defaults, name);
    return lost.length > 0 ? [{ given, lost }] : [];
  });
  const mayBeLost = (): string[] =>
    merge.form !== "jsx" && origins.mayGetUnseen(operand.node, name)
      ? defaults
          .filter((each) => later?.values.some(({ type }) => mayLack(type, each.name, name)))
          .map((each) => `${name}.${each.name}`)
      : [];
  const lost = shown?.lost ?? mayBeLost();
  if (lost.length === 0) return undefined;
  // Whoever writes both sections in one function has chosen.
  const around = merge.node.ancestor(...FUNCTION_KINDS);
  const isChosen =
    shown !== undefined && [shown.given, value].every((each) => around?.contains(each));
  // Other props that are objects, such as an animation's, are values of their own.
  const isMeant =
    merge.form === "jsx" && (defaults.length === 1 || !/^(sx|css)$|[sS]tyles?$|Props$/.test(name));
  return {
    node: operand.node,
    severity: isMeant || isChosen ? "pedantic" : "warning",
    message:
      `The \`${name}\` of ${quoted(operand.node)} replaces the default \`${name}\` whole, so ${listed(lost)} ` +
      `${shown ? agreeing(lost.length, "is", "are") : "may be"} lost. Merge that section too: \`${name}: { ...defaults.${name}, ...given.${name} }\`.`,
    related: shown
      ? [{ node: shown.given, message: `this \`${name}\` lacks ${listed(lost)}` }]
      : [],
  };
}

/** A default that is empty is no loss. */
const defaultsIn = (section: Node): WrittenKey[] =>
  speltIn(section).filter(
    ({ value }) => !/^(undefined|null|false|""|''|\[\]|\{\})$/.test(value?.source ?? "-"),
  );

/** The paths of the defaults for which the given section has nothing. */
function keysLacking(
  given: Node,
  defaults: readonly WrittenKey[],
  path: string,
  depth = 0,
): string[] {
  const literal = depth < MAX_DEPTH ? literalBehind(given) : undefined;
  if (!literal || literal.properties.length === 0) return [];
  const { copies, spelt } = new Operand(literal);
  if (literal.type.is("Any") || literal.type.stringIndex) return [];
  return defaults.flatMap(({ name, value }) => {
    if (!copies.get(name)) return `${path}.${name}`;
    const inner = spelt.findLast((each) => each.name === name)?.value;
    return inner && value
      ? keysLacking(inner, defaultsIn(value), `${path}.${name}`, depth + 1)
      : [];
  });
}

/** A dictionary is a value of its own, which a caller may well mean to replace. Headers are not. */
function mayLack(type: Type, key: string, section: string): boolean {
  // An object that stands beside a number or a string spells out one value.
  if (type.nonNullable.members.some((each) => each.is("StringLike", "NumberLike"))) return false;
  return objectMembers(type.nonNullable.constraint).some((member) =>
    member.stringIndex
      ? /headers$/i.test(section)
      : member.property(key)?.is("Optional") && member.properties.length > 1,
  );
}

/** Whether the section is set afterwards, or its defaults are read elsewhere in the same function or class. */
function isMergedByHand(key: string, { node, operands }: Merge): boolean {
  const { source } = node.ancestor("Block") ?? node;
  const owner = node.ancestor("ClassDeclaration")?.source ?? "";
  return (
    isChangedLater(node, key) ||
    operands.some(
      (each) =>
        each.isValue &&
        (each.spelt.length > 0 || each === operands[0]) &&
        (source.includes(`${each.node.source}.${key}`) ||
          owner.includes(`...${each.node.source}.${key}`)),
    )
  );
}
