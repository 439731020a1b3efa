import { isKind } from "../compiler/syntax.ts";
import { doesNothing, type Evidence } from "../evidence/evidence.ts";
import { type UndeclaredKey, undeclaredKeys } from "../evidence/undeclared-keys.ts";
import { listed, quoted, typeName } from "../evidence/wording.ts";
import { flowOf, holdersOf, laterMentionsOf } from "../origins/flow.ts";
import type { Origins } from "../origins/origins.ts";
import { objectMembers } from "../sites/destination.ts";
import type { Merge } from "../sites/merge.ts";
import type { Operand } from "../sites/operand.ts";
import type { Rule } from "./rule.ts";

export const unknownKey: Rule = {
  name: "unknown-key",
  summary: "An update sets a key that its target or destination lacks, or a near miss of one.",

  *merge(merge, { origins }) {
    const all = undeclaredKeys(merge);
    for (const operand of new Set(all.map((each) => each.operand))) {
      const keys = all.filter((each) => each.operand === operand);
      const slips = keys.filter(({ meant }) => meant !== undefined);
      const isUnrelated =
        operand.isValue &&
        slips.length === 0 &&
        keys.length === operand.copies.all.length &&
        !keys[0]?.isWritten;
      if (isUnrelated && keys[0]) yield* unrelated(operand, keys[0], merge);
      // Several further keys are one decision, and one finding.
      else
        for (const each of slips.length === keys.length
          ? slips
          : [slips[0] ?? keys[0] ?? []].flat())
          yield* undeclared(each, keys, merge, origins);
    }
  },
};

function* undeclared(
  found: UndeclaredKey,
  all: readonly UndeclaredKey[],
  merge: Merge,
  origins: Origins,
): Iterable<Evidence> {
  const { key, node: copy, operand, keyPath, receiver, meant, isDropped, isWritten } = found;
  // A value of a declared type is often meant to be wider. A patch is not: its target is there to take its keys.
  const isPatch = merge.target !== undefined && !operand.type?.isGeneric;
  if (!isWritten && meant === undefined && !isPatch) return;
  const holders = [
    ...holdersOf(merge),
    ...(operand.isValue ? laterMentionsOf(operand.node, merge.node) : []),
  ];
  const { reads, exits } = flowOf(holders, [...keyPath, key], origins.calls);
  // A dependency's types may lack a key that it reads, and its similar key may mean something else.
  const isOwn = objectMembers(receiver.constraint).some((each) =>
    meant ? each.property(meant)?.isOwn : each.properties.some((property) => property.isOwn),
  );
  const isSlip = meant !== undefined && isOwn && all.every((each) => each.meant !== undefined);
  const isUnreadable = isWritten && isDropped && !merge.target && exits.length === 0;
  const others = all
    .filter((each) => each.keyPath === keyPath || each.keyPath.length + keyPath.length === 0)
    .map((each) => each.key);
  const advice =
    meant === undefined
      ? "No typed code can read that. Remove it, or declare it."
      : isOwn
        ? `Did you mean \`${meant}\`? As written, \`${meant}\` is not set.`
        : `It has \`${meant}\`: look up whether that takes the same values before you rename the key.`;
  const { parent } = merge.node;
  const holder =
    isKind(parent, "JsxOpeningElement", "JsxSelfClosingElement") && keyPath.length === 0
      ? quoted(parent.tagName)
      : typeName(receiver);
  yield {
    copy,
    arrival: "shown",
    harm: reads.length === 0 && (isSlip || isUnreadable) ? doesNothing(copy) : undefined,
    isPromised: reads.length === 0 && (meant !== undefined || isWritten) && !isCleared(found),
    message: `${holder} has no ${meant === undefined ? listed(others) : `\`${key}\``}. ${advice}`,
    cause: `${receiver.text} ${key}`,
  };
}

const isCleared = ({ node }: UndeclaredKey): boolean =>
  node.kind === "PropertyAssignment" && node.initializer.type.is("Undefined");

function* unrelated(
  { node: copy, type, copies }: Operand,
  { receiver, isDropped }: UndeclaredKey,
  { target, operands }: Merge,
): Iterable<Evidence> {
  if (!isDropped || !type || type.isGeneric || operands.filter(({ isValue }) => isValue).length < 2)
    return;
  // `Object.assign(box, data)`, where the data belongs in `box.value`.
  const holder =
    target &&
    receiver.constraint.properties.find((each) =>
      copies.keys.every((key) => each.type.nonNullable.property(key)),
    );
  // What was put together for the purpose is an extension, and no other value that was taken by mistake.
  const isAdHoc = type.isObject("ObjectRestType") || type.symbol?.is("ObjectLiteral") === true;
  yield {
    copy,
    arrival: "shown",
    harm: holder ? doesNothing(copy) : undefined,
    isPromised: !isAdHoc,
    message:
      `${quoted(copy)} has no key in common with ${typeName(receiver)}: it adds ${listed(copies.keys)}, which no typed code can read, and updates nothing. ` +
      (holder
        ? `Its \`${holder.name}\` has these keys: copy into that.`
        : "Copy the value that you meant, or widen the type."),
  };
}
