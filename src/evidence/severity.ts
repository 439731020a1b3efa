// The one table that grades all evidence. docs/reports.md shows it, and docs/precision.md how well it does.
import type { Node } from "../compiler/syntax.ts";
import { isCastToAny, isSuppressed } from "../sites/suppressions.ts";
import type { Arrival, Evidence } from "./evidence.ts";

const SEVERITIES = ["error", "warning", "pedantic"] as const;

export type Severity = (typeof SEVERITIES)[number];

export interface Cell {
  arrival: Arrival;
  harm: "shown" | "promised" | "none";
}

// prettier-ignore
const TABLE: Record<Arrival, Record<Cell["harm"], Severity>> = {
  shown:    { shown: "error",    promised: "warning",  none: "pedantic" },
  possible: { shown: "warning",  promised: "warning",  none: "pedantic" },
  allowed:  { shown: "pedantic", promised: "pedantic", none: "pedantic" },
};

/** These find values that contradict their types. Unless the value is shown, it is mostly the type that is behind. */
// prettier-ignore
const NEED_SHOWN_VALUE = new Set([
  "conflicting-overwrite", "generic-clobber", "generic-delete", "hidden-overwrite", "index-write",
  "lossy-clone", "unsound-keys",
]);

export interface Graded extends Evidence {
  cell: Cell;
  severity: Severity;
}

/** The gravest evidence for each piece of marked code, but for code that is cast to `any`. */
export function graded(
  rule: string,
  all: Iterable<Evidence>,
  isTest: (file: string) => boolean,
): Graded[] {
  const gravest = new Map<Node, Graded>();
  for (const evidence of all) {
    const { copy, arrival, source, harm, isPromised } = evidence;
    if (isCastToAny(copy)) continue;
    const cell: Cell = { arrival, harm: harm ? "shown" : isPromised ? "promised" : "none" };
    const row = arrival === "possible" && NEED_SHOWN_VALUE.has(rule) ? "allowed" : arrival;
    // Tests pass odd values on purpose, and a suppression says that its author has heard of the line.
    const isLowered =
      [copy, source?.node, harm?.node].some((node) => node && isTest(node.file.path)) ||
      isSuppressed(copy);
    const rank = SEVERITIES.indexOf(TABLE[row][cell.harm]) + Number(isLowered);
    const rival = gravest.get(copy);
    if (!rival || rank < SEVERITIES.indexOf(rival.severity))
      gravest.set(copy, { ...evidence, cell, severity: SEVERITIES[rank] ?? "pedantic" });
  }
  return [...gravest.values()];
}
