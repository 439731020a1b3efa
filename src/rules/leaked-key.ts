import { isKind } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import type { Origins } from "../origins/origins.ts";
import { declares, isClosed, objectMembers } from "../sites/destination.ts";
import { withBranching } from "../sites/expressions.ts";
import type { Merge } from "../sites/merge.ts";
import { isChangedLater } from "../sites/mutations.ts";
import { keysOmittedBy } from "../sites/omissions.ts";
import type { Operand } from "../sites/operand.ts";
import { ontoElement } from "./leaked-props.ts";
import type { Problem, Rule } from "./rule.ts";
import { agreeing, listed, quoted, typeName } from "./wording.ts";

const SECRET =
  /passw(or)?d(hash)?$|secret(key)?$|(private|api)_?key$|(access|refresh|auth|reset)_?token$|credentials$/i;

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

function pastType(operand: Operand, merge: Merge): Problem | undefined {
  const { target, uses, node } = merge;
  const { parent } = withBranching(node);
  const isReturned = isKind(parent, "ReturnStatement", "ArrowFunction");
  const isArgument = isKind(parent, "CallExpression", "NewExpression");
  for (const type of target ? [] : uses.destinations) {
    const omitted = objectMembers(type).flatMap(keysOmittedBy);
    // An argument's type often omits what the function has no use for. A result's is a promise to others.
    const suspects = isReturned
      ? [...omitted, ...secretsOf(operand, type)]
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
    return {
      node: operand.node,
      severity: keys.some(isGrave) ? "error" : "warning",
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
function behindType({ node }: Operand, merge: Merge, origins: Origins): Problem | undefined {
  for (const key of objectMembers(node.type).flatMap(keysOmittedBy).filter(isSecret)) {
    const origin = origins
      .informing(node)
      .find(({ types }) => types.some((type) => type.property(key)?.is("Optional") === false));
    if (!origin || isChangedLater(merge.node, key)) continue;
    return {
      node,
      severity: "warning",
      message: `The type of ${quoted(node)} leaves out \`${key}\`, but a value arrives with it, and the copy has it too. Name the keys that you mean.`,
      related: [{ node: origin.node, message: `this value has \`${key}\`` }],
    };
  }
  return undefined;
}
