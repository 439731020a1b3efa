import { isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import type { Origins } from "../origins/origins.ts";
import { declares, isClosed, objectMembers } from "../sites/destination.ts";
import { isReturned, withBranching } from "../sites/expressions.ts";
import type { Merge } from "../sites/merge.ts";
import { isChangedLater } from "../sites/mutations.ts";
import { keysOmittedBy } from "../sites/omissions.ts";
import type { Operand } from "../sites/operand.ts";
import { ontoElement } from "./leaked-props.ts";
import type { Problem, Rule } from "./rule.ts";
import { agreeing, listed, quoted, typeName } from "./wording.ts";

const SECRET =
  /passw(or)?d(hash)?$|secret(key)?$|(private|api)_?key$|(access|refresh|auth|reset)_?token$|credentials$/i;

/** Settings are read key by key, so a further one does no harm. */
const SETTINGS = /Options|Props|Config|Settings|Params/;

const SENDS =
  /(\b|_)(json|stringify|log|info|warn|error|debug|render|sign|(send|emit|post|write|publish|respond|reply)\w*)$/i;

export const leakedKey: Rule = {
  name: "leaked-key",
  summary: "A spread carries a key that its destination was typed to leave out.",

  *merge(merge, { origins }) {
    if (merge.form === "rest") return;
    for (const operand of merge.sources.filter(({ isValue }) => isValue)) {
      const problem =
        ontoElement(operand, merge, origins) ??
        (merge.form === "jsx"
          ? undefined
          : (pastType(operand, merge) ?? behindType(operand, merge, origins)));
      if (problem) yield problem;
    }
  },
};

const isSecret = (key: string): boolean => SECRET.test(key);

const isOwn = ({ node }: Operand, key: string): boolean =>
  objectMembers(node.type.constraint).some((each) => each.property(key)?.isOwn);

/** Options that travel from one function to the next leak nothing. What is sent or logged does. */
function isSent(node: Node): boolean {
  const { parent } = withBranching(node);
  if (parent?.kind === "PropertyAssignment" && parent.parent) return isSent(parent.parent);
  return parent?.kind === "CallExpression" && SENDS.test(parent.expression.source);
}

function pastType(operand: Operand, merge: Merge): Problem | undefined {
  const { target, uses, node } = merge;
  const isArgument = isKind(withBranching(node).parent, "CallExpression", "NewExpression");
  for (const type of target ? [] : uses.destinations) {
    const omitted = objectMembers(type).flatMap(keysOmittedBy);
    // An argument's type often omits what the function has no use for. A result's is a promise to others.
    const suspects = isReturned(node)
      ? [
          ...omitted.filter((key) => isSecret(key) || isOwn(operand, key)),
          ...secretsOf(operand, type),
        ]
      : omitted.filter(isSecret);
    const keys = [...new Set(suspects)].filter(
      (key) =>
        !declares(type, key) &&
        operand.copies.get(key) &&
        !merge.isSetAfter(operand, key) &&
        !uses.reads.has(key) &&
        !isChangedLater(node, key),
    );
    if (keys.length === 0) continue;
    const isGrave = (key: string): boolean =>
      !isArgument &&
      isSecret(key) &&
      omitted.includes(key) &&
      operand.copies.get(key)?.isCertain === true;
    const isInternal =
      !isSent(node) && (isArgument || SETTINGS.test((type.alias ?? type.symbol)?.name ?? ""));
    return {
      node: operand.node,
      severity: keys.some(isGrave) ? "error" : isInternal ? "pedantic" : "warning",
      message:
        `${typeName(type)} leaves out ${listed(keys)}, but ${quoted(operand.node)} brings ${agreeing(keys.length, "it", "them")} along, ` +
        `and whatever serialises the result shows that. Take it out first: \`const { ${keys[0]}, ...rest } = …\`.`,
    };
  }
  return undefined;
}

/** A secret needs no `Omit`: any type with fixed keys that lacks it is meant to keep it in. */
function secretsOf({ node }: Operand, destination: Type): string[] {
  const type = node.type.nonNullable;
  if (type === destination || type.isGeneric || !isClosed(destination)) return [];
  // The platform's `credentials`, in a request's options, are no secret.
  return type.properties
    .filter((each) => isSecret(each.name) && !each.isBuiltIn)
    .map(({ name }) => name);
}

/** `(user: Omit<User, "password">) => ({ ...user })`, called with a whole user. */
function behindType(operand: Operand, merge: Merge, origins: Origins): Problem | undefined {
  const { node } = operand;
  for (const key of objectMembers(node.type).flatMap(keysOmittedBy).filter(isSecret)) {
    const origin = origins
      .informing(node)
      .find(({ types }) => types.some((type) => type.property(key)?.is("Optional") === false));
    if (!origin || merge.isSetAfter(operand, key) || isChangedLater(merge.node, key)) continue;
    return {
      node,
      severity: isReturned(merge.node) || isSent(merge.node) ? "warning" : "pedantic",
      message: `The type of ${quoted(node)} leaves out \`${key}\`, but a value arrives with it, and the copy has it too. Name the keys that you mean.`,
      related: [{ node: origin.node, message: `this value has \`${key}\`` }],
    };
  }
  return undefined;
}
