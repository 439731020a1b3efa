// What callers are seen to pass, and to get back.
import { FUNCTION_KINDS, type Node } from "../compiler/syntax.ts";
import type { Origins } from "../origins/origins.ts";
import { isReturned } from "../sites/expressions.ts";

/** The values other than `undefined` that the program writes under this key of what arrives in `node`. */
export function valuesGiven(origins: Origins, node: Node, key: string): Node[] {
  return origins.givenUnder(node, key).filter(({ source }) => source !== "undefined");
}

/** Where code takes hold of a value: at the calls of the function that returns it, or else at the value itself. */
export function receiptsOf({ calls }: Origins, value: Node): Node[] {
  const around = isReturned(value) ? value.ancestor(...FUNCTION_KINDS) : undefined;
  return around ? calls.callsOf(around) : [value];
}
