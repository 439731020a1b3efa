import type { Node } from "../compiler/syntax.ts";
import { doesNothing, type Evidence, remark } from "../evidence/evidence.ts";
import { harmTo } from "../evidence/harm.ts";
import { agreeing, listed, quoted, typeName } from "../evidence/wording.ts";
import { holdersOf } from "../origins/flow.ts";
import { type LossyValue, lossyValuesAt } from "../origins/lossy-values.ts";
import type { Origins } from "../origins/origins.ts";
import { declares, isClosed } from "../sites/destination.ts";
import { branchesOf } from "../sites/expressions.ts";
import type { Loss } from "../sites/loss.ts";
import type { Merge } from "../sites/merge.ts";
import { keysLostIn } from "../sites/merge-loss.ts";
import type { Operand } from "../sites/operand.ts";
import type { Rule } from "./rule.ts";

export const lostMembers: Rule = {
  name: "lost-members",
  summary: "A copy drops prototype or non-enumerable members, or freezes a getter.",

  *merge(merge, { origins, safeToCopy }) {
    for (const operand of merge.sources) {
      for (const value of operand.branches) {
        if (value.kind === "ObjectLiteralExpression") yield* frozenGetters(value, operand, merge);
        else
          for (const lossy of lossyValuesAt(value, origins, safeToCopy))
            yield* lostIn(merge, operand, value, lossy, origins);
      }
    }
  },

  *enumeration({ object, callee }, { origins, safeToCopy }) {
    // These are asked for what others have attached to an object.
    if (callee?.name === "ownKeys" || callee?.name === "getOwnPropertyNames") return;
    for (const lossy of branchesOf(object).flatMap((each) =>
      lossyValuesAt(each, origins, safeToCopy),
    )) {
      const { loss, origin, arrival } = lossy;
      // `for…in` also lists what a DOM object inherits, and frameworks keep their own keys on DOM nodes.
      const isCollection = loss.keys.has("forEach") || loss.keys.has("then");
      if (
        loss.kind !== "platform" ||
        object.type.is("Intersection") ||
        (!isCollection && (!callee || loss.keys.has("addEventListener")))
      )
        continue;
      // Code that takes any object apart meets instances on purpose.
      const isForAnyObject =
        origin !== undefined && !object.type.nonNullable.members.includes(loss.type);
      yield {
        copy: object,
        arrival,
        source: remark(origin, "the value comes from here"),
        harm: isCollection && !isForAnyObject ? doesNothing(object) : undefined,
        isPromised: !isForAnyObject && arrival === "shown",
        message:
          `${quoted(object)} ${arrival === "shown" ? "is" : "may be"} a ${typeName(loss.type)}, which has no keys of its own, ` +
          `so nothing is listed. ${loss.keys.has("entries") ? "Use its `keys()`, `values()` or `entries()`." : "Name the members that you need."}`,
      };
    }
  },
};

function* frozenGetters(
  { properties }: Node<"ObjectLiteralExpression">,
  operand: Operand,
  merge: Merge,
): Iterable<Evidence> {
  // The first argument of `Object.assign` is not copied.
  if (merge.form === "call" && operand === merge.operands[0]) return;
  for (const getter of properties.filter((each) => each.kind === "GetAccessor")) {
    yield {
      copy: getter.name ?? getter,
      arrival: "shown",
      isPromised: true,
      message: `The copy calls this getter once and keeps the result, so \`${getter.name?.source}\` never changes again. Use \`Object.defineProperty\`, or write the getter in the object itself.`,
      cause: merge.node,
    };
  }
}

function* lostIn(
  merge: Merge,
  operand: Operand,
  value: Node,
  lossy: LossyValue,
  origins: Origins,
): Iterable<Evidence> {
  const { loss, origin, arrival } = lossy;
  const { target, uses, form, callee } = merge;
  const lost = keysLostIn(merge, operand, loss);
  if (!lost) return;
  const isWhole = lost.length === loss.keys.size;
  const claimed = lost.filter(
    (key) => value.type.isGeneric || loss.kind === "string" || declares(value.type, key),
  );
  // A spread's type leaves out the methods of a class, where `Object.assign`'s and an interface's do not.
  const isTypeHonest =
    loss.kind === "class" &&
    !origin &&
    !value.type.isGeneric &&
    (form !== "call" || callee?.name === "merge");
  const promised = claimed.filter(
    (key) =>
      uses.requires(key) ||
      uses.reads.has(key) ||
      (uses.isPassedAsGeneric && value.type.isGeneric) ||
      (target?.type ? declares(target.type, key) : uses.escapes && !isTypeHonest && isWhole),
  );
  const copiesNothing =
    loss.kind === "class"
      ? isWhole && loss.type.properties.length === lost.length && promised.length > 0
      : isWhole && loss.kind === "platform" && !value.type.is("Intersection");
  const losesMessage =
    loss.kind === "error" &&
    claimed.includes("message") &&
    (uses.needs("message") || !uses.destinations.some(isClosed));
  const isSuspect =
    loss.kind === "function" ||
    losesMessage ||
    (loss.kind === "array" && arrival !== "shown") ||
    claimed.some((key) => uses.needs(key));
  if (promised.length === 0 && !copiesNothing && !isSuspect) return;
  const harms = claimed.flatMap((key) => harmTo(holdersOf(merge), [key], origins, origin) ?? []);
  yield {
    copy: value,
    arrival,
    source: remark(origin, `the ${typeName(loss.type)} comes from here`),
    harm: copiesNothing ? doesNothing(value) : harms[0],
    isPromised: promised.length > 0 || losesMessage || loss.kind === "function",
    message: `This ${arrival === "shown" ? "copies" : "may copy"} a value of type ${typeName(loss.type)}${consequenceOf(loss, promised.length > 0 ? promised : lost)}`,
    cause: loss.kind === "class" ? loss.type.text : value,
  };
}

function consequenceOf({ kind, keys, type }: Loss, lost: readonly string[]): string {
  const lacking = `${listed(lost)} ${agreeing(lost.length, "is", "are")} \`undefined\` in the copy`;
  const name = type.symbol?.name.replace(/^Readonly/, "");
  switch (kind) {
    case "class":
      return `, without its prototype: ${lacking}. Name the members that you need, or keep the prototype with \`update\`.`;
    case "error":
      return `, whose standard members are not enumerable: ${lacking}. Name them, or wrap the error with \`{ cause }\`.`;
    case "array":
      return " into an object, which gets its indexes as keys and is no array. Use `[...list]`, or `Object.fromEntries` for pairs.";
    case "string":
      return ", which gives one key for each character and none of a string's methods. Put the string under a key.";
    case "function":
      return ", which has no members to copy. Did you mean to call it?";
    case "platform": {
      const nothing = ", which has no members of its own, so nothing is copied.";
      if (keys.has("then")) return `${nothing} Did you forget \`await\`?`;
      if (keys.has("get") && keys.has("entries"))
        return `${nothing} Use \`new ${name}(value)\` or \`Object.fromEntries(value)\`.`;
      if (keys.has("has") || keys.has("getTime")) return `${nothing} Use \`new ${name}(value)\`.`;
      return `${nothing} Name the members that you need${keys.has("toJSON") ? ", or copy `value.toJSON()`" : ""}.`;
    }
  }
}
