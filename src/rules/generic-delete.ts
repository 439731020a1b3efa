import { FUNCTION_KINDS } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { remark } from "../evidence/evidence.ts";
import { listed, quoted, typeName } from "../evidence/wording.ts";
import { laterMentionsOf } from "../origins/flow.ts";
import type { Origin } from "../origins/origin.ts";
import { keysDeleted, requires } from "../sites/deleted-keys.ts";
import { objectMembers } from "../sites/destination.ts";
import { isCast, unwrapped } from "../sites/expressions.ts";
import { type MemberChange, writeThrough } from "../sites/write.ts";
import type { Rule } from "./rule.ts";

export const genericDelete: Rule = {
  name: "generic-delete",
  summary: "`delete` removes a key that some member of the constraint requires.",

  *deletion(deletion, { origins }) {
    const { node, object, key } = deletion;
    if (isCast(unwrapped(object)) || !node.file.program.settings.strictNullChecks) return;
    const members = objectMembers(object.type.constraint);
    const keys = keysDeleted(deletion, members).filter((each) =>
      members.some((member) => requires(member, each)),
    );
    const demanding = members.filter((member) => requires(member, keys[0] ?? ""));
    // `tsc` rejects a written key that every member requires.
    if (!demanding[0] || (key !== undefined && demanding.length === members.length)) return;
    const sources = origins.sourcesOf(object);
    // A computed key that is taken out of a fresh copy is how `Omit` is implemented.
    if (
      (key === undefined && sources.every(({ literal }) => literal)) ||
      isRetagged(deletion, demanding[0])
    )
      return;

    const isDemanding = (origin: Origin): boolean => {
      const types = origin.node.kind === "Parameter" ? [] : origin.typesAt(object);
      return (
        types.length > 0 &&
        types.every((type) => demanding.some((member) => type.isAssignableTo(member)))
      );
    };
    const witness = key === undefined ? undefined : sources.find(isDemanding);
    yield {
      copy: node,
      arrival: witness ? "shown" : "allowed",
      source: remark(witness?.node, `this value needs its \`${key}\``),
      isPromised: true,
      message:
        `This may delete ${listed(keys)}, which ${typeName(demanding[0])} requires, and ${quoted(object)} ` +
        "keeps its type. Narrow to a member in which the key is optional, or return a copy typed with `Omit`.",
    };
  },
};

/** Whether the same function goes on to set the value's tag, and so turns it into another member. */
const isRetagged = ({ node, object }: MemberChange, member: Type): boolean =>
  laterMentionsOf(object, node).some(
    (use) =>
      use.ancestor(...FUNCTION_KINDS) === node.ancestor(...FUNCTION_KINDS) &&
      member.property(writeThrough(use)?.key ?? "")?.type.is("Unit"),
  );
