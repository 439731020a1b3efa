import { isHelperName } from "../src/helpers/module.ts";
import { holdsValuesOf, isKeyTypeOf, withTypedKeys } from "../src/rewrite/key-casts.ts";
import { REASONS } from "../src/rewrite/reasons.ts";
import { castAsCheck, withoutCast } from "../src/rewrite/syntax-edits.ts";
import { skipped, type Transform } from "../src/rewrite/transform.ts";
import { castOn, type Enumeration } from "../src/sites/enumeration.ts";
import { type Cast, isCast } from "../src/sites/expressions.ts";

export const typedKeys: Transform = {
  name: "typed-keys",
  summary: "Replaces casts on an object's keys with `keys`, `entries` or `ownKeys`.",

  *enumeration(enumeration, { scope, reported }) {
    const { node, callee, object, cast, keys } = enumeration;
    if (!callee || callee.isHelper || !isHelperName(callee.name)) return;
    const keyCasts = keys.flatMap((key) => key.uses()).flatMap((use) => castOn(use) ?? []);
    if (!cast && keyCasts.length === 0) return yield skipped(node, REASONS.nothingToType);
    if (object.type.is("Any")) return yield skipped(node, REASONS.untyped);

    const ownKeyCasts = keyCasts.filter(({ annotation }) =>
      isKeyTypeOf(annotation.type, object.type.nonNullable),
    );
    const objection = cast
      ? objectionTo(cast, enumeration)
      : ownKeyCasts.length === 0 && REASONS.foreignCast;
    if (objection === REASONS.foreignCast && reported.unsoundKeys(enumeration))
      return yield skipped(node, REASONS.unsoundCast);
    if (objection) return yield skipped(node, objection);
    const typed = withTypedKeys(enumeration, scope);
    if ("reason" in typed) return yield skipped(node, typed.reason);

    const casts = cast ? [cast, ...ownKeyCasts] : ownKeyCasts;
    // Where a type would be left unused, and the project forbids that, one cast stays as a check.
    const [kept, ...others] = casts;
    const asCheck = kept?.kind === "AsExpression" &&
      !isCast(kept.expression) && [...castAsCheck(kept), ...others.flatMap(withoutCast)];
    const candidates = [casts.flatMap(withoutCast), ...(asCheck ? [asCheck] : [])].map(
      (splices) => ({
        ...typed,
        splices: [...typed.splices, ...splices],
      }),
    );
    yield { node: cast ?? node, candidates };
  },
};

/** Why the cast on a list of keys or entries says more than the object's own type does. */
function objectionTo(
  { annotation: { type: list } }: Cast,
  { callee, object }: Enumeration,
): string | undefined {
  const [element] = list.isArray ? list.typeArguments : [];
  const [key, value] =
    callee?.name === "entries" ? (element?.isArray ? element.typeArguments : []) : [element];
  if (!key || !isKeyTypeOf(key, object.type.nonNullable)) return REASONS.foreignCast;
  return value && !holdsValuesOf(value, object.type.nonNullable)
    ? REASONS.narrowingCast
    : undefined;
}
