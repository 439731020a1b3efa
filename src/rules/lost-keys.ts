// The part of `lost-members` that concerns `Object.keys` and its like, on an object without keys of its own.
import type { Node } from "../compiler/syntax.ts";
import type { Enumeration } from "../sites/enumeration.ts";
import { branchesOf } from "../sites/expressions.ts";
import { writeThrough } from "../sites/write.ts";
import { arrivals, mayArrive } from "./loss-arrivals.ts";
import type { Problem, RuleContext } from "./rule.ts";
import { quoted, typeName } from "./wording.ts";

export function* nothingListed(
  { object, callee }: Enumeration,
  context: RuleContext,
): Iterable<Problem> {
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
    if (!isEmpty || (origin && takesAnyObject(object))) continue;
    // Whoever stores under `map[key]` does give it keys of its own.
    if (isWrittenByKey(object)) continue;
    const isLikely = isShown || (isCollection && mayArrive(loss, object, context.origins));
    return yield {
      node: object,
      severity: isShown && isCollection ? "error" : isLikely ? "warning" : "pedantic",
      message:
        `${quoted(object)} ${isShown ? "is" : "may be"} a ${typeName(loss.type)}, which has no keys of its own, ` +
        `so nothing is listed. ${loss.keys.has("entries") ? "Use its `keys()`, `values()` or `entries()`." : "Name the members that you need."}`,
      related: origin ? [{ node: origin, message: "the value comes from here" }] : [],
    };
  }
}

function takesAnyObject({ type }: Node): boolean {
  const { hasProperties, symbol } = type.nonNullable.constraint;
  return !hasProperties || (symbol?.name === "Object" && symbol.isBuiltIn);
}

const isWrittenByKey = (object: Node): boolean =>
  object.kind === "Identifier" &&
  object.file
    .identifiers(object.text)
    .some((each) => writeThrough(each)?.access.kind === "ElementAccessExpression");
