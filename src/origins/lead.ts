import type { Node } from "../compiler/syntax.ts";
import type { Call } from "./calls.ts";

export const ELEMENT = Symbol("a value in an array, a set, a map or a dictionary");

export type Step = string | typeof ELEMENT;

/** A place that a search has still to look at. */
export interface Lead {
  node: Node;
  /** The value of interest lies under these keys of the node's value. */
  path: readonly Step[];
  /** The calls through which the search went into functions, so that it leaves by the same ones. */
  entered: ReadonlyMap<Node, Call>;
  /** How many calls and returns the search has crossed. */
  depth: number;
  /** False while the value has had one and the same type all the way. */
  isWidened: boolean;
}

/** Goes on at `node`, whose value holds the present one `under` these keys. */
export function onTo(lead: Lead, node: Node | undefined, ...under: Step[]): Lead[] {
  return node ? [{ ...lead, node, path: [...under, ...lead.path] }] : [];
}

/** Goes on at `node`, which is what the present value holds under the first key of the path. */
export function inTo(lead: Lead, node: Node | undefined): Lead[] {
  return node ? [{ ...lead, node, path: lead.path.slice(1) }] : [];
}

export const isElement = (step: Step | undefined): boolean =>
  step === ELEMENT || /^\d+$/.test(step ?? "");
