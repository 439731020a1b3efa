import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import { type Evidence, remark } from "../evidence/evidence.ts";
import { listed, quoted } from "../evidence/wording.ts";
import type { Origins } from "../origins/origins.ts";
import { isClassProp, isHandlerProp, utilitiesIn } from "../sites/conventions.ts";
import { onlyPassesOn, readingIn } from "../sites/derivation.ts";
import { isBlank, literalBehind, unwrapped } from "../sites/expressions.ts";
import type { Merge } from "../sites/merge.ts";
import { type Operand, type WrittenKey, writtenKeys } from "../sites/operand.ts";
import type { Rule } from "./rule.ts";

export const spreadOrder: Rule = {
  name: "spread-order",
  summary:
    "A later spread overwrites a value that was computed from it, an element's own class or handler, or all the options.",

  *merge(merge, { origins }) {
    const around = merge.node.ancestor(...FUNCTION_KINDS);
    for (const operand of merge.overriders) {
      const stays = ({ name }: WrittenKey): boolean => !merge.isSetAfter(operand, name);
      for (const earlier of merge.operands.slice(0, merge.operands.indexOf(operand))) {
        const inPlace =
          earlier.written ?? earlier.literals.flatMap(({ properties }) => writtenKeys(properties));
        for (const member of inPlace) {
          const found = [
            ...computed(member, member.node, operand, origins),
            ...own(member, operand, merge, origins),
          ];
          if (found.length > 0 && stays(member)) yield* found;
        }
        // `const own = { tags: [...given.tags, "new"] }`, and then `{ ...own, ...given }`.
        const above = earlier.node.kind === "Identifier" ? earlier.spelt : [];
        for (const member of above.filter((each) => around?.contains(each.node) && stays(each)))
          yield* computed(member, earlier.node, operand, origins);
        if (earlier.isValue)
          yield* [
            ...wiringLost(earlier, operand, merge, origins),
            ...defaultsLast(earlier, operand, merge, origins),
          ];
      }
    }
  },
};

function* computed(
  member: WrittenKey,
  copy: Node,
  { node }: Operand,
  origins: Origins,
): Iterable<Evidence> {
  const { name, value = member.node.kind === "MethodDeclaration" ? member.node.body : undefined } =
    member;
  if (!value || !readingIn(value, node, name) || onlyPassesOn(value, node, name)) return;
  const message =
    `\`${name}\` is computed from ${quoted(node)}, which is copied after it. Whenever that has \`${name}\`, ` +
    `the raw value replaces the computed one. Put \`${name}\` last.`;
  for (const given of origins.valuesUnder(node, name).filter((each) => !value.contains(each)))
    yield {
      copy,
      arrival: "shown",
      source: remark(given, `\`${name}\` is given here`),
      isPromised: true,
      message,
      cause: copy,
    };
  // The code reads the key, so it expects some caller to pass it.
  yield { copy, arrival: "possible", isPromised: true, message };
}

function* own(
  { name, node: copy, value }: WrittenKey,
  operand: Operand,
  { form }: Merge,
  origins: Origins,
): Iterable<Evidence> {
  const isClass = isClassProp(name);
  // In an object, a handler is an option like any other, and so is replaced on purpose.
  if (
    !value ||
    !(isClass || (form === "jsx" && isHandlerProp(name))) ||
    isBlank(value) ||
    doesNothingItself(value)
  )
    return;
  if (!operand.copies.get(name) || readingIn(value, operand.node, name)) return;
  const messageWith = (verb: string): string =>
    `${quoted(operand.node)} ${verb} its own \`${name}\`, which replaces this one: ` +
    (isClass
      ? "the element loses these classes. Take it out, and join the two."
      : "this handler is never called. Take it out, and call both.");
  for (const given of origins
    .valuesUnder(operand.node, name)
    .filter((each) => !restyles(each, value))) {
    yield {
      copy,
      arrival: "shown",
      source: remark(given, `\`${name}\` is given here`),
      // Whoever writes both values in one function has chosen.
      isPromised: !value.ancestor(...FUNCTION_KINDS)?.contains(given),
      message: messageWith("brings"),
      cause: copy,
    };
  }
  // A fixed name is often only a hook for users' styles, which their own class serves as well.
  if (isClass && form === "jsx" && origins.isOpenToUsers(operand.node, name))
    yield {
      copy,
      arrival: "possible",
      isPromised: !isKind(value, "StringLiteral", "Identifier"),
      message: messageWith("may bring"),
      cause: name,
    };
}

const doesNothingItself = (handler: Node): boolean =>
  isKind(handler, ...FUNCTION_KINDS) &&
  handler.descendants("CallExpression", "BinaryExpression", "PostfixUnaryExpression").length === 0;

/** Whoever gives another value for each class means to replace them. */
const restyles = (given: Node, value: Node): boolean =>
  given.kind === "StringLiteral" &&
  value.kind === "StringLiteral" &&
  utilitiesIn(value.text).every((each) => utilitiesIn(given.text).includes(each));

/** `{...getItemProps()} {...rest}`, where a caller's handler cuts the element off from its hook. */
function* wiringLost(
  getter: Operand,
  operand: Operand,
  merge: Merge,
  origins: Origins,
): Iterable<Evidence> {
  const { node: copy } = operand;
  if (merge.form !== "jsx" || getter.node.kind !== "CallExpression") return;
  if (getter.node.descendants("Identifier").some(({ text }) => text === copy.source)) return;
  for (const { key, isCertain } of getter.copies.all) {
    if (
      !isCertain ||
      !isHandlerProp(key) ||
      !operand.copies.get(key) ||
      merge.isSetAfter(operand, key)
    )
      continue;
    const common = {
      copy,
      isPromised: true,
      message: `${quoted(copy)} may bring \`${key}\`, which replaces that of ${quoted(getter.node)}. Pass it to that call, or call both.`,
    };
    for (const given of origins.valuesUnder(copy, key))
      yield { ...common, arrival: "shown", source: remark(given, `\`${key}\` is given here`) };
    if (origins.isOpenToUsers(copy, key)) yield { ...common, arrival: "possible" };
  }
}

/** `{ ...options, ...DEFAULTS }`. State that is reset has its keys for certain, where options leave them to the caller. */
function* defaultsLast(
  options: Operand,
  defaults: Operand,
  merge: Merge,
  origins: Origins,
): Iterable<Evidence> {
  const { node: copy } = defaults;
  const literal = merge.target ? undefined : literalBehind(copy);
  // A literal of the same function may be made from the options.
  if (
    !literal ||
    literal
      .ancestor(...FUNCTION_KINDS)
      ?.descendants("Identifier")
      .some((each) => each.text === options.node.source && literal.contains(each))
  )
    return;
  const keys = defaults.spelt
    .filter(({ value }) => !value?.type.mayBeUndefined)
    .map(({ name }) => name);
  if (
    keys.length === 0 ||
    literalBehind(options.node) ||
    !keys.every((key) => options.copies.get(key)?.isCertain === false)
  )
    return;
  const isWhole =
    options.copies.keys.every((key) => keys.includes(key)) && !options.type?.isGeneric;
  const [given] = keys.flatMap((key) => origins.valuesUnder(options.node, key));
  yield {
    copy,
    arrival: isWhole || given ? "shown" : "allowed",
    source: remark(given, "this value is overwritten"),
    harm: isWhole ? remark(options.node, "nothing of this reaches the result") : undefined,
    isPromised: keys.length > 1,
    message: `${quoted(unwrapped(copy))} is copied last, so ${listed(keys)} of ${quoted(options.node)} can never take effect. If these are defaults, put them first.`,
  };
}
