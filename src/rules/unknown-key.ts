import type { Type } from "../compiler/type.ts";
import {
  declares,
  isClosed,
  isKeyChecked,
  meetsAnnotation,
  objectMembers,
} from "../sites/destination.ts";
import { isResultUsed } from "../sites/expressions.ts";
import { convertsValues, misfitOf } from "../sites/fit.ts";
import { lossOf } from "../sites/loss.ts";
import type { Merge } from "../sites/merge.ts";
import type { Copy } from "../sites/copies.ts";
import type { Operand } from "../sites/operand.ts";
import { isSlipOf, likelyMeant } from "./near-miss.ts";
import type { Problem, Rule, Severity } from "./rule.ts";
import { listed, quoted, typeName } from "./wording.ts";

const GUARD = "`migrate` then makes `tsc` check it.";

export const unknownKey: Rule = {
  name: "unknown-key",
  summary: "An update sets a key that its target or destination lacks, or a near miss of one.",

  *merge(merge) {
    // What is mixed into a prototype is new on purpose.
    if (merge.form === "rest" || merge.target?.node.source.endsWith(".prototype")) return;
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
      const slips = strangers.flatMap((copy) => slip(copy, operand, merge, bases, receiver) ?? []);
      // Among other new keys, one that resembles a known key is just as new.
      if (slips.length === strangers.length) {
        yield* slips;
        continue;
      }
      if (!receiver) {
        yield* slips.map((each): Problem => ({ ...each, severity: "pedantic" }));
        continue;
      }
      const severity = isWorthDeclaring(receiver, operand, merge) ? "warning" : "pedantic";
      if (operand.isValue && strangers.length === copies.length) {
        if (bases.length > 0 && !operand.type?.isGeneric)
          yield unrelated(operand, receiver, severity);
        continue;
      }
      // Several further keys are one decision, and one finding.
      const added = operand.isValue
        ? merge.target
          ? strangers
          : []
        : strangers.filter(isWrittenOut);
      const misspelt = added.flatMap((copy) => nearMiss(copy, operand, receiver) ?? []);
      if (misspelt.length === added.length) yield* misspelt;
      else if (added[0])
        yield misspelt[0] ? { ...misspelt[0], severity } : unknown(added[0], receiver, severity);
    }
  },
};

/** Whether the value's type was inferred from a literal, whose keys nothing has checked. */
const isInferred = ({ type }: Operand): boolean =>
  type?.members.some((each) => each.isObject("Anonymous") && each.symbol?.is("ObjectLiteral")) ??
  false;

const isWrittenOut = ({ node }: Copy): boolean =>
  /^(Shorthand)?PropertyAssignment$|^MethodDeclaration$/.test(node.kind);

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

function keysOf(type: Type): string[] {
  return objectMembers(type.constraint).flatMap(({ properties }) =>
    properties.map(({ name }) => name),
  );
}

function slip(
  copy: Copy,
  operand: Operand,
  merge: Merge,
  bases: Type[],
  receiver: Type | undefined,
): Problem | undefined {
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
    const expected = objectMembers(type.constraint).flatMap(
      (each) => each.property(meant)?.type ?? [],
    );
    if (!receiver && misfitOf(copy.values, expected)) continue;
    return {
      node: copy.node,
      severity: "error",
      message:
        `${typeName(type)} has no \`${copy.key}\`. Did you mean \`${meant}\`? ` +
        `As written, \`${meant}\` keeps its old value. Correct the key; ${GUARD}`,
    };
  }
  return undefined;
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

function nearMiss({ key, node }: Copy, { copies }: Operand, receiver: Type): Problem | undefined {
  const meant = likelyMeant(key, keysOf(receiver));
  // Whoever sets both keys has not mistaken one for the other.
  if (meant === undefined || copies.get(meant)) return undefined;
  const message = `${typeName(receiver)} has no \`${key}\`. Did you mean \`${meant}\`? ${UNREAD}`;
  return { node, severity: "error", message };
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
  return {
    node,
    severity: type?.isObject("ObjectRestType") ? "pedantic" : severity,
    message:
      `${quoted(node)} has no key in common with ${typeName(receiver)}: it adds ${listed(copies.keys)}, ` +
      "which no typed code can read, and updates nothing. Copy the value that you meant, or widen the type.",
  };
}
