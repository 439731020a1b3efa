import { guardUpdate } from "../src/rewrite/guard.ts";
import { REASONS } from "../src/rewrite/reasons.ts";
import type { Scope } from "../src/rewrite/scope.ts";
import { SourceLiterals } from "../src/rewrite/source-literals.ts";
import { type Proposal, skipped, type Transform } from "../src/rewrite/transform.ts";
import { guardValue, isGuardedValue } from "../src/rewrite/value-guard.ts";
import { takesKey, wrongKeyInUpdate, wrongKeyInValue } from "../src/rewrite/wrong-keys.ts";
import { declares, isClosed, objectMembers } from "../src/sites/destination.ts";
import { distantDestinationsOf } from "../src/sites/distant-destinations.ts";
import {
  holdsOptionalKey,
  isPlatformKey,
  keysOfType,
  type RenameRisk,
  renameRiskOf,
  sharesKey,
  type SpreadValue,
  spreadValuesOf,
} from "../src/sites/spread-value.ts";
import type { Update } from "../src/sites/update.ts";

export const checkedValue: Transform = {
  name: "checked-value",
  summary: "Makes `tsc` compare the keys of a spread or assigned value with its destination's.",

  *file({ sites, scope }) {
    const literals = new SourceLiterals(sites, scope);
    for (const update of sites.all("update")) guardInVariable(update, literals, scope);
    for (const value of sites.all("merge").flatMap(spreadValuesOf))
      if (isSite(value)) yield proposalFor(value, literals, scope);
    yield* literals.proposals;
  },
};

/** A lone copy has no other type to be compared with, unless a guard around it comes to expect one. */
function isSite({ shapes, merge }: SpreadValue): boolean {
  return (
    shapes.length > 0 ||
    merge.overriders.length > 0 ||
    merge.node.ancestor("ObjectLiteralExpression") !== undefined
  );
}

function proposalFor(value: SpreadValue, literals: SourceLiterals, scope: Scope): Proposal {
  const { node, merge, shapes } = value;
  const type = node.type.nonNullable;
  const isCheckedByHelper = merge.callee?.isHelper && merge.callee.name !== "merge";
  if (isCheckedByHelper || isGuardedValue(node)) return skipped(node, REASONS.alreadyChecked);
  if (type.is("Any")) return skipped(node, REASONS.untypedValue);
  if (!shapes[0]) return skipped(node, REASONS.noDestination);
  if (shapes[0].type === type) return skipped(node, REASONS.followsDestination);
  const closed = shapes.filter((shape) => isClosed(shape.type));
  if (closed.length === 0) return skipped(node, REASONS.noDestination);
  if (!isClosed(type))
    return skipped(node, type.isGeneric ? REASONS.unlistedKeys : REASONS.dictionary);

  const keys = keysOfType(type);
  const unknown = keys.filter(
    (key) => !isPlatformKey(key) && !closed.some((shape) => takesKey(shape.type, key.name)),
  );
  const wrongKey = wrongKeyInValue(value, unknown);
  if (unknown.length > 0)
    return { ...skipped(node, wrongKey ? REASONS.wrongKey : REASONS.widerValue), wrongKey };

  const risks = keys.map((key) => renameRiskOf(key, { ...value, shapes: closed }));
  const silent = keys.filter((_, index) => risks[index] === "silent");
  const nested = keys.filter(
    (key, index) =>
      risks[index] === "noticed" && closed.some((shape) => holdsOptionalKey(key, shape.type)),
  );
  if (silent.length + nested.length === 0) return skipped(node, reasonForSafe(risks));
  // To compare a value with the type from which it is derived would check nothing.
  const fitting = closed.filter(
    (shape) =>
      keys.every(({ name }) => declares(shape.type, name)) &&
      [...silent, ...nested].some((key) => !sharesKey(shape.type, key)),
  );
  if (fitting.length === 0) return skipped(node, REASONS.widerValue);

  const coveredBy = literals.guard(value, [...silent, ...nested], fitting);
  const atSpread = silent[0]
    ? guardValue(node, fitting, silent[0], scope)
    : skipped(node, REASONS.nestedElsewhere);
  return { ...atSpread, coveredBy };
}

function reasonForSafe(risks: readonly RenameRisk[]): string {
  if (risks.every((risk) => risk === "shared")) return REASONS.followsDestination;
  return risks.every((risk) => risk === "platform") ? REASONS.platformKeys : REASONS.noSilentKey;
}

/** `checked-spread` sees no destination for the keys of `const job = { name, ...(stop && { signal }) }`. */
function guardInVariable(update: Update, literals: SourceLiterals, scope: Scope): void {
  const { literal, keys, merge } = update;
  if (keys.length === 0 || merge.form === "jsx" || merge.target || !merge.node.contains(literal))
    return;
  const destinations = distantDestinationsOf(merge.node);
  const bases = destinations.length > 0 ? update.shapes() : [];
  if (destinations.length === 0 || bases.some(({ role }) => role !== "base")) return;

  const wrongKey = wrongKeyInUpdate(update, [...destinations, ...bases]);
  if (wrongKey)
    return literals.claim(literal, [], { ...skipped(literal, REASONS.wrongKey), wrongKey });
  if (guardUpdate(update, scope).candidates.length > 0) return;
  const fitting = destinations.filter(
    ({ type }) => isClosed(type) && keys.every(({ name }) => declares(type, name)),
  );
  const isOptional = (key: string): boolean =>
    fitting.some(({ type }) =>
      objectMembers(type.constraint).some((each) => each.property(key)?.is("Optional")),
    );
  if (!keys.some(({ name }) => isOptional(name) && !merge.uses.reads.has(name))) return;
  const proposal = guardUpdate({ ...update, isPart: true, shapes: () => fitting }, scope);
  if (proposal.candidates.length > 0) literals.claim(literal, fitting, proposal);
}
