// The DOM element for which a merge makes the props, in JSX or for `createElement`.
import { localDeclarationOf } from "../compiler/locals.ts";
import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { createsElement } from "./conventions.ts";
import { dottedName, referencesTo } from "./expressions.ts";
import type { Merge } from "./merge.ts";

export interface DomElement {
  tag: string;
  attributes: Type;
  /** False for a component that takes a DOM element's attributes, and hands the rest on. */
  isDirect: boolean;
}

const INTRINSIC = /^[a-z][a-zA-Z\d]*$/;

export function elementOf({ node }: Merge): DomElement | undefined {
  const { parent } = node;
  if (parent?.kind === "CallExpression") return created(parent, node);
  if (!isKind(parent, "JsxOpeningElement", "JsxSelfClosingElement")) return undefined;
  const tag = parent.tagName.source;
  const isDirect = INTRINSIC.test(tag);
  if (!isDirect && !spreadsItsProps(parent.tagName)) return undefined;
  const attributes = node.contextualType?.nonNullable;
  const isOfDom = attributes?.property(isDirect ? "id" : "onClickCapture") !== undefined;
  return attributes && isOfDom && !attributes.stringIndex && !attributes.isGeneric
    ? { tag, attributes, isDirect }
    : undefined;
}

/** Whether the user's own component spreads its props, or their rest, onto an element. Others may filter them. */
function spreadsItsProps(tag: Node): boolean {
  const declared = tag.kind === "Identifier" ? tag.symbol?.target.declarations[0] : undefined;
  const holder = declared?.isInstalled ? undefined : declared?.node;
  const component =
    holder?.kind === "VariableDeclaration" ? withoutWrappers(holder.initializer) : holder;
  const props = isKind(component, ...FUNCTION_KINDS) ? component.parameters[0]?.name : undefined;
  const rest = props?.kind === "ObjectBindingPattern" ? props.elements.at(-1)?.name : props;
  return (
    rest?.kind === "Identifier" &&
    referencesTo(rest, component).some(({ parent }) => parent?.kind === "JsxSpreadAttribute")
  );
}

/** The function in `memo(forwardRef(…))`. */
const withoutWrappers = (value: Node | undefined): Node | undefined =>
  value?.kind === "CallExpression" ? withoutWrappers(value.arguments[0]) : value;

function created(call: Node<"CallExpression">, props: Node): DomElement | undefined {
  const [first, second] = call.arguments;
  if (!first || second !== props || !createsElement(dottedName(call.expression))) return undefined;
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
