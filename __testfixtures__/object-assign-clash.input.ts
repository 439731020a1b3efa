"use strict";

/** The doc comment stays with its function. */
export function refill(pen: { ink: number }, assign: () => void): void {
  Object.assign(pen, { ink: 0 });
  assign();
}
