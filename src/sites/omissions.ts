// The keys that a type was written to leave out, with `Omit` or one of its kin.
import type { Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";

const OMITS = /(Omit|Except|Without)\w*$/;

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
  if (alias && OMITS.test(alias.name)) return literalsOf(type.aliasArguments[1]);
  if (type.is("Intersection")) return type.parts.flatMap(keysNamed);
  // An alias of `Omit<…>` takes the place of `Omit` in the type, so only its declaration tells.
  const declared = alias?.declarations.find(
    ({ isInstalled, isBuiltIn }) => !isInstalled && !isBuiltIn,
  )?.node;
  return declared?.kind === "TypeAliasDeclaration" ? keysWritten(declared.annotation) : [];
}

function keysWritten(annotation: Node): string[] {
  if (annotation.kind !== "TypeReference") return [];
  const [inner, keys] = annotation.typeArguments ?? [];
  if (OMITS.test(annotation.typeName.source)) return literalsOf(keys?.type);
  return inner ? keysWritten(inner) : [];
}

const literalsOf = (keys: Type | undefined): string[] =>
  (keys?.members ?? []).flatMap((each) => (each.is("StringLiteral") ? String(each.value) : []));
