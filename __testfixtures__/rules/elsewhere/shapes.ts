export interface Extent { width: number; height: number }
export class Frame implements Extent { get width() { return 4; } get height() { return 3; } }
export const measure = (): Extent => new Frame();
export const sketch = (): Extent => ({ width: 1, height: 1 });
export function same<T>(value: T): T { return value; }
