import { isKind, type Node } from "../compiler/syntax.ts";
import { type Evidence, remark } from "../evidence/evidence.ts";
import { quoted } from "../evidence/wording.ts";
import { receiptsOf } from "../origins/flow.ts";
import { isHeldByCaller, isLasting, isState, servesAgain } from "../origins/lifetimes.ts";
import type { Origins } from "../origins/origins.ts";
import { isRefKey } from "../sites/conventions.ts";
import { isResultUsed, isReturned, isSameReference, withBranching } from "../sites/expressions.ts";
import type { Merge } from "../sites/merge.ts";
import { changesTo } from "../sites/mutations.ts";
import { speltIn } from "../sites/operand.ts";
import type { Rule } from "./rule.ts";

export const sharedMutation: Rule = {
  name: "shared-mutation",
  summary:
    "A write reaches an object that outlives the call: shared defaults, or the original of a shallow copy.",

  *merge(merge, { origins }) {
    if (merge.target) yield* intoShared(merge, merge.target.node, origins);
    else if (merge.form !== "jsx" && merge.form !== "rest") yield* throughCopy(merge, origins);
  },

  *sharing({ node }) {
    // `Object.assign` into the holder has a finding of its own.
    const change = changesTo(node).find((each) => each.kind !== "merge" || each.keyPath.length > 0);
    if (!change || !isLasting(node, change.node)) return;
    yield {
      copy: node,
      arrival: "shown",
      source: remark(change.node, "it is changed here"),
      isPromised: !isState(node),
      message: `This takes ${quoted(node)} itself, not a copy, so ${quoted(change.node)} changes it for all its later users. Copy it first.`,
      cause: node.text,
    };
  },
};

/** Whether the result is stored as `value` again: `value = { ...value }`. */
function replaces(result: Node, value: Node): boolean {
  const { parent } = withBranching(result);
  return parent?.kind === "BinaryExpression" && isSameReference(parent.left, value);
}

function* intoShared({ node, sources }: Merge, copy: Node, origins: Origins): Iterable<Evidence> {
  if (sources.length === 0) return;
  const isUsed = isResultUsed(node) && !replaces(node, copy);
  /** Whether the result is taken for a new object, under a name of its own. */
  const isKeptApart = isUsed && !isReturned(node);
  const trail = origins
    .of(copy)
    .filter(({ isWhole }) => isWhole)
    .map((each) => each.node);
  const lasting = trail.find(
    (each) => isKind(each, "Identifier", "PropertyAccessExpression") && isLasting(each, node),
  );
  const shared = isKeptApart && servesAgain(copy, node) ? copy : lasting;
  if (!shared) return;
  // With its result unused, a call that names the shared object, or is handed it, is there to change it.
  if (
    !isUsed &&
    (shared === copy ||
      trail.slice(0, trail.indexOf(shared)).some(({ kind }) => kind === "Parameter"))
  )
    return;
  const isDefaults = speltIn(shared).length > 0 && !isState(shared);
  yield {
    copy,
    arrival: "shown",
    source: shared === copy ? undefined : remark(shared, "the shared object comes from here"),
    harm:
      isKeptApart && isDefaults
        ? remark(withBranching(node).parent, "the result is taken for a new object here")
        : undefined,
    isPromised: isKeptApart || isDefaults,
    message:
      `This writes into ${quoted(shared)}, which is used again, so each use inherits what earlier ones were given. ` +
      "Start from a new object: `Object.assign({}, …)`.",
  };
}

function* throughCopy(merge: Merge, origins: Origins): Iterable<Evidence> {
  // A function that returns a copy of a constant hands that copy to its callers.
  const isOfConstant =
    isReturned(merge.node) && merge.operands.some((each) => each.isValue && each.spelt.length > 0);
  const changes = (isOfConstant ? receiptsOf(merge.node, origins.calls) : [merge.node]).flatMap(
    changesTo,
  );
  for (const { node, keyPath } of changes.filter(
    (each) => each.keyPath.length > 0 && !isRefKey(each.key),
  )) {
    const [key] = keyPath;
    const isReplaced = changes.some(
      (each) =>
        each.kind === "set" && each.keyPath.length === 0 && (each.key ?? key) === (key ?? each.key),
    );
    const suppliers = merge.operands.filter(
      (each) =>
        !isReplaced &&
        each.isValue &&
        (key === undefined || each.copies.get(key)) &&
        !merge.mayBeWrittenAfter(each, key),
    );
    const isShared = (value: Node): boolean =>
      isLasting(value, node) && speltIn(value).some(({ name }) => (key ?? name) === name);
    const lasting = suppliers.find(({ branches }) => branches.some(isShared));
    const original =
      lasting ??
      suppliers.find(
        (each) => isHeldByCaller(each.node, origins) && !replaces(merge.node, each.node),
      );
    if (!original) continue;
    const section = key === undefined ? "nested objects" : `\`${key}\``;
    return yield {
      copy: original.node,
      arrival: lasting ? "shown" : "possible",
      source: remark(node, "the shared object is changed here"),
      isPromised: true,
      message: `This copy shares its ${section} with ${quoted(original.node)}, so ${quoted(node)} changes the original too. Copy ${section} as well.`,
      cause: `${original.node.type.text} ${key ?? ""}`.trimEnd(),
    };
  }
}
