// What callers are seen to pass.
import type { Node } from "../compiler/syntax.ts";
import type { Origins } from "../origins/origins.ts";

/** The values other than `undefined` that the program writes under this key of what arrives in `node`. */
export function valuesGiven(origins: Origins, node: Node, key: string): Node[] {
  return origins.givenUnder(node, key).filter(({ source }) => source !== "undefined");
}
