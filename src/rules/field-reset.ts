import { isKind, type Node } from "../compiler/syntax.ts";
import { argumentOf } from "../origins/functions.ts";
import { constructorOf, usesOfField } from "../sites/classes.ts";
import { declares } from "../sites/destination.ts";
import { isAssignment, keyOf } from "../sites/expressions.ts";
import { fillingBy, fillingIn, superCallIn } from "../sites/filling.ts";
import type { Rule } from "./rule.ts";
import { valuesGiven } from "./witnesses.ts";

export const fieldReset: Rule = {
  name: "field-reset",
  summary: "A subclass's field overwrites what the base constructor copied into `this`.",

  *subclass(subclass, { origins, definesFields }) {
    const { node: owner } = subclass;
    const fields = owner.members
      .filter((each) => each.kind === "PropertyDeclaration")
      .filter((each) => isSetOnCreation(each, definesFields));
    const filling =
      fields.length > 0 && !owner.hasModifier("declare") ? fillingBy(subclass) : undefined;
    const constructor = constructorOf(owner);
    if (!filling || (constructor && fillingIn(constructor, owner))) return;
    const calls = constructor ? [superCallIn(constructor)] : origins.calls.callsOf(owner);
    const handed = calls.flatMap((call) => (call && argumentOf(call, filling.index)) ?? []);
    const accepted = constructor
      ? handed[0]?.type
      : owner.name?.symbol?.type.signatures("construct")[0]?.parameters[filling.index]?.type;

    for (const field of fields) {
      const key = keyOf(field.name);
      if (key === undefined || isRestored(field, constructor)) continue;
      const [given] = handed.flatMap((each) => valuesGiven(origins, each, key));
      const isAccepted =
        accepted !== undefined &&
        declares(accepted, key) &&
        !field.hasModifier("readonly") &&
        !isKind(field.initializer, "ArrowFunction");
      // A field that nothing else sets is there for the copy to fill.
      const isWaiting =
        !field.initializer &&
        assignmentsTo(field).length === 0 &&
        (isAccepted ||
          accepted?.nonNullable.is("AnyOrUnknown") ||
          accepted?.nonNullable.stringIndex);
      if (!given && !isAccepted && !isWaiting) continue;
      yield {
        node: field.name,
        severity: given || (isWaiting && isAccepted) ? "error" : "warning",
        message:
          `The base constructor copies \`${key}\` into \`this\`, and this field then sets it ${field.initializer ? "back to its initial value" : "to `undefined`"}. ` +
          `Write \`declare ${key}\`${field.initializer ? `, and give the default after \`super(…)\` with \`??=\`` : ""}.`,
        related: [
          { node: filling.node, message: "the base constructor copies here" },
          ...(given ? [{ node: given, message: `\`${key}\` is given here` }] : []),
        ],
      };
    }
  },
};

function isSetOnCreation(field: Node<"PropertyDeclaration">, definesFields: boolean): boolean {
  const isErased = ["static", "declare", "abstract"].some((each) => field.hasModifier(each));
  return !isErased && (definesFields || field.initializer !== undefined);
}

const assignmentsTo = (field: Node<"PropertyDeclaration">): Node[] =>
  usesOfField(field.name, field).filter(
    (use) => isAssignment(use.parent) && use.parent.left === use,
  );

/** Whether the field starts from the copied value, or the constructor sets it again. */
function isRestored(field: Node<"PropertyDeclaration">, constructor: Node | undefined): boolean {
  return (
    field.initializer?.source.includes(`this.${field.name.source}`) === true ||
    assignmentsTo(field).some(
      (use) => constructor !== undefined && use.ancestor("Constructor") === constructor,
    )
  );
}
