// What a rule has seen. Only `severity.ts` makes a severity of it.
import type { Node } from "../compiler/syntax.ts";
import type { Enumeration } from "../sites/enumeration.ts";
import type { Merge } from "../sites/merge.ts";

/**
 * `shown`: the program has the bad value on its way to the copy. `possible`: a caller passes something that may be
 * it, or a published entry lets it in. `allowed`: only the types say so.
 */
export type Arrival = "shown" | "possible" | "allowed";

export interface Remark {
  node: Node;
  message: string;
}

export interface Evidence {
  /** The code to mark. Baselines know a finding by it. */
  copy: Node;
  arrival: Arrival;
  /** Where the bad value comes from, unless the marked code shows that. */
  source?: Remark | undefined;
  /** The line that uses what was damaged, or the marked code itself where that provably does nothing. */
  harm?: Remark | undefined;
  /** Whether a type, or a value that was written for the purpose, still promises the key. */
  isPromised: boolean;
  /** Names the keys, says what happens at run time, and gives the fix. */
  message: string;
  /** What findings share when one decision is behind them all. By default, their source. */
  cause?: Node | string | undefined;
  /** The transform that the message advises. */
  transform?: string | undefined;
}

export const remark = (node: Node | undefined, message: string): Remark | undefined =>
  node && { node, message };

/** The harm of code that provably does nothing, which needs no other line to show it. */
export const doesNothing = (copy: Node): Remark => ({ node: copy, message: "this has no effect" });

/** What a plain `check` reports, for the transforms that must agree with it. */
export interface Reported {
  /** The operands for which it advises `definedOnly`. */
  undefinedOverwrites(merge: Merge): Node[];
  unsoundKeys(enumeration: Enumeration): boolean;
}
