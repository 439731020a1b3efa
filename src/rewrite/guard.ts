// Puts an update under a `satisfies`, so that `tsc` rejects a key that its type lacks.
import { FUNCTION_KINDS, type Node } from "../compiler/syntax.ts";
import { carrierOf } from "../sites/carrier.ts";
import { declares, isClosed, isKeyChecked, isOpaque, objectMembers } from "../sites/destination.ts";
import { withBranching, withParentheses } from "../sites/expressions.ts";
import { convertsValues } from "../sites/fit.ts";
import type { WrittenKey } from "../sites/operand.ts";
import type { Shape, Update } from "../sites/update.ts";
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

const MAX_PICKED_KEYS = 2;

export function guardUpdate(update: Update, scope: Scope): Proposal {
  const { literal, keys } = update;
  if (keys.length === 0) return skipped(literal, REASONS.noWrittenKey);
  if (isKeyChecked(literal) || isUnderGuard(literal))
    return skipped(literal, REASONS.alreadyChecked);

  const shapes = update.shapes();
  if (wouldLackRequiredKey(update, shapes)) return skipped(literal, REASONS.alreadyChecked);
  const names = new ExpectedNames(scope, literal);
  const forms = new GuardForms(update, scope);

  // A key that the result must not have may be a real bug. A looser guard would hide it, so only the
  // strict one is tried, and the compiler's error is reported.
  const binding = shapes.find(({ role }) => role !== "base");
  const isUndeclared = (key: WrittenKey): boolean =>
    !isFreeAttribute(key, update) &&
    !shapes.some(
      (shape) =>
        (shape === binding || binding?.role !== "target") && declares(shape.type, key.name),
    );
  if (binding && !binding.type.isGeneric && keys.some(isUndeclared) && isClosed(binding.type)) {
    const group = groupFor(binding, keys, names);
    const strict = group && (forms.whole([group], "values") ?? forms.inner([group], "values"));
    if (strict) return { node: literal, candidates: [strict] };
  }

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
  if (candidates.some((each) => isInPlace(each, literal)))
    return skipped(literal, REASONS.alreadyChecked);
  return candidates.length > 0
    ? { node: literal, candidates }
    : skipped(literal, skipReasonOf(keys, shapes, groups));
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
function wouldLackRequiredKey(
  { literal, keys, merge, isPart }: Update,
  [first]: readonly Shape[],
): boolean {
  if (isPart || first?.role !== "destination" || !carrierOf(withBranching(literal))) return false;
  const isRequired = (key: string): boolean =>
    declares(first.type, key) &&
    !objectMembers(first.type).some((each) => each.property(key)?.is("Optional"));
  const isSpreadToo = (key: string): boolean =>
    merge.operands.some(({ written, copies }) => !written && copies.get(key));
  return !isOpaque(literal) && keys.every(({ name }) => isRequired(name) && !isSpreadToo(name));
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
  const inner = forms.inner(groups, "values");
  return [
    uncast,
    ...(forms.prefersInner(groups) ? [inner, whole] : [whole, inner]),
    ...(keepsItsType ? [] : keysOnly(groups, forms)),
  ];
}

function keysOnly(groups: KeyGroup[], forms: GuardForms): (Candidate | undefined)[] {
  const places = forms.prefersInner(groups)
    ? (["inner", "whole"] as const)
    : (["whole", "inner"] as const);
  return places.flatMap((place) => [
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
