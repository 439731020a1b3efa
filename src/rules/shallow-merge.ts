import { FUNCTION_KINDS, type Node } from "../compiler/syntax.ts";
import { type Evidence, remark } from "../evidence/evidence.ts";
import { agreeing, listed, quoted } from "../evidence/wording.ts";
import { firstStateOf, madeBy } from "../origins/first-values.ts";
import type { Origins } from "../origins/origins.ts";
import { isHeadersKey, isStyleProp } from "../sites/conventions.ts";
import { readingIn } from "../sites/derivation.ts";
import type { Merge } from "../sites/merge.ts";
import { type Operand, speltIn, type WrittenKey } from "../sites/operand.ts";
import { defaultsIn, isMergedByHand, keysLacking, mayLack } from "../sites/sections.ts";
import type { Rule } from "./rule.ts";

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
      : defaults.filter((each) =>
          later?.values.some(({ type }) => mayLack(type, each.name, isHeadersKey(name))),
        );
  if (optional.length > 0 && origins.isOpenToUsers(copy, name))
    yield {
      copy,
      arrival: "possible",
      isPromised: true,
      message: messageFor(
        optional.map((each) => `${name}.${each.name}`),
        "may be",
      ),
      // One type that lets a section be partial is behind all its merges.
      cause: later?.values[0]?.type.nonNullable.text,
    };
}
