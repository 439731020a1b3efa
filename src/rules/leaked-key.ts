import type { Sym } from "../compiler/symbol.ts";
import type { Node } from "../compiler/syntax.ts";
import { type Evidence, type Remark, remark } from "../evidence/evidence.ts";
import { agreeing, listed, quoted, typeName } from "../evidence/wording.ts";
import { flowOf } from "../origins/flow.ts";
import type { Origins } from "../origins/origins.ts";
import {
  drawsReactWarning,
  isAlwaysAllowedProp,
  isSecretKey,
  serialises,
} from "../sites/conventions.ts";
import { declares, isClosed, objectMembers } from "../sites/destination.ts";
import { type DomElement, elementOf } from "../sites/elements.ts";
import { dottedName, isReturned, uncast, withBranching } from "../sites/expressions.ts";
import type { Merge } from "../sites/merge.ts";
import { isChangedLater } from "../sites/mutations.ts";
import { keysOmittedBy } from "../sites/omissions.ts";
import type { Operand } from "../sites/operand.ts";
import type { Rule } from "./rule.ts";

export const leakedKey: Rule = {
  name: "leaked-key",
  summary: "A spread carries a key that its destination was typed to leave out.",

  *merge(merge, { origins }) {
    if (merge.form === "rest") return;
    for (const operand of merge.sources.filter(({ isValue }) => isValue)) {
      const element = elementOf(merge);
      if (element) yield* ontoElement(operand, merge, element, origins);
      else if (merge.form !== "jsx") yield* pastType(operand, merge, origins);
    }
  },
};

function* pastType(operand: Operand, merge: Merge, origins: Origins): Iterable<Evidence> {
  const { target, node } = merge;
  const copy = operand.node;
  const stays = (key: string): boolean =>
    !merge.isSetAfter(operand, key) && !merge.uses.reads.has(key) && !isChangedLater(node, key);
  // An argument's type often omits what the function has no use for. A result's is a promise to others.
  const isPromised = isReturned(node);
  const mayLeak = !target && (isPromised || operand.copies.keys.some(isSecretKey));
  for (const type of mayLeak ? merge.uses.destinations : []) {
    const own = copy.type.nonNullable;
    const omitted = objectMembers(type)
      .flatMap(keysOmittedBy)
      .filter((key) => isSecretKey(key) || (isPromised && own.constraint.property(key)?.isOwn));
    // A secret needs no `Omit`: any type with fixed keys that lacks it is meant to keep it in.
    const secrets =
      isPromised && own !== type && !own.isGeneric && isClosed(type)
        ? own.properties.map(({ name }) => name).filter(isSecretKey)
        : [];
    const keys = [...new Set([...omitted, ...secrets])].filter(
      (key) => !declares(type, key) && operand.copies.get(key) && stays(key),
    );
    if (!keys[0]) continue;
    yield {
      copy,
      arrival: keys.some((key) => operand.copies.get(key)?.isCertain) ? "shown" : "possible",
      harm: serialisationOf(node, keys[0], origins),
      isPromised,
      message:
        `${typeName(type)} leaves out ${listed(keys)}, but ${quoted(copy)} brings ${agreeing(keys.length, "it", "them")} along, ` +
        `and whatever serialises the result shows that. Take it out first: \`const { ${keys[0]}, ...rest } = …\`.`,
    };
  }
  // `(user: Omit<User, "password">) => ({ ...user })`, called with a whole user.
  for (const key of objectMembers(copy.type)
    .flatMap(keysOmittedBy)
    .filter(isSecretKey)
    .filter(stays)) {
    for (const origin of origins.informing(copy)) {
      if (!origin.types.some((type) => type.property(key)?.is("Optional") === false)) continue;
      yield {
        copy,
        arrival: "shown",
        source: remark(origin.node, `this value has \`${key}\``),
        harm: serialisationOf(node, key, origins),
        isPromised,
        message: `The type of ${quoted(copy)} leaves out \`${key}\`, but a value arrives with it, and the copy has it too. Name the keys that you mean.`,
      };
    }
  }
}

function serialisationOf(result: Node, key: string, { calls }: Origins): Remark | undefined {
  const call = flowOf([result], [key], calls)
    .exits.map((exit) => withBranching(exit).parent)
    .find((each) => each?.kind === "CallExpression" && serialises(dottedName(each.expression)));
  return remark(call, `\`${key}\` is serialised here`);
}

function* ontoElement(
  operand: Operand,
  merge: Merge,
  { tag, attributes, isDirect }: DomElement,
  origins: Origins,
): Iterable<Evidence> {
  const value = uncast(operand.node);
  if (operand.node.type.is("Any") || value.type.nonNullable === attributes) return;
  const isStranger = (prop: Sym): boolean =>
    prop.hasStringKey &&
    !isAlwaysAllowedProp(prop.name) &&
    !prop.declarations.some(({ isInstalled }) => isInstalled) &&
    !declares(attributes, prop.name) &&
    !prop.is("Method", "Accessor") &&
    !prop.type.is("Undefined", "Never") &&
    !merge.isSetAfter(operand, prop.name);
  const strangers = objectMembers(value.type.constraint).flatMap(({ properties }) =>
    properties.filter(isStranger),
  );
  const evidenceOf = (props: readonly Sym[], verb: string): Pick<Evidence, "copy" | "message"> => ({
    copy: operand.node,
    message:
      `${quoted(value)} ${verb} ${listed(props.map(({ name }) => name))} on \`<${tag}>\`, which has no such ` +
      `${agreeing(props.length, "attribute", "attributes")}: the value ends up in the HTML, or draws a warning. Take the component's own props out first.`,
  });
  const given = strangers.filter(({ name }) => origins.valuesUnder(value, name).length > 0);
  for (const { name } of given) {
    for (const source of origins.valuesUnder(value, name)) {
      // A key in small letters that is written into an object may be an attribute which React's types lack.
      const isProp =
        source.kind === "JsxAttribute" || source.ancestor("JsxAttribute") !== undefined;
      yield {
        ...evidenceOf(given, "puts"),
        arrival: "shown",
        source: remark(source, `\`${name}\` is given here`),
        harm:
          isDirect && drawsReactWarning(name)
            ? remark(operand.node, "React warns of it")
            : undefined,
        isPromised: isProp && (isDirect || drawsReactWarning(name)),
        cause: operand.node,
      };
    }
  }
  const isAlwaysThere = (prop: Sym): boolean =>
    !prop.is("Optional") && !value.type.nonNullable.is("Union");
  const open = isDirect
    ? strangers.filter((prop) => isAlwaysThere(prop) || origins.isOpenToUsers(value, prop.name))
    : [];
  // React passes any other prop on without a word.
  const isPromised = open.some(
    ({ name, type }) =>
      drawsReactWarning(name) || type.members.some((each) => each.is("BooleanLike")),
  );
  if (open.length > 0) yield { ...evidenceOf(open, "may put"), arrival: "possible", isPromised };
}
