import { isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import type { Origins } from "../origins/origins.ts";
import { castOn, type Enumeration } from "../sites/enumeration.ts";
import { operatorOf, withParentheses } from "../sites/expressions.ts";
import { declaredCopies } from "../sites/operand.ts";
import type { Problem, Rule } from "./rule.ts";
import { listed, quoted, typeName } from "./wording.ts";

/** A type that the code gives to the keys. */
interface Claim {
  node: Node;
  keys: Type;
  /** Whether the keys are only used to look something up, for which `"1"` serves as well as `1`. */
  isLookUp: boolean;
}

export const unsoundKeys: Rule = {
  name: "unsound-keys",
  summary: "Keys are cast to what they are not: another type's keys, numbers, enum values.",

  *enumeration(enumeration, { origins }) {
    if (enumeration.isSifted || enumeration.object.type.is("Any")) return;
    const problems = claimsOf(enumeration).flatMap(
      (claim) =>
        reverseMapping(claim, enumeration) ??
        (enumeration.callee?.name === "values"
          ? []
          : (numbers(claim) ??
            foreignKeys(claim, enumeration.object) ??
            hiddenKeys(claim, enumeration.object, origins) ??
            [])),
    );
    // One loop often repeats the same cast.
    yield* problems.slice(0, 1);
  },
};

function claimsOf({ node, object, cast, keys, callee }: Enumeration): Claim[] {
  const list = cast?.annotation.type ?? (callee?.isHelper ? node.type : undefined);
  const [element] = list?.isArray ? list.typeArguments : [];
  const [key] =
    callee?.name === "entries" ? (element?.isArray ? element.typeArguments : []) : [element];
  const onVariables = keys.flatMap((variable) => {
    const uses = variable.uses();
    return uses.some(isTested)
      ? []
      : uses
          .flatMap((use) => castOn(use) ?? [])
          .filter((each) => indexedBy(each)?.source !== object.source);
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
      !claim.keys.isGeneric &&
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

function numbers({ node, keys, isLookUp }: Claim): Problem | undefined {
  if (isLookUp || !keys.members.some((each) => each.is("NumberLike"))) return undefined;
  return {
    node,
    severity: "error",
    message:
      `Keys are strings at run time, never ${typeName(keys)}: \`===\` with a number fails, and \`+\` concatenates. ` +
      "Convert them with `Number`, in place of the cast.",
  };
}

function reverseMapping(
  { node, keys }: Claim,
  { object, callee }: Enumeration,
): Problem | undefined {
  const { type } = object;
  const isNumericEnum =
    type.symbol?.is("Enum") && type.properties.some((each) => each.type.is("NumberLike"));
  const isComplete =
    keys.members.some((each) => each.is("StringLike")) &&
    keys.members.some((each) => each.is("NumberLike"));
  if (!isNumericEnum || (callee?.name === "values" && isComplete)) return undefined;
  return {
    node,
    severity: "error",
    message:
      `A numeric enum maps both ways, so this lists the names and the numbers of ${quoted(object)}, where the cast to ` +
      `${typeName(keys)} admits only one of them. Filter the others out first.`,
  };
}

function strangers(type: Type, { keys, node }: Claim): { key: string; isCertain: boolean }[] {
  const claimed = new Set(keys.members.map(({ value }) => String(value)));
  if (keys.members.some((each) => each.is("Number")) || type.indexSignatures.length > 0) return [];
  return [...declaredCopies(type, node).values()].filter(({ key }) => !claimed.has(key));
}

function foreignKeys(claim: Claim, object: Node): Problem | undefined {
  const { members } = object.type.nonNullable.constraint;
  const found = members.flatMap((member) => strangers(member, claim));
  if (found.length === 0) return undefined;
  const isCertain = members.every((member) =>
    strangers(member, claim).some((each) => each.isCertain),
  );
  return {
    node: claim.node,
    severity: isCertain && !claim.isLookUp ? "error" : "warning",
    message:
      `${quoted(object)} ${isCertain ? "has" : "may have"} ${listed(found.map(({ key }) => key))}, which ${typeName(claim.keys)} does not include, ` +
      "so a look-up or a `switch` meets a key that it does not expect. Use the object's own keys (`migrate --transform typed-keys`), or filter them.",
  };
}

function hiddenKeys(claim: Claim, object: Node, origins: Origins): Problem | undefined {
  for (const origin of origins.sourcesOf(object)) {
    const keys = origin
      .typesAt(object)
      .flatMap((type) => strangers(type, claim))
      .filter(({ isCertain }) => isCertain);
    if (keys.length === 0) continue;
    return {
      node: claim.node,
      severity: "warning",
      message:
        `A value arrives in ${quoted(object)} with ${listed(keys.map(({ key }) => key))}, which its type hides, ` +
        `and is listed too, as ${typeName(claim.keys)}. Loop over a list of the keys that you mean.`,
      related: [{ node: origin.node, message: "the value comes from here" }],
    };
  }
  return undefined;
}
