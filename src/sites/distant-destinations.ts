// In `const options = { url, ...tuning }; connect(options)`, nothing is expected of the literal, and yet
// its keys are meant for what `connect` takes.
import { isKind, type Node } from "../compiler/syntax.ts";
import { expectedTypeOf, typesUnder } from "./destination.ts";
import { isOverwritten, keyOf, referencesTo, withBranching } from "./expressions.ts";
import type { Shape } from "./update.ts";

const MAX_VARIABLES = 3;

/** The types that are expected of the unannotated variables in which this value travels. */
export function distantDestinationsOf(node: Node, variables = 0): Shape[] {
  const { parent } = withBranching(node);
  const holder = parent?.parent;
  if (!holder) return [];
  // A variable that is spread is a site of its own.
  if (parent.kind === "SpreadAssignment") return variables > 0 ? [] : distantDestinationsOf(holder);
  if (isKind(parent, "PropertyAssignment", "ShorthandPropertyAssignment")) {
    const key = keyOf(parent.name);
    return key === undefined
      ? []
      : distantDestinationsOf(holder, variables).flatMap((owner) => memberOf(owner, key));
  }
  const isInferred = parent.kind === "VariableDeclaration" && !parent.annotation;
  if (!isInferred || parent.name.kind !== "Identifier" || variables === MAX_VARIABLES) return [];
  return referencesTo(parent.name).flatMap((use): Shape[] => {
    const user = withBranching(use).parent;
    if (
      isOverwritten(use) ||
      isKind(
        user,
        "SpreadAssignment",
        "JsxSpreadAttribute",
        "PropertyAccessExpression",
        "TypeQuery",
      )
    )
      return [];
    const type = expectedTypeOf(use);
    return type
      ? [{ type, role: "destination", node: use }]
      : distantDestinationsOf(use, variables + 1);
  });
}

function memberOf(owner: Shape, key: string): Shape[] {
  const [type, ...others] = new Set(typesUnder(owner.type, key).map((each) => each.nonNullable));
  return type && others.length === 0 && !type.is("AnyOrUnknown", "Never")
    ? [{ type, role: "destination", node: owner.node, memberOf: { owner, key } }]
    : [];
}
