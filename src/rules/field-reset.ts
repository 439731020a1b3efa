import { isKind, type Node } from "../compiler/syntax.ts";
import { doesNothing, type Evidence, remark } from "../evidence/evidence.ts";
import { argumentOf } from "../origins/functions.ts";
import type { Origins } from "../origins/origins.ts";
import { assignmentsToField, type ClassNode, constructorOf } from "../sites/classes.ts";
import { declares } from "../sites/destination.ts";
import { earlyWritesIn } from "../sites/early-writes.ts";
import { keyOf } from "../sites/expressions.ts";
import { type Filling, fillingBy, fillingIn, superCallIn } from "../sites/filling.ts";
import { fieldsSetAfterSuper } from "../sites/late-fields.ts";
import type { Rule } from "./rule.ts";

type Field = Node<"PropertyDeclaration">;

export const fieldReset: Rule = {
  name: "field-reset",
  summary: "A subclass's field overwrites what the base constructor copied into `this`.",

  *subclass(subclass, { origins, fields: { areDefined, isBuildKnown } }) {
    const { node: owner } = subclass;
    const constructor = constructorOf(owner);
    const fields = fieldsSetAfterSuper(owner).filter(
      (each) => each.initializer || areDefined || !isBuildKnown,
    );
    if (fields.length === 0 || owner.hasModifier("declare")) return;
    if (constructor && fillingIn(constructor, owner)) return;
    const filling = fillingBy(subclass);
    const earlyWriteTo = earlyWritesIn(subclass);
    for (const field of fields) {
      const { name, initializer } = field;
      const write = earlyWriteTo(field);
      const early: Evidence[] = write
        ? [
            {
              copy: name,
              arrival: "shown",
              source: remark(write, "it is set here"),
              isPromised: true,
              message: `\`${name.source}\` is set while the base constructor runs,`,
            },
          ]
        : [];
      // Where a bare field is erased, `declare` is needless, and Babel 7 rejects it.
      const fix = areDefined ? `Write \`declare ${name.source}\`` : "Drop that value";
      const consequence = initializer
        ? `and this field then sets it back to its initial value. ${fix}, and give the default after \`super(…)\` with \`??=\`.`
        : `and this field then sets it to \`undefined\`${isBuildKnown ? "" : ", if your build defines fields"}. Write \`declare ${name.source}\`.`;
      for (const evidence of [
        ...(filling ? copiedOver(field, owner, filling, origins) : []),
        ...early,
      ]) {
        // Bundlers differ in what they make of a bare field, and only some read the tsconfig.
        const inDoubt = areDefined && evidence.arrival === "shown" ? "possible" : "allowed";
        const arrival = initializer || isBuildKnown ? evidence.arrival : inDoubt;
        yield { ...evidence, arrival, message: `${evidence.message} ${consequence}` };
      }
    }
  },
};

function* copiedOver(
  field: Field,
  owner: ClassNode,
  filling: Filling,
  origins: Origins,
): Iterable<Evidence> {
  const key = keyOf(field.name);
  if (key === undefined) return;
  const constructor = constructorOf(owner);
  const calls = constructor ? [superCallIn(constructor)] : origins.calls.callsOf(owner);
  const handed = calls.flatMap((call) => (call && argumentOf(call, filling.index)) ?? []);
  const accepted = constructor
    ? handed[0]?.type
    : owner.name?.symbol?.type.signatures("construct")[0]?.parameters[filling.index]?.type;
  const common = {
    copy: field.name,
    isPromised: true,
    cause: filling.node,
    message: `The base constructor copies \`${key}\` into \`this\`,`,
  };
  for (const given of handed.flatMap((each) => origins.valuesUnder(each, key)))
    yield {
      ...common,
      arrival: "shown",
      source: remark(given, `\`${key}\` is given here`),
      harm: doesNothing(field.name),
    };
  const isAccepted =
    accepted !== undefined &&
    declares(accepted, key) &&
    !field.hasModifier("readonly") &&
    !isKind(field.initializer, "ArrowFunction");
  // A bare field that nothing else sets is there for the copy to fill.
  const isWaiting =
    !field.initializer &&
    assignmentsToField(field.name, field).length === 0 &&
    (accepted?.nonNullable.is("AnyOrUnknown") || accepted?.nonNullable.stringIndex);
  if (isAccepted || isWaiting)
    yield {
      ...common,
      arrival: "possible",
      source: remark(filling.node, "the base constructor copies here"),
    };
}
