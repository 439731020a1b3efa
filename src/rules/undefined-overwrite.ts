import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import { type Evidence, remark } from "../evidence/evidence.ts";
import { harmTo, holdersOf } from "../evidence/harm.ts";
import { listed, quoted } from "../evidence/wording.ts";
import { madeBy } from "../origins/first-values.ts";
import type { Origins } from "../origins/origins.ts";
import { isFiltered, undefinedUnder } from "../origins/undefined-values.ts";
import { assignmentsToField } from "../sites/classes.ts";
import { readingIn } from "../sites/derivation.ts";
import { objectMembers } from "../sites/destination.ts";
import { isBlank, unwrapped } from "../sites/expressions.ts";
import { convertsValues } from "../sites/fit.ts";
import type { Merge, Overwrite } from "../sites/merge.ts";
import { type Operand, speltIn } from "../sites/operand.ts";
import { writeThrough } from "../sites/write.ts";
import type { Rule } from "./rule.ts";

const DROP = {
  transform: "defined-spread",
  advice:
    "Drop undefined keys first (`migrate --transform defined-spread`), or give each default with `??`.",
};
/** Dropping the key would undo what a caller who writes `undefined` may be asking for. */
const ASK = {
  transform: undefined,
  advice: "If that is meant to clear it, let the type say so. Otherwise leave the key out.",
};

export const undefinedOverwrite: Rule = {
  name: "undefined-overwrite",
  summary: "An optional or `undefined` member is copied over a required one, or over a default.",

  *merge(merge, { origins }) {
    if (merge.target?.type && convertsValues(merge.target.type)) return;
    for (const operand of merge.operands.slice(1).filter(({ written }) => !written)) {
      const keys = keysAtRisk(merge, operand);
      if (keys.length > 0 && !isFiltered(operand.node, origins))
        yield* erasures(merge, operand, keys, origins);
    }
  },
};

interface KeyAtRisk {
  /** Undefined for any key of a `Partial<T>`. */
  key: string | undefined;
  /** Whether a type says that the key has a value. Otherwise only a default does. */
  isRequired: boolean;
  /** Whether the earlier value is a fixed one, and not some state. */
  isDefault: boolean;
  /** Whether a missing value would do something else than the earlier one. */
  matters: boolean;
}

function* erasures(
  merge: Merge,
  operand: Operand,
  keys: KeyAtRisk[],
  origins: Origins,
): Iterable<Evidence> {
  const copy = operand.node;
  const given = keys.flatMap((risk) =>
    undefinedUnder(copy, risk.key, origins).map(({ key, node }) => ({
      ...risk,
      key,
      node,
      isCertain: node.type.is("Undefined"),
    })),
  );
  const isSwitch = (each: (typeof given)[number]): boolean =>
    each.isCertain && !(each.isRequired && each.isDefault && !copy.contains(each.node));
  const { transform, advice } = given.some(isSwitch) || !operand.isValue ? ASK : DROP;
  for (const each of given) {
    const { key, node, isCertain, isRequired, matters } = each;
    const verb = isCertain ? "is" : "may be";
    yield {
      copy,
      arrival: isCertain ? "shown" : "possible",
      source: copy.contains(node) ? undefined : remark(node, `\`${key}\` ${verb} undefined here`),
      harm: harmTo(holdersOf(merge), [key], origins, node),
      isPromised: matters && (isRequired || !isSwitch(each)),
      message: `\`${key}\` ${verb} present and \`undefined\` here, which overwrites ${isRequired ? "a value that the type still promises" : "its default"}. ${advice}`,
      transform,
    };
  }
  const open = keys.filter(
    ({ key, isRequired }) =>
      isRequired && origins.isOpenToUsers(copy, ...(key === undefined ? [] : [key])),
  );
  // Users override defaults with whatever they have. A patch of some state is written with more care.
  const likely = open.filter(
    ({ key, isDefault, matters }) => isDefault && matters && isOffered(copy, key),
  );
  const names = (likely.length > 0 ? likely : open).flatMap(({ key }) => key ?? []);
  if (open.length === 0) return;
  yield {
    copy,
    arrival: likely.length > 0 ? "possible" : "allowed",
    isPromised: true,
    message: `${names.length > 0 ? listed(names) : `Any key of ${quoted(unwrapped(copy))}`} may be present and \`undefined\` here, which overwrites what the type still promises. ${advice}`,
    transform,
  };
}

/** Whether the project itself offers the key as an option, and with more than one value. */
const isOffered = ({ type }: Node, key: string | undefined): boolean =>
  key === undefined ||
  objectMembers(type.constraint).some((each) => {
    const property = each.property(key);
    return property?.isOwn && !property.type.nonNullable.is("StringLiteral");
  });

function keysAtRisk(merge: Merge, operand: Operand): KeyAtRisk[] {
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
  const { uses } = merge;
  const defaults = (operand.isValue && !merge.target ? merge.speltBefore(operand) : []).filter(
    ({ name, value }) =>
      value &&
      !isBlank(value) &&
      !required.some(({ key }) => key === name) &&
      operand.copies.get(name)?.mayBeUndefined &&
      !value.type.mayBeUndefined &&
      // What is computed from the operand is `spread-order`'s concern.
      !readingIn(value, operand.node, name) &&
      !uses.writes.has(name) &&
      !uses.reads.get(name),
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
  const { form, callee, target, uses } = merge;
  // A spread's type admits a key that is certainly there and `undefined`. That of `Object.assign` never does.
  const isTypeHonest = form !== "call" || (callee?.name === "merge" && !target);
  if ((isTypeHonest && later.isCertain) || !isFinal || !earlier.isCertain || !later.mayBeUndefined)
    return false;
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
function isPatchOfGeneric(
  { node, target, uses }: Merge,
  operand: Operand,
  earlier: Operand[],
): boolean {
  const { strictNullChecks, exactOptionalPropertyTypes } = node.file.program.settings;
  const type = operand.literals.length > 0 ? undefined : operand.type?.nonNullable;
  if (
    !strictNullChecks ||
    exactOptionalPropertyTypes ||
    !type?.isGeneric ||
    type.alias?.name !== "Partial"
  )
    return false;
  const isOverWhole = earlier.some((each) => each.type?.nonNullable === type.aliasArguments[0]);
  return isOverWhole && (target !== undefined || uses.escapes || uses.isPassedAsGeneric);
}
