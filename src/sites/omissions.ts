// The keys that a type was written to leave out, with `Omit` or one of its kin.
import type { Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";

const omissions = new WeakMap<Type, string[]>();

/** Keys that the type gives back, as in `Omit<Row, "at"> & { at: string }`, are not among them. */
export function keysOmittedBy(type: Type): string[] {
  let keys = omissions.get(type);
  if (!keys) {
    keys = [...new Set(keysNamed(type))].filter((key) => !type.property(key));
    omissions.set(type, keys);
  }
  return keys;
}

function keysNamed(type: Type): string[] {
  if (type.isObject("Interface"))
    return type.symbol?.isBuiltIn ? [] : type.baseTypes.flatMap(keysNamed);
  if (!type.parts.some((part) => part.isObject("Mapped", "Interface"))) return [];
  const { alias } = type;
  const named = alias ? keysSingledOut(type.aliasArguments) : [];
  if (type.is("Intersection")) return [...named, ...type.parts.flatMap(keysNamed)];
  // An alias of `Omit<…>` takes the place of `Omit` in the type, so only its declaration tells.
  const declared = alias?.declarations.find(
    ({ isInstalled, isBuiltIn }) => !isInstalled && !isBuiltIn,
  )?.node;
  const written = declared?.kind === "TypeAliasDeclaration" ? keysWritten(declared.annotation) : [];
  return [...named, ...written];
}

function keysWritten(annotation: Node): string[] {
  const given = annotation.kind === "TypeReference" ? (annotation.typeArguments ?? []) : [];
  if (!given[0]) return [];
  return [...keysSingledOut(given.map(({ type }) => type)), ...keysWritten(given[0])];
}

/** Whatever its name, a type like `Omit` takes an object type, and then some of its keys. */
function keysSingledOut([object, keys]: readonly Type[]): string[] {
  if (!object || !keys) return [];
  return keys.members
    .flatMap((each) => (each.is("StringLiteral") ? String(each.value) : []))
    .filter((key) => object.isGeneric || object.members.some((each) => each.property(key)));
}
