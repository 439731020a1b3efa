import { isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { declares } from "../sites/destination.ts";
import { operatorOf, withParentheses } from "../sites/expressions.ts";
import { type Claim, claimsOf } from "../sites/key-claims.ts";
import { declaredCopies } from "../sites/copies.ts";
import { reverseMapping, unfilteredEnum } from "./numeric-enums.ts";
import type { Problem, Rule, RuleContext } from "./rule.ts";
import { listed, quoted, typeName } from "./wording.ts";

export const unsoundKeys: Rule = {
  name: "unsound-keys",
  summary: "Keys are taken for what they are not: another type's keys, numbers, enum values.",

  *enumeration(enumeration, context) {
    if (enumeration.isSifted) return;
    const { object, callee } = enumeration;
    const reversal = reverseMapping(enumeration) ?? unfilteredEnum(enumeration, context.origins);
    if (reversal) return yield reversal;
    if (object.type.is("Any")) return;
    const problems = (callee?.name === "values" ? [] : claimsOf(enumeration)).flatMap((claim) =>
      claim.keys.isGeneric
        ? (otherParameter(claim, object) ?? [])
        : (numbers(claim) ??
          foreignKeys(claim, object) ??
          hiddenKeys(claim, object, context) ??
          []),
    );
    // One loop often repeats the same cast.
    yield* problems.slice(0, 1);
  },
};

function numbers({ node, keys, isLookUp }: Claim): Problem | undefined {
  if (isLookUp || !keys.members.some((each) => each.is("NumberLike"))) return undefined;
  return {
    node,
    severity: isTakenForNumber(node) ? "error" : node.type.isArray ? "warning" : "pedantic",
    message:
      `Keys are strings at run time, never ${typeName(keys)}: \`===\` with a number fails, and \`+\` concatenates. ` +
      "Convert them with `Number`, in place of the cast.",
  };
}

/** Most uses of a key convert it by themselves. These do not. */
const isTakenForNumber = (cast: Node): boolean =>
  /^([=!]==|\+)$/.test(operatorOf(withParentheses(cast).parent) ?? "");

/** One key that is cast to suit a parameter or a member mostly ends up as an index, where any string serves. */
function isHandedOn(cast: Node): boolean {
  const { parent } = cast;
  const isArgument = parent?.kind === "CallExpression" && !parent.signature?.declaration?.isBuiltIn;
  return (
    !cast.type.isArray && (isArgument || isKind(parent, "PropertyAssignment", "JsxExpression"))
  );
}

/** `Object.keys(value) as (keyof U)[]`, where `value` is a `T` that has nothing to do with `U`. */
function otherParameter({ node, keys }: Claim, object: Node): Problem | undefined {
  const name = /^keyof (\w+)$/.exec(keys.text)?.[1];
  const other = name === undefined ? undefined : node.resolveName(name, "Type")?.declaredType;
  const own = object.type;
  if (
    !other?.is("TypeParameter") ||
    !own.is("TypeParameter") ||
    own.isAssignableTo(other) ||
    other.isAssignableTo(own)
  )
    return undefined;
  return {
    node,
    severity: "warning",
    message:
      `${quoted(object)} is a ${typeName(own)}, whose keys need not be those of ${typeName(other)}. ` +
      "Relate the two with `extends`, or use the object's own keys.",
  };
}

const isOneKey = ({ node, keys }: Claim): boolean => node.type === keys;

function strangers(type: Type, { keys, node }: Claim): { key: string; isCertain: boolean }[] {
  const claimed = new Set(keys.members.map(({ value }) => String(value)));
  if (keys.members.some((each) => each.is("Number")) || type.indexSignatures.length > 0) return [];
  return declaredCopies(type, node).all.filter(({ key }) => !claimed.has(key));
}

function foreignKeys(claim: Claim, object: Node): Problem | undefined {
  const { members } = object.type.nonNullable.constraint;
  const found = members.flatMap((member) => strangers(member, claim));
  if (found.length === 0) return undefined;
  const isCertain = members.every((member) =>
    strangers(member, claim).some((each) => each.isCertain),
  );
  // A cast that only leaves keys out may know better than a declared type which ones are ever set.
  const isOfOtherType = claim.keys.members.some(
    ({ value }) => !declares(object.type, String(value)),
  );
  const isEnum = object.type.symbol?.is("Enum") && claim.keys.is("EnumLike");
  return {
    node: claim.node,
    severity:
      isCertain && !isHandedOn(claim.node) && (isOfOtherType || !isOneKey(claim))
        ? isOfOtherType && !claim.isLookUp
          ? "error"
          : "warning"
        : "pedantic",
    message: isEnum
      ? `These are the names of ${quoted(object)}, such as \`${found[0]?.key}\`, and not its values. Use \`Object.values\`, or cast to \`keyof typeof ${object.source}\`.`
      : `${quoted(object)} ${isCertain ? "has" : "may have"} ${listed(found.map(({ key }) => key))}, which ${typeName(claim.keys)} does not include, ` +
        "so a look-up or a `switch` meets a key that it does not expect. Use the object's own keys (`migrate --transform typed-keys`), or filter them.",
  };
}

function hiddenKeys(
  claim: Claim,
  object: Node,
  { origins, isTest }: RuleContext,
): Problem | undefined {
  for (const origin of origins.informing(object)) {
    const keys = origin
      .typesAt(object)
      .flatMap((type) => strangers(type, claim))
      .filter(({ isCertain }) => isCertain);
    // A test adds a foreign key to see that it does no harm.
    if (keys.length === 0 || isTest(origin.node.file.path)) continue;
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
