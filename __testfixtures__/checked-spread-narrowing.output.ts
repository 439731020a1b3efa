import type { Pen } from "./pens";
import type { KeysOf } from "./soundshift";

declare const pen: Pen;

// `satisfies Pen` would narrow `capped` to `true`.
export const exported = { ...pen, ink: 0, capped: true } satisfies KeysOf<Pen>;

export function assignedLater(): void {
  const draft = { ...pen, ink: 0, capped: true } satisfies KeysOf<Pen>;
  const alias = draft;
  alias.capped = false;
}

export function harmless(): number {
  const draft = { ...pen, ink: 0, capped: true } satisfies Pen;
  return draft.nib.width;
}

// Without the cast, the export would no longer be `readonly`.
export const sealed = { ...pen, ink: 0 } satisfies KeysOf<Pen> as Readonly<Pen>;

// Only the second of these is to blame, and only it loses the check on its values.
export function twoSuspects(): void {
  const pair = [{ ...pen, ink: 0, tip: "fine" as const } as const satisfies Pen, { ...pen, ink: 1, capped: true } as const satisfies Pen] as const;
  const first = { ...pen, ink: 0, capped: false } satisfies Pen;
  const second = { ...pen, ink: 0, capped: true } satisfies KeysOf<Pen>;
  const both = { first, second, pair };
  both.second.capped = false;
}
