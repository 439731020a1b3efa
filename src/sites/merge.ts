// Object spread, JSX spread, object rest and `Object.assign` are one thing: ordered operands, copied
// into one object.
import { isKind, type Node } from "../compiler/syntax.ts";
import { type Callee, calleeOf } from "./callee.ts";
import { dottedName, operatorOf, uncast, unwrapped } from "./expressions.ts";
import { type Copies, type Copy, inSequence } from "./copies.ts";
import { Operand, operandsOf, type WrittenKey } from "./operand.ts";
import { Uses } from "./uses.ts";

export interface Overwrite {
  key: string;
  /** What the operands before have put there. */
  earlier: Copy;
  later: Copy;
  operand: Operand;
  /** False where a yet later operand is certain to replace the value again. */
  isFinal: boolean;
}

export class Merge {
  readonly form: "spread" | "jsx" | "rest" | "call";
  /** The literal, the element's attributes, the `...rest` element, or the call. */
  readonly node: Node;
  /** For a call, the first is its target. For a rest, the only one is what is taken apart. */
  readonly operands: readonly Operand[];
  readonly callee: Callee | undefined;
  #uses?: Uses;

  constructor(form: Merge["form"], node: Node, operands: readonly Operand[], callee?: Callee) {
    this.form = form;
    this.node = node;
    this.operands = operands;
    this.callee = callee;
  }

  /** The existing object that a call changes in place. A literal in that place makes a copy. */
  get target(): Operand | undefined {
    const [first] = this.operands;
    if (!first || this.form !== "call" || this.callee?.name === "update") return undefined;
    return isKind(unwrapped(first.node), "ObjectLiteralExpression") ? undefined : first;
  }

  /** Whether the call adds to a prototype or to the global object, as a mixin or a polyfill does on purpose. */
  get isPatch(): boolean {
    const name = this.target && dottedName(uncast(this.target.node));
    return /\.prototype$|^(globalThis|window|self|global)$/.test(name ?? "");
  }

  /** The operands whose own enumerable members are copied. */
  get sources(): readonly Operand[] {
    return this.target ? this.operands.slice(1) : this.operands;
  }

  get uses(): Uses {
    return (this.#uses ??= new Uses(this.node));
  }

  /** Whether an operand after this one is certain to set the key. */
  isSetAfter(operand: Operand, key: string): boolean {
    const after = this.operands.slice(this.operands.indexOf(operand) + 1);
    return after.some(({ copies }) => copies.get(key)?.isCertain);
  }

  /** Whether a later operand sets the key for certain, or writes it out under a condition. Undefined is a computed key. */
  mayBeWrittenAfter(operand: Operand, key: string | undefined): boolean {
    if (key === undefined)
      return this.node
        .descendants("ComputedPropertyName")
        .some(({ start }) => start > operand.node.end);
    const after = this.operands.slice(this.operands.indexOf(operand) + 1);
    return (
      this.isSetAfter(operand, key) ||
      after.some(({ isValue, copies }) => !isValue && copies.get(key))
    );
  }

  /** What the operands before this one have put into the result. */
  copiesBefore(operand: Operand): Copies {
    return inSequence(this.operands.slice(0, this.operands.indexOf(operand)));
  }

  /** The members that are spelt out before this operand, and that no later one is certain to set again. */
  speltBefore(operand: Operand): WrittenKey[] {
    const earlier = this.operands.slice(0, this.operands.indexOf(operand));
    const last = new Map(earlier.flatMap(({ spelt }) => spelt).map((each) => [each.name, each]));
    return [...last.values()].filter(({ name }) => !this.isSetAfter(operand, name));
  }

  /** The operands that are values, and that are copied over something. */
  get overriders(): Operand[] {
    return this.operands.slice(1).filter(({ isValue }) => isValue);
  }

  /** Each key that this operand sets after an earlier one did. */
  overwritesBy(operand: Operand): Overwrite[] {
    const before = this.copiesBefore(operand);
    const followsValue = this.operands
      .slice(0, this.operands.indexOf(operand))
      .some(({ isValue }) => isValue);
    // Keys that are written out are known without asking the compiler.
    return (followsValue ? operand.copies : before).keys.flatMap((key) => {
      const later = operand.copies.get(key);
      const earlier = later && before.get(key);
      return earlier
        ? { key, earlier, later, operand, isFinal: !this.isSetAfter(operand, key) }
        : [];
    });
  }

  get overwrites(): Overwrite[] {
    return this.operands.flatMap((operand) => this.overwritesBy(operand));
  }
}

/** The kinds of node from which `mergeAt` can find a merge. */
export const MERGE_KINDS = [
  "SpreadAssignment",
  "JsxSpreadAttribute",
  "ObjectBindingPattern",
  "CallExpression",
] as const;

/** A literal or element with several spreads is found at the first of them. */
export function mergeAt(node: Node<(typeof MERGE_KINDS)[number]>): Merge | undefined {
  if (node.kind === "CallExpression") {
    const callee = calleeOf(node);
    if (!callee || !["assign", "merge", "update"].includes(callee.name)) return undefined;
    return new Merge(
      "call",
      node,
      node.arguments.map((each) => new Operand(each)),
      callee,
    );
  }
  if (node.kind === "ObjectBindingPattern") {
    const rest = node.elements.at(-1);
    return rest?.dotDotDotToken && new Merge("rest", rest, [new Operand(valueTakenApart(node))]);
  }
  const { parent } = node;
  if (!isKind(parent, "ObjectLiteralExpression", "JsxAttributes")) return undefined;
  const members = parent.properties;
  if (members.find(({ kind }) => kind === node.kind) !== node) return undefined;
  if (parent.kind === "JsxAttributes") return new Merge("jsx", parent, operandsOf(members));
  if (!isAssignedTo(parent)) return new Merge("spread", parent, operandsOf(members));
  const assignment = parent.parent;
  return assignment?.kind === "BinaryExpression"
    ? new Merge("rest", node, [new Operand(assignment.right)])
    : undefined;
}

/** The initializer where there is one; otherwise the declaration, which has the value's type. */
function valueTakenApart(pattern: Node<"ObjectBindingPattern">): Node {
  const { parent } = pattern;
  return (parent?.kind === "VariableDeclaration" && parent.initializer) || pattern;
}

/** Whether the literal is really a pattern, as in `({ a, ...rest } = value)`. */
function isAssignedTo(node: Node): boolean {
  const { parent } = node;
  if (parent?.kind === "BinaryExpression")
    return operatorOf(parent) === "=" && parent.left === node;
  if (isKind(parent, "ForOfStatement", "ForInStatement")) return parent.initializer === node;
  return (
    isKind(parent, "PropertyAssignment", "ObjectLiteralExpression", "ArrayLiteralExpression") &&
    isAssignedTo(parent)
  );
}
