import { isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import type { Origin, Origins } from "../origins/origins.ts";
import { isClosed } from "../sites/destination.ts";
import { isCast, operatorOf, unwrapped } from "../sites/expressions.ts";
import { misfitOf } from "../sites/fit.ts";
import type { Value } from "../sites/operand.ts";
import type { Write } from "../sites/write.ts";
import type { Problem, Rule } from "./rule.ts";
import { quoted, typeName } from "./wording.ts";

/** A value that is stored through a dictionary. */
interface Store {
  node: Node;
  dictionary: Node;
  /** Undefined where any key may be meant. */
  key: string | undefined;
  values: Value[];
}

export const indexWrite: Rule = {
  name: "index-write",
  summary:
    "A closed object is written through an index-signature alias, with a foreign key or type.",

  *write(write, { origins }) {
    const { node, object, value } = write;
    if (!mayBeAlias(object)) return;
    const isPlain = /^(\?\?|\|\||&&)?=$/.test(operatorOf(node) ?? "");
    const values = isPlain ? [{ type: value.type, expression: value }] : [];
    const problems = keysWritten(write).map((key) =>
      judge({ node, dictionary: object, key, values }, origins),
    );
    // With one of several keys, the value usually goes with the key in a way that the types do not show.
    if (problems[0] && problems.every(Boolean)) yield problems[0];
  },

  *merge({ target, sources }, { origins }) {
    if (!target || !mayBeAlias(target.node)) return;
    for (const { node, key, values } of sources.flatMap(({ copies }) => [...copies.values()])) {
      const problem = judge({ node, dictionary: target.node, key, values }, origins);
      if (problem) yield problem;
    }
  },
};

function mayBeAlias(object: Node): boolean {
  const value = unwrapped(object);
  return (
    (isKind(value, "Identifier", "PropertyAccessExpression") || isCast(value)) &&
    value.type.nonNullable.stringIndex !== undefined
  );
}

function keysWritten({ key, access }: Write): (string | undefined)[] {
  if (access.kind !== "ElementAccessExpression" || key !== undefined) return [key];
  const { members } = access.argumentExpression.type;
  return members.every((each) => each.is("Literal"))
    ? members.map(({ value }) => String(value))
    : [undefined];
}

function judge(store: Store, origins: Origins): Problem | undefined {
  const { node, dictionary, key } = store;
  if (key !== undefined && dictionary.type.nonNullable.property(key)) return undefined;
  for (const origin of origins.of(dictionary)) {
    const closed = closedTypeAt(origin);
    const damage = closed && damageTo(closed, store);
    if (!damage) continue;
    const isElsewhere = !isCast(unwrapped(dictionary));
    return {
      node,
      severity: damage.isCertain ? "error" : "warning",
      message:
        `${quoted(dictionary)} is the same object as ${quoted(origin.node)}, of type ${typeName(closed)}, and this ${damage.effect}. ` +
        "Write through the closed type, or make the dictionary a copy.",
      related: isElsewhere
        ? [{ node: origin.node, message: "the object becomes a dictionary here" }]
        : [],
    };
  }
  return undefined;
}

/** A fresh value that is only ever a dictionary is no alias: someone must hold it by another name. */
function closedTypeAt({ node, isWhole }: Origin): Type | undefined {
  if (!isWhole || !isKind(node, "Identifier", "PropertyAccessExpression", "ThisKeyword"))
    return undefined;
  const type = node.type.nonNullable;
  return isClosed(type) && (!type.isGeneric || type.isThis) && !type.is("Union")
    ? type.constraint
    : undefined;
}

function damageTo(
  closed: Type,
  { key, values, dictionary }: Store,
): { effect: string; isCertain: boolean } | undefined {
  const declared = key === undefined ? closed.properties : [closed.property(key) ?? []].flat();
  if (declared.length === 0) {
    // A cast at the write itself is how a key is added on purpose.
    const isMeant =
      key === undefined || isCast(unwrapped(dictionary)) || closed.property("addEventListener");
    return isMeant
      ? undefined
      : {
          effect: `adds \`${key}\`, which that type lacks and \`Object.keys\` will list`,
          isCertain: false,
        };
  }
  const misfit = misfitOf(
    values,
    declared.map(({ type }) => type),
  );
  if (!misfit || (key === undefined && isCast(unwrapped(dictionary)))) return undefined;
  const member = key === undefined ? "any of its members" : `its \`${key}\``;
  return {
    effect: `${key === undefined ? "may set" : "sets"} ${member} to ${typeName(misfit.type)}, which that type does not allow`,
    isCertain: key !== undefined && misfit.isCertain,
  };
}
