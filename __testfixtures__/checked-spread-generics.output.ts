import type { Pen } from "./pens";
import type { KeysOf } from "./soundshift";

export const constrained = <T extends Pen>(pen: T): T => ({ ...pen, ...({ ink: 0 } satisfies Partial<Pen>) });
export const unnamed = <T extends { ink: number }>(pen: T): T => ({ ...pen, ...({ ink: 0 } satisfies Partial<{ ink: number }>) });
export const partOf = <T extends Pen>(pen: Partial<T>) => ({ ...pen, ...({ ink: 0 } satisfies Partial<Pen>) });
export const besideAny = (pen: Pen, extra: any): Pen => ({ ...pen, ...extra, ...({ ink: 0 } satisfies Partial<Pen>) });

export function longConstraint<T extends { ink: number; firstLongMember: string; secondLongMember: string; thirdLongMember: string }>(pen: T) {
  return { ...pen, ...({ ink: 0 } satisfies KeysOf<T>) };
}

export function manyLines<T extends Pen>(pen: T): T {
  return {
    ...pen,
    // The comment stays above.
    ...({
      ink: 0,
      nib: {
        ...pen.nib,

        width: 1, // and this one beside
      },
    } satisfies Partial<Pen>),
  };
}

export function keepsTemplates<T extends Pen>(pen: T): T {
  return {
    ...pen,
    ...({ ink: 0,
    owner: `first line
second line` } satisfies Partial<Pen>),
  };
}

export class Holder {
  ink = 1;
  snapshot() {
    return { ...this, ...({ ink: 0 } satisfies Partial<Holder>) };
  }
}

// The value no longer fits `T`: a bug, which a looser guard would bury.
export const clobbers = <T extends Pen>(pen: T): T => ({ ...pen, capped: "yes" });

export const unpadded = <T extends {ink: number}>(tool: T): T => ({...tool, ...({ink: 0} satisfies Partial<{ink: number}>)});
