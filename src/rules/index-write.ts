import { isKind, type Node } from "../compiler/syntax.ts";
import { type Evidence, remark } from "../evidence/evidence.ts";
import { harmTo } from "../evidence/harm.ts";
import { quoted, typeName } from "../evidence/wording.ts";
import { laterMentionsOf } from "../origins/flow.ts";
import type { Origins } from "../origins/origins.ts";
import type { Value } from "../sites/copies.ts";
import { isClosed } from "../sites/destination.ts";
import { declaresDictionary, DICTIONARY_SIGN, mayBeAlias } from "../sites/dictionaries.ts";
import { isCast, operatorOf, unwrapped } from "../sites/expressions.ts";
import { misfitOf } from "../sites/fit.ts";
import { COMPUTED_WRITE } from "../sites/write.ts";
import type { Rule } from "./rule.ts";

export const indexWrite: Rule = {
  name: "index-write",
  summary:
    "A closed object is written through an index-signature alias, with a foreign key or type.",

  onlyIn: new RegExp(`${COMPUTED_WRITE.source}|${DICTIONARY_SIGN.source}|\\b(assign|merge)\\b`),

  *write({ node, access, object, key, value }, { origins }) {
    // Most writes are to plain members, and asking for each one's type would double the cost of a run.
    if (access.kind === "PropertyAccessExpression" && !declaresDictionary(node.file)) return;
    const isPlain = /^(\?\?|\|\||&&)?=$/.test(operatorOf(node) ?? "");
    if (isPlain && mayBeAlias(object))
      yield* damage(node, object, key, [{ type: value.type, expression: value }], origins);
  },

  *merge({ target, sources }, { origins }) {
    if (!target || !mayBeAlias(target.node)) return;
    for (const { node, key, values } of sources.flatMap(({ copies }) => copies.all))
      yield* damage(node, target.node, key, values, origins);
  },
};

/** `key` is undefined where it is computed. */
function* damage(
  copy: Node,
  dictionary: Node,
  key: string | undefined,
  values: Value[],
  origins: Origins,
): Iterable<Evidence> {
  if (key !== undefined && dictionary.type.nonNullable.property(key)) return;
  const isOnTheSpot = isCast(unwrapped(dictionary));
  for (const { node, isWhole } of origins.of(dictionary)) {
    // A fresh value that is only ever a dictionary is no alias: someone must hold it by another name.
    if (!isWhole || !isKind(node, "Identifier", "PropertyAccessExpression", "ThisKeyword"))
      continue;
    const type = node.type.nonNullable;
    if (!isClosed(type) || (type.isGeneric && !type.isThis) || type.is("Union")) continue;
    const closed = type.constraint;
    const declared = key === undefined ? closed.properties : [closed.property(key) ?? []].flat();
    const misfit = misfitOf(
      values,
      declared.map((each) => each.type),
    );
    // A cast at the write itself is how a key is added on purpose.
    if (!misfit && (declared.length > 0 || isOnTheSpot)) continue;
    const effect = misfit
      ? `${key === undefined ? "may set any member" : `sets its \`${key}\``} to ${typeName(misfit.type)}, which that type does not allow`
      : `adds \`${key}\`, which that type lacks and \`Object.keys\` will list`;
    yield {
      copy,
      arrival: key !== undefined && misfit?.isCertain !== false ? "shown" : "allowed",
      source: isOnTheSpot ? undefined : remark(node, "the object becomes a dictionary here"),
      harm:
        misfit && key !== undefined
          ? harmTo(laterMentionsOf(node, copy), [key], origins)
          : undefined,
      isPromised: misfit !== undefined,
      message: `${quoted(dictionary)} is the same object as ${quoted(node)}, of type ${typeName(closed)}, and this ${effect}. Write through the closed type, or make the dictionary a copy.`,
    };
  }
}
