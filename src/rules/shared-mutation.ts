import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import { holderOf, nameOf } from "../origins/calls.ts";
import { isHeldByCaller, isLasting, servesAgain } from "../origins/lifetimes.ts";
import type { Origin } from "../origins/origin.ts";
import type { Origins } from "../origins/origins.ts";
import { isResultUsed, isReturned, withBranching } from "../sites/expressions.ts";
import type { Merge } from "../sites/merge.ts";
import { changesTo } from "../sites/mutations.ts";
import { type Operand, speltIn } from "../sites/operand.ts";
import { namesDefaults } from "../sites/sharing.ts";
import type { Problem, Rule } from "./rule.ts";
import { receiptsOf } from "./witnesses.ts";
import { quoted } from "./wording.ts";

/** Functions whose very job is to change shared settings. */
const CONFIGURES =
  /^(set|reset|update|configure|config$|register|extend|override|install|patch|use$)(?![a-z])/;

export const sharedMutation: Rule = {
  name: "shared-mutation",
  summary:
    "A write reaches an object that outlives the call: shared defaults, or the original of a shallow copy.",

  *merge(merge, { origins }) {
    const problem = merge.target
      ? intoShared(merge, merge.target, origins)
      : throughCopy(merge, origins);
    if (problem) yield problem;
  },

  *sharing({ node }) {
    // `Object.assign` into the holder has a finding of its own.
    const change = changesTo(node).find((each) => each.kind !== "merge" || each.path.length > 0);
    if (!change || !isLasting(node, change.node) || isConfiguring(node)) return;
    yield {
      node,
      severity: "warning",
      message: `This takes ${quoted(node)} itself, not a copy, so ${quoted(change.node)} changes it for all its later users. Copy it first.`,
      related: [{ node: change.node, message: "it is changed here" }],
    };
  },
};

const namesConstant = ({ source }: Node): boolean => /^[A-Z][A-Z\d_]+$/.test(source);

function isConfiguring(node: Node): boolean {
  const around = node.ancestor(...FUNCTION_KINDS);
  return CONFIGURES.test(nameOf(around && holderOf(around)) ?? "");
}

function intoShared(
  { node, sources }: Merge,
  target: Operand,
  origins: Origins,
): Problem | undefined {
  const { parent } = withBranching(node);
  const isUsed = isResultUsed(node);
  const isPutBack =
    parent?.kind === "BinaryExpression" && parent.left.source === target.node.source;
  /** Whether the result is taken for a new object, under a name of its own. */
  const isKeptApart = isUsed && !isReturned(node) && !isPutBack;
  if (sources.length === 0 || (!isKeptApart && isConfiguring(node))) return undefined;

  const isShared = ({ node: name, isWhole }: Origin): boolean =>
    isWhole &&
    (name === target.node ||
      (isKind(name, "Identifier", "PropertyAccessExpression") &&
        (namesDefaults(name) || (isUsed && namesConstant(name))))) &&
    isLasting(name, node);
  const isReused = isKeptApart && namesDefaults(target.node) && servesAgain(target.node, node);
  const shared = isReused ? target.node : origins.of(target.node).find(isShared)?.node;
  if (!shared) return undefined;
  const isDirect = shared === target.node;
  // With its result unused, a call that names the shared object is there to change it.
  if (isDirect && (!isUsed || isPutBack)) return undefined;
  if (isDirect && !namesDefaults(shared) && (isReturned(node) || shared.source.startsWith("this.")))
    return undefined;
  return {
    node: target.node,
    severity: namesDefaults(shared) && isUsed ? "error" : "warning",
    message:
      `This writes into ${quoted(shared)}, which is used again, so each use inherits what earlier ones were given. ` +
      "Start from a new object: `Object.assign({}, …)`.",
    related: isDirect ? [] : [{ node: shared, message: "the shared object comes from here" }],
  };
}

function throughCopy(merge: Merge, origins: Origins): Problem | undefined {
  if (merge.form === "jsx" || merge.form === "rest") return undefined;
  const changes = copiesOf(merge, origins).flatMap(changesTo);
  // A ref is there to be shared.
  for (const { node, path } of changes.filter(({ key }) => key !== "current")) {
    const [key] = path;
    const isReplaced = changes.some(
      (each) =>
        each.kind === "set" && each.path.length === 0 && (each.key ?? key) === (key ?? each.key),
    );
    if (path.length === 0 || isReplaced) continue;
    const suppliers = merge.operands.filter(
      (each) =>
        each.isValue &&
        (key === undefined || (each.copies.get(key) && !merge.isSetAfter(each, key))),
    );
    const isShared = (value: Node): boolean =>
      isLasting(value, node) && speltIn(value).some(({ name }) => (key ?? name) === name);
    const lasting = suppliers.find(({ branches }) => branches.some(isShared));
    const original =
      lasting ??
      suppliers.find(
        (each) => isHeldByCaller(each.node, origins) && each.node.source !== heldAs(merge),
      );
    if (!original) continue;
    const section = key === undefined ? "nested objects" : `\`${key}\``;
    return {
      node: original.node,
      severity: "warning",
      message: `This copy shares its ${section} with ${quoted(original.node)}, so ${quoted(node)} changes the original too. Copy ${section} as well.`,
      related: [{ node, message: "the shared object is changed here" }],
    };
  }
  return undefined;
}

/** The merge, and the calls of a function that only returns a copy of defaults. */
function copiesOf({ node, operands }: Merge, origins: Origins): Node[] {
  const isOfDefaults = operands.some((each) => each.isValue && namesDefaults(each.node));
  return isOfDefaults ? receiptsOf(origins, node) : [node];
}

/** `x`, for `x = { ...x }`, after which this code has no way back to the original. */
function heldAs({ node }: Merge): string | undefined {
  const { parent } = withBranching(node);
  return parent?.kind === "BinaryExpression" ? parent.left.source : undefined;
}
