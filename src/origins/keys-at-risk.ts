// The keys whose value an operand would erase, if it held `undefined` under them.
import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import { assignmentsToField } from "../sites/classes.ts";
import { readingIn } from "../sites/derivation.ts";
import { isBlank } from "../sites/expressions.ts";
import type { Merge, Overwrite } from "../sites/merge.ts";
import { type Operand, speltIn } from "../sites/operand.ts";
import { writeThrough } from "../sites/write.ts";
import { madeBy } from "./first-values.ts";
import { holdersOf } from "./flow.ts";

export interface KeyAtRisk {
  /** Undefined for any key of a `Partial<T>`. */
  key: string | undefined;
  /** Whether a type says that the key has a value. Otherwise only a default does. */
  isRequired: boolean;
  /** Whether the earlier value is a fixed one, and not some state. */
  isDefault: boolean;
  /** Whether a missing value would do something else than the earlier one. */
  matters: boolean;
}

export function keysAtRisk(merge: Merge, operand: Operand): KeyAtRisk[] {
  const earlier = merge.operands.slice(0, merge.operands.indexOf(operand));
  const isBeingBuilt = constructorFilledBy(merge) !== undefined;
  const hasDefault = (key: string | undefined): boolean =>
    isBeingBuilt ||
    earlier
      .flatMap(({ node, spelt, written }) =>
        written || spelt.length > 0 ? spelt : speltIn(madeBy(node) ?? node),
      )
      // A prop that is computed is wiring, which the props that follow are not expected to touch.
      .some(
        ({ name, value }) =>
          name === (key ?? name) &&
          (merge.form !== "jsx" || !value || /Literal|Keyword$/.test(value.kind)),
      );
  if (isPatchOfGeneric(merge, operand, earlier))
    return [{ key: undefined, isRequired: true, isDefault: hasDefault(undefined), matters: true }];

  const required = merge
    .overwritesBy(operand)
    .filter((each) => breaksType(each, merge))
    .map(({ key, earlier: { values } }) => ({
      key,
      isRequired: true,
      isDefault: hasDefault(key),
      matters: !values.every(({ type, expression }) =>
        expression ? isBlank(expression) : type.value === false,
      ),
    }));
  const defaults = (operand.isValue && !merge.target ? merge.speltBefore(operand) : []).filter(
    ({ name, value }) =>
      value &&
      !isBlank(value) &&
      !required.some(({ key }) => key === name) &&
      operand.copies.get(name)?.mayBeUndefined &&
      !value.type.mayBeUndefined &&
      // What is computed from the operand is `spread-order`'s concern.
      !readingIn(value, operand.node, name) &&
      !merge.uses.writes.has(name) &&
      !merge.uses.reads.get(name),
  );
  return [
    ...required,
    ...defaults.map(({ name }) => ({
      key: name,
      isRequired: false,
      isDefault: true,
      matters: true,
    })),
  ];
}

function breaksType({ key, earlier, later, isFinal }: Overwrite, merge: Merge): boolean {
  const { form, callee, target } = merge;
  // A spread's type admits a key that is certainly there and `undefined`. That of `Object.assign` never does.
  const isTypeHonest = form !== "call" || (callee?.name === "merge" && !target);
  if ((isTypeHonest && later.isCertain) || !isFinal || !earlier.isCertain || !later.mayBeUndefined)
    return false;
  const { uses } = merge;
  const isReliedOn = target
    ? !isSetAgain(key, merge) && !isUnsetField(key, merge)
    : !uses.writes.has(key) &&
      (uses.escapes || uses.reads.get(key) === false || uses.requires(key));
  return (
    isReliedOn &&
    !earlier.mayBeUndefined &&
    !earlier.values.some(({ type }) => type.is("AnyOrUnknown"))
  );
}

const isSetAgain = (key: string, merge: Merge): boolean =>
  holdersOf(merge).some(
    (use) => writeThrough(use)?.key === key && merge.node.ancestor("Block")?.contains(use),
  );

function constructorFilledBy({ target, node }: Merge): Node | undefined {
  const around = target?.node.kind === "ThisKeyword" ? node.ancestor(...FUNCTION_KINDS) : undefined;
  return isKind(around, "Constructor") ? around : undefined;
}

/** A constructor that fills a field for the first time overwrites nothing. */
function isUnsetField(key: string, merge: Merge): boolean {
  const constructor = constructorFilledBy(merge);
  if (!constructor || merge.sources.slice(0, -1).some(({ copies }) => copies.get(key)))
    return false;
  const field = merge.target?.type?.constraint.property(key)?.declarations[0]?.node;
  if (field?.kind !== "PropertyDeclaration" || field.initializer) return false;
  return !assignmentsToField(field.name, constructor).some((each) => constructor.contains(each));
}

/** `Partial<T>` over `T` has the same hole for whatever keys `T` turns out to have. */
function isPatchOfGeneric(merge: Merge, operand: Operand, earlier: Operand[]): boolean {
  const { strictNullChecks, exactOptionalPropertyTypes } = merge.node.file.program.settings;
  const type = operand.literals.length > 0 ? undefined : operand.type?.nonNullable;
  if (
    !strictNullChecks ||
    exactOptionalPropertyTypes ||
    !type?.isGeneric ||
    type.alias?.name !== "Partial"
  )
    return false;
  const isOverWhole = earlier.some((each) => each.type?.nonNullable === type.aliasArguments[0]);
  return (
    isOverWhole &&
    (merge.target !== undefined || merge.uses.escapes || merge.uses.isPassedAsGeneric)
  );
}
