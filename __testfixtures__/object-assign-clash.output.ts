"use strict";

import { assign as typedAssign } from "./soundshift";

/** The doc comment stays with its function. */
export function refill(pen: { ink: number }, assign: () => void): void {
  typedAssign(pen, { ink: 0 });
  assign();
}
