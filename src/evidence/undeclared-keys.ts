// The keys that a merge sets and that its destination does not declare. `check` and `migrate` share this judgement.
import type { Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import {
  choosesElement,
  convertsValues,
  isAlwaysAllowedProp,
  isExtensionKey,
  takesFurtherMembers,
} from "../sites/conventions.ts";
import type { Copy } from "../sites/copies.ts";
import {
  admitsByIndex,
  declares,
  isClosed,
  isKeyChecked,
  meetsAnnotation,
  objectMembers,
} from "../sites/destination.ts";
import { branchesOf, isResultUsed, literalBehind } from "../sites/expressions.ts";
import { misfitOf } from "../sites/fit.ts";
import type { Merge } from "../sites/merge.ts";
import { isSlipOf, likelyMeant } from "../sites/near-miss.ts";
import { Operand, writtenKeys } from "../sites/operand.ts";
import { Uses } from "../sites/uses.ts";

export interface UndeclaredKey {
  key: string;
  /** The written member, or else the value that brings the key. */
  node: Node;
  operand: Operand;
  /** The keys that lead to it, where it is nested. */
  keyPath: readonly string[];
  receiver: Type;
  /** False where the result keeps its inferred type, through which the key can be read. Only a slip counts then. */
  isDropped: boolean;
  /** Whether the key is written out for this merge, and is no member of a type that serves others too. */
  isWritten: boolean;
  /** The declared key that it resembles. */
  meant: string | undefined;
}

const MAX_NESTING = 3;

export function undeclaredKeys(merge: Merge): UndeclaredKey[] {
  if (merge.form === "rest" || merge.isPatch) return [];
  return merge.sources.flatMap((operand) => undeclaredIn(operand, merge));
}

function undeclaredIn(operand: Operand, merge: Merge): UndeclaredKey[] {
  const { form, node, target } = merge;
  if (operand.written && (form === "jsx" || meetsAnnotation(node))) return [];
  const literal = operand.isValue && isInferred(operand) ? literalBehind(operand.node) : undefined;
  if (operand.isValue && !literal && operand === merge.operands[0]) return [];
  const bases = merge.operands
    .filter((each) => each !== operand && each.isValue)
    .flatMap(({ type }) => type?.nonNullable ?? []);
  if ((operand.isValue && !literal && !bases[0]) || bases.some((type) => type.is("Any"))) return [];
  const copies = operand.copies.all;
  if (form === "jsx" && copies.some(({ key }) => choosesElement(key))) return [];
  const isAllowed = (key: string): boolean =>
    isExtensionKey(key) ||
    (form === "jsx" && isAlwaysAllowedProp(key)) ||
    bases.some((type) => declares(type, key) || (key.includes("-") && convertsValues(type))) ||
    merge.uses.needs(key) ||
    [...bases, ...merge.uses.destinations].some((type) => hasPatternFor(type, key));
  const strangers = copies.filter(({ key }) => !isAllowed(key));
  const sections = copies.filter(
    (copy) => !strangers.includes(copy) && literalsUnder(copy, operand).length > 0,
  );
  if (strangers.length + sections.length === 0) return [];
  if (operand.written && node.kind === "ObjectLiteralExpression" && isKeyChecked(node)) return [];

  const { uses } = merge;
  const receivers = receiversOf(merge);
  // A constant may serve other destinations too.
  const elsewhere = literal && new Uses(literal);
  const isWritten = (key: string): boolean =>
    elsewhere
      ? !elsewhere.needs(key) && (target !== undefined || !elsewhere.escapes)
      : operand.written !== undefined ||
        operand.literals.some(({ properties }) =>
          writtenKeys(properties).some(({ name }) => name === key),
        );
  const common = { operand, keyPath: [], isDropped: receivers.length > 0 };
  const candidates = common.isDropped
    ? receivers
    : uses.destinations.every(isClosed)
      ? [...uses.destinations, ...bases]
      : [];
  const found = strangers.flatMap((copy): UndeclaredKey[] => {
    const { key } = copy;
    const meantIn = (type: Type): string | undefined =>
      meantBy(copy, operand, type, common.isDropped && isWritten(key));
    const receiver = candidates.find(meantIn) ?? receivers[0];
    const meant = receiver && meantIn(receiver);
    return receiver
      ? [{ ...common, key, node: copy.node, receiver, isWritten: isWritten(key), meant }]
      : [];
  });
  // Among other new keys, one that resembles a known key is just as new.
  const own = common.isDropped || found.length === strangers.length ? found : [];
  const nested = sections
    .filter(({ key }) => !uses.reads.has(key))
    .flatMap((copy) => nestedIn(copy, operand, receivers, [], operand));
  return [...own, ...nested];
}

const hasPatternFor = (type: Type, key: string): boolean =>
  !type.stringIndex && admitsByIndex(type, key);

/** Whether the value's type was inferred from a literal, whose keys nothing has checked. */
const isInferred = ({ type }: Operand): boolean =>
  type?.members.some((each) => each.isObject("Anonymous") && each.symbol?.is("ObjectLiteral")) ??
  false;

function literalsUnder(copy: Copy, { isValue }: Operand): Node[] {
  const written =
    !isValue && copy.node.kind === "PropertyAssignment" ? branchesOf(copy.node.initializer) : [];
  return written.filter(({ kind }) => kind === "ObjectLiteralExpression");
}

function nestedIn(
  section: Copy,
  holder: Operand,
  outer: readonly Type[],
  above: readonly string[],
  operand: Operand,
): UndeclaredKey[] {
  const keyPath = [...above, section.key];
  const types = outer
    .flatMap((type) => objectMembers(type.constraint))
    .flatMap((each) => each.property(section.key)?.type.nonNullable ?? []);
  const [receiver] = types;
  if (
    !receiver ||
    !types.every((type) => isFixed(type) && !type.symbol?.is("ObjectLiteral")) ||
    keyPath.length > MAX_NESTING
  )
    return [];
  return literalsUnder(section, holder).flatMap((literal) => {
    const inner = new Operand(literal);
    return inner.copies.all.flatMap((copy): UndeclaredKey[] => {
      const { key, node } = copy;
      if (types.some((type) => declares(type, key)))
        return nestedIn(copy, inner, types, keyPath, operand);
      if (
        node.parent !== literal ||
        isExtensionKey(key) ||
        types.some((type) => admitsByIndex(type, key))
      )
        return [];
      const meant = meantBy(copy, inner, receiver, true);
      return [{ key, node, operand, keyPath, receiver, isDropped: true, isWritten: true, meant }];
    });
  });
}

/** The closed types as which the result lives on, where no other type can reach a further key. */
function receiversOf({ target, node, uses }: Merge): readonly Type[] {
  const types = target?.type && !isResultUsed(node) ? [target.type.nonNullable] : uses.destinations;
  // A type that was inferred from a literal says what that had, not what is allowed.
  const isInferredType = !target && types.some((type) => type.symbol?.is("ObjectLiteral"));
  return uses.escapes || isInferredType || !types.every(isFixed) ? [] : types;
}

const isFixed = (type: Type): boolean =>
  isClosed(type) &&
  (!type.isGeneric || type.isThis) &&
  !takesFurtherMembers(type.constraint) &&
  // React's `key` is all that is left of props that do not resolve.
  !keysOf(type).every(isAlwaysAllowedProp);

const keysOf = (type: Type): string[] =>
  objectMembers(type.constraint).flatMap(({ properties }) => properties.map(({ name }) => name));

/** A key that is known to be wrong may be further from the one that was meant. */
function meantBy(
  copy: Copy,
  { copies }: Operand,
  type: Type,
  isWrong: boolean,
): string | undefined {
  const { key } = copy;
  // Whoever sets both keys has not mistaken one for the other.
  const known = keysOf(type).filter((each) => !copies.get(each));
  const meant = isWrong ? likelyMeant(key, known) : known.find((each) => isSlipOf(key, each));
  if (meant === undefined) return undefined;
  const { values } = copy;
  // `signedUrl: row.signedURL` gives the same value a name in another style.
  const isRenamed =
    !isWrong &&
    values.some(
      ({ expression }) =>
        expression?.kind === "PropertyAccessExpression" && expression.name.text === meant,
    );
  const expected = objectMembers(type.constraint).flatMap(
    (each) => each.property(meant)?.type ?? [],
  );
  return isRenamed || misfitOf(values, expected) ? undefined : meant;
}
