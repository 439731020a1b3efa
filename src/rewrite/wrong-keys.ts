// Tells a wrong key from an extra one. Both are unknown to their destination, but only a wrong one fails
// `migrate --check --strict`, so in doubt a key is taken to be extra.
import type { Sym } from "../compiler/symbol.ts";
import type { Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { isSlipOf, likelyMeant } from "../sites/near-miss.ts";
import {
  admitsByIndex,
  declares,
  isClosed,
  objectMembers,
  typesUnder,
} from "../sites/destination.ts";
import { branchesOf } from "../sites/expressions.ts";
import type { Merge } from "../sites/merge.ts";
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

/** A key of the literal, or of one nested in it, that nothing can read where it goes. */
export function wrongKeyInUpdate(
  { literal, keys, merge }: Update,
  shapes: readonly Shape[],
): WrongKey | undefined {
  const binding = bindingAmong(shapes);
  if (!binding || merge.isPatch) return undefined;
  const types = binding.role === "target" ? [binding.type] : shapes.map(({ type }) => type);
  const names = keys.map(({ name }) => name);
  for (const key of keys) {
    if (types.some((type) => takesKey(type, key.name))) {
      const nested = wrongKeyUnder(key, binding.type);
      if (nested) return nested;
      continue;
    }
    // A constant may be spread in several places, and read besides.
    const uses = new Uses(merge.node.contains(literal) ? merge.node : literal);
    if (uses.needs(key.name) || uses.destinations.some((type) => admitsByIndex(type, key.name)))
      continue;
    const mayBeExtra =
      (uses.escapes && binding.role !== "target") ||
      key.name.includes("-") ||
      takesExtraKeys(binding, merge);
    if (!mayBeExtra || absentKeys(binding.type, names).some((known) => isSlipOf(key.name, known)))
      return { key: key.name, start: key.node.start };
  }
  return undefined;
}

function wrongKeyUnder({ name, value }: WrittenKey, owner: Type): WrongKey | undefined {
  const isLiteral = (node: Node): boolean => node.kind === "ObjectLiteralExpression";
  if (!value || !branchesOf(value).some(isLiteral)) return undefined;
  const types = typesUnder(owner, name).map((type) => type.nonNullable);
  const [type] = types;
  if (!type || types.length > 1 || type.isGeneric || !isClosed(type)) return undefined;
  for (const literal of branchesOf(value)) {
    // One with a spread is a site of its own.
    if (
      literal.kind !== "ObjectLiteralExpression" ||
      literal.properties.some(({ kind }) => kind === "SpreadAssignment")
    )
      continue;
    for (const key of writtenKeys(literal.properties)) {
      const isWrong = !takesKey(type, key.name) && !key.name.includes("-");
      const wrong = isWrong ? { key: key.name, start: key.node.start } : wrongKeyUnder(key, type);
      if (wrong) return wrong;
    }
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
  const [key, ...others] = unknown;
  if (!binding || !key || others.length > 0 || merge.isPatch || merge.uses.needs(key.name))
    return undefined;
  const [literal] = literalsDeclaring(key).filter(({ file }) => file === node.file);
  const uses = literal && new Uses(literal);
  if (uses?.needs(key.name) || key.name.includes("-")) return undefined;

  const { keys } = operand.copies;
  const given = merge.operands.flatMap(({ written }) => written?.map(({ name }) => name) ?? []);
  const couldHold = (type: Type): boolean =>
    !type.is("AnyOrUnknown") && key.type.nonNullable.isAssignableTo(literal ? type.widened : type);
  const missing = absentKeys(binding.type, [...keys, ...given]).filter((name) =>
    typesUnder(binding.type, name).some(couldHold),
  );
  // What is left over after a destructuring may be meant for another element.
  const isUseless =
    (uses ? !uses.escapes : keys.length === 1 && !node.type.isObject("ObjectRestType")) &&
    binding.role === "destination" &&
    !merge.uses.escapes &&
    !takesExtraKeys(binding, merge);
  if (isUseless ? missing.length === 0 : likelyMeant(key.name, missing) === undefined)
    return undefined;
  const written = literal && writtenKeys(literal.properties).find(({ name }) => name === key.name);
  return { key: key.name, start: (written?.node ?? node).start };
}

const absentKeys = (type: Type, present: readonly string[]): string[] =>
  keysOfType(type).flatMap(({ name }) => (present.includes(name) || name === "key" ? [] : name));

/** Functions, errors and the platform's objects are given further members on purpose. */
function takesExtraKeys({ type, role }: Shape, { form, node }: Merge): boolean {
  if (type.isGeneric && !type.isThis) return true;
  // The props of a component such as `<Box as="a" href="/" />` depend on the others.
  if (form === "jsx")
    return ["as", "component"].some((key) => declares(type, key)) || isOverloaded(node.parent);
  const members = objectMembers(type.constraint);
  if (
    members.some((each) => each.signatures("call").length + each.signatures("construct").length > 0)
  )
    return true;
  const isInferred = members.some(({ symbol }) => symbol?.is("ObjectLiteral"));
  return (
    isInferred ||
    declares(type, "stack") ||
    (role === "target" && keysOfType(type).some(isPlatformKey))
  );
}

const isOverloaded = (element: Node | undefined): boolean =>
  element !== undefined &&
  "tagName" in element &&
  element.tagName.type.signatures("call").length > 1;
