import { assign } from "./lib/objects";

export interface Pen {
  ink: number;
  capped: boolean;
}

export const refill = (pen: Pen) => ({ ...pen, ink: 9 });

export function drain(pen: Pen): void {
  assign(pen, { ink: 0 });
}
