// Decides which type each key of an update is meant for, and how that type can be checked.
import { isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { declares, isClosed, isOpaque, objectMembers, typesUnder } from "../sites/destination.ts";
import { branchesOf, keyOf } from "../sites/expressions.ts";
import { type WrittenKey, writtenKeys } from "../sites/operand.ts";
import type { Shape, Update } from "../sites/update.ts";
import type { ExpectedNames } from "./expected-names.ts";
import { isPlain, type Name } from "./names.ts";

export interface KeyGroup {
  shape: Shape;
  keys: WrittenKey[];
  /** The shape's name; for a generic shape, that of its constraint where that has one. */
  name: Name;
  /** A shorter name for a type with the same keys: `Query` for `Query<Data, Error>`. */
  bareName?: Name | undefined;
  /** Whether the name is still generic, so that no written value can be shown to fit it. */
  isGeneric: boolean;
}

export function groupFor(
  shape: Shape,
  keys: WrittenKey[],
  names: ExpectedNames,
): KeyGroup | undefined {
  const { type } = shape;
  const constraint = type.isGeneric ? names.values.ofConstraint(type) : undefined;
  const name = constraint ?? names.ofShape(shape);
  if (!name) return undefined;
  const bareName = isPlain(name) ? undefined : names.values.types.withDefaults(type);
  return { shape, keys, name, bareName, isGeneric: type.isGeneric && !constraint };
}

/** The same keys under the name of the type that declares them, for a shape without a plain name of its own. */
export function groupByDeclaration(
  shape: Shape,
  keys: readonly WrittenKey[],
  names: ExpectedNames,
): KeyGroup[] {
  const declared = keys.filter(({ name }) => declares(shape.type, name));
  const name =
    declared.length > 0 &&
    isClosed(shape.type) &&
    names.values.types.declaring(
      shape.type,
      declared.map((key) => key.name),
    );
  return name
    ? [{ shape: { ...shape, type: name.denotes }, keys: declared, name, isGeneric: false }]
    : [];
}

/** Gives each key to a shape that declares it, using as few shapes as it can and earlier ones first. */
export function groupKeys(
  keys: readonly WrittenKey[],
  shapes: readonly Shape[],
  names: ExpectedNames,
): KeyGroup[] {
  const offers = shapes
    .filter((shape) => !shapes.some((other) => isBetterSaidBy(other, shape, keys)))
    .map((shape) => ({ shape, declared: keys.filter(({ name }) => declares(shape.type, name)) }))
    .filter(({ shape, declared }) => declared.length > 0 && isClosed(shape.type))
    .sort(
      (a, b) =>
        b.declared.length - a.declared.length ||
        Number(a.shape.type.isGeneric) - Number(b.shape.type.isGeneric),
    );
  for (const { shape, declared } of offers) {
    const group = groupFor(shape, declared, names);
    if (!group) continue;
    const rest = keys.filter((key) => !declared.includes(key));
    return [group, ...(rest.length > 0 ? groupKeys(rest, shapes, names) : [])];
  }
  return [];
}

/** Of a `State | Partial<State>` that is made from a `State`, the base says the same more briefly. */
function isBetterSaidBy(base: Shape, { type, role }: Shape, keys: readonly WrittenKey[]): boolean {
  if (role !== "destination" || base.role !== "base" || !type.is("Union") || base.type.isGeneric)
    return false;
  const isSameOrPartial = (member: Type): boolean =>
    member === base.type ||
    (member.alias?.name === "Partial" && member.aliasArguments[0] === base.type);
  return type.members.every(isSameOrPartial) && keys.every(({ name }) => declares(base.type, name));
}

/** False where a value plainly has another type than its key. Doubtful cases are left to the compiler. */
export function valuesMayFit({ shape, keys }: KeyGroup): boolean {
  return keys.every(({ name, value }) => {
    if (!value || !branchesOf(value).every(hasTypeOfItsOwn)) return true;
    const declared = typesUnder(shape.type, name);
    return value.type.members.every((member) =>
      declared.some((type) => member.isAssignableTo(type)),
    );
  });
}

/** Whether the expression's type is the same whatever is expected of it. */
function hasTypeOfItsOwn(node: Node): boolean {
  // prettier-ignore
  return isKind(node, "Identifier", "PropertyAccessExpression", "ElementAccessExpression", "AsExpression",
    "StringLiteral", "NumericLiteral", "TrueKeyword", "FalseKeyword", "NullKeyword");
}

/** Whether a value of type `actual` has every key that `expected`, or some member of it, requires. */
export function hasRequiredKeys(actual: Type, expected: Type): boolean {
  if (actual.isAssignableTo(expected.constraint)) return true;
  return actual.members.every((value) => {
    const certain = new Set(
      value.properties.filter((each) => !each.is("Optional")).map(({ name }) => name),
    );
    return objectMembers(expected.constraint).some(({ properties }) =>
      properties.every((property) => property.is("Optional") || certain.has(property.name)),
    );
  });
}

/** Whether the literal has a key such as `[brand]` that no group's type has. A guard around it cannot compile. */
export function addsComputedKey(
  { properties }: Update["literal"],
  groups: readonly KeyGroup[],
): boolean {
  const members = groups.flatMap(({ shape }) => objectMembers(shape.type.constraint));
  const mayHave = (member: Type, key: Type): boolean =>
    member.indexSignatures.length > 0 ||
    (key.is("UniqueESSymbol")
      ? member.properties.some(({ hasStringKey }) => !hasStringKey)
      : member.property(String(key.value)) !== undefined);
  return properties.some((property) => {
    const name = "name" in property ? property.name : undefined;
    if (name?.kind !== "ComputedPropertyName" || keyOf(name) !== undefined) return false;
    const key = name.expression.type;
    return (
      key.is("StringLiteral", "NumberLiteral", "UniqueESSymbol") &&
      !members.some((each) => mayHave(each, key))
    );
  });
}

/** The starts of the literals nested in these keys' values that a check against `type` reaches too. */
export function nestedLiterals(keys: readonly WrittenKey[], type: Type): number[] {
  const reached = (value: Node, expected: Type): number[] =>
    branchesOf(value).flatMap((branch) => {
      if (branch.kind === "ArrayLiteralExpression") {
        const [element] = expected.isArray ? expected.typeArguments : [];
        return element ? branch.elements.flatMap((each) => reached(each, element.nonNullable)) : [];
      }
      if (
        branch.kind !== "ObjectLiteralExpression" ||
        expected.isGeneric ||
        isOpaque(branch) ||
        !isClosed(expected)
      )
        return [];
      return [branch.start, ...nestedLiterals(writtenKeys(branch.properties), expected)];
    });
  return keys.flatMap(({ name, value }) => {
    if (!value || !/[{]/.test(value.source)) return [];
    const [expected] = typesUnder(type, name);
    return expected ? reached(value, expected.nonNullable) : [];
  });
}
