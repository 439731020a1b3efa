// The types that code gives to the keys of an enumeration, by a cast or by a typed helper.
import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { castOn, type Enumeration } from "./enumeration.ts";
import { dottedName, isSameReference, operatorOf, withParentheses } from "./expressions.ts";
import { isTested } from "./uses.ts";

export interface Claim {
  node: Node;
  keys: Type;
  /** Whether the keys are only used to look something up, for which `"1"` serves as well as `1`. */
  isLookUp: boolean;
}

export const elementOf = (list: Type | undefined): Type | undefined =>
  list?.isArray ? list.typeArguments[0] : undefined;

/** Leaves out claims that any string meets, and those on keys that the code tests first. */
export function claimsOf({ node, object, cast, keys, callee }: Enumeration): Claim[] {
  const element = elementOf(cast?.annotation.type ?? (callee?.isHelper ? node.type : undefined));
  const key = callee?.name === "entries" ? elementOf(element) : element;
  const onVariables = keys.flatMap((variable) => {
    const uses = variable.uses();
    return uses.some(isLookedAt)
      ? []
      : uses
          .flatMap((use) => castOn(use) ?? [])
          .filter(
            (each) =>
              !isSameReference(indexedBy(each) ?? each, object) &&
              !each.annotation
                .descendants("TypeQuery")
                .some(({ exprName }) => isSameReference(exprName, object)),
          );
  });
  const isChecked = keys.some((variable) => variable.uses().some(isLookedAt));
  return [
    ...(key && !isChecked ? [{ node: cast ?? node, keys: key, isLookUp: false }] : []),
    ...onVariables.map((each) => ({
      node: each,
      keys: each.annotation.type,
      isLookUp: indexedBy(each) !== undefined,
    })),
  ].filter(
    (claim) =>
      !claim.keys.members.some((each) =>
        each.is("String", "AnyOrUnknown", "Never", "TemplateLiteral", "Intersection"),
      ),
  );
}

/** The `o` of `o[key]`. */
function indexedBy(key: Node): Node | undefined {
  const { parent } = withParentheses(key);
  return parent?.kind === "ElementAccessExpression" ? parent.expression : undefined;
}

/** Whether the code looks at a key before it trusts it. */
function isLookedAt(use: Node): boolean {
  const { parent } = withParentheses(castOn(use) ?? use);
  if (parent?.kind === "CallExpression")
    return isTested(parent) || dottedName(parent.expression) === "Number";
  return isKind(parent, "SwitchStatement") || /^([=!]==?|in)$/.test(operatorOf(parent) ?? "");
}

/** The built-ins with which code tells an enum's names from its numbers. */
const TELLS_NUMBERS = /^(Number(\.\w+)?|isNaN|parseInt)$|\.(filter|slice)$/;

/** Whether the code that follows a listing tells names from numbers, or only looks for a number among them. */
export function isSortedOut({ node }: Enumeration): boolean {
  const search = node.parent?.parent;
  if (search?.kind === "CallExpression" && dottedName(search.expression).endsWith(".includes"))
    return (
      search.arguments[0]?.type.nonNullable.members.every((each) => each.is("NumberLike")) ?? false
    );
  const around =
    node.ancestor(...FUNCTION_KINDS) ??
    node.file.root.statements.find((each) => each.contains(node));
  return (around?.descendants("TypeOfExpression", "CallExpression") ?? []).some(
    (each) =>
      each.end > node.end &&
      (each.kind !== "CallExpression" || TELLS_NUMBERS.test(dottedName(each.expression))),
  );
}

export const isNumericEnum = (type: Type): boolean =>
  type.isObject("Anonymous") &&
  type.symbol?.is("Enum") === true &&
  type.properties.some((each) => each.type.is("NumberLike"));
