import type { Node } from "../compiler/syntax.ts";
import { type Evidence, remark } from "../evidence/evidence.ts";
import { harmTo } from "../evidence/harm.ts";
import { listed, quoted } from "../evidence/wording.ts";
import { holdersOf } from "../origins/flow.ts";
import { type KeyAtRisk, keysAtRisk } from "../origins/keys-at-risk.ts";
import type { Origins } from "../origins/origins.ts";
import { isFiltered, undefinedUnder } from "../origins/undefined-values.ts";
import { convertsValues } from "../sites/conventions.ts";
import { objectMembers } from "../sites/destination.ts";
import { unwrapped } from "../sites/expressions.ts";
import type { Merge } from "../sites/merge.ts";
import { type Operand, speltIn } from "../sites/operand.ts";
import type { Rule } from "./rule.ts";

const DROP = {
  transform: "defined-spread",
  advice:
    "Drop undefined keys first (`migrate --transform defined-spread`), or give each default with `??`.",
};
/** Dropping the key would undo what a caller who writes `undefined` may be asking for. */
const ASK = {
  transform: undefined,
  advice: "If that is meant to clear it, let the type say so. Otherwise leave the key out.",
};

export const undefinedOverwrite: Rule = {
  name: "undefined-overwrite",
  summary: "An optional or `undefined` member is copied over a required one, or over a default.",

  *merge(merge, { origins }) {
    if (merge.target?.type && convertsValues(merge.target.type)) return;
    for (const operand of merge.operands.slice(1).filter(({ written }) => !written)) {
      const keys = keysAtRisk(merge, operand);
      if (keys.length > 0 && !isFiltered(operand.node, origins))
        yield* erasures(merge, operand, keys, origins);
    }
  },
};

function* erasures(
  merge: Merge,
  operand: Operand,
  keys: KeyAtRisk[],
  origins: Origins,
): Iterable<Evidence> {
  const copy = operand.node;
  const given = keys.flatMap((risk) =>
    undefinedUnder(copy, risk.key, origins).map(({ key, node }) => ({
      ...risk,
      key,
      node,
      isCertain: node.type.is("Undefined"),
    })),
  );
  const isOwnValue = (node: Node): boolean =>
    copy.contains(node) ||
    operand.branches.some((each) => speltIn(each).some(({ value }) => value === node));
  const isSwitch = (each: (typeof given)[number]): boolean =>
    each.isCertain && !(each.isRequired && each.isDefault && !isOwnValue(each.node));
  const { transform, advice } = given.some(isSwitch) || !operand.isValue ? ASK : DROP;
  for (const each of given) {
    const { key, node, isCertain, isRequired, matters } = each;
    const verb = isCertain ? "is" : "may be";
    yield {
      copy,
      arrival: isCertain ? "shown" : "possible",
      source: copy.contains(node) ? undefined : remark(node, `\`${key}\` ${verb} undefined here`),
      harm: harmTo(holdersOf(merge), [key], origins, node),
      isPromised: matters && (isRequired || !isSwitch(each)),
      message: `\`${key}\` ${verb} present and \`undefined\` here, which overwrites ${isRequired ? "a value that the type still promises" : "its default"}. ${advice}`,
      transform,
    };
  }
  const open = keys.filter(
    ({ key, isRequired }) =>
      isRequired && origins.isOpenToUsers(copy, ...(key === undefined ? [] : [key])),
  );
  // Users override defaults with whatever they have. A patch of some state is written with more care.
  const likely = open.filter(
    ({ key, isDefault, matters }) => isDefault && matters && isOffered(copy, key),
  );
  const names = (likely.length > 0 ? likely : open).flatMap(({ key }) => key ?? []);
  if (open.length === 0) return;
  yield {
    copy,
    arrival: likely.length > 0 ? "possible" : "allowed",
    isPromised: true,
    message: `${names.length > 0 ? listed(names) : `Any key of ${quoted(unwrapped(copy))}`} may be present and \`undefined\` here, which overwrites what the type still promises. ${advice}`,
    transform,
  };
}

/** Whether the project itself offers the key as an option, and with more than one value. */
const isOffered = ({ type }: Node, key: string | undefined): boolean =>
  key === undefined ||
  objectMembers(type.constraint).some((each) => {
    const property = each.property(key);
    return property?.isOwn && !property.type.nonNullable.is("StringLiteral");
  });
