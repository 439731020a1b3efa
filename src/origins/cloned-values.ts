// What arrives in a deep copy, and what is put back into it.
import type { Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { declares } from "../sites/destination.ts";
import { lossOf } from "../sites/loss.ts";
import { isChangedLater } from "../sites/mutations.ts";
import { isToldApart } from "./doubts.ts";
import { receiptsOf } from "./flow.ts";
import type { Origins } from "./origins.ts";

/** Whether the member is set again in the copy: here, or by each caller of a helper that returns it. */
export function isRestored(copy: Node, key: string, origins: Origins): boolean {
  const copies = receiptsOf(copy, origins.calls).filter(
    (each) => each === copy || declares(each.type, key),
  );
  return copies.length > 0 && copies.every((each) => isChangedLater(each, key));
}

/** The original's own type; or, where that is a type parameter, what callers put there. */
export function typesArriving(original: Node, origins: Origins): { type: Type; origin?: Node }[] {
  const { type } = original;
  const isGeneric = type.isGeneric || (type.isArray && type.typeArguments[0]?.isGeneric);
  if (!isGeneric || isToldApart(original)) return [{ type }];
  // The `T` of `new Cache<T>()`, where the original has that parameter of the class around it as its type.
  const owner = original.ancestor("ClassDeclaration");
  const index =
    owner?.typeParameters?.findIndex(({ name }) => name.text === type.nonNullable.text) ?? -1;
  const instances = (owner && index >= 0 ? origins.calls.callsOf(owner) : []).flatMap((origin) => {
    const argument = origin.kind === "NewExpression" ? origin.type.typeArguments[index] : undefined;
    return argument ? { type: argument, origin } : [];
  });
  const traced = origins
    .informing(original)
    .flatMap(({ node, types }) => types.map((each) => ({ type: each, origin: node })));
  // A function that may stand for a value was probably taken out on the way, by `typeof`.
  return [
    { type },
    ...[...instances, ...traced].filter((each) => lossOf(each.type)?.kind !== "function"),
  ];
}
