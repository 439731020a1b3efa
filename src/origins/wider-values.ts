// The values that arrive in an expression with more keys than its type lists.
import type { Node } from "../compiler/syntax.ts";
import { Copies, declaredCopies, eitherOf } from "../sites/copies.ts";
import { keysBeside } from "../sites/expressions.ts";
import { Operand } from "../sites/operand.ts";
import type { Origin } from "./origin.ts";
import type { Origins } from "./origins.ts";

/** For each such value, what a copy of it has. */
export function widerValuesAt(value: Node, origins: Origins): Copies[] {
  if (value.kind === "ObjectLiteralExpression") return [];
  const arrivals = origins.sourcesOf(value).flatMap((origin) => {
    const { node, isWhole, isWidened } = origin;
    // A rest element is a new object, but one with all the keys that its pattern does not name.
    const pattern = isWhole && node.kind === "BindingElement" && node.dotDotDotToken && node.parent;
    if (!pattern) return isWidened ? [{ origin, entry: value, taken: [] as string[] }] : [];
    return origins
      .informing(pattern)
      .map((each) => ({ origin: each, entry: pattern, taken: keysBeside(node) }));
  });
  if (arrivals.length === 0 || !listsItsKeys(value)) return [];
  return arrivals.map(({ origin, entry, taken }) => {
    const copies = copiesAt(origin, value);
    const arrives = (key: string): boolean =>
      !taken.includes(key) &&
      copies.get(key) !== undefined &&
      origin.typesAt(entry).some((type) => type.property(key));
    return new Copies(
      () => copies.keys.filter((key) => !value.type.nonNullable.property(key)),
      (key) => (arrives(key) ? copies.get(key) : undefined),
    );
  });
}

function copiesAt({ literal, types, node }: Origin, value: Node): Copies {
  if (literal) return new Operand(literal).copies;
  const wider = types.filter((type) => !value.type.members.includes(type));
  return eitherOf(wider.map((type) => declaredCopies(type, node)));
}

/** A dictionary and `any` say that any key may be there, and so does the `{}` of a default or a branch. */
function listsItsKeys({ type }: Node): boolean {
  return type.nonNullable.constraint.members.every(
    (each) =>
      each.is("Object", "Intersection", "NonPrimitive") &&
      !each.stringIndex &&
      (each.hasProperties || !each.symbol?.is("ObjectLiteral")),
  );
}
