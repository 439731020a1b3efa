// The keys that a `delete` may remove, and whether a type can do without them.
import type { Type } from "../compiler/type.ts";
import type { MemberChange } from "./write.ts";

export function keysDeleted({ key, access }: MemberChange, members: readonly Type[]): string[] {
  if (key !== undefined) return [key];
  if (access.kind !== "ElementAccessExpression") return [];
  const { type } = access.argumentExpression;
  const literals = type.constraint.members.filter((each) => each.is("Literal"));
  return type.isGeneric && literals.length < type.constraint.members.length
    ? members.flatMap(({ properties }) => properties.map(({ name }) => name))
    : literals.map(({ value }) => String(value));
}

export function requires(type: Type, key: string): boolean {
  const property = type.property(key);
  return (
    property?.is("Optional") === false &&
    !property.type.mayBeUndefined &&
    !property.type.is("AnyOrUnknown")
  );
}
