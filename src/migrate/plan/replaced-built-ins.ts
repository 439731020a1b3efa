// A polyfill or a spy that replaces `Object.entries` reaches every later call of it, but not a helper
// module that has loaded already.
import type { Node } from "../../compiler/syntax.ts";
import { BUILT_IN_OF } from "../../helpers/module.ts";
import type { Source } from "../../run/project-sources.ts";
import { isCast, isOverwritten, keyOf, withWrappers } from "../../sites/expressions.ts";

/** Spares the tree of a file that only ever calls the members of `Object` and `Reflect`. */
const NOT_ONLY_CALLED =
  /\b(?:Object|Reflect)\b(?:\.(?:assign|keys|entries|ownKeys)\b(?![(<.])|\s+as\b|\s*(?:[[)]|,\s*["'`]))/g;

/** The helpers whose built-in one of the sources writes to. */
export function replacedBuiltIns(sources: readonly Source[]): Set<string> {
  const replaced = new Set(
    sources.flatMap(({ text, sites }) =>
      Array.from(text.matchAll(NOT_ONLY_CALLED), ({ index }) => {
        const object = sites.file.nodeAt(index);
        return object.kind === "Identifier" ? `${object.text}.${writtenKeyOf(object)}` : "";
      }),
    ),
  );
  const helpers = Object.entries(BUILT_IN_OF).filter(([, name]) =>
    replaced.has(name?.join(".") ?? ""),
  );
  return new Set(helpers.map(([helper]) => helper));
}

function withCasts(node: Node): Node {
  const value = withWrappers(node);
  return isCast(value.parent) ? withCasts(value.parent) : value;
}

/** The `entries` of `Object.entries ??= …`, and of `spyOn(Object, "entries")`. */
function writtenKeyOf(object: Node): string | undefined {
  const value = withCasts(object);
  const { parent } = value;
  if (parent?.kind === "CallExpression")
    return parent.arguments[0] === value && parent.arguments[1]
      ? keyOf(parent.arguments[1])
      : undefined;
  if (!parent || !isOverwritten(withCasts(parent))) return undefined;
  if (parent.kind === "ElementAccessExpression") return keyOf(parent.argumentExpression);
  return parent.kind === "PropertyAccessExpression" ? parent.name.text : undefined;
}
