// Tells a wrong key from an extra one. Both are unknown to their destination, but only a wrong one fails
// `migrate --check --strict`, so in doubt a key is taken to be extra.
import type { Sym } from "../compiler/symbol.ts";
import type { Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { undeclaredKeys } from "../evidence/undeclared-keys.ts";
import { choosesElement, takesFurtherMembers } from "../sites/conventions.ts";
import {
  admitsByIndex,
  declares,
  isClosed,
  objectMembers,
  typesUnder,
} from "../sites/destination.ts";
import { placesOfUse } from "../sites/distant-destinations.ts";
import { branchesOf } from "../sites/expressions.ts";
import type { Merge } from "../sites/merge.ts";
import { isSlipOf, likelyMeant } from "../sites/near-miss.ts";
import { type WrittenKey, writtenKeys } from "../sites/operand.ts";
import {
  isPlatformKey,
  keysOfType,
  literalsDeclaring,
  type SpreadValue,
} from "../sites/spread-value.ts";
import type { Shape, Update } from "../sites/update.ts";
import { Uses } from "../sites/uses.ts";
import type { WrongKey } from "./transform.ts";

export const takesKey = (type: Type, key: string): boolean =>
  declares(type, key) || admitsByIndex(type, key);

/** The destination or target whose keys are all that the result can have. */
function bindingAmong(shapes: readonly Shape[]): Shape | undefined {
  const binding = shapes.filter(({ role }) => role !== "base");
  return binding.every(({ type }) => isClosed(type)) ? binding[0] : undefined;
}

/** Whether some code needs this key of the value, or the value escapes to code that might. */
function fateOf(key: string, value: Node): "needed" | "escapes" | "dropped" {
  const uses = placesOfUse(value).map((place) => new Uses(place));
  const needsIt = (each: Uses): boolean =>
    each.needs(key) || each.destinations.some((type) => admitsByIndex(type, key));
  if (uses.some(needsIt)) return "needed";
  return uses.some(({ escapes }) => escapes) ? "escapes" : "dropped";
}

/** A key of the literal, or of one nested in it, that nothing can read where it goes, or that is a typo. */
export function wrongKeyInUpdate(update: Update, shapes: readonly Shape[]): WrongKey | undefined {
  const { literal, keys, merge } = update;
  const binding = bindingAmong(shapes);
  if (merge.isPatch) return undefined;
  if (!binding) return typoIn(update, shapes);
  const types = binding.role === "target" ? [binding.type] : shapes.map(({ type }) => type);
  const names = keys.map(({ name }) => name);
  for (const key of keys) {
    if (types.some((type) => takesKey(type, key.name))) {
      const nested = wrongKeyUnder(key, binding.type);
      if (nested) return nested;
      continue;
    }
    // A constant may be spread in several places, and read besides.
    const fate = fateOf(key.name, merge.node.contains(literal) ? merge.node : literal);
    if (fate === "needed") continue;
    const mayBeExtra =
      (fate === "escapes" && binding.role !== "target") ||
      key.name.includes("-") ||
      takesExtraKeys(binding, merge);
    if (!mayBeExtra || absentKeys(binding.type, names).some((known) => isSlipOf(key.name, known)))
      return { key: key.name, start: key.node.start };
  }
  return undefined;
}

/** Where nothing limits the result's keys, only one that `check` takes for a typo is wrong. */
function typoIn({ keys, merge }: Update, shapes: readonly Shape[]): WrongKey | undefined {
  const added = keys.filter(({ name }) => !shapes.some(({ type }) => takesKey(type, name)));
  if (added.length === 0) return undefined;
  const typos = undeclaredKeys(merge).filter(({ meant }) => meant !== undefined);
  const typo = added.find(({ name }) => typos.some(({ key }) => key === name));
  return typo && { key: typo.name, start: typo.node.start };
}

function wrongKeyUnder({ name, value }: WrittenKey, owner: Type): WrongKey | undefined {
  // One with a spread is a site of its own.
  const literals = (value ? branchesOf(value) : [])
    .filter((each) => each.kind === "ObjectLiteralExpression")
    .filter(({ properties }) => properties.every(({ kind }) => kind !== "SpreadAssignment"));
  if (literals.length === 0) return undefined;
  const [type, ...others] = typesUnder(owner, name).map((each) => each.nonNullable);
  if (!type || others.length > 0 || type.isGeneric || !isClosed(type)) return undefined;
  for (const key of literals.flatMap(({ properties }) => writtenKeys(properties))) {
    const isWrong = !takesKey(type, key.name) && !key.name.includes("-");
    const wrong = isWrong ? { key: key.name, start: key.node.start } : wrongKeyUnder(key, type);
    if (wrong) return wrong;
  }
  return undefined;
}

/**
 * A value is often wider than its destination on purpose. So its key counts as wrong only if it is the one
 * unknown key, could stand for one that is missing, and either resembles that or is of no use to anything.
 */
export function wrongKeyInValue(
  { node, operand, merge, shapes }: SpreadValue,
  unknown: readonly Sym[],
): WrongKey | undefined {
  const binding = bindingAmong(shapes);
  // The members of a union may each have the key.
  const key = unknown.find(({ type }) => !type.is("Undefined", "Never"));
  if (!binding || !key || unknown.some(({ name }) => name !== key.name)) return undefined;
  const [literal] = literalsDeclaring(key).filter(({ file }) => file === node.file);
  const fates = [merge.node, literal].map((value) => value && fateOf(key.name, value));
  if (merge.isPatch || fates.includes("needed") || key.name.includes("-")) return undefined;

  const { keys } = operand.copies;
  const given = merge.operands.flatMap(({ written }) => written?.map(({ name }) => name) ?? []);
  const couldHold = (type: Type): boolean =>
    !type.is("AnyOrUnknown") && key.type.nonNullable.isAssignableTo(literal ? type.widened : type);
  const missing = absentKeys(binding.type, [...keys, ...given]).filter((name) =>
    typesUnder(binding.type, name).some(couldHold),
  );
  // What is left over after a destructuring may be meant for another element.
  const servesNothingElse =
    literal !== undefined || (keys.length === 1 && !node.type.isObject("ObjectRestType"));
  const isUseless =
    servesNothingElse && !fates.includes("escapes") && !takesExtraKeys(binding, merge);
  if (isUseless ? missing.length === 0 : likelyMeant(key.name, missing) === undefined)
    return undefined;
  const written = literal && writtenKeys(literal.properties).find(({ name }) => name === key.name);
  return { key: key.name, start: (written?.node ?? node).start };
}

const absentKeys = (type: Type, present: readonly string[]): string[] =>
  keysOfType(type).flatMap(({ name }) => (present.includes(name) || name === "key" ? [] : name));

function takesExtraKeys({ type, role }: Shape, { form, node }: Merge): boolean {
  if (type.isGeneric && !type.isThis) return true;
  // The props of a component such as `<Box as="a" href="/" />` depend on the others.
  if (form === "jsx")
    return keysOfType(type).some(({ name }) => choosesElement(name)) || isOverloaded(node.parent);
  // A type that was inferred from a literal says what that had, not what is allowed.
  const isInferred = objectMembers(type.constraint).some(({ symbol }) =>
    symbol?.is("ObjectLiteral"),
  );
  return (
    isInferred ||
    takesFurtherMembers(type.constraint) ||
    (role === "target" && keysOfType(type).some(isPlatformKey))
  );
}

const isOverloaded = (element: Node | undefined): boolean =>
  element !== undefined &&
  "tagName" in element &&
  element.tagName.type.signatures("call").length > 1;
