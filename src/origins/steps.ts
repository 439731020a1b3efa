// One step back from an expression, towards where its value came from.
import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import { usesOfField } from "../sites/classes.ts";
import { branchesOf, isCast, keyOf, keysBeside, referencesTo } from "../sites/expressions.ts";
import { operandsOf, writtenKeys } from "../sites/operand.ts";
import { keyAccessed } from "../sites/write.ts";
import type { Callers } from "./calls.ts";
import { pairsSource, stepsThroughStandard, storesThrough } from "./collections.ts";
import { isReassigned, isToldApart } from "./doubts.ts";
import {
  isParameterProperty,
  memberBehind,
  stepsFromProps,
  stepsIntoInstance,
  valuesOfField,
} from "./fields.ts";
import { declarationOf, functionBehind, resultsOf } from "./functions.ts";
import { ELEMENT, inTo, isElement, type Lead, onTo } from "./lead.ts";
import { stepsFromParameter } from "./parameters.ts";

/** Empty where the trail ends. */
export function stepsBack(lead: Lead, callers: Callers): Lead[] {
  const { node, entered, depth } = lead;
  const toEach = (nodes: readonly Node[], from = lead): Lead[] =>
    nodes.flatMap((each) => onTo(from, each));
  const branches = branchesOf(node);
  if (branches[0] !== node) return toEach(branches);
  if (isToldApart(node)) return [];
  if (isCast(node)) return node.annotation.kind === "AnyKeyword" ? [] : onTo(lead, node.expression);

  switch (node.kind) {
    case "AwaitExpression":
      return onTo(lead, node.expression);
    case "Identifier": {
      const declaration = declarationOf(node);
      return declaration && !isReassigned(declaration) ? onTo(lead, declaration) : [];
    }
    case "ObjectBindingPattern":
    case "ArrayBindingPattern":
      return onTo(lead, node.parent);
    case "BindingElement":
      return stepsFromBinding(lead, node);
    case "VariableDeclaration": {
      const loop = node.parent?.parent;
      if (loop?.kind === "ForOfStatement") return onTo(lead, loop.expression, ELEMENT);
      return [...onTo(lead, node.initializer), ...storesIn(lead, node, callers)];
    }
    case "PropertyDeclaration":
      return [...toEach(valuesOfField(node)), ...storesIn(lead, node, callers)];
    case "GetAccessor":
      return toEach(resultsOf(node));
    case "Parameter":
      return [
        ...stepsFromParameter(lead, node, callers),
        ...(isParameterProperty(node) ? storesIn(lead, node, callers) : []),
      ];
    case "PropertyAccessExpression":
    case "ElementAccessExpression": {
      const props = stepsFromProps(lead, node, callers);
      if (props.length > 0) return props;
      const member = node.kind === "PropertyAccessExpression" ? memberBehind(node) : undefined;
      if (member) return onTo(lead, member);
      if (node.expression.kind === "ThisKeyword") return [];
      const key = keyAccessed(node);
      // Under a key that is not known, only a collection holds values that are all alike.
      const isCollection = (): boolean => node.expression.type.indexSignatures.length > 0;
      return key !== undefined || isCollection() ? onTo(lead, node.expression, key ?? ELEMENT) : [];
    }
    case "NewExpression":
      return stepsThroughStandard(lead, node) ?? stepsIntoInstance(lead, node);
    case "CallExpression": {
      const standard = stepsThroughStandard(lead, node);
      const callee = standard ? undefined : functionBehind(node.expression);
      if (!callee) return standard ?? [];
      const inside = { ...lead, depth: depth + 1, entered: new Map(entered).set(callee, node) };
      // `if (value instanceof Blob) return value` speaks of some callers, and perhaps of none.
      return toEach(
        resultsOf(callee).filter((each) => !isToldApart(each)),
        inside,
      );
    }
    default:
      return membersUnder(lead);
  }
}

function stepsFromBinding(lead: Lead, node: Node<"BindingElement">): Lead[] {
  const { parent: pattern, dotDotDotToken, initializer } = node;
  const [step] = lead.path;
  if (pattern?.kind === "ArrayBindingPattern") {
    if (dotDotDotToken) return step === ELEMENT ? onTo(lead, pattern) : [];
    const index = pattern.elements.indexOf(node);
    const pairs = pairsSource(pattern);
    if (pairs) return index === 1 ? onTo(lead, pairs, ELEMENT) : [];
    return [...onTo(lead, pattern, String(index)), ...onTo(lead, initializer)];
  }
  if (dotDotDotToken)
    return typeof step === "string" && !keysBeside(node).includes(step) ? onTo(lead, pattern) : [];
  const name = node.propertyName ?? node.name;
  const key = name && keyOf(name);
  return key === undefined ? [] : [...onTo(lead, pattern, key), ...onTo(lead, initializer)];
}

/** What is put into a variable's or a field's value after it was made. */
function storesIn(
  lead: Lead,
  holder: Node<"VariableDeclaration" | "PropertyDeclaration" | "Parameter">,
  callers: Callers,
): Lead[] {
  const { name } = holder;
  if (lead.path.length === 0) return [];
  const scope = holder.ancestor(...FUNCTION_KINDS);
  const isVariable = holder.kind === "VariableDeclaration";
  const isField = !isVariable && name.kind.endsWith("Identifier");
  const near = isField
    ? usesOfField(name, holder)
    : name.kind === "Identifier"
      ? referencesTo(name, scope ?? name.file.root)
      : [];
  const far = isElement(lead.path[0]) && !scope ? callers.fillersOf(holder) : [];
  return [...new Set([...near, ...far])].flatMap((use) => storesThrough(lead, use));
}

/** Goes into a literal, to what it holds under the first key of the path. */
function membersUnder(lead: Lead): Lead[] {
  const { node } = lead;
  const [key] = lead.path;
  if (node.kind === "ArrayLiteralExpression" && isElement(key)) {
    const { elements } = node;
    if (key !== ELEMENT && elements.every(({ kind }) => kind !== "SpreadElement"))
      return inTo(lead, elements[Number(key)]);
    return elements.flatMap((each) =>
      each.kind === "SpreadElement"
        ? onTo({ ...lead, path: lead.path.slice(1) }, each.expression, ELEMENT)
        : inTo(lead, each),
    );
  }
  if (!isKind(node, "ObjectLiteralExpression", "JsxAttributes") || key === undefined) return [];
  if (key === ELEMENT)
    return writtenKeys(node.properties).flatMap(({ value }) => inTo(lead, value));
  const leads: Lead[] = [];
  for (const operand of operandsOf(node.properties).toReversed()) {
    const copy = operand.copies.get(key);
    const written = operand.written?.findLast(({ name }) => name === key);
    if (written) leads.push(...inTo(lead, written.value ?? written.node));
    else if (copy) leads.push(...onTo(lead, operand.node));
    if (copy?.isCertain) break;
  }
  return leads;
}
