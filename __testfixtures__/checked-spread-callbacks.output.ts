import type { Pen } from "./pens";

declare function update(change: (pen: Pen) => Pen): void;
declare function resize(change: (box: { ink: number; size: number }) => { ink: number; size: number }): void;
declare const pens: Pen[];

update((pen): Pen => ({
  ...pen,
  ink: 0,
}));

update((pen): Pen => ({
  ...pen,
  ink: 0,
}));

resize((box): typeof box => ({
  ...box,
  ink: 0,
}));

export const drained = (): Pen[] => pens.map((pen): Pen => ({
  ...pen,
  ink: 0,
}));

// As a `Pen`, it might have no owner, which would change the exported type.
export const owned = pens.map((pen) => ({
  ...pen,
  ink: 0,
  owner: "me",
}) satisfies Pen);

// On one line, nothing is indented anew.
update((pen) => ({ ...pen, ink: 0 }) satisfies Pen);
