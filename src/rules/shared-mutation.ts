import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import { holderOf, nameOf } from "../origins/calls.ts";
import type { Origins } from "../origins/origins.ts";
import { initializerBehind, isResultUsed, uncast, withBranching } from "../sites/expressions.ts";
import type { Merge } from "../sites/merge.ts";
import { type Holder, holderOfValue, type Mutation, mutationsFrom } from "../sites/mutations.ts";
import type { Operand } from "../sites/operand.ts";
import { namesDefaults } from "../sites/sharing.ts";
import type { Problem, Rule } from "./rule.ts";
import { quoted } from "./wording.ts";

/** Functions whose very job is to change shared settings. */
const CONFIGURES =
  /^(set|reset|update|configure|config$|register|extend|override|install|patch|use$)/;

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

  *sharing({ node, holder }) {
    const change = changesTo(holder, node)[0];
    if (!change || !isLasting(node, change.node) || isConfiguring(change.node)) return;
    // `Object.assign` into the holder has a finding of its own.
    if (
      change.path.length === 0 &&
      change.node.kind === "CallExpression" &&
      change.node.arguments.length > 1
    )
      return;
    yield {
      node,
      severity: "warning",
      message: `This takes ${quoted(node)} itself, not a copy, so ${quoted(change.node)} changes it for all its later users. Copy it first.`,
      related: [{ node: change.node, message: "it is changed here" }],
    };
  },
};

const functionAround = (node: Node): Node | undefined =>
  node.ancestor(...FUNCTION_KINDS, "PropertyDeclaration");

function isConfiguring(node: Node): boolean {
  const around = node.ancestor(...FUNCTION_KINDS);
  return CONFIGURES.test(nameOf(around && holderOf(around)) ?? "");
}

/** Whether the expression names an object that is made once, for all the runs of the code at `user`. */
function isLasting(name: Node, user: Node): boolean {
  const made = initializerBehind(uncast(name));
  if (!made || !isKind(uncast(made), "ObjectLiteralExpression", "ArrayLiteralExpression"))
    return false;
  return functionAround(user) !== undefined && made.ancestor(...FUNCTION_KINDS) === undefined;
}

/** Where the holder gets other values too, only what follows in the same block surely changes this one. */
function changesTo({ uses, isReused }: Holder, value: Node): Mutation[] {
  const block = value.ancestor("Block");
  const later = uses.filter(({ start, end }) => block && start > value.end && end <= block.end);
  const next = later.findIndex(
    (use) =>
      use.parent?.kind === "BinaryExpression" &&
      use.parent.left === use &&
      use.parent.operatorToken.source === "=",
  );
  return (isReused ? later.slice(0, next < 0 ? undefined : next) : uses).flatMap((use) =>
    mutationsFrom(use),
  );
}

function intoShared(
  { node, sources }: Merge,
  target: Operand,
  origins: Origins,
): Problem | undefined {
  const isUsed = isResultUsed(node);
  const { parent } = withBranching(node);
  const isPutBack =
    parent?.kind === "BinaryExpression" && parent.left.source === target.node.source;
  if (sources.length === 0 || isConfiguring(node) || !functionAround(node)) return undefined;
  const trail = origins
    .of(target.node)
    .filter((each) => each.isWhole && isKind(each.node, "Identifier", "PropertyAccessExpression"));
  const shared = trail.find(
    (each) => (each.node === target.node || namesDefaults(each.node)) && isLasting(each.node, node),
  )?.node;
  if (!shared) return undefined;
  const isDirect = shared === target.node;
  // With its result unused, a call that names the shared object is there to change it.
  if (isDirect && (!isUsed || isPutBack)) return undefined;
  const isReturned = isKind(parent, "ReturnStatement", "ArrowFunction");
  if (!namesDefaults(shared) && (isReturned || shared.source.startsWith("this."))) return undefined;
  return {
    node: target.node,
    severity: namesDefaults(shared) && isUsed ? "error" : "warning",
    message:
      `This writes into ${quoted(shared)}, which outlives the call, so each call inherits what earlier ones were given. ` +
      "Start from a new object: `Object.assign({}, …)`.",
    related: isDirect ? [] : [{ node: shared, message: "the shared object comes from here" }],
  };
}

function throughCopy(merge: Merge, origins: Origins): Problem | undefined {
  if (merge.form === "jsx" || merge.form === "rest") return undefined;
  const changes = copiesOf(merge, origins).flatMap((copy) => {
    const holder = holderOfValue(copy);
    return holder ? changesTo(holder, copy) : [];
  });
  for (const { node, path } of changes) {
    const [key] = path;
    const isReplaced = changes.some(
      (each) =>
        each.isAssignment &&
        each.path.length === 0 &&
        (each.key ?? key) === (key ?? each.key) &&
        !/(\?\?|\|\|)=/.test(each.node.source),
    );
    if (path.length === 0 || isReplaced) continue;
    const suppliers = merge.operands.filter(
      (each) =>
        each.isValue &&
        (key === undefined || (each.copies.get(key) && !merge.isSetAfter(each, key))),
    );
    const lasting = suppliers.find((each) => isLasting(each.node, node) && each.spelt.length > 0);
    const original =
      lasting ??
      suppliers.find((each) => isCallers(each.node, origins) && each.node.source !== heldAs(merge));
    if (!original) continue;
    const section = key === undefined ? "nested objects" : `\`${key}\``;
    return {
      node: original.node,
      severity:
        lasting && key !== undefined && lasting.spelt.some(({ name }) => name === key)
          ? "error"
          : "warning",
      message: `This copy shares its ${section} with ${quoted(original.node)}, so ${quoted(node)} changes the original too. Copy ${section} as well.`,
      related: [{ node, message: "the shared object is changed here" }],
    };
  }
  return undefined;
}

/** The merge, and the calls of a function that only returns a copy of defaults. */
function copiesOf({ node, operands }: Merge, origins: Origins): Node[] {
  const isReturned = isKind(withBranching(node).parent, "ReturnStatement", "ArrowFunction");
  const around =
    isReturned && operands.some((each) => each.isValue && namesDefaults(each.node))
      ? node.ancestor(...FUNCTION_KINDS)
      : undefined;
  return around ? origins.calls.callsOf(around) : [node];
}

/** `x`, for `x = { ...x }`, after which this code has no way back to the original. */
function heldAs({ node }: Merge): string | undefined {
  const { parent } = withBranching(node);
  return parent?.kind === "BinaryExpression" ? parent.left.source : undefined;
}

/** Whether the value is a parameter or a part of one, which its caller still holds. */
function isCallers(value: Node, origins: Origins): boolean {
  const trail = origins.of(value);
  const index = trail.findIndex(({ node }) =>
    isKind(node, "Parameter", "CallExpression", "NewExpression", "ObjectLiteralExpression"),
  );
  const isFresh = origins
    .sourcesOf(value)
    .every((each) => each.literal !== undefined || !origins.isOpen(each));
  return (
    trail[index]?.node.kind === "Parameter" &&
    !(isFresh && !trail.slice(index).some(({ node }) => node.kind === "VariableDeclaration"))
  );
}
