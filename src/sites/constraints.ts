// Whether a member fits what a type parameter's constraint says of its key.
import type { Type } from "../compiler/type.ts";
import type { Copy } from "./copies.ts";
import { objectMembers } from "./destination.ts";
import { type Misfit, misfitOf } from "./fit.ts";
import type { Merge } from "./merge.ts";

export function breachOf(generic: Type, copy: Copy, { form }: Merge): Misfit | undefined {
  const { key, values } = copy;
  const members = objectMembers(generic.constraint);
  const declared = members.flatMap((each) => each.property(key)?.type ?? []);
  if (declared.length === 0) {
    // `T` may not have this key at all, so only a value that no key of it could hold counts.
    const misfit = misfitOf(
      values,
      members.flatMap(({ stringIndex }) => stringIndex ?? []),
    );
    return misfit?.isCertain ? misfit : undefined;
  }
  // `key?: never` reserves a key for the very code that sets it.
  if (declared.every((type) => type.is("Undefined", "Never"))) return undefined;
  // An optional key that may hold `undefined` is `undefined-overwrite`'s concern, as is any in a call.
  const isErased = form !== "call" && copy.isCertain && copy.mayBeUndefined;
  const isRequired = declared.every((type) => !type.mayBeUndefined && !type.is("AnyOrUnknown"));
  const erasure =
    isErased && isRequired ? values.find(({ type }) => type.mayBeUndefined) : undefined;
  // The tag of one member of a union, on a value that may be another.
  const retagging = declared.every((type) => type.is("Unit"))
    ? declared.map((type) => misfitOf(values, [type])).find(Boolean)
    : undefined;
  return (
    misfitOf(values, declared) ??
    (retagging && { ...retagging, isCertain: false }) ??
    (erasure && { type: erasure.type, isCertain: erasure.type.is("Undefined") })
  );
}
