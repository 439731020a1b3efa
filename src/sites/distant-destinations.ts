// In `const options = { url, ...tuning }; connect(options)`, nothing is expected of the literal, and yet
// its keys are meant for what `connect` takes. So are those of a literal that a function returns to `connect`.
import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import { expectedTypeOf, typesUnder } from "./destination.ts";
import { isOverwritten, isReturned, keyOf, referencesTo, withBranching } from "./expressions.ts";
import type { Shape } from "./update.ts";

const MAX_STEPS = 3;

/** The types that are expected of the unannotated variables and results in which this value travels. */
export function distantDestinationsOf(node: Node, steps = 0): Shape[] {
  const { parent } = withBranching(node);
  const holder = parent?.parent;
  if (!holder) return [];
  // A variable that is spread is a site of its own.
  if (parent.kind === "SpreadAssignment") return steps > 0 ? [] : distantDestinationsOf(holder);
  if (isKind(parent, "PropertyAssignment", "ShorthandPropertyAssignment")) {
    const key = keyOf(parent.name);
    return key === undefined
      ? []
      : distantDestinationsOf(holder, steps).flatMap((owner) => memberOf(owner, key));
  }
  if (steps === MAX_STEPS) return [];
  const uses = isReturned(node) ? callsThatReturn(node) : usesOfVariable(parent);
  return uses.flatMap((use): Shape[] => {
    const user = withBranching(use).parent;
    // prettier-ignore
    const isTakenApart = isKind(user, "SpreadAssignment", "JsxSpreadAttribute", "PropertyAccessExpression", "TypeQuery");
    if (isOverwritten(use) || isTakenApart) return [];
    const type = expectedTypeOf(use);
    return type
      ? [{ type, role: "destination", node: use }]
      : distantDestinationsOf(use, steps + 1);
  });
}

function usesOfVariable(variable: Node | undefined): Node[] {
  const isInferred = variable?.kind === "VariableDeclaration" && !variable.annotation;
  return isInferred && variable.name.kind === "Identifier" ? referencesTo(variable.name) : [];
}

/** Where this file mentions the function whose inferred result the value is. */
function mentionsOfProducer(value: Node): Node[] {
  const owner = isReturned(value) ? value.ancestor(...FUNCTION_KINDS) : undefined;
  if (!owner || owner.annotation) return [];
  const isDeclared = owner.kind === "FunctionDeclaration" && owner.name?.kind === "Identifier";
  return isDeclared ? referencesTo(owner.name) : usesOfVariable(owner.parent);
}

function callsThatReturn(value: Node): Node[] {
  const isAsync = value.ancestor(...FUNCTION_KINDS)?.hasModifier("async");
  return mentionsOfProducer(value).flatMap((mention) => {
    const call = mention.parent;
    if (call?.kind !== "CallExpression" || call.expression !== mention) return [];
    if (!isAsync) return call;
    return call.parent?.kind === "AwaitExpression" ? call.parent : [];
  });
}

/** The calls that yield a returned value, if no other code can call its function. Otherwise the value itself. */
export function placesOfUse(value: Node): Node[] {
  const calls = callsThatReturn(value);
  const owner = value.ancestor(...FUNCTION_KINDS);
  const statement = owner?.kind === "FunctionDeclaration" ? owner : owner?.parent?.parent?.parent;
  const isPrivate = value.file.isModule && !statement?.hasModifier("export");
  const areAll = isPrivate && calls.length > 0 && calls.length === mentionsOfProducer(value).length;
  return areAll ? calls : [value];
}

function memberOf(owner: Shape, key: string): Shape[] {
  const [type, ...others] = new Set(typesUnder(owner.type, key).map((each) => each.nonNullable));
  return type && others.length === 0 && !type.is("AnyOrUnknown", "Never")
    ? [{ type, role: "destination", node: owner.node, memberOf: { owner, key } }]
    : [];
}
