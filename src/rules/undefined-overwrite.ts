import type { Node } from "../compiler/syntax.ts";
import type { Origins } from "../origins/origins.ts";
import { readingIn } from "../sites/derivation.ts";
import { objectMembers } from "../sites/destination.ts";
import { unwrapped } from "../sites/expressions.ts";
import { convertsValues } from "../sites/fit.ts";
import type { Merge, Overwrite } from "../sites/merge.ts";
import type { Copy } from "../sites/copies.ts";
import type { Operand } from "../sites/operand.ts";
import { namesDefaults } from "../sites/sharing.ts";
import type { Problem, Rule, RuleContext } from "./rule.ts";
import {
  canHoldUndefined,
  isFiltered,
  showsUndefined,
  undefinedGiven,
} from "./undefined-sources.ts";
import { agreeing, listed, quoted, typeName } from "./wording.ts";

const FIX =
  "Drop undefined keys first (`migrate --transform defined-spread`), or give each default with `??`.";

/** A missing value mostly does what one of these would. */
const IS_OFF = /^(undefined|null|false|""|'')$/;

const TAG = /^(type|kind)$|[a-z](Type|Kind)$/;

export const undefinedOverwrite: Rule = {
  name: "undefined-overwrite",
  summary: "An optional or `undefined` member is copied over a required one, or over a default.",

  *merge(merge, context) {
    const { origins } = context;
    // An element's style ignores `undefined`.
    if (merge.target?.type && convertsValues(merge.target.type)) return;
    for (const operand of merge.operands.slice(1)) {
      if (operand.written) continue;
      const unsafe = merge
        .overwritesBy(operand)
        .filter(
          (each) =>
            isHiddenFromCompiler(each, merge) &&
            each.isFinal &&
            each.earlier.isCertain &&
            each.later.mayBeUndefined &&
            isReliedOn(each.key, merge) &&
            isRequired(each.earlier) &&
            !isUnsetField(each.key, merge) &&
            canHoldUndefined(operand, each.key, followsDefaults(operand, merge), context),
        );
      if (unsafe.length > 0) yield problem(merge, operand, unsafe, origins);
      else
        yield* [
          ...genericPatch(merge, operand, context),
          ...erasedDefault(merge, operand, context),
        ];
    }
  },
};

const isRequired = ({ mayBeUndefined, values }: Copy): boolean =>
  !mayBeUndefined && !values.some(({ type }) => type.is("AnyOrUnknown"));

/** A spread's type admits a key that is certainly `undefined`. That of `Object.assign` never does. */
function isHiddenFromCompiler({ later }: Overwrite, { form, callee, target }: Merge): boolean {
  const isHonest = form !== "call" || (callee?.name === "merge" && !target);
  return !(isHonest && later.isCertain);
}

function isReliedOn(key: string, merge: Merge): boolean {
  const { target, node } = merge;
  if (target) return !textAfter(node).includes(`${target.node.source}.${key} = `);
  const { uses } = merge;
  if (uses.writes.has(key)) return false;
  return uses.escapes || uses.reads.get(key) === false || uses.requires(key);
}

const textAfter = (node: Node): string =>
  node.file.text.slice(node.end, node.ancestor("Block")?.end ?? node.end);

const isBeingBuilt = ({ target, node }: Merge): boolean =>
  target?.node.kind === "ThisKeyword" && node.ancestor("Constructor") !== undefined;

/** A constructor that fills a field for the first time overwrites nothing. */
function isUnsetField(key: string, merge: Merge): boolean {
  if (!isBeingBuilt(merge) || merge.sources.slice(0, -1).some(({ copies }) => copies.get(key)))
    return false;
  const field = merge.target?.type?.constraint.property(key)?.declarations[0]?.node;
  const isAssigned = merge.node.ancestor("Constructor")?.source.includes(`this.${key} =`);
  return field?.kind === "PropertyDeclaration" && !field.initializer && !isAssigned;
}

/** Whether what comes before the operand is a set of defaults, and not some state. */
function followsDefaults(operand: Operand, merge: Merge): boolean {
  const isDefaults = ({ node, spelt }: Operand): boolean =>
    spelt.length > 0 ||
    namesDefaults(node) ||
    (node.kind === "CallExpression" &&
      node.arguments.length === 0 &&
      !/get(State)?$/.test(node.expression.source));
  return (
    isBeingBuilt(merge) || merge.operands.slice(0, merge.operands.indexOf(operand)).some(isDefaults)
  );
}

function problem(merge: Merge, operand: Operand, unsafe: Overwrite[], origins: Origins): Problem {
  const keys = unsafe.map(({ key }) => key);
  const shown = keys.flatMap((key) => {
    const given = undefinedGiven(operand.node, key, origins);
    return given ? [{ key, given }] : [];
  });
  const witness = shown.find(({ given }) => given.type.is("Undefined")) ?? shown[0];
  // Nobody sets out to clear a tag, or a key that a package's type merely brings along.
  const isOffered = (key: string): boolean =>
    objectMembers(operand.node.type.constraint).some((each) => {
      const property = each.property(key);
      return property?.isOwn && !TAG.test(key) && !property.type.nonNullable.is("StringLiteral");
    });
  const isLikely = unsafe.some(
    ({ key, earlier }) =>
      !isOff(earlier) &&
      (shown.some((each) => each.key === key) ||
        (isOffered(key) && (merge.form !== "jsx" || isConstant(earlier)))),
  );
  // Whoever writes `undefined` into the merge itself, or over some state, means to clear the key.
  const isSlip =
    witness?.given.type.is("Undefined") &&
    !operand.node.contains(witness.given) &&
    followsDefaults(operand, merge);
  return {
    node: operand.node,
    severity: isSlip ? "error" : isLikely ? "warning" : "pedantic",
    message:
      `${listed(keys)} may be present and \`undefined\` here, which overwrites ` +
      `${agreeing(keys.length, "a value", "values")} that the type still promises. ${FIX}`,
    related: witness ? relatedTo(witness.key, witness.given, operand) : [],
  };
}

const isOff = ({ values }: Copy): boolean =>
  values.every(({ type, expression }) => IS_OFF.test(expression?.source ?? type.text));

/** A prop that is computed is wiring, which the props that follow are not expected to touch. */
const isConstant = ({ values }: Copy): boolean =>
  values.every(({ expression }) => !expression || isDefault(expression));

const isDefault = (value: Node): boolean =>
  /Literal|Keyword$/.test(value.kind) || namesDefaults(value);

/** `undefined` is how a caller says that it wants no such prop, or none of what is worked out for it. */
const isTurnedOff = (given: Node, own: Node): boolean =>
  given.source === "undefined" || !isDefault(own);

function relatedTo(key: string, given: Node, { node }: Operand): Problem["related"] {
  const verb = given.type.is("Undefined") ? "is" : "may be";
  return node.contains(given)
    ? []
    : [{ node: given, message: `\`${key}\` ${verb} undefined here` }];
}

/** No type is broken where the key is optional, so this takes a caller who shows the `undefined`. */
function* erasedDefault(merge: Merge, operand: Operand, context: RuleContext): Iterable<Problem> {
  const { origins, isTest } = context;
  if (!operand.isValue || merge.target) return;
  for (const { name, value } of merge.speltBefore(operand)) {
    if (!value || IS_OFF.test(value.source)) continue;
    if (!operand.copies.get(name)?.mayBeUndefined || value.type.mayBeUndefined) continue;
    // What is computed from the operand is no default, and is `spread-order`'s concern.
    if (readingIn(value, operand.node, name)) continue;
    const given = undefinedGiven(operand.node, name, origins);
    const { uses } = merge;
    if (!given || isFiltered(operand, origins) || uses.writes.has(name) || uses.reads.get(name))
      continue;
    // A test passes it to see that it is borne. An instance's settings have had their defaults already.
    const isMeant =
      (merge.form === "jsx" && isTurnedOff(given, value)) ||
      (given.source === "undefined" && operand.node.contains(given)) ||
      isTest(given.file.path) ||
      /^this\.[\w#$]+\./.test(given.source);
    return yield {
      node: operand.node,
      severity: isMeant ? "pedantic" : "warning",
      message: `\`${name}\` arrives here as \`undefined\`, which erases its default ${quoted(value)}. ${FIX}`,
      related: relatedTo(name, given, operand),
    };
  }
}

/** `Partial<T>` over `T` has the same hole for whatever keys `T` turns out to have. */
function* genericPatch(merge: Merge, operand: Operand, context: RuleContext): Iterable<Problem> {
  const { strictNullChecks, exactOptionalPropertyTypes } = merge.node.file.program.settings;
  const type = operand.literals.length > 0 ? undefined : operand.type?.nonNullable;
  if (
    !strictNullChecks ||
    exactOptionalPropertyTypes ||
    !type?.isGeneric ||
    type.alias?.name !== "Partial"
  )
    return;
  const [whole] = type.aliasArguments;
  const earlier = merge.operands.slice(0, merge.operands.indexOf(operand));
  if (!whole || !earlier.some((each) => each.type?.nonNullable === whole)) return;
  const isTrusted = merge.target || merge.uses.escapes || merge.uses.isPassedAsGeneric;
  if (!isTrusted) return;
  const isOverDefaults = followsDefaults(operand, merge);
  if (!canHoldUndefined(operand, undefined, isOverDefaults, context)) return;
  yield {
    node: operand.node,
    // A store that takes any patch takes `undefined` for the way to clear a key.
    severity:
      isOverDefaults || showsUndefined(operand, undefined, context.origins)
        ? "warning"
        : "pedantic",
    message:
      `Any key of ${quoted(unwrapped(operand.node))} may be present and \`undefined\`, which overwrites ` +
      `a member that ${typeName(whole)} requires. Drop undefined keys first, with \`definedOnly\`.`,
  };
}
