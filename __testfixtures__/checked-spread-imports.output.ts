/** A licence header stays on top. */
import {
  loadPen,
  setPen,
} from "./pens";
import type { Pen } from "./pens";

setPen((previousPen) => ({ ...previousPen, ink: 0 }) satisfies Pen);

export function shadowed() {
  type Pen = { unrelated: true };
  const other: Pen = { unrelated: true };
  return [other, { ...loadPen(), ink: 0 } satisfies ReturnType<typeof loadPen>];
}
