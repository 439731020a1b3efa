/** A licence header stays on top. */
import {
  loadPen,
  setPen,
} from "./pens";

setPen((previousPen) => ({ ...previousPen, ink: 0 }));

export function shadowed() {
  type Pen = { unrelated: true };
  const other: Pen = { unrelated: true };
  return [other, { ...loadPen(), ink: 0 }];
}
