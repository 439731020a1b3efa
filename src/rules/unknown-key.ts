import type { Type } from "../compiler/type.ts";
import {
  declares,
  isClosed,
  isKeyChecked,
  meetsAnnotation,
  objectMembers,
} from "../sites/destination.ts";
import { isResultUsed } from "../sites/expressions.ts";
import { convertsValues } from "../sites/fit.ts";
import { lossOf } from "../sites/loss.ts";
import type { Merge } from "../sites/merge.ts";
import type { Copy } from "../sites/copies.ts";
import type { Operand } from "../sites/operand.ts";
import { isSlipOf } from "./near-miss.ts";
import type { Problem, Rule } from "./rule.ts";
import { GUARD, isWrittenOut, keysOf, unreadable, wouldFit } from "./unreadable-keys.ts";
import { typeName } from "./wording.ts";

export const unknownKey: Rule = {
  name: "unknown-key",
  summary: "An update sets a key that its target or destination lacks, or a near miss of one.",

  *merge(merge) {
    if (merge.form === "rest" || merge.isPatch) return;
    for (const operand of merge.sources) {
      if (operand.written && (merge.form === "jsx" || meetsAnnotation(merge.node))) continue;
      const bases = merge.operands
        .filter((each) => each !== operand && each.isValue)
        .flatMap(({ type }) => type?.nonNullable ?? []);
      const isDeclared = operand.isValue && !isInferred(operand);
      if (bases.some((type) => type.is("Any"))) continue;
      if (isDeclared && (bases.length === 0 || operand === merge.operands[0])) continue;
      const copies = operand.copies.all;
      // Such a prop chooses another element, and with it other props.
      if (merge.form === "jsx" && copies.some(({ key }) => key === "component" || key === "as"))
        continue;
      const isStranger = ({ key }: Copy): boolean => isUnknown(key, merge, bases);
      // The keys of a declared type are spelt as their author meant, and some are expected to be left over.
      if (isDeclared && !copies.every(isStranger)) continue;
      const strangers = copies.filter(isStranger);
      if (strangers.length === 0 || isCheckedByCompiler(operand, merge)) continue;

      const receiver = receiverOf(merge);
      const slips = strangers.flatMap((copy) => slip(copy, operand, merge, bases) ?? []);
      // Among other new keys, one that resembles a known key is just as new.
      if (slips.length === strangers.length) yield* slips;
      else if (!receiver) yield* slips.map((each): Problem => ({ ...each, severity: "pedantic" }));
      else yield* unreadable(strangers, operand, merge, receiver);
    }
  },
};

/** Whether the value's type was inferred from a literal, whose keys nothing has checked. */
const isInferred = ({ type }: Operand): boolean =>
  type?.members.some((each) => each.isObject("Anonymous") && each.symbol?.is("ObjectLiteral")) ??
  false;

function isUnknown(key: string, { form, uses }: Merge, bases: readonly Type[]): boolean {
  if (/^(-|aria|data|x)-/.test(key) || (key.includes("-") && bases.some(convertsValues)))
    return false;
  if (form === "jsx" && /-|^(key|ref|children)$/.test(key)) return false;
  return !bases.some((type) => declares(type, key)) && !uses.needs(key);
}

function isCheckedByCompiler({ written }: Operand, { node }: Merge): boolean {
  return written !== undefined && node.kind === "ObjectLiteralExpression" && isKeyChecked(node);
}

/** The closed type as which the result lives on, where no other type can reach a further key. */
function receiverOf({ target, node, uses }: Merge): Type | undefined {
  if (uses.escapes) return undefined;
  const types = target?.type && !isResultUsed(node) ? [target.type.nonNullable] : uses.destinations;
  // Errors, functions and platform objects are given further members on purpose.
  const isExtensible = (type: Type): boolean =>
    objectMembers(type).some(
      (each) =>
        (lossOf(each)?.kind ?? "class") !== "class" ||
        each.signatures("call").length > 0 ||
        each.signatures("construct").length > 0 ||
        each.property("addEventListener"),
    );
  const isFixed = (type: Type): boolean =>
    isClosed(type) && (!type.isGeneric || type.isThis) && !isExtensible(type.constraint);
  // A type that was inferred from a literal says what that had, not what is allowed.
  if (!target && types.some((type) => type.symbol?.is("ObjectLiteral"))) return undefined;
  // React's `key` is all that is left of props that do not resolve.
  const isResolved = (type: Type): boolean =>
    keysOf(type).some((key) => key !== "key" && key !== "ref");
  return types.every((type) => isFixed(type) && isResolved(type)) ? types[0] : undefined;
}

const isPluralOf = (a: string, b: string): boolean => a === `${b}s` || b === `${a}s`;

function slip(copy: Copy, operand: Operand, merge: Merge, bases: Type[]): Problem | undefined {
  const types = [...merge.uses.destinations, ...bases];
  if (merge.uses.destinations.some((type) => !isClosed(type))) return undefined;
  if (!isWrittenOut(copy) && !copy.values.every(({ expression }) => expression) && !operand.written)
    return undefined;
  for (const type of types) {
    const meant = keysOf(type).find(
      (known) => isSlipOf(copy.key, known) && !operand.copies.get(known),
    );
    if (meant === undefined) continue;
    // `signedUrl: row.signedURL` gives the same value a name in another style.
    if (meant.toLowerCase() === copy.key.toLowerCase() && copy.node.source.includes(`.${meant}`))
      continue;
    if (!wouldFit(copy, type, meant)) continue;
    return {
      node: copy.node,
      // A type that nobody wrote down is extended freely, also by a key's plural.
      severity:
        type.symbol?.is("ObjectLiteral") && isPluralOf(copy.key, meant) ? "warning" : "error",
      message:
        `${typeName(type)} has no \`${copy.key}\`. Did you mean \`${meant}\`? ` +
        `As written, \`${meant}\` keeps its old value. Correct the key; ${GUARD}`,
    };
  }
  return undefined;
}
