// The part of `leaked-key` that concerns a component's own props, spread onto a DOM element.
import type { Sym } from "../compiler/symbol.ts";
import type { Origins } from "../origins/origins.ts";
import { declares, objectMembers } from "../sites/destination.ts";
import { elementOf } from "../sites/elements.ts";
import { isCast, uncast, unwrapped } from "../sites/expressions.ts";
import type { Merge } from "../sites/merge.ts";
import type { Operand } from "../sites/operand.ts";
import type { Problem } from "./rule.ts";
import { valuesGiven } from "./witnesses.ts";
import { agreeing, listed, quoted } from "./wording.ts";

/** React knows these, and lets them pass on any element. */
const OF_OTHER_ELEMENTS =
  /^(readOnly|m(in|ax)Length|autoComplete|(col|row)Span|htmlFor|noValidate)$/;

/** React itself warns of such a name. Any other may be an attribute that its types lack. */
const hasCapital = (name: string): boolean => /[A-Z]/.test(name) && !OF_OTHER_ELEMENTS.test(name);

/** React passes any other prop on without a word. */
const drawsWarning = ({ name, type }: Sym): boolean =>
  hasCapital(name) || type.members.some((each) => each.is("BooleanLike"));

/** React's own props, and attributes that only the types of React 19 know. */
const ALWAYS_ALLOWED = /-|^(key|ref|children|inert|popover(Target(Action)?)?)$/;

export function ontoElement(operand: Operand, merge: Merge, origins: Origins): Problem | undefined {
  const element = elementOf(merge);
  const value = uncast(operand.node);
  if (!element || operand.node.type.is("Any") || value.type.nonNullable === element.attributes)
    return undefined;
  const { tag, attributes, isDirect } = element;
  const isStranger = (prop: Sym): boolean =>
    prop.hasStringKey &&
    !ALWAYS_ALLOWED.test(prop.name) &&
    !prop.declarations.some(({ isInstalled }) => isInstalled) &&
    !declares(attributes, prop.name) &&
    !prop.is("Method", "Accessor") &&
    !prop.type.is("Undefined", "Never") &&
    !merge.isSetAfter(operand, prop.name);
  const isAlwaysThere = (prop: Sym): boolean =>
    hasCapital(prop.name) && !prop.is("Optional") && !value.type.nonNullable.is("Union");
  const strangers = objectMembers(value.type.constraint)
    .flatMap(({ properties }) => properties.filter(isStranger))
    .map((prop) => ({ prop, name: prop.name, given: valuesGiven(origins, value, prop.name).at(0) }))
    .filter(({ prop, name, given }) =>
      isDirect
        ? (given ?? (isAlwaysThere(prop) || origins.mayGetUnseen(value, name)))
        : given && hasCapital(name),
    );
  if (strangers.length === 0) return undefined;
  const shown = strangers.filter(({ given }) => given);
  const witness = shown.find(({ name }) => hasCapital(name)) ?? shown[0];
  // What is written into an object, and not passed as a prop, was mostly written for this element.
  const isMeant = strangers.every(
    ({ name, given }) =>
      given &&
      !(isDirect && hasCapital(name)) &&
      !given.ancestor("JsxAttribute") &&
      given.kind !== "JsxAttribute",
  );
  // Without a witness, a cast to the element's attributes says which member of a union this is.
  const isVouchedFor =
    !witness && isCast(unwrapped(operand.node)) && value.type.nonNullable.is("Union");
  const isRemote = !witness && !strangers.some(({ prop }) => drawsWarning(prop));
  const isShown = isDirect && witness !== undefined && hasCapital(witness.name);
  return {
    node: operand.node,
    severity: isShown ? "error" : isMeant || isVouchedFor || isRemote ? "pedantic" : "warning",
    message:
      `${quoted(value)} ${witness ? "puts" : "may put"} ${listed(strangers.map(({ name }) => name))} on \`<${tag}>\`, which has no such ` +
      `${agreeing(strangers.length, "attribute", "attributes")}: the value ends up in the HTML, or draws a warning. Take the component's own props out first.`,
    related: witness?.given
      ? [{ node: witness.given, message: `\`${witness.name}\` is given here` }]
      : [],
  };
}
