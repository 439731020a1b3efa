export interface Pen {
  ink: number;
  capped: boolean;
}

export const refill = (pen: Pen) => ({ ...pen, ink: 9 });

export function drain(pen: Pen): void {
  Object.assign(pen, { ink: 0 });
}
