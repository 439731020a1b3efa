// The part of `unsound-keys` that concerns numeric enums, whose objects hold each member twice.
import { FUNCTION_KINDS, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { isToldApart } from "../origins/doubts.ts";
import { declarationOf } from "../origins/functions.ts";
import type { Origins } from "../origins/origins.ts";
import type { Enumeration } from "../sites/enumeration.ts";
import { isCast } from "../sites/expressions.ts";
import { claimsOf, elementOf } from "../sites/key-claims.ts";
import type { Problem } from "./rule.ts";
import { quoted, typeName } from "./wording.ts";

/** How code tells the names from the numbers. */
const SORTS_OUT =
  /\btypeof\b[^;\n]*["'](string|number)["']|\b(isNaN|isInteger|isFinite|isNumber|isString|parseInt)\b|\bNumber\(|\.filter\(|\/ 2\b/;

const isNumericEnum = (type: Type): boolean =>
  type.isObject("Anonymous") &&
  type.symbol?.is("Enum") === true &&
  type.properties.some((each) => each.type.is("NumberLike"));

/** A schema's list of allowed values, in which further ones are idle. */
function listsWhatIsAllowed({ parent }: Node): boolean {
  if (parent?.kind === "PropertyAssignment") return parent.name.source === "enum";
  return (
    parent?.kind === "CallExpression" && /\b(oneOf|valid|isIn)$/i.test(parent.expression.source)
  );
}

export function reverseMapping(enumeration: Enumeration): Problem | undefined {
  const { object, callee, cast } = enumeration;
  if (!isNumericEnum(object.type)) return undefined;
  const element = elementOf(cast?.annotation.type);
  const values =
    callee?.name === "entries" ? element?.typeArguments[1] : callee?.name === "values" && element;
  const admits = (kind: "StringLike" | "NumberLike"): boolean =>
    !values || values.members.some((each) => each.is(kind, "AnyOrUnknown"));
  const onKeys =
    callee?.name === "values" ? undefined : claimsOf(enumeration).find(({ node }) => isCast(node));
  const node = admits("StringLike") && admits("NumberLike") ? onKeys?.node : cast;
  return (
    node && {
      node,
      severity: listsWhatIsAllowed(node) ? "pedantic" : "error",
      message:
        `A numeric enum maps both ways, so this lists the names and the numbers of ${quoted(object)}, where the cast ` +
        "admits only one of them. Filter the others out first.",
    }
  );
}

/** Without a cast, or behind a wider type, nothing says that half of the list is not wanted. */
export function unfilteredEnum(
  { node, object, callee }: Enumeration,
  origins: Origins,
): Problem | undefined {
  if (callee?.name !== "values" && callee?.name !== "entries") return undefined;
  // A test such as `Array.isArray` keeps no enum away.
  const start = (isToldApart(object) && declarationOf(object)) || object;
  const origin = isNumericEnum(object.type)
    ? undefined
    : origins.informing(start).find(({ types }) => types.some(isNumericEnum));
  const type = (origin?.types ?? [object.type]).find(isNumericEnum);
  const around = node.ancestor(...FUNCTION_KINDS, "SourceFile");
  const after = node.file.text.slice(
    node.end,
    around?.kind === "SourceFile"
      ? node.ancestor("VariableStatement", "ExpressionStatement", "ForOfStatement")?.end
      : around?.end,
  );
  // A value that is already a number is looked for among the numbers only.
  const search = node.parent?.parent;
  const isLookUp =
    search?.kind === "CallExpression" &&
    search.expression.source.endsWith(".includes") &&
    search.arguments[0]?.type.nonNullable.members.every((each) => each.is("NumberLike"));
  if (!type || SORTS_OUT.test(after) || isLookUp) return undefined;
  return {
    node,
    severity: listsWhatIsAllowed(node) ? "pedantic" : "warning",
    message:
      `A numeric enum maps both ways, so this lists the names of ${typeName(type)} as well as its numbers. ` +
      'Keep the values for which `typeof value === "number"`.',
    related: origin ? [{ node: origin.node, message: "the enum comes from here" }] : [],
  };
}
