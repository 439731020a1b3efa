// The part of `unknown-key` that concerns keys which the type that receives them does not have.
import { isKind } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import type { Copy } from "../sites/copies.ts";
import { declares, objectMembers } from "../sites/destination.ts";
import { misfitOf } from "../sites/fit.ts";
import type { Merge } from "../sites/merge.ts";
import type { Operand } from "../sites/operand.ts";
import { likelyMeant } from "./near-miss.ts";
import type { Problem, Severity } from "./rule.ts";
import { listed, quoted, typeName } from "./wording.ts";

export const GUARD = "`migrate` then makes `tsc` check it.";

export const isWrittenOut = ({ node }: Copy): boolean =>
  /^(Shorthand)?PropertyAssignment$|^MethodDeclaration$/.test(node.kind);

export function keysOf(type: Type): string[] {
  return objectMembers(type.constraint).flatMap(({ properties }) =>
    properties.map(({ name }) => name),
  );
}

export function unreadable(
  strangers: readonly Copy[],
  operand: Operand,
  merge: Merge,
  receiver: Type,
): Problem[] {
  const grade = (): Severity =>
    isWorthDeclaring(receiver, operand, merge) ? "warning" : "pedantic";
  if (operand.isValue && strangers.length === operand.copies.all.length) {
    const hasBase = merge.operands.some((each) => each !== operand && each.isValue);
    if (!hasBase || operand.type?.isGeneric) return [];
    // Into a target, that is a mixin. A constructor is often handed more settings than it declares.
    const isMeant = merge.target !== undefined || isKind(merge.node.parent, "NewExpression");
    return [unrelated(operand, receiver, isMeant ? "pedantic" : grade())];
  }
  if (operand.isValue && !merge.target) return [];
  const added = operand.isValue ? strangers : strangers.filter(isWrittenOut);
  const misspelt = added.flatMap((copy) => nearMiss(copy, operand, receiver) ?? []);
  const [first] = added;
  if (!first || misspelt.length === added.length) return misspelt;
  const severity = operand.isValue ? "pedantic" : grade();
  // Several further keys are one decision, and one finding.
  return [misspelt[0] ? { ...misspelt[0], severity } : unknown(first, receiver, severity)];
}

/** A further key is mostly meant. That is a fault where it updates a value whose type the project can mend. */
function isWorthDeclaring(receiver: Type, operand: Operand, { target, operands }: Merge): boolean {
  const isWhole = ({ isValue, type }: Operand): boolean =>
    isValue &&
    type !== undefined &&
    type.nonNullable.isAssignableTo(receiver) &&
    keysOf(receiver).every((key) => declares(type, key));
  const earlier = operands.slice(0, operands.indexOf(operand));
  const isUpdate = target !== undefined || earlier.some(isWhole);
  // What comes after another new key is part of the same extension.
  const isFirst = !earlier
    .slice(1)
    .some(({ copies }) => copies.keys.some((key) => !declares(receiver, key)));
  const isWritten = ({ symbol, properties }: Type): boolean =>
    !symbol?.is("ObjectLiteral") &&
    (symbol?.is("Interface", "Class") ? symbol.isOwn : properties.some(({ isOwn }) => isOwn));
  return isUpdate && isFirst && objectMembers(receiver.constraint).some(isWritten);
}

const UNREAD = `The key is set at run time, but no typed code can read it. Remove it or declare it; ${GUARD}`;

/** A value that the similar key could not hold was not meant for it. */
export function wouldFit({ values }: Copy, type: Type, key: string): boolean {
  const expected = objectMembers(type.constraint).flatMap((each) => each.property(key)?.type ?? []);
  return misfitOf(values, expected) === undefined;
}

function nearMiss(copy: Copy, { copies }: Operand, receiver: Type): Problem | undefined {
  const { key, node } = copy;
  const meant = likelyMeant(key, keysOf(receiver));
  // Whoever sets both keys has not mistaken one for the other.
  if (meant === undefined || copies.get(meant) || !wouldFit(copy, receiver, meant))
    return undefined;
  const message = `${typeName(receiver)} has no \`${key}\`. Did you mean \`${meant}\`? ${UNREAD}`;
  // `labelId` beside `label` is as likely to be another key.
  const isLonger =
    Math.abs(key.length - meant.length) > 1 && (key.includes(meant) || meant.includes(key));
  return { node, severity: isLonger ? "warning" : "error", message };
}

function unknown({ key, node, values }: Copy, receiver: Type, severity: Severity): Problem {
  const isCleared = values.every(({ type }) => type.is("Undefined"));
  return {
    node,
    severity: isCleared ? "pedantic" : severity,
    message: `${typeName(receiver)} has no \`${key}\`. ${UNREAD}`,
  };
}

function unrelated({ node, type, copies }: Operand, receiver: Type, severity: Severity): Problem {
  // What was put together for the purpose is an extension, and no other value that was taken by mistake.
  const isAdHoc = type?.isObject("ObjectRestType") || type?.symbol?.is("ObjectLiteral");
  return {
    node,
    severity: isAdHoc ? "pedantic" : severity,
    message:
      `${quoted(node)} has no key in common with ${typeName(receiver)}: it adds ${listed(copies.keys)}, ` +
      "which no typed code can read, and updates nothing. Copy the value that you meant, or widen the type.",
  };
}
