// These hold only under `strictNullChecks`.
import { dry, patch, pen, typeOf, type Pen } from "./expect";
import { assign, definedOnly, merge } from "./soundshift";

declare const maybe: Partial<Pen> | undefined;
declare const loose: { ink: number | undefined; tip: "fine"; note: string | null };

// @ts-expect-error undefined over a required key
assign(pen, { ink: undefined });
// @ts-expect-error possibly undefined over a required key
assign(pen, { ink: loose.ink });
// @ts-expect-error the key may be absent
definedOnly(patch).ink.toFixed();

typeOf(merge({ id: 1 }, null, undefined, false)).is<{ id: number }>(true);
typeOf(merge({ id: 1 }, dry && { id: "a", extra: 1 })).is<{ id: number | string; extra?: number }>(true);
typeOf(merge({}, pen, loose).ink).is<number | undefined>(true);
typeOf(merge({}, pen, definedOnly(loose)).ink).is<number>(true);
typeOf(merge({}, pen, definedOnly(maybe)).ink).is<number>(true);
typeOf({ ...pen, ...definedOnly(maybe) }.ink).is<number>(true);
typeOf({ ...definedOnly(loose) }).is<{ ink?: number; tip: "fine"; note: string | null }>(true);
typeOf({ id: 1, ...definedOnly(null), ...definedOnly(undefined) }).is<{ id: number }>(true);
typeOf(merge({}, pen, { ink: 1 })).is<Omit<Pen, "ink"> & { ink: number }>(true);
assign(pen, definedOnly(maybe));
