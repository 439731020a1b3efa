// The part of `undefined-overwrite` that asks whether an `undefined` can really arrive.
import { isKind, type Node } from "../compiler/syntax.ts";
import { holderOf, mayBeSeenElsewhere } from "../origins/calls.ts";
import type { Origin } from "../origins/origin.ts";
import type { Origins } from "../origins/origins.ts";
import { referencesTo } from "../sites/expressions.ts";
import { Operand } from "../sites/operand.ts";
import { writeThrough } from "../sites/write.ts";
import type { RuleContext } from "./rule.ts";

/** The types cannot say that a function removes undefined keys, so its name has to. */
const REMOVES_UNDEFINED =
  /defined|nullish|nil(?![a-z])|compact|(omit|pick)By|fromEntries|JSON\.parse/i;

export function isFiltered(operand: Operand, origins: Origins): boolean {
  return origins
    .of(operand.node)
    .slice(0, 4)
    .some(
      ({ node }) =>
        node.kind === "CallExpression" && REMOVES_UNDEFINED.test(node.expression.source),
    );
}

/** A value that the program writes under this key and that may be `undefined`; one that is, if there is any. */
export function undefinedGiven(node: Node, key: string, origins: Origins): Node | undefined {
  const given = origins
    .givenUnder(node, key)
    // An optional field that nothing sets is mostly absent.
    .filter(
      (each) => !isKind(each, "StringLiteral", "PropertyDeclaration") && each.type.mayBeUndefined,
    );
  return given.find(({ type }) => type.is("Undefined")) ?? given[0];
}

/** Whether a caller shows an `undefined` under the key, or under any key. */
export function showsUndefined(
  { node }: Operand,
  key: string | undefined,
  origins: Origins,
): boolean {
  const isShown = ({ node: place, literal }: Origin): boolean =>
    (place.kind === "VariableDeclaration" && isGivenUndefined(place, key)) ||
    (key === undefined &&
      literal !== undefined &&
      new Operand(literal).copies.all.some((copy) => copy.isCertain && copy.mayBeUndefined));
  return (
    origins.of(node).some(isShown) ||
    (key !== undefined && undefinedGiven(node, key, origins) !== undefined)
  );
}

/**
 * Whether the program shows an `undefined`, or unseen callers are likely to pass one.
 * They often do where they override defaults. A patch of some state is written with more care.
 */
export function canHoldUndefined(
  operand: Operand,
  key: string | undefined,
  isOverDefaults: boolean,
  { origins, isTest }: RuleContext,
): boolean {
  const { node } = operand;
  if (isFiltered(operand, origins)) return false;
  if (showsUndefined(operand, key, origins)) return true;
  if (origins.of(node).some(isLoaded)) return false;

  const mayLack = ({ types }: Origin): boolean =>
    key === undefined ||
    types.length === 0 ||
    types.some((type) => type.is("Undefined", "AnyOrUnknown"));
  const isOnlyForOthers = ({ entrance }: Origin): boolean => {
    const holder = entrance && holderOf(entrance);
    if (!holder || holder.parent?.kind === "ObjectLiteralExpression") return false;
    return (
      mayBeSeenElsewhere(holder) &&
      origins.calls.callsOf(entrance).every(({ file }) => isTest(file.path))
    );
  };
  const unseen = key === undefined ? origins.unseenAt(node) : origins.unseenAt(node, key);
  return unseen.some((each) => (isOverDefaults || isOnlyForOthers(each)) && mayLack(each));
}

/** What is awaited without a type has come from a store or a server, as text that cannot hold `undefined`. */
const isLoaded = ({ node }: Origin): boolean =>
  node.kind === "AwaitExpression" && node.type.is("AnyOrUnknown");

/** Whether some `variable.key = value` may store `undefined`. */
function isGivenUndefined({ name }: Node<"VariableDeclaration">, key: string | undefined): boolean {
  if (name.kind !== "Identifier") return false;
  return referencesTo(name)
    .flatMap((use) => writeThrough(use) ?? [])
    .filter((write) => key === undefined || (write.key ?? key) === key)
    .some(({ value }) => value.type.mayBeUndefined);
}
