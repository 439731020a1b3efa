// A copy takes own enumerable members only. This says what that leaves behind of a type.
import type { Declaration, Sym } from "../compiler/symbol.ts";
import { isKind } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";

export interface Loss {
  /** A `platform` object, such as a `Map` or a `DOMRect`, has no members of its own at all. */
  kind: "class" | "platform" | "error" | "array" | "string" | "function";
  type: Type;
  /** The members that the type declares and a copy lacks. */
  keys: ReadonlySet<string>;
}

/** Interfaces that plain objects implement, and platform classes whose attributes are own members. */
const WITH_OWN_MEMBERS = new Set([
  "Object",
  "Iterator",
  "Window",
  "Location",
  "CSSStyleDeclaration",
  "CSSStyleProperties",
]);

const losses = new WeakMap<Type, Loss | undefined>();

/** Undefined for a type that is copied whole. The type is no union. */
export function lossOf(type: Type): Loss | undefined {
  if (!losses.has(type)) losses.set(type, findLoss(type));
  return losses.get(type);
}

function findLoss(type: Type): Loss | undefined {
  if (type.is("String", "StringLiteral", "TemplateLiteral"))
    return type.value === "" ? undefined : lossOfKind("string", type, () => true);
  // A type guard for dictionaries leaves such impossible types as `string & Record<string, unknown>`.
  if (type.is("Intersection"))
    return type.stringIndex || isCopiedForItsNames(type)
      ? undefined
      : type.parts.map(lossOf).find(Boolean);
  if (!type.is("Object")) return undefined;
  // `[]`, as the seed of a `reduce`, has nothing to lose.
  if (type.isArray && type.typeArguments[0]?.is("Never")) return undefined;
  if (type.isArray) return lossOfKind("array", type, ({ name }) => !/^\d+$/.test(name));
  if (type.isObject("Mapped")) {
    // Other mapped types, such as `Pick`, are as often the type of a plain object.
    const [inner] = type.alias?.name === "Readonly" ? type.aliasArguments : [];
    return inner && lossOf(inner);
  }
  if (!type.isObject("ClassOrInterface", "Reference")) {
    const isBareFunction =
      !type.isObject("ObjectLiteral", "ObjectRestType") &&
      type.signatures("call").length > 0 &&
      !type.hasProperties;
    return isBareFunction ? { kind: "function", type, keys: new Set() } : undefined;
  }

  const platform = platformBaseOf(type);
  if (!platform) {
    // An interface that is merged into a class declares methods of its prototype too.
    const isLost = (member: Sym): boolean => member.is("Method", "Accessor");
    const loss = type.symbol?.is("Class") ? lossOfKind("class", type, isLost) : undefined;
    return loss?.keys.size ? loss : undefined;
  }
  const isLost = (member: Sym): boolean =>
    isOnClassPrototype(member) ||
    (member.declarations.every(({ isBuiltIn, isInstalled }) => isBuiltIn || isInstalled) &&
      platform.property(member.name) !== undefined);
  if (isError(platform)) return lossOfKind("error", type, isLost);
  if (platform.indexSignatures.length > 0) return lossOfKind("array", type, isLost);
  return lossOfKind(platform.symbol === type.symbol ? "platform" : "class", type, isLost);
}

/** `[a, b] & { a; b }` is taken apart either way, and a store may be a hook with members. */
const isCopiedForItsNames = ({ parts }: Type): boolean =>
  parts.some((part) => (part.isArray && part.property("0")) || lossOf(part)?.kind === "function") &&
  parts.some((part) => !part.isArray && part.hasProperties);

function lossOfKind(kind: Loss["kind"], type: Type, isLost: (member: Sym) => boolean): Loss {
  const lost = type.properties.filter((member) => member.hasStringKey && isLost(member));
  return { kind, type, keys: new Set(lost.map(({ name }) => name)) };
}

/** The platform class that the type is, or extends. */
function platformBaseOf(type: Type): Type | undefined {
  const { symbol } = type;
  if (!symbol || WITH_OWN_MEMBERS.has(symbol.name)) return undefined;
  if (isPlatformClass(symbol)) return type.stringIndex ? undefined : type;
  return type.baseTypes.map(platformBaseOf).find(Boolean);
}

/** The libraries declare these as an interface of plain properties, beside a constructor. */
function isPlatformClass(symbol: Sym): boolean {
  if (!symbol.declarations.some(isInterfaceOfLibrary)) return false;
  if (/^Readonly(Map|Set|Array)$/.test(symbol.name)) return symbol.isBuiltIn;
  return symbol.is("Variable") && symbol.type.property("prototype") !== undefined;
}

/** A project's own global interface may share its name with a platform's variable, such as `Proxy`. */
const isInterfaceOfLibrary = ({ kind, isBuiltIn, isInstalled }: Declaration): boolean =>
  kind === "InterfaceDeclaration" && (isBuiltIn || isInstalled);

const isError = (platform: Type): boolean => platform.property("stack") !== undefined;

/** Whether the member is a method or an accessor of a class's instances. */
export function isOnClassPrototype(member: Sym): boolean {
  const isInClass = (declaration: Declaration): boolean =>
    declaration.kind !== "MethodSignature" &&
    !declaration.isBuiltIn &&
    isKind(declaration.node?.parent, "ClassDeclaration", "ClassExpression");
  return member.is("Method", "Accessor") && member.declarations.some(isInClass);
}
