// Puts an update under a `satisfies`, so that `tsc` rejects a key that its type lacks.
import { FUNCTION_KINDS, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { carrierOf } from "../sites/carrier.ts";
import { convertsValues } from "../sites/conventions.ts";
import {
  admitsByIndex,
  declares,
  isClosed,
  isKeyChecked,
  isOpaque,
  objectMembers,
} from "../sites/destination.ts";
import { isCast, withBranching, withParentheses } from "../sites/expressions.ts";
import type { WrittenKey } from "../sites/operand.ts";
import type { Shape, Update } from "../sites/update.ts";
import { contains } from "../text/splice.ts";
import { ExpectedNames } from "./expected-names.ts";
import { GuardForms } from "./guard-forms.ts";
import {
  groupByDeclaration,
  groupFor,
  groupKeys,
  type KeyGroup,
  valuesMayFit,
} from "./key-groups.ts";
import { isPlain } from "./names.ts";
import { REASONS } from "./reasons.ts";
import type { Scope } from "./scope.ts";
import { type Candidate, type Proposal, skipped } from "./transform.ts";
import { wrongKeyInUpdate } from "./wrong-keys.ts";

const MAX_PICKED_KEYS = 2;

export function guardUpdate(
  written: Update,
  scope: Scope,
  names = new ExpectedNames(scope, written.literal),
): Proposal {
  const { literal } = written;
  if (written.keys.length === 0) return skipped(literal, REASONS.noWrittenKey);
  const hasValues = literal.properties.some(({ kind }) => kind === "SpreadAssignment");
  const checked = skipped(literal, hasValues ? REASONS.writtenKeysChecked : REASONS.alreadyChecked);
  if (isKeyChecked(literal) || isUnderGuard(literal)) return checked;

  const shapes = written.shapes();
  if (wouldLackRequiredKey(written, shapes) || isCheckedByCast(written)) return checked;
  const keys = written.keys.filter(({ name }) => !isOnlyMatched(name, shapes));
  if (keys.length === 0) return skipped(literal, REASONS.dictionary);
  const update = { ...written, keys };
  const forms = new GuardForms(update, scope);

  // A key that the result must not have may be a real bug. A looser guard would hide it, so only the
  // strict one is tried, and the compiler's error is reported.
  const binding = shapes.find(({ role }) => role !== "base");
  const wrongKey = wrongKeyInUpdate(update, shapes);
  const isSuspect = (key: WrittenKey): boolean =>
    contains(key.node, wrongKey?.start ?? -1) ||
    (binding?.type.isGeneric === false &&
      !isFreeAttribute(key, update) &&
      !(binding.role === "target" ? [binding] : shapes).some(({ type }) =>
        declares(type, key.name),
      ));
  if (binding && keys.some(isSuspect) && isClosed(binding.type)) {
    const group = groupFor(binding, keys, names);
    const strict =
      group &&
      (forms.whole([group], "values") ??
        forms.inner([{ ...group, keys: keys.filter(isSuspect) }], "values"));
    if (strict) return { node: literal, candidates: [strict], wrongKey };
  }
  if (wrongKey) return { ...skipped(literal, REASONS.wrongKey), wrongKey };

  const eligible = binding?.role === "target" ? [binding] : shapes;
  const groups = groupKeys(keys, eligible, names);
  const usesDestination = groups.some(({ shape }) => shape.role === "destination");
  const byBases = usesDestination
    ? groupKeys(
        keys,
        shapes.filter(({ role }) => role === "base"),
        names,
      )
    : [];
  const ways = [groups, byBases];
  if (!isPlainlyNamed(groups, groups)) {
    const others = [byBases, ...eligible.map((shape) => groupByDeclaration(shape, keys, names))];
    ways.unshift(others.find((each) => isPlainlyNamed(each, groups)) ?? []);
  }
  const candidates = distinct(ways.flatMap((each) => bestFirst(each, forms, binding)));
  if (candidates.some((each) => isInPlace(each, literal))) return checked;
  // Keys move into a spread of their own only where no guard in place verifies.
  const moves = ({ guard }: Candidate): number => Number(guard?.form === "regrouped");
  return candidates.length > 0
    ? { node: literal, candidates: candidates.sort((a, b) => moves(a) - moves(b)) }
    : skipped(literal, skipReasonOf(keys, shapes, groups));
}

/** Under ``[name: `--${string}`]``, a misspelt `--gap` is as good a key as `--gap`. */
function isOnlyMatched(key: string, shapes: readonly Shape[]): boolean {
  return (
    shapes.some(
      ({ type }) => !type.constraint.stringIndex && isClosed(type) && admitsByIndex(type, key),
    ) && !shapes.some(({ type }) => declares(type, key))
  );
}

/** `{ ...part, ink: 0 } as Pen` fails once the literal both lacks a key of `Pen` and has another. */
function isCheckedByCast(update: Update): boolean {
  const { literal, keys } = update;
  const cast = withParentheses(literal).parent;
  if (!isCast(cast) || isOpaque(literal) || literal.type.is("Union")) return false;
  const { type } = cast.annotation;
  return (
    !type.isGeneric &&
    !type.is("Union") &&
    isClosed(type) &&
    keys.every(({ name }) => declares(type, name)) &&
    (type.properties.some((each) => !each.is("Optional") && !declares(literal.type, each.name)) ||
      givesRequiredKeys(update, type))
  );
}

/** Whether the groups have plain names, and check as many keys as `rivals` do. */
function isPlainlyNamed(groups: readonly KeyGroup[], rivals: readonly KeyGroup[]): boolean {
  const keysIn = (some: readonly KeyGroup[]): number => some.flatMap(({ keys }) => keys).length;
  return (
    groups.length > 0 &&
    groups.every(({ name }) => isPlain(name)) &&
    keysIn(groups) >= keysIn(rivals)
  );
}

/** Where the type is generic, only the compiler knows what a `satisfies` checks. A second would add nothing. */
function isUnderGuard(literal: Node): boolean {
  const { parent } = withParentheses(literal);
  return (
    parent?.kind === "SatisfiesExpression" && parent.annotation.type.isGeneric && !isOpaque(literal)
  );
}

/** Whether a typo would leave the result of `map` or `then` without a key that is required of it. */
function wouldLackRequiredKey(update: Update, [first]: readonly Shape[]): boolean {
  const { literal, isPart } = update;
  if (isPart || first?.role !== "destination" || !carrierOf(withBranching(literal))) return false;
  return !isOpaque(literal) && givesRequiredKeys(update, first.type);
}

/** Whether `type` requires each of the written keys, and no spread value brings it too. */
function givesRequiredKeys({ keys, merge }: Update, type: Type): boolean {
  const isRequired = (key: string): boolean =>
    declares(type, key) && !objectMembers(type).some((each) => each.property(key)?.is("Optional"));
  const isSpreadToo = (key: string): boolean =>
    merge.operands.some(({ written, copies }) => !written && copies.get(key));
  return keys.every(({ name }) => isRequired(name) && !isSpreadToo(name));
}

/** Whether the literal has this very guard, however it has been laid out since. */
function isInPlace({ splices }: Candidate, literal: Node): boolean {
  const { parent } = withParentheses(literal);
  const squeezed = (text: string): string => text.replace(/[\s;,'"()]/g, "");
  const present =
    parent?.kind === "SatisfiesExpression" && squeezed(`satisfies${parent.annotation.source}`);
  return splices.some(({ text }) => squeezed(text).replace(/^asconst/, "") === present);
}

/** Best first: values checked with the keys, then keys alone, which also leaves every type as it is. */
function bestFirst(
  groups: KeyGroup[],
  forms: GuardForms,
  binding: Shape | undefined,
): (Candidate | undefined)[] {
  if (groups.length === 0) return [];
  const mayFit = groups.every(valuesMayFit);
  // A target or a generic value still passes as its old type, so a key of another type is a bug.
  // In generic code, though, the compiler also rejects values that it merely cannot relate.
  const keepsItsType =
    binding?.role === "target"
      ? !convertsValues(binding.type) && (!mayFit || !isInGenericCode(binding.node))
      : binding?.type.isGeneric === true && !mayFit;
  // Only `Pick` can check values against a generic type, and it has to repeat every key.
  const isTerse = groups.every(
    ({ isGeneric, keys }) => !isGeneric || keys.length <= MAX_PICKED_KEYS,
  );
  const withValues = keepsItsType || (mayFit && isTerse);
  if (!withValues) return keysOnly(groups, forms);
  const [uncast, whole] = [forms.inPlaceOfCast(groups), forms.whole(groups, "values")];
  // A cast that has to stay compares the values already.
  if (!whole && forms.isCastTo(groups)) return [uncast, ...keysOnly(groups, forms)];
  return [
    uncast,
    forms.asReturnType(groups),
    whole,
    forms.inner(groups, "values"),
    ...(keepsItsType ? [] : keysOnly(groups, forms)),
  ];
}

function keysOnly(groups: KeyGroup[], forms: GuardForms): (Candidate | undefined)[] {
  return (["whole", "inner"] as const).flatMap((place) => [
    forms[place](groups, "keys"),
    forms[place](groups, "keys, spelt out"),
  ]);
}

function isInGenericCode(node: Node): boolean {
  const scope = node.ancestor(...FUNCTION_KINDS, "ClassDeclaration", "ClassExpression");
  return scope !== undefined && (scope.typeParameters !== undefined || isInGenericCode(scope));
}

/** JSX lets `data-id` and `aria-label` through whether or not they are declared. */
function isFreeAttribute({ name }: WrittenKey, { merge }: Update): boolean {
  return merge.form === "jsx" && name.includes("-");
}

function distinct(candidates: (Candidate | undefined)[]): Candidate[] {
  const byEdit = new Map<string, Candidate>();
  for (const candidate of candidates) {
    const edit = JSON.stringify(candidate?.splices);
    if (candidate && !byEdit.has(edit)) byEdit.set(edit, candidate);
  }
  return [...byEdit.values()];
}

function skipReasonOf(
  keys: readonly WrittenKey[],
  shapes: readonly Shape[],
  groups: readonly KeyGroup[],
): string {
  if (groups.length > 0) return REASONS.scattered;
  const declaring = shapes.filter(({ type }) => keys.some(({ name }) => declares(type, name)));
  if (declaring.some(({ type }) => isClosed(type))) return REASONS.unnameable;
  if (shapes.some(({ type }) => type.is("Any"))) return REASONS.untyped;
  const isDictionary =
    declaring.length > 0 || shapes.some(({ type }) => type.constraint.stringIndex);
  return isDictionary ? REASONS.dictionary : REASONS.onlyAddsKeys;
}
