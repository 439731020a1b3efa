import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import type { Origins } from "../origins/origins.ts";
import { onlyPassesOn, readingIn } from "../sites/derivation.ts";
import { literalBehind, unwrapped } from "../sites/expressions.ts";
import type { Merge } from "../sites/merge.ts";
import { type Operand, type WrittenKey, writtenKeys } from "../sites/operand.ts";
import { namesDefaults } from "../sites/sharing.ts";
import type { Problem, Rule } from "./rule.ts";
import { valuesGiven } from "./witnesses.ts";
import { listed, quoted } from "./wording.ts";

const CLASS = /^class(Name)?$/;
const UTILITY_CLASS = /(^|\s)([mp][xytrbl]?|[wh]|gap|size|text|bg|items)-/;
const DOM_HANDLER =
  /^on(Click|Change|Input|Submit|Focus|Blur|Scroll|Press|(Key|Mouse|Pointer|Touch|Drag)\w+)$/;
const DOES_NOTHING = /^(noop|undefined|\(\)\s*=>\s*(\{\s*\}|null|undefined))$/;

export const spreadOrder: Rule = {
  name: "spread-order",
  summary:
    "A later spread overwrites a value that was computed from it, or an element's own class or handler.",

  *merge(merge, { origins }) {
    const lost = new Set<Node>();
    for (const operand of merge.overriders) {
      const earlier = merge.operands.slice(0, merge.operands.indexOf(operand));
      for (const member of earlier.flatMap(inPlace)) {
        const problem = computed(member, operand, origins) ?? own(member, operand, merge, origins);
        if (!problem || merge.isSetAfter(operand, member.name) || lost.has(member.node)) continue;
        if (problem.severity !== "pedantic") lost.add(member.node);
        yield problem;
      }
      yield* computedAbove(operand, earlier, merge, origins);
      if (merge.form === "jsx") yield* wiringLost(operand, earlier, merge, origins);
      yield* defaultsLast(operand, earlier, merge);
    }
  },
};

const inPlace = ({ written, literals }: Operand): readonly WrittenKey[] =>
  written ?? literals.flatMap(({ properties }) => writtenKeys(properties));

function computed(
  { name, node, value = node.kind === "MethodDeclaration" ? node.body : undefined }: WrittenKey,
  operand: Operand,
  origins: Origins,
): Problem | undefined {
  if (!value || !readingIn(value, operand.node, name) || onlyPassesOn(value, operand.node, name))
    return undefined;
  const given = valuesGiven(origins, operand.node, name).find((each) => !value.contains(each));
  return {
    node,
    severity: "warning",
    message:
      `\`${name}\` is computed from ${quoted(operand.node)}, which is copied after it. Whenever that has \`${name}\`, ` +
      `the raw value replaces the computed one. Put \`${name}\` last.`,
    related: given ? [{ node: given, message: `\`${name}\` is given here` }] : [],
  };
}

/** `const own = { tags: [...given.tags, "new"] }`, and then `{ ...own, ...given }`. */
function computedAbove(
  operand: Operand,
  earlier: readonly Operand[],
  merge: Merge,
  origins: Origins,
): Problem[] {
  const around = merge.node.ancestor(...FUNCTION_KINDS);
  return earlier
    .filter(({ node }) => node.kind === "Identifier")
    .flatMap(({ node, spelt }) =>
      spelt
        .filter((member) => around?.contains(member.node))
        .flatMap((member) => {
          const problem = computed(member, operand, origins);
          return problem && !merge.isSetAfter(operand, member.name) ? { ...problem, node } : [];
        }),
    );
}

function own(
  { name, node, value }: WrittenKey,
  operand: Operand,
  { form }: Merge,
  origins: Origins,
): Problem | undefined {
  const isClass = CLASS.test(name);
  // In an object, other handlers are options like any other, and so are replaced on purpose.
  const isHandler = (form === "jsx" ? /^on[A-Z]/ : DOM_HANDLER).test(name);
  if (!value || !(isClass || isHandler) || DOES_NOTHING.test(value.source) || value.source === '""')
    return undefined;
  if (!operand.copies.get(name) || readingIn(value, operand.node, name)) return undefined;
  const given = valuesGiven(origins, operand.node, name).find(
    (each) => !restyles(each, value) && !repeats(each, value),
  );
  if (!given && !(isClass && origins.mayGetUnseen(operand.node, name) && isOfElement(node)))
    return undefined;
  return {
    node,
    severity: mayBeMeant(value, given) ? "pedantic" : "warning",
    message:
      `${quoted(operand.node)} ${given ? "brings" : "may bring"} its own \`${name}\`, which replaces this one: ` +
      (isClass
        ? "the element loses these classes. Take it out, and join the two."
        : "this handler is never called. Take it out, and call both."),
    related: given ? [{ node: given, message: `\`${name}\` is given here` }] : [],
  };
}

/** Whether replacing the element's own value is likely to be what its author, or the caller, wants. */
function mayBeMeant(own: Node, given: Node | undefined): boolean {
  // A fixed name is often only a hook for users' styles, which their own class serves as well.
  if (!given) return isKind(own, "StringLiteral", "Identifier");
  // Utility classes are a default look. Whoever writes both values in one function has chosen.
  const isLook = [own, given].every(
    (each) => each.kind === "StringLiteral" && UTILITY_CLASS.test(each.text),
  );
  return isLook || own.ancestor(...FUNCTION_KINDS)?.contains(given) === true;
}

/** `size-6` for `size-4`: whoever gives another value for each class means to replace them. */
function restyles(given: Node, own: Node): boolean {
  if (given.source.includes(own.source.replace(/^["']|["']$/g, ""))) return true;
  if (!isKind(given, "StringLiteral") || !isKind(own, "StringLiteral")) return false;
  const stems = ({ text }: { text: string }): string[] =>
    text.split(/\s+/).map((each) => each.replace(/-[\d./]+$/, "-"));
  return stems(own).every((stem) => stems(given).includes(stem));
}

/** Whether a caller's handler makes each call that the element's own would, as `event.stopPropagation()`. */
function repeats(given: Node, own: Node): boolean {
  const calledIn = (handler: Node): string[] =>
    handler
      .descendants("CallExpression")
      .map(({ expression }) => expression.source.replace(/.*\./s, ""));
  const calls = isKind(own, ...FUNCTION_KINDS) ? calledIn(own) : [];
  return calls.length > 0 && calls.every((name) => calledIn(given).includes(name));
}

/** An icon's classes are a default size. */
function isOfElement({ parent }: Node): boolean {
  const tag = parent?.parent;
  return (
    isKind(tag, "JsxOpeningElement", "JsxSelfClosingElement") &&
    !/^svg$|Icon/.test(tag.tagName.source)
  );
}

/** `{...getItemProps()} {...rest}`, where a caller's handler cuts the element off from its hook. */
function* wiringLost(
  operand: Operand,
  earlier: readonly Operand[],
  merge: Merge,
  origins: Origins,
): Iterable<Problem> {
  const { node } = operand;
  const getter = earlier.find((each) => /^[\w.]*\bget\w*Props\(/.test(each.node.source));
  if (!getter || getter.node.source.includes(node.source)) return;
  const handlers = getter.copies.all
    .filter(
      ({ key, isCertain }) =>
        isCertain &&
        /^on[A-Z]/.test(key) &&
        operand.copies.get(key) &&
        !merge.isSetAfter(operand, key),
    )
    .map(({ key }) => ({ key, given: valuesGiven(origins, node, key).at(0) }))
    .filter(({ key, given }) => given ?? origins.mayGetUnseen(node, key));
  if (handlers.length === 0) return;
  yield {
    node,
    severity: "warning",
    message: `${quoted(node)} may bring ${listed(handlers.map(({ key }) => key))}, which replaces that of ${quoted(getter.node)}. Pass it to the getter, or call both.`,
    related: handlers.flatMap(({ key, given }) =>
      given ? { node: given, message: `\`${key}\` is given here` } : [],
    ),
  };
}

/** `{ ...options, ...DEFAULTS }`, in which no option can take effect. */
function* defaultsLast(
  operand: Operand,
  earlier: readonly Operand[],
  merge: Merge,
): Iterable<Problem> {
  const { node } = operand;
  const value = unwrapped(node);
  if (!/default/i.test(value.source) || merge.target || !literalBehind(value)) return;
  const { spelt } = operand;
  const options = earlier.findLast(
    (each) => each.isValue && !namesDefaults(each.node) && !literalBehind(each.node),
  );
  // State that is reset has the keys for certain, or says so by its name. Options leave them to the caller.
  const keys = spelt
    .filter((each) => each.value?.source !== "undefined")
    .map(({ name }) => name)
    .filter((key) => options?.copies.get(key)?.isCertain === false);
  if (
    !options ||
    /state$|^prev|^current/i.test(options.node.source) ||
    keys.length === 0 ||
    spelt.some(({ name }) => options.copies.get(name)?.isCertain)
  )
    return;
  yield {
    node,
    severity: "warning",
    message: `${quoted(value)} is copied last, so ${listed(keys)} of ${quoted(options.node)} can never take effect. Put the defaults first.`,
  };
}
