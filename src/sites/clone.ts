// A deep copy by the platform: through JSON, or with `structuredClone`.
import type { Node } from "../compiler/syntax.ts";
import { constantBehind, dottedName, unwrapped } from "./expressions.ts";

export interface Clone {
  node: Node<"CallExpression">;
  means: "json" | "structured";
  original: Node;
}

export function cloneAt(node: Node<"CallExpression">): Clone | undefined {
  const [given, reviver] = node.arguments;
  const callee = dottedName(node.expression).replace(/^(globalThis|window|self)\./, "");
  if (!given) return undefined;
  if (callee === "structuredClone") {
    // A function of the user's own by this name may copy in another way.
    const declarations = node.expression.type.symbol?.declarations ?? [];
    const isStandard = declarations.some(({ file }) => file.endsWith(".d.ts"));
    return isStandard ? { node, means: "structured", original: given } : undefined;
  }
  if (callee !== "JSON.parse" || reviver) return undefined;
  const text = unwrapped(constantBehind(given)?.initializer ?? given);
  if (text.kind !== "CallExpression" || dottedName(text.expression) !== "JSON.stringify")
    return undefined;
  const [original, replacer] = text.arguments;
  const isPlain = /^(null|undefined|)$/.test(replacer?.source ?? "");
  return original && isPlain ? { node, means: "json", original } : undefined;
}
