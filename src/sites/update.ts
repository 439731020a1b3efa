// An update is an object literal whose keys are meant for another type: that of a value which it is
// merged with, or that which is expected of the result.
import { isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { expectedTypeOf } from "./destination.ts";
import {
  constantBehind,
  isResultUsed,
  referencesTo,
  unwrapped,
  withBranching,
} from "./expressions.ts";
import type { Merge } from "./merge.ts";
import { type Operand, type WrittenKey, writtenKeys } from "./operand.ts";

type Literal = Node<"ObjectLiteralExpression">;

/** A type that an update's keys may be meant for. */
export interface Shape {
  type: Type;
  /**
   * A `base` is merged with the update, which may extend it. The result must fit a `destination`.
   * A `target` is changed in place, and keeps its type.
   */
  role: "base" | "destination" | "target";
  /** The expression that has the type, or for a destination the one of which it is expected. */
  node: Node;
  /** Set where the type is that of a member of what is expected of `node`. */
  memberOf?: { owner: Shape; key: string };
}

export interface Update {
  literal: Literal;
  keys: WrittenKey[];
  /** The merge of which the literal is an operand; or the merge that it is, when it stands alone. */
  merge: Merge;
  /** Whether the literal supplies only a part of the result. */
  isPart: boolean;
  shapes(): Shape[];
}

export function updatesOf(merges: readonly Merge[]): Update[] {
  const ownMerges = new Map(merges.map((merge) => [merge.node, merge]));
  const updates = new Map<Node, Update>();

  function add(literal: Literal, merge: Merge, hostShapes?: () => Shape[]): void {
    if (updates.has(literal)) return;
    const ownShapes = (): Shape[] => basesAmong(ownMerges.get(literal)?.operands ?? []);
    updates.set(literal, {
      literal,
      keys: writtenKeys(literal.properties),
      merge,
      isPart: hostShapes !== undefined,
      shapes: () => [...(hostShapes?.() ?? destinationOf(literal)), ...ownShapes()],
    });
  }

  // Outer merges come first, so a literal that is both an operand and a merge counts as an operand.
  for (const merge of merges) {
    if (merge.node.kind === "ObjectLiteralExpression") add(merge.node, merge);
    if (merge.form === "rest") continue;
    for (const operand of merge.sources) {
      const literals = [...operand.literals, ...operand.branches.flatMap(literalOnlySpread)];
      for (const literal of literals) {
        if (literal.properties.length > 0) add(literal, merge, () => shapesAround(operand, merge));
      }
    }
  }
  return [...updates.values()];
}

/** What the keys of this operand are meant for. */
export function shapesAround(operand: Operand, merge: Merge): Shape[] {
  const { target, operands, node } = merge;
  const earlier = basesAmong(operands.slice(0, operands.indexOf(operand)));
  if (!target) return [...destinationOf(node), ...earlier];
  // Keys that the target lacks are reachable through the result, and may be meant as an extension.
  const role = isResultUsed(node) || target.node.type.is("Any") ? "base" : "target";
  return earlier.map((shape) => (shape.node === target.node ? { ...shape, role } : shape));
}

function destinationOf(node: Node): Shape[] {
  const type = expectedTypeOf(node);
  return type ? [{ type, role: "destination", node }] : [];
}

function basesAmong(operands: readonly Operand[]): Shape[] {
  return operands.flatMap((operand): Shape[] => {
    const values = operand.branches.filter(({ kind }) => kind !== "ObjectLiteralExpression");
    const isSingle = operand.branches.length === 1 && values.length === 1;
    return (isSingle ? [operand.node] : values).map((node) => ({
      type: node.type.nonNullable,
      role: "base",
      node,
    }));
  });
}

/** The literal of `const shared = { … }`, where spreading it is all that the constant is for. */
function literalOnlySpread(branch: Node): Literal[] {
  const variable = branch.kind === "Identifier" ? constantBehind(branch) : undefined;
  if (!variable?.initializer || variable.annotation || variable.name.kind !== "Identifier")
    return [];
  const literal = unwrapped(variable.initializer);
  const statement = variable.parent?.parent;
  if (literal.kind !== "ObjectLiteralExpression" || statement?.hasModifier("export")) return [];
  if (literal.properties.some(({ kind }) => kind === "SpreadAssignment")) return [];
  const isSpread = (use: Node): boolean =>
    isKind(withBranching(use).parent, "SpreadAssignment", "JsxSpreadAttribute");
  return referencesTo(variable.name, variable.file.root).every(isSpread) ? [literal] : [];
}
