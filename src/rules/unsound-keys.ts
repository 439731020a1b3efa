import type { Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { type Evidence, remark } from "../evidence/evidence.ts";
import { listed, quoted, typeName } from "../evidence/wording.ts";
import { isToldApart } from "../origins/doubts.ts";
import { declarationOf } from "../origins/functions.ts";
import type { Origins } from "../origins/origins.ts";
import { type Copy, declaredCopies } from "../sites/copies.ts";
import { declares } from "../sites/destination.ts";
import type { Enumeration } from "../sites/enumeration.ts";
import { isCast, operatorOf, withParentheses } from "../sites/expressions.ts";
import {
  type Claim,
  claimsOf,
  elementOf,
  isNumericEnum,
  isSortedOut,
} from "../sites/key-claims.ts";
import type { Rule } from "./rule.ts";

export const unsoundKeys: Rule = {
  name: "unsound-keys",
  summary: "Keys are taken for what they are not: another type's keys, numbers, enum values.",

  *enumeration(enumeration, { origins }) {
    const { object, callee, isSifted } = enumeration;
    if (isSifted) return;
    const reversal = reverseMapping(enumeration, origins);
    if (reversal) return yield reversal;
    if (object.type.is("Any") || callee?.name === "values") return;
    // One loop often repeats the same cast.
    for (const claim of claimsOf(enumeration)) {
      const evidence = claim.keys.isGeneric
        ? [...otherParameter(claim, object)]
        : [...numbers(claim), ...foreignKeys(claim, object, origins)];
      if (evidence.length > 0) return yield* evidence;
    }
  },
};

/** The object of a numeric enum holds each member twice: by its name, and by its number. */
function reverseMapping(enumeration: Enumeration, origins: Origins): Evidence | undefined {
  const { node, object, callee, cast } = enumeration;
  const listsValues = callee?.name === "values" || callee?.name === "entries";
  // A test such as `Array.isArray` keeps no enum away.
  const start = (listsValues && isToldApart(object) && declarationOf(object)) || object;
  const origin =
    listsValues && !isNumericEnum(object.type)
      ? origins.informing(start).find(({ types }) => types.some(isNumericEnum))
      : undefined;
  const type = (origin?.types ?? [object.type]).find(isNumericEnum);
  if (!type) return undefined;
  const element = elementOf(cast?.annotation.type);
  const values = callee?.name === "entries" ? element?.typeArguments[1] : listsValues && element;
  const admits = (kind: "StringLike" | "NumberLike"): boolean =>
    !values || values.members.some((each) => each.is(kind, "AnyOrUnknown"));
  const onKeys =
    callee?.name === "values" ? undefined : claimsOf(enumeration).find((each) => isCast(each.node));
  const claim = origin
    ? undefined
    : admits("StringLike") && admits("NumberLike")
      ? onKeys?.node
      : cast;
  if (!claim && (!listsValues || isSortedOut(enumeration))) return undefined;
  return {
    copy: claim ?? node,
    arrival: "shown",
    source: remark(origin?.node, "the enum comes from here"),
    isPromised: true,
    message: `A numeric enum maps both ways, so this lists both the names and the numbers of ${typeName(type)}. Filter out those that you do not mean.`,
    cause: type.text,
  };
}

function* numbers({ node, keys, isLookUp }: Claim): Iterable<Evidence> {
  if (isLookUp || !keys.members.some((each) => each.is("NumberLike"))) return;
  // Most uses of a key convert it by themselves. These do not.
  const { parent } = withParentheses(node);
  yield {
    copy: node,
    arrival: "shown",
    harm: /^([=!]==|\+)$/.test(operatorOf(parent) ?? "")
      ? remark(parent, "it is taken for a number here")
      : undefined,
    isPromised: node.type.isArray,
    message:
      `Keys are strings at run time, never ${typeName(keys)}: \`===\` with a number fails, and \`+\` concatenates. ` +
      "Convert them with `Number`, in place of the cast.",
  };
}

function* otherParameter({ node, keys }: Claim, object: Node): Iterable<Evidence> {
  const own = object.type;
  const other = node.resolveName(keys.text.replace("keyof ", ""), "Type")?.declaredType;
  if (other === keys || !other?.is("TypeParameter") || !own.is("TypeParameter")) return;
  if (own.isAssignableTo(other) || other.isAssignableTo(own)) return;
  const message = `The keys of ${typeName(own)} need not be those of ${typeName(other)}. Relate the two with \`extends\`, or use the object's own keys.`;
  yield { copy: node, arrival: "allowed", isPromised: true, message };
}

function strangers(type: Type, { keys, node }: Claim): Copy[] {
  const claimed = new Set(keys.members.map(({ value }) => String(value)));
  if (keys.members.some((each) => each.is("Number")) || type.indexSignatures.length > 0) return [];
  return declaredCopies(type, node).all.filter(({ key }) => !claimed.has(key));
}

function* foreignKeys(claim: Claim, object: Node, origins: Origins): Iterable<Evidence> {
  const { node: copy, keys } = claim;
  const found = object.type.nonNullable.constraint.members.map((each) => strangers(each, claim));
  const names = found.flat().map(({ key }) => key);
  if (names.length > 0) {
    const isShown = found.every((some) => some.some(({ isCertain }) => isCertain));
    const isEnum = object.type.symbol?.is("Enum") && keys.is("EnumLike");
    return yield {
      copy,
      arrival: isShown ? "shown" : "allowed",
      // A cast that only leaves keys out may know better than a declared type which ones are ever set.
      isPromised: keys.members.some(({ value }) => !declares(object.type, String(value))),
      message: isEnum
        ? `These are the names of ${quoted(object)}, such as \`${names[0]}\`, and not its values. Use \`Object.values\`, or cast to \`keyof typeof ${object.source}\`.`
        : `${quoted(object)} ${isShown ? "has" : "may have"} ${listed(names)}, which ${typeName(keys)} does not include, ` +
          "so a look-up or a `switch` meets a key that it does not expect. Cast to the object's own keys, or filter them.",
    };
  }
  for (const origin of origins.informing(object)) {
    const hidden = origin
      .typesAt(object)
      .flatMap((type) => strangers(type, claim))
      .filter(({ isCertain }) => isCertain);
    if (hidden.length === 0) continue;
    yield {
      copy,
      arrival: "shown",
      source: remark(origin.node, "the value comes from here"),
      isPromised: true,
      message:
        `A value arrives in ${quoted(object)} with ${listed(hidden.map(({ key }) => key))}, which its type hides, ` +
        `and is listed too, as ${typeName(keys)}. Loop over a list of the keys that you mean.`,
    };
  }
}
