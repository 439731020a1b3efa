// The types that code gives to the keys of an enumeration, by a cast or by a typed helper.
import { isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { castOn, type Enumeration } from "./enumeration.ts";
import { operatorOf, withParentheses } from "./expressions.ts";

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
    return uses.some(isTested)
      ? []
      : uses
          .flatMap((use) => castOn(use) ?? [])
          .filter(
            (each) =>
              indexedBy(each)?.source !== object.source &&
              each.annotation.source !== `keyof typeof ${object.source}`,
          );
  });
  const isChecked = keys.some((variable) => variable.uses().some(isTested));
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
function isTested(use: Node): boolean {
  const { parent } = withParentheses(castOn(use) ?? use);
  if (parent?.kind === "CallExpression")
    return /\b(has\w*|includes|is[A-Z]\w*|Number|test)(\.call)?$/.test(parent.expression.source);
  return isKind(parent, "SwitchStatement") || /^([=!]==?|in)$/.test(operatorOf(parent) ?? "");
}
