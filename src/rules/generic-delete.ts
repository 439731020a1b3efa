import { FUNCTION_KINDS } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import type { Origin } from "../origins/origin.ts";
import { objectMembers } from "../sites/destination.ts";
import { isCast, uncast, unwrapped } from "../sites/expressions.ts";
import type { MemberChange } from "../sites/write.ts";
import type { Rule } from "./rule.ts";
import { listed, quoted, typeName } from "./wording.ts";

export const genericDelete: Rule = {
  name: "generic-delete",
  summary: "`delete` removes a key that some member of the constraint requires.",

  *deletion(deletion, { origins }) {
    const { node, object, key } = deletion;
    // A cast says that its author knows.
    if (isCast(unwrapped(object)) || !node.file.program.settings.strictNullChecks) return;
    const members = objectMembers(object.type.constraint);
    const keys = keysDeleted(deletion).filter((each) =>
      members.some((member) => requires(member, each)),
    );
    const [first] = keys;
    // `tsc` rejects a written key that every member requires.
    if (
      first === undefined ||
      (key !== undefined && members.every((member) => requires(member, key)))
    )
      return;
    const sources = origins.sourcesOf(object);
    const isScratchCopy = key === undefined && sources.every(isFresh);
    if (isScratchCopy || isKeyTested(deletion) || isRetagged(deletion, members)) return;

    const demanding = members.filter((member) => requires(member, first));
    const isDemanding = (origin: Origin): boolean => {
      const types = origin.node.kind === "Parameter" ? [] : origin.typesAt(object);
      return (
        types.length > 0 &&
        types.every((type) => demanding.some((member) => type.isAssignableTo(member)))
      );
    };
    const witness = key === undefined ? undefined : sources.find(isDemanding);
    // The function has made the value itself, or has asked which member it is.
    const guard = node.ancestor("IfStatement")?.expression.source ?? "";
    const isAsked = [`${object.source}.${first}`, ` in ${object.source}`].some((test) =>
      guard.includes(test),
    );
    const isKnownHere = isAsked || sources.every(isFresh);
    const isMeant = key === undefined ? isSweeping(deletion, keys) : isReadBefore(deletion);
    yield {
      node,
      severity: isKnownHere || isMeant ? "pedantic" : witness ? "error" : "warning",
      message:
        `This may delete ${listed(keys)}, which ${typeName(demanding[0] ?? object.type)} requires, and ${quoted(object)} ` +
        "keeps its type. Narrow to a member in which the key is optional, or return a copy typed with `Omit`.",
      related: witness
        ? [{ node: witness.node, message: `this value needs its \`${first}\`` }]
        : [],
    };
  },
};

const isFresh = ({ literal, node }: Origin): boolean =>
  literal !== undefined ||
  node.source.startsWith("Object.assign({") ||
  (node.kind === "BindingElement" && node.dotDotDotToken !== undefined);

/**
 * A computed key is meant for the optional members, where those are the rule. A known type is being used as a
 * dictionary, and `this` is being torn down.
 */
const isSweeping = (deletion: MemberChange, required: readonly string[]): boolean =>
  !deletion.object.type.isGeneric ||
  deletion.object.type.isThis ||
  required.length * 2 < keysDeleted(deletion).length;

/** Whoever has just read the member is moving it elsewhere. */
function isReadBefore({ node, access }: MemberChange): boolean {
  const scope = node.ancestor(...FUNCTION_KINDS);
  return node.file.text.slice(scope?.start ?? node.start, node.start).includes(access.source);
}

function keysDeleted({ key, access }: MemberChange): string[] {
  if (access.kind !== "ElementAccessExpression" || key !== undefined)
    return key === undefined ? [] : [key];
  const { type } = access.argumentExpression;
  const isAnyKey = type.isGeneric && !type.constraint.members.every((each) => each.is("Literal"));
  if (!isAnyKey)
    return type.constraint.members.flatMap((each) =>
      each.is("Literal") ? String(each.value) : [],
    );
  const members = objectMembers(access.expression.type.constraint);
  return [...new Set(members.flatMap(({ properties }) => properties.map(({ name }) => name)))];
}

function requires(type: Type, key: string): boolean {
  const property = type.property(key);
  return (
    property !== undefined &&
    !property.is("Optional") &&
    !property.type.mayBeUndefined &&
    !property.type.is("AnyOrUnknown")
  );
}

/** `if (!(key in known)) delete value[key]` removes only what a test has picked. */
function isKeyTested({ node, access, key }: MemberChange): boolean {
  if (key !== undefined || access.kind !== "ElementAccessExpression") return false;
  const { source } = uncast(access.argumentExpression);
  const condition = node.ancestor("IfStatement")?.expression.source ?? "";
  return condition.includes(`${source} in `) || condition.includes(`(${source})`);
}

/** Whether the same function sets the value's tag, and so turns it into another member. */
function isRetagged({ node, object }: MemberChange, members: readonly Type[]): boolean {
  const { source } = node.ancestor(...FUNCTION_KINDS) ?? node.file.root;
  const tags = members[0]?.properties.filter(({ type }) => type.is("Unit")) ?? [];
  return tags.some(({ name }) => source.includes(`${object.source}.${name} = `));
}
