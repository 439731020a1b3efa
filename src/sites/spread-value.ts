// A spread value is what a merge copies without writing its keys out: `rest` in `<Field {...rest} />`.
// `tsc` never looks for unknown keys in one, so a key that is renamed on either side may just get lost.
import type { Declaration, Sym } from "../compiler/symbol.ts";
import type { Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { isPlatform } from "./conventions.ts";
import { expectedTypeOf, isKeyChecked, objectMembers } from "./destination.ts";
import { distantDestinationsOf } from "./distant-destinations.ts";
import { withWrappers } from "./expressions.ts";
import type { Merge } from "./merge.ts";
import { type Operand, writtenKeys } from "./operand.ts";
import { type Shape, shapesAround } from "./update.ts";

export interface SpreadValue {
  node: Node;
  operand: Operand;
  merge: Merge;
  /** What its keys may be meant for, destinations first. */
  shapes: Shape[];
}

/**
 * What a rename of one key would do. It is `silent` unless both sides are `shared` declarations, one is the
 * `platform`'s, or `tsc` has `noticed`: the key is required, under a guard, or set again later.
 */
export type RenameRisk = "silent" | "shared" | "platform" | "noticed";

export function spreadValuesOf(merge: Merge): SpreadValue[] {
  if (merge.form === "rest") return [];
  return merge.sources.flatMap((operand) =>
    operand.branches
      .filter(({ kind }) => kind !== "ObjectLiteralExpression" && kind !== "SpreadElement")
      .filter(({ type }) => objectMembers(type).length > 0)
      .map((node) => ({ node, operand, merge, shapes: shapesOf(operand, merge) })),
  );
}

function shapesOf(operand: Operand, merge: Merge): Shape[] {
  const near = shapesAround(operand, merge);
  if (merge.target) return near;
  const bases = near.filter(({ role }) => role !== "destination");
  // A guard around the result replaces what is expected of it, and may say less.
  const node = withWrappers(merge.node);
  const type = expectedTypeOf(node);
  if (type) return [{ type, role: "destination", node }, ...bases];
  return [...distantDestinationsOf(node), ...near.filter((shape) => !checksKeysOnly(shape))];
}

const checksKeysOnly = ({ role, type }: Shape): boolean =>
  role === "destination" && type.properties.every((property) => property.type.is("Unknown"));

/** The keys of a type, or of any member of a union. */
export function keysOfType(type: Type): Sym[] {
  return objectMembers(type.constraint).flatMap(({ properties }) => properties);
}

const propertiesNamed = (name: string, type: Type): Sym[] =>
  objectMembers(type.constraint).flatMap((member) => member.property(name) ?? []);

export const isPlatformKey = ({ declarations }: Sym): boolean =>
  declarations.length > 0 && declarations.every(isPlatform);

export function renameRiskOf(key: Sym, { operand, merge, shapes }: SpreadValue): RenameRisk {
  if (isPlatformKey(key)) return "platform";
  const declaring = shapes.filter(({ type }) => propertiesNamed(key.name, type).length > 0);
  const wanted = declaring[0] ? propertiesNamed(key.name, declaring[0].type) : [];
  if (declaring[0] && sharesKey(declaring[0].type, key)) return "shared";
  if (wanted.some(({ declarations }) => declarations.some(isPlatform))) return "platform";
  const isDispensable =
    wanted.some((each) => each.is("Optional")) ||
    declaring.some(({ role }) => role !== "destination") ||
    merge.copiesBefore(operand).get(key.name) !== undefined;
  if (!isDispensable || merge.isSetAfter(operand, key.name)) return "noticed";
  const literals = literalsDeclaring(key);
  const isGuarded = (literal: Node<"ObjectLiteralExpression">): boolean => {
    const guard = isKeyChecked(literal) ? expectedTypeOf(literal) : undefined;
    return guard !== undefined && agreesOn(key.name, guard, shapes);
  };
  return literals.length > 0 && literals.every(isGuarded) ? "noticed" : "silent";
}

/** Whether `type` has this very key, so that a rename changes both. */
export const sharesKey = (type: Type, key: Sym): boolean =>
  propertiesNamed(key.name, type).some((each) => areDeclaredTogether(each, key));

/** Whether a check of the key against `type` is also one against one of the shapes. */
export function agreesOn(key: string, type: Type, shapes: readonly Shape[]): boolean {
  const others = shapes.flatMap((shape) => propertiesNamed(key, shape.type));
  // `Record<keyof Pen, unknown>` keeps no trace of `Pen`.
  return propertiesNamed(key, type).some(
    (own) => own.declarations.length === 0 || others.some((each) => areDeclaredTogether(own, each)),
  );
}

/** The `Pick<A, keyof B>` in a guard's type. */
export function pickIn(annotation: Node): Node<"TypeReference"> | undefined {
  return [annotation, ...annotation.descendants("TypeReference")]
    .filter((each) => each.kind === "TypeReference")
    .find(
      ({ typeName, typeArguments }) =>
        /^(globalThis\.)?Pick$/.test(typeName.source) &&
        typeArguments?.[1]?.kind === "TypeOperator",
    );
}

/** The project's own object literals that write this key out. */
export function literalsDeclaring({ declarations }: Sym): Node<"ObjectLiteralExpression">[] {
  return declarations.flatMap((declaration) => {
    const isWritten = /^((Shorthand)?PropertyAssignment|MethodDeclaration)$/.test(declaration.kind);
    const holder = isWritten && !declaration.isInstalled ? declaration.node?.parent : undefined;
    return holder?.kind === "ObjectLiteralExpression" ? holder : [];
  });
}

/** Whether a literal that is nested under this key sets an optional key of `type`'s member. */
export function holdsOptionalKey(key: Sym, type: Type): boolean {
  const holds = (literal: Node | undefined, expected: Type): boolean =>
    literal?.kind === "ObjectLiteralExpression" &&
    !isKeyChecked(literal) &&
    writtenKeys(literal.properties).some(({ name, value }) =>
      propertiesNamed(name, expected).some(
        (each) =>
          !isPlatformKey(each) && (each.is("Optional") || holds(value, each.type.nonNullable)),
      ),
    );
  const written = key.declarations.find(
    ({ kind, isInstalled }) => kind === "PropertyAssignment" && !isInstalled,
  )?.node;
  const nested = written?.kind === "PropertyAssignment" ? written.initializer : undefined;
  if (nested?.kind !== "ObjectLiteralExpression") return false;
  return propertiesNamed(key.name, type).some((each) => holds(nested, each.type.nonNullable));
}

/** One type is derived from the other, or one publisher's release renames both. */
function areDeclaredTogether(a: Sym, b: Sym): boolean {
  if (a === b || a.declarations.length + b.declarations.length === 0) return true;
  const isSame = (x: Declaration, y: Declaration): boolean =>
    x.isInstalled || x.isBuiltIn
      ? publisherOf(x.file) === publisherOf(y.file)
      : x.file === y.file && x.kind === y.kind && x.node === y.node;
  return a.declarations.some((x) => b.declarations.some((y) => isSame(x, y)));
}

/** The npm scope of an installed file, or else its package. */
const publisherOf = (file: string): string =>
  /^.*\/node_modules\/(@types\/[^/]+|[^/]+)/.exec(file)?.[1] ?? file;
