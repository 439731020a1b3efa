import { type FunctionNode, isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { misfitOf } from "../sites/fit.ts";
import { ELEMENT, isElement, type Lead, type Step } from "./lead.ts";

/** A place that the value passed. */
export class Origin {
  readonly node: Node;
  /** True where the trail ends: the value is made here, or comes from somewhere unknown. */
  readonly isSource: boolean;
  readonly isWidened: boolean;
  /** For a parameter, its function, which may also have callers that the program does not show. */
  readonly entrance: FunctionNode | undefined;
  readonly #path: Lead["path"];

  constructor({ node, path, isWidened }: Lead, isSource: boolean, entrance?: FunctionNode) {
    this.entrance = entrance;
    this.isWidened = isWidened;
    this.node = node;
    this.isSource = isSource;
    this.#path = path;
  }

  /** False where the value is only a member of what the node holds. */
  get isWhole(): boolean {
    return this.#path.length === 0;
  }

  /** The object literal that is the value, where it is one. */
  get literal(): Node<"ObjectLiteralExpression"> | undefined {
    return this.isWhole && this.node.kind === "ObjectLiteralExpression" ? this.node : undefined;
  }

  /** Those of `types` that can reach `use`, whose narrowed type may keep others out. */
  typesAt(use: Node): Type[] {
    const expected = use.type.constraint;
    // Assignability would reject a literal for the very keys that its destination hides.
    return this.types.filter(
      (type) =>
        !type.is("AnyOrUnknown") &&
        (expected.isGeneric || !misfitOf([{ type, expression: this.literal }], [expected])),
    );
  }

  /** What is known of the value here: one type for each member of a union. */
  get types(): Type[] {
    const known = (type: Type | undefined): readonly Type[] => type?.constraint.members ?? [];
    // A path that ends at a literal has found no such member there.
    const isEmpty =
      !this.isWhole &&
      isKind(this.node, "ObjectLiteralExpression", "ArrayLiteralExpression", "JsxAttributes");
    if (
      isEmpty ||
      /^(Null|True|False)Keyword$|Literal$/.test(this.node.kind) ||
      this.node.source === "undefined"
    )
      return [];
    const mayBeAwaited = isKind(this.node, "CallExpression", "NewExpression");
    const own = mayBeAwaited ? this.node.type.awaited : this.node.type;
    return this.#path.reduce(
      (types, step) => types.flatMap((type) => known(typeUnder(type, step))),
      [...known(own)],
    );
  }
}

function typeUnder(type: Type, step: Step): Type | undefined {
  const member = step === ELEMENT ? undefined : type.property(step)?.type;
  if (member || !isElement(step)) return member;
  if (type.isArray) return type.typeArguments[0];
  const collection = /^(?:Readonly)?(Set|Map)$/.exec(type.symbol?.name ?? "")?.[1];
  return collection ? type.typeArguments[collection === "Map" ? 1 : 0] : type.stringIndex;
}
