// Tells a cast that only restates an object's own keys, which a typed helper can replace, from one
// that claims something else.
import type { Type } from "../compiler/type.ts";
import { isHelperName } from "../helpers/module.ts";
import { isSpeltOut } from "../sites/callee.ts";
import { objectMembers } from "../sites/destination.ts";
import type { Enumeration } from "../sites/enumeration.ts";
import { replace } from "../text/splice.ts";
import { REASONS } from "./reasons.ts";
import type { Refusal, Scope } from "./scope.ts";
import type { Candidate } from "./transform.ts";

export function isKeyTypeOf(key: Type, object: Type): boolean {
  const keyOf = `keyof ${object.text}`;
  if (object.isGeneric) {
    const forms = [keyOf, `${keyOf} & string`, `string & ${keyOf}`, `Extract<${keyOf}, string>`];
    return forms.includes(key.text) || object.mappedKeys === key;
  }
  const members = objectMembers(object);
  if (members.length === 0 || members.some(({ indexSignatures }) => indexSignatures.length > 0))
    return false;
  const declared = new Set(
    members.flatMap(({ properties }) =>
      properties.filter((each) => each.hasStringKey).map(({ name }) => name),
    ),
  );
  const claimed = key.members.filter((member) => !member.is("UniqueESSymbol"));
  const isDeclared = (member: Type): boolean =>
    member.is("StringLiteral") && declared.has(String(member.value));
  return claimed.length === declared.size && claimed.every(isDeclared);
}

/** Whether every value of the object is of this type, so that the cast narrows none. */
export function holdsValuesOf(value: Type, object: Type): boolean {
  if (object.isGeneric) return !value.is("Any");
  return objectMembers(object).every(({ properties }) =>
    properties.every(({ type }) => type.isAssignableTo(value)),
  );
}

/** The rewrite of `Object.keys(o)` to `keys(o)`, and likewise of `entries` and `ownKeys`. */
export function withTypedKeys(
  { node: call, callee }: Enumeration,
  scope: Scope,
): Candidate | Refusal {
  if (
    call.kind !== "CallExpression" ||
    !callee ||
    !isHelperName(callee.name) ||
    callee.isHelper ||
    !isSpeltOut(call)
  ) {
    return { reason: REASONS.notSpeltOut };
  }
  const helper = scope.helper(callee.name, call);
  if ("reason" in helper) return helper;
  // `Object.entries<V>` takes the values' type, where the helper takes the object's.
  const typeArguments = call.typeArguments
    ? call.file.text.indexOf("(", call.typeArguments.at(-1)?.end)
    : undefined;
  const written = { start: call.start, end: typeArguments ?? call.expression.end };
  return {
    splices: [replace(written, helper.text)],
    imports: helper.imports,
    helper: callee.name,
    correctsType: true,
  };
}
