// A literal often lies where the type arguments of its destination are out of scope, or were only inferred.
// The type's bare name has the same keys, and the verifier confirms that.
import type { Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { withBranching } from "../sites/expressions.ts";
import type { Shape } from "../sites/update.ts";
import { ExpectedNames } from "./expected-names.ts";
import { best, isPlain, type Name } from "./names.ts";

export class GeneralNames extends ExpectedNames {
  override ofShape(shape: Shape): Name | undefined {
    const exact = super.ofShape(shape);
    if (exact && isPlain(exact)) return exact;
    const { types } = this.values;
    const isArgument = shape.role === "destination" && !shape.memberOf;
    return best(
      () => exact,
      () => types.withDefaults(shape.type),
      () => isArgument && types.withDefaults(declaredFor(shape.node)),
    );
  }
}

/** The type that the callee declares for this argument, or for this element of one, before inference. */
function declaredFor(node: Node): Type | undefined {
  const value = withBranching(node);
  const { parent } = value;
  if (parent?.kind === "ArrayLiteralExpression") {
    const list = declaredFor(parent);
    return list?.isArray ? list.typeArguments[0] : undefined;
  }
  if (parent?.kind !== "CallExpression" && parent?.kind !== "NewExpression") return undefined;
  const kind = parent.kind === "NewExpression" ? "construct" : "call";
  const [signature, ...overloads] = parent.expression.type.nonNullable.signatures(kind);
  const parameter = signature?.parameters[parent.arguments?.indexOf(value) ?? -1];
  return overloads.length === 0 ? parameter?.type.nonNullable : undefined;
}
