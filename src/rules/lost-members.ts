import type { Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { comesLater, isToldApart } from "../origins/doubts.ts";
import type { Origins } from "../origins/origins.ts";
import { declares } from "../sites/destination.ts";
import { castOn } from "../sites/enumeration.ts";
import { branchesOf, isAssignment, keysBeside } from "../sites/expressions.ts";
import { endsInInstance } from "../sites/instances.ts";
import { type Loss, lossOf } from "../sites/loss.ts";
import type { Merge } from "../sites/merge.ts";
import type { Operand } from "../sites/operand.ts";
import { Uses } from "../sites/uses.ts";
import { gravest } from "./problems.ts";
import type { Problem, Rule, RuleContext, Severity } from "./rule.ts";
import { lossMessage } from "./loss-advice.ts";
import { quoted, typeName } from "./wording.ts";

/** A value that may be copied, and what the copy lacks of it. */
interface Arrival {
  loss: Loss;
  /** Where it came from, if the operand's own type does not show it. */
  origin?: Node;
  /** False where the operand may as well be another member of a union. */
  isShown: boolean;
}

/** A union with more members than this lists all that some API accepts. */
const MAX_ALTERNATIVES = 8;

export const lostMembers: Rule = {
  name: "lost-members",
  summary: "A copy drops prototype or non-enumerable members.",

  *merge(merge, context) {
    for (const operand of merge.sources) {
      if (keepsPrototype(merge, operand)) continue;
      const problems = operand.branches
        .filter(({ kind }) => kind !== "ObjectLiteralExpression" && kind !== "SpreadElement")
        .flatMap((value) =>
          arrivals(value, context).flatMap(
            (each) => judge(merge, operand, value, each, context.origins) ?? [],
          ),
        );
      const worst = gravest(problems);
      if (worst) yield worst;
    }
  },

  *enumeration({ object, callee }, context) {
    // These are asked for what others have attached to an object.
    if (callee?.name === "ownKeys" || callee?.name === "getOwnPropertyNames") return;
    for (const { loss, origin, isShown } of branchesOf(object).flatMap((each) =>
      arrivals(each, context),
    )) {
      // `for…in` also lists what a DOM object inherits, and frameworks keep their own keys on DOM nodes.
      const isCollection = loss.keys.has("forEach") || loss.keys.has("then");
      const isEmpty =
        loss.kind === "platform" &&
        loss.type.symbol?.name !== "Function" &&
        (isCollection || (callee && !loss.keys.has("addEventListener")));
      // Code that takes any object apart meets instances on purpose.
      if (!isEmpty || (origin && !object.type.nonNullable.constraint.hasProperties)) continue;
      // Whoever stores under `map[key]` does give it keys of its own.
      if (isWrittenByKey(object)) continue;
      const isLikely = isShown || mayArrive(loss, object, context.origins);
      return yield {
        node: object,
        severity: isShown && isCollection ? "error" : isLikely ? "warning" : "pedantic",
        message:
          `${quoted(object)} ${isShown ? "is" : "may be"} a ${typeName(loss.type)}, which has no keys of its own, ` +
          `so nothing is listed. ${loss.keys.has("entries") ? "Use its `keys()`, `values()` or `entries()`." : "Name the members that you need."}`,
        related: origin ? [{ node: origin, message: "the value comes from here" }] : [],
      };
    }
  },
};

const isWrittenByKey = (object: Node): boolean =>
  object.kind === "Identifier" &&
  object.file
    .identifiers(object.text)
    .some(
      ({ parent }) =>
        parent?.kind === "ElementAccessExpression" &&
        isAssignment(parent.parent) &&
        parent.parent.left === parent,
    );

function arrivals(value: Node, { origins, safeToCopy }: RuleContext): Arrival[] {
  const isSafe = (type: Type): boolean =>
    safeToCopy.size > 0 &&
    [type.symbol, type.alias].some((each) => each && safeToCopy.has(each.name));
  const lossesOf = (types: readonly Type[]): Loss[] =>
    types.flatMap((type) => lossOf(type) ?? []).filter(({ type }) => !isSafe(type));
  const declared = value.type.nonNullable;
  if (declared.is("AnyOrUnknown") || isSafe(declared)) return [];
  const members = declared.constraint.members.filter((each) => !each.is("BooleanLike", "Nullable"));
  const own = lossesOf(members).map((loss) => ({ loss, isShown: members.every(lossOf) }));
  // A stand-in that is cast to the type, or a literal behind a union, is a plain object.
  const mayBePlain = own.some(({ loss }) => !loss.keys.has("then"));
  if (mayBePlain && origins.sourcesOf(value).every(({ literal }) => literal)) return [];
  if (own[0]?.isShown) return own;

  // A union on the way was probably narrowed, and so was a function or a string, by `typeof`.
  const traced = origins.informing(value).flatMap((origin) => {
    if (comesLater(origin.node, value)) return [];
    const types = origin.literal ? [] : origin.types.filter((each) => !each.is("Nullable"));
    return lossesOf(types.length > 0 && types.every(lossOf) ? origin.typesAt(value) : [])
      .filter(({ kind }) => kind !== "function" && kind !== "string")
      .map((loss) => ({ loss, origin: origin.node, isShown: true }));
  });
  const isTyped = ({ loss: { type } }: Arrival): boolean =>
    members.length <= MAX_ALTERNATIVES && (!type.isArray || !type.typeArguments[0]?.is("Any"));
  return [...traced, ...(own.length > 0 && isToldApart(value) ? [] : own.filter(isTyped))];
}

/** The helper `update` gives its result the prototype of its base, which serves a class. */
function keepsPrototype({ callee, operands }: Merge, operand: Operand): boolean {
  return (
    callee?.name === "update" &&
    operand === operands[0] &&
    lossOf(operand.node.type)?.kind !== "platform"
  );
}

function judge(
  merge: Merge,
  operand: Operand,
  value: Node,
  { loss, origin, isShown }: Arrival,
  origins: Origins,
): Problem | undefined {
  const { target, uses, form } = merge;
  // An untyped target may well have been given the prototype.
  if (target?.type?.is("Any")) return undefined;
  if ((loss.kind === "class" || loss.kind === "error") && endsInInstance(merge.node))
    return undefined;
  const lost = [...loss.keys].filter((key) => !isSupplied(merge, operand, value, key));
  const isPromised = (key: string): boolean => value.type.isGeneric || declares(value.type, key);
  const isNeeded = (key: string): boolean =>
    isPromised(key) &&
    (uses.needs(key) ||
      (uses.isPassedAsGeneric && value.type.isGeneric) ||
      (target?.type !== undefined && declares(target.type, key)));
  const needed = lost.filter(isNeeded);

  // A spread's type leaves out the methods of a class, where `Object.assign`'s and an interface's do not.
  const isTypeHonest =
    loss.kind === "class" &&
    !origin &&
    !value.type.isGeneric &&
    (form !== "call" || merge.callee?.name === "merge");
  if (loss.kind === "function" && !isShown) return undefined;
  const isMistyped = uses.escapes && !isTypeHonest && lost.some(isPromised);
  const isPointless = {
    platform: lost.length === loss.keys.size || lost.some(isPromised),
    function: true,
    string: true,
    error: lost.includes("message") && isPromised("message"),
    array: !origin && !isShown,
    class: false,
  }[loss.kind];
  const isSuspect = (isMistyped || isPointless) && !isHandledByHand(merge, loss, lost);
  if (needed.length === 0 && !isSuspect) return undefined;

  // A destination that may do without the member leaves it to its reader whether that matters.
  const isVital = (key: string): boolean =>
    uses.reads.has(key) || uses.isPassedAsGeneric || target !== undefined || uses.requires(key);
  if (!isShown && loss.kind === "class" && !needed.some(isVital)) return undefined;
  // Such a cast admits that the methods are gone. A library that is handed the result wants its data.
  const cast = isTypeHonest ? castOn(merge.node) : undefined;
  const isAdmitted = cast !== undefined && !needed.some((key) => new Uses(cast).reads.has(key));
  if (cast?.parent?.kind === "CallExpression" && cast.parent.signature?.declaration?.isLibrary)
    return undefined;
  const isCertain = (needed.some(isVital) && !isAdmitted) || (isPointless && loss.kind !== "error");
  const isLikely = isShown
    ? loss.kind === "error" || (isMistyped && !isAdmitted && !value.type.isThis)
    : mayArrive(loss, value, origins);
  const severity = isShown && isCertain ? "error" : isLikely ? "warning" : "pedantic";
  return {
    node: value,
    severity:
      severity === "error" && loss.kind === "platform"
        ? ofPlatformCopy(merge, value, lost, origin)
        : severity,
    message: lossMessage(loss, needed.length > 0 ? needed : lost, isShown),
    related: origin
      ? [{ node: origin, message: `the ${typeName(loss.type)} comes from here` }]
      : [],
  };
}

/** A copy of a platform object is empty, which is an error unless the code shows reason for doubt. */
function ofPlatformCopy(
  { operands, uses }: Merge,
  value: Node,
  lost: readonly string[],
  origin: Node | undefined,
): Severity {
  if (lost.some((key) => uses.reads.has(key))) return "error";
  // A search cannot tell a dictionary's entries apart. A promise with further members is copied for those.
  const { type } = value;
  const hasOwnPart =
    type.is("Intersection") &&
    type.parts.some((each) => each.isObject("Anonymous") && each.hasProperties);
  if (hasOwnPart || (origin && !type.nonNullable.is("Union") && type.nonNullable.stringIndex))
    return "pedantic";
  // Whoever sets one of its members in the copy makes a stand-in, which may need no other.
  const isStandIn = operands.some(({ written }) =>
    written?.some(({ name }) => declares(type, name)),
  );
  return isStandIn ? "warning" : "error";
}

/** A union lists arrays and strings for completeness. A platform object takes a caller who is not seen. */
function mayArrive({ kind }: Loss, value: Node, origins: Origins): boolean {
  if (kind === "array" || kind === "string") return false;
  return kind === "class" || origins.unseenAt(value).length > 0;
}

/** Whether the result gets this member in some other way. */
function isSupplied(merge: Merge, operand: Operand, value: Node, key: string): boolean {
  const { node, target, operands, uses } = merge;
  if (node.parent?.kind === "ObjectBindingPattern") return keysBeside(node).includes(key);
  const isInherited = target?.type?.nonNullable.constraint.members.some(
    (each) => lossOf(each)?.keys.has(key) && isMethod(each, key),
  );
  const isCopiedByHand = operands.some(({ written }) =>
    written?.some((each) => each.name === key && each.node.source.includes(`${value.source}.`)),
  );
  return (
    Boolean(isInherited) || isCopiedByHand || uses.writes.has(key) || merge.isSetAfter(operand, key)
  );
}

/** An accessor's value is data, which a target does not get from having the same prototype. */
function isMethod(type: Type, key: string): boolean {
  return lossOf(type)?.kind !== "platform" || type.property(key)?.is("Method") === true;
}

/** `{ ...event, type: event.type }`: its author knows what a spread leaves out, and wants the rest. */
function isHandledByHand({ form, operands }: Merge, loss: Loss, lost: readonly string[]): boolean {
  const byHand = operands
    .flatMap(({ written }) => written ?? [])
    .some(({ name, node }) => loss.keys.has(name) && node.source.includes(`.${name}`));
  return form !== "rest" && byHand && lost.length < loss.keys.size;
}
