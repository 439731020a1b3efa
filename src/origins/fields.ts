// From a field of a class back to what it is set to.
import { isKind, type Node } from "../compiler/syntax.ts";
import { assignmentsToField, classBehind, constructorOf } from "../sites/classes.ts";
import { dottedName, mayHaveFixedMembers } from "../sites/expressions.ts";
import type { Callers } from "./calls.ts";
import { argumentOf, declarationOf } from "./functions.ts";
import { inTo, type Lead, onTo } from "./lead.ts";

/** The values that the class gives the field, but for those that the same block replaces. */
export function valuesOfField(field: Node<"PropertyDeclaration">): Node[] {
  const assignments = assignmentsToField(field.name, field);
  const blockOf = ({ parent }: Node): Node | undefined => parent?.parent;
  const lasting = assignments.filter(
    (each, index) =>
      !assignments.slice(index + 1).some((later) => blockOf(later) === blockOf(each)),
  );
  const isReplaced = lasting.some((each) => blockOf(each)?.parent?.kind === "Constructor");
  const first = isReplaced ? undefined : field.initializer;
  return [...(first ? [first] : []), ...lasting.map(({ right }) => right)];
}

/** From `new Album(…)` to the member of interest, whose parameters lead back to this very call. */
export function stepsIntoInstance(lead: Lead, creation: Node<"NewExpression">): Lead[] {
  const [key] = lead.path;
  const owner = typeof key === "string" ? classBehind(creation.expression) : undefined;
  if (!owner) return [];
  const constructor = constructorOf(owner);
  const member = [...owner.members, ...(constructor?.parameters ?? [])].find(
    (each) =>
      isKind(each, "PropertyDeclaration", "GetAccessor", "Parameter") &&
      each.name?.source === key &&
      (each.kind !== "Parameter" || isParameterProperty(each)),
  );
  const entered = new Map(lead.entered).set(constructor ?? creation, creation);
  return inTo({ ...lead, entered, isWidened: true }, member);
}

/** From the `this.props` of a class component to the attributes of its elements. */
export function stepsFromProps(lead: Lead, access: Node, callers: Callers): Lead[] {
  const owner =
    dottedName(access) === "this.props" ? access.ancestor("ClassDeclaration") : undefined;
  // The props are a fresh object. Only their members come from somewhere.
  if (!owner || lead.path.length === 0) return [];
  const outside = { ...lead, depth: lead.depth + 1 };
  return callers.callsOf(owner).flatMap((call) => onTo(outside, argumentOf(call, 0)));
}

export const isParameterProperty = (parameter: Node): boolean =>
  ["public", "protected", "private", "readonly"].some((each) => parameter.hasModifier(each));

/** The member that `this.name` or `Owner.name` refers to. */
export function memberBehind(access: Node<"PropertyAccessExpression">): Node | undefined {
  const { expression, name } = access;
  const member = mayHaveFixedMembers(expression) ? declarationOf(name) : undefined;
  const isStatic = member?.kind === "VariableDeclaration" || member?.hasModifier("static");
  return expression.kind === "ThisKeyword" || isStatic ? member : undefined;
}
