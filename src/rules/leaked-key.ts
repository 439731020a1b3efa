import { isKind, type Node } from "../compiler/syntax.ts";
import type { Origins } from "../origins/origins.ts";
import { declares, isClosed, objectMembers } from "../sites/destination.ts";
import type { Merge } from "../sites/merge.ts";
import { isChangedLater } from "../sites/mutations.ts";
import { keysOmittedBy } from "../sites/omissions.ts";
import type { Operand } from "../sites/operand.ts";
import type { Problem, Rule } from "./rule.ts";
import { valuesGiven } from "./witnesses.ts";
import { agreeing, listed, quoted, typeName } from "./wording.ts";

const SECRET =
  /passw(or)?d(hash)?$|secret(key)?$|(private|api)_?key$|(access|refresh|auth|reset)_?token$|credentials$|^salt$/i;

export const leakedKey: Rule = {
  name: "leaked-key",
  summary: "A spread carries a key that its destination was typed to leave out.",

  *merge(merge, { origins }) {
    if (merge.form === "rest") return;
    for (const operand of merge.sources.filter(({ isValue }) => isValue)) {
      const problem =
        merge.form === "jsx"
          ? ontoElement(operand, merge, origins)
          : (pastType(operand, merge) ?? behindType(operand, merge, origins));
      if (problem) yield problem;
    }
  },
};

const stays = (key: string, operand: Operand, merge: Merge): boolean =>
  !merge.isSetAfter(operand, key) && !isChangedLater(merge.node, key);

function pastType(operand: Operand, merge: Merge): Problem | undefined {
  const { target, uses, node } = merge;
  for (const type of target ? [] : uses.destinations) {
    const omitted = objectMembers(type).flatMap(keysOmittedBy);
    // Any other type that lacks a key may just have no use for it, unless that key is a secret which leaves.
    const isReturned =
      isKind(node.parent, "ReturnStatement") || node.parent?.parent?.kind === "ArrowFunction";
    const mayHide =
      isReturned &&
      !operand.type?.nonNullable.isGeneric &&
      operand.type?.nonNullable !== type &&
      isClosed(type);
    const secrets = mayHide
      ? (operand.type?.nonNullable.properties ?? [])
          .map(({ name }) => name)
          .filter((key) => SECRET.test(key))
      : [];
    const keys = [...omitted, ...secrets].filter(
      (key) =>
        !declares(type, key) &&
        operand.copies.get(key) &&
        stays(key, operand, merge) &&
        !uses.reads.has(key),
    );
    if (keys.length === 0) continue;
    const isCertain = keys.some(
      (key) =>
        omitted.includes(key) &&
        operand.copies.get(key)?.isCertain &&
        (isReturned || SECRET.test(key)),
    );
    if (!isCertain && !isReturned && !keys.some((key) => SECRET.test(key))) continue;
    return {
      node: operand.node,
      severity: isCertain && keys.some((key) => SECRET.test(key)) ? "error" : "warning",
      message:
        `${typeName(type)} leaves out ${listed(keys)}, but ${quoted(operand.node)} brings ${agreeing(new Set(keys).size, "it", "them")} along, ` +
        `and whatever serialises the result shows that. Take it out first: \`const { ${keys[0]}, ...rest } = …\`.`,
    };
  }
  return undefined;
}

/** `(user: Omit<User, "password">) => ({ ...user })`, called with a whole user. */
function behindType({ node }: Operand, merge: Merge, origins: Origins): Problem | undefined {
  for (const key of objectMembers(node.type)
    .flatMap(keysOmittedBy)
    .filter((each) => SECRET.test(each))) {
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

function ontoElement(operand: Operand, merge: Merge, origins: Origins): Problem | undefined {
  const tag = merge.node.parent;
  if (
    !isKind(tag, "JsxOpeningElement", "JsxSelfClosingElement") ||
    !/^[a-z][a-zA-Z\d]*$/.test(tag.tagName.source)
  )
    return undefined;
  const attributes = merge.node.contextualType?.nonNullable;
  const { node } = operand;
  if (!attributes?.property("id") || attributes.stringIndex || node.type.nonNullable === attributes)
    return undefined;
  const strangers = objectMembers(node.type.constraint)
    .flatMap(({ properties }) => properties)
    .filter(
      ({ name, declarations }) =>
        !/-|^(key|ref|children)$/.test(name) &&
        !declarations.some(({ isLibrary }) => isLibrary) &&
        !declares(attributes, name),
    )
    .filter(
      ({ name, type }) =>
        operand.copies.get(name) &&
        !merge.isSetAfter(operand, name) &&
        !type.is("Undefined", "Never"),
    )
    .map(({ name }) => ({ name, given: valuesGiven(origins, node, name)[0] as Node | undefined }))
    .filter(({ name, given }) => given ?? origins.mayGetUnseen(node, name));
  // React itself warns of a name with a capital. Another may be an attribute that its types lack.
  const witness =
    strangers.find(({ name, given }) => given && /[A-Z]/.test(name)) ??
    strangers.find(({ given }) => given);
  if (strangers.length === 0) return undefined;
  return {
    node,
    severity: witness && /[A-Z]/.test(witness.name) ? "error" : "warning",
    message:
      `${quoted(node)} ${witness ? "puts" : "may put"} ${listed(strangers.map(({ name }) => name))} on a \`<${tag.tagName.source}>\`, which has no such ` +
      `${agreeing(strangers.length, "attribute", "attributes")}: the value ends up in the HTML, or draws a warning. Take the component's own props out first.`,
    related: witness?.given
      ? [{ node: witness.given, message: `\`${witness.name}\` is given here` }]
      : [],
  };
}
