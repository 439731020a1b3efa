import { isKind, type Node } from "../compiler/syntax.ts";
import { argumentOf } from "../origins/functions.ts";
import { assignmentsToField, type ClassNode, constructorOf } from "../sites/classes.ts";
import { declares } from "../sites/destination.ts";
import { keyOf } from "../sites/expressions.ts";
import { type Filling, fillingBy, fillingIn, superCallIn } from "../sites/filling.ts";
import { earlyWritesIn } from "./early-writes.ts";
import type { Problem, Rule, RuleContext } from "./rule.ts";
import { valuesGiven } from "./witnesses.ts";

export const fieldReset: Rule = {
  name: "field-reset",
  summary: "A subclass's field overwrites what the base constructor copied into `this`.",

  *subclass(subclass, context) {
    const { definesFields } = context;
    const { node: owner } = subclass;
    const constructor = constructorOf(owner);
    const fields = owner.members
      .filter((each) => each.kind === "PropertyDeclaration")
      .filter((each) => isSetOnCreation(each, definesFields) && !isRestored(each, constructor));
    if (fields.length === 0 || owner.hasModifier("declare")) return;
    if (constructor && fillingIn(constructor, owner)) return;
    const filling = fillingBy(subclass);
    const earlyWriteTo = earlyWritesIn(subclass);
    for (const field of fields) {
      const problem =
        (filling && copiedOver(field, owner, filling, context)) ??
        setBefore(field, earlyWriteTo(field), context);
      if (problem) yield problem;
    }
  },
};

type Field = Node<"PropertyDeclaration">;

function copiedOver(
  field: Field,
  owner: ClassNode,
  filling: Filling,
  context: RuleContext,
): Problem | undefined {
  const { origins } = context;
  const key = keyOf(field.name);
  if (key === undefined) return undefined;
  const constructor = constructorOf(owner);
  const calls = constructor ? [superCallIn(constructor)] : origins.calls.callsOf(owner);
  const handed = calls.flatMap((call) => (call && argumentOf(call, filling.index)) ?? []);
  const accepted = constructor
    ? handed[0]?.type
    : owner.name?.symbol?.type.signatures("construct")[0]?.parameters[filling.index]?.type;
  const [given] = handed.flatMap((each) => valuesGiven(origins, each, key));
  const isAccepted =
    accepted !== undefined &&
    declares(accepted, key) &&
    !field.hasModifier("readonly") &&
    !isKind(field.initializer, "ArrowFunction");
  // A field that nothing else sets is there for the copy to fill.
  const isWaiting =
    !field.initializer &&
    assignmentsToField(field.name, field).length === 0 &&
    (isAccepted || accepted?.nonNullable.is("AnyOrUnknown") || accepted?.nonNullable.stringIndex);
  if (!given && !isAccepted && !isWaiting) return undefined;
  return {
    node: field.name,
    severity: given || (isWaiting && isAccepted) ? "error" : "warning",
    message: `The base constructor copies \`${key}\` into \`this\`, ${consequenceFor(field, key, context)}`,
    related: [
      { node: filling.node, message: "the base constructor copies here" },
      ...(given ? [{ node: given, message: `\`${key}\` is given here` }] : []),
    ],
  };
}

function setBefore(
  field: Field,
  write: Node | undefined,
  context: RuleContext,
): Problem | undefined {
  const key = field.name.source;
  return (
    write && {
      node: field.name,
      severity: "warning",
      message: `\`${key}\` is set while the base constructor runs, ${consequenceFor(field, key, context)}`,
      related: [{ node: write, message: "it is set here" }],
    }
  );
}

function consequenceFor(
  { initializer }: Field,
  key: string,
  { definesFields }: RuleContext,
): string {
  // Where a bare field is erased, `declare` is needless, and Babel 7 rejects it.
  const fix = definesFields ? `Write \`declare ${key}\`` : "Drop that value";
  return initializer
    ? `and this field then sets it back to its initial value. ${fix}, and give the default after \`super(…)\` with \`??=\`.`
    : `and this field then sets it to \`undefined\`. ${fix}.`;
}

function isSetOnCreation(field: Field, definesFields: boolean): boolean {
  const isErased = ["static", "declare", "abstract"].some((each) => field.hasModifier(each));
  return !isErased && (definesFields || field.initializer !== undefined);
}

/** Whether the field starts from the copied value, or the constructor sets it again. */
function isRestored(field: Field, constructor: Node | undefined): boolean {
  return (
    field.initializer?.source.includes(`this.${field.name.source}`) === true ||
    assignmentsToField(field.name, field).some(
      (each) => constructor !== undefined && each.ancestor("Constructor") === constructor,
    )
  );
}
