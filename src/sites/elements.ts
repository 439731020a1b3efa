// The DOM element for which a merge makes the props, in JSX or for `createElement`.
import { localDeclarationOf } from "../compiler/locals.ts";
import { isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import type { Merge } from "./merge.ts";

export interface DomElement {
  tag: string;
  attributes: Type;
  /** False for a component that takes a DOM element's attributes, and so is likely to hand the rest on. */
  isDirect: boolean;
}

const INTRINSIC = /^[a-z][a-zA-Z\d]*$/;

export function elementOf({ node }: Merge): DomElement | undefined {
  const { parent } = node;
  if (parent?.kind === "CallExpression") return created(parent, node);
  if (!isKind(parent, "JsxOpeningElement", "JsxSelfClosingElement")) return undefined;
  const tag = parent.tagName.source;
  const isDirect = INTRINSIC.test(tag);
  const attributes = node.contextualType?.nonNullable;
  const isOfDom = attributes?.property(isDirect ? "id" : "onClickCapture") !== undefined;
  return attributes && isOfDom && !attributes.stringIndex && !attributes.isGeneric
    ? { tag, attributes, isDirect }
    : undefined;
}

function created(call: Node<"CallExpression">, props: Node): DomElement | undefined {
  const [first, second] = call.arguments;
  if (!first || second !== props || !/\bcreateElement$/.test(call.expression.source))
    return undefined;
  // `as = "div"` is what such a component draws unless it is told otherwise.
  const declared = first.kind === "Identifier" ? localDeclarationOf(first) : undefined;
  const tag = isKind(declared, "BindingElement", "VariableDeclaration", "Parameter")
    ? declared.initializer
    : first;
  if (tag?.kind !== "StringLiteral" || !INTRINSIC.test(tag.text)) return undefined;
  const all = tag.text === "svg" ? "SVGAttributes" : "AllHTMLAttributes";
  const attributes = call.resolveName("React", "Namespace")?.target.exported(all)?.declaredType;
  return attributes && { tag: tag.text, attributes, isDirect: true };
}
