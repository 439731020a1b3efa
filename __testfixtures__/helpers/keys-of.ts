import { pen, shape, typeOf, type Pen, type Shape } from "./expect";
import type { KeysOf } from "./soundshift";

export const retyped = { ...pen, ink: "full" } satisfies KeysOf<Pen>;
typeOf(retyped.ink).is<string>(true);
export const ofOneMember = { ...shape, side: "long" } satisfies KeysOf<Shape>;
export const open = { anything: 1 } satisfies KeysOf<Record<string, string>>;
export const maybe = { ink: "" } satisfies KeysOf<Pen | undefined>;
export const generic = <T extends Pen>(base: T) => ({ ...base, ink: "full" }) satisfies KeysOf<T>;
export const narrow = <T extends Shape>(base: T) => ({ ...base, kind: 1 }) satisfies KeysOf<Shape>;

// @ts-expect-error misspelt
export const misspelt = { ...pen, inc: 0 } satisfies KeysOf<Pen>;
// @ts-expect-error in no member of the union
export const inNoMember = { ...shape, sied: 0 } satisfies KeysOf<Shape>;
// @ts-expect-error misspelt beside a generic spread, in a literal of its own
export const beside = <T extends Pen>(base: T) => ({ ...base, ...({ inc: 0 } satisfies KeysOf<Pen>) });
