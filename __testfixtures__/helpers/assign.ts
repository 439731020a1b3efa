import { dry, patch, pen, shape, typeOf, type Pen, type Shape } from "./expect";
import { assign, update } from "./soundshift";

declare const label: string;
declare const patches: Partial<Pen>[];
declare const frozen: Readonly<Pen>;
declare const scores: Record<string, number>;
declare const node: HTMLElement;
const misspelt = { ink: 1, inc: 2 };

typeOf(assign(pen, { tip: "fine" }, patch, pen, null, undefined)).is<Pen>(true);
assign(pen, { onDry: (left) => typeOf(left).is<number>(true) });
assign(pen, dry ? { ink: 0 } : undefined, dry && { tip: "broad" }, label && { owner: label });
assign(pen, dry ? { ink: 0 } : { tip: "fine" }, dry ? { ink: 0 } : {});
assign(pen, ...patches, { ink: 0 });
assign(pen, JSON.parse(label));
assign(JSON.parse(label), { anything: 1 });
assign(frozen, { ink: 0 });
assign(scores, { ada: 1, 7: 2 }, scores);
assign(node.style, { opacity: "0.5", top: "0" });
assign(node, { id: "a", onclick: (event) => event.clientX });
assign([1, 2], [3], { 0: 4 });
assign({} as Record<string, unknown>, pen);
assign(pen, scores, {} as Record<string, any>);
typeOf(assign(shape, { kind: "square", side: 1 })).is<Shape>(true);
typeOf(update(pen, { tip: "fine" })).is<Pen>(true);

// @ts-expect-error misspelt
assign(pen, { inc: 0 });
// @ts-expect-error misspelt beside a good key, in a later source
assign(pen, patch, { ink: 0, tpi: "fine" });
// @ts-expect-error misspelt beside every required key
assign(pen, { ink: 0, tip: "fine", ownr: "" });
// @ts-expect-error misspelt beside a spread
assign(pen, { ...pen, ownr: "" });
// @ts-expect-error misspelt beside a callback
assign(pen, { onDry: (left) => void left, inc: 0 });
// @ts-expect-error misspelt in a variable
assign(pen, misspelt);
// @ts-expect-error misspelt and optional
assign(pen, {} as { ink?: number; inc?: number });
// @ts-expect-error misspelt behind a condition
assign(pen, dry && { ink: 0, inc: 0 });
// @ts-expect-error misspelt in one branch
assign(pen, dry ? { ink: 0 } : { ink: 0, inc: 0 });
// @ts-expect-error misspelt in spread arguments
assign(pen, ...[misspelt].slice());
// @ts-expect-error misspelt after spread arguments
assign(pen, ...patches, { ink: 0, inc: 0 });
// @ts-expect-error misspelt, with an explicit target type
assign<Pen>(pen, { ink: 0, inc: 0 });
// @ts-expect-error misspelt style
assign(node.style, { top: "0", opactiy: "0.5" });
// @ts-expect-error in no member of the union
assign(shape, { kind: "square", sied: 1 });
// @ts-expect-error not one of the literals
assign(pen, { tip: "bold" });
// @ts-expect-error not the index signature's type
assign(scores, { ada: "1" });
// @ts-expect-error not an object
assign(pen, "fine");
// @ts-expect-error misspelt
update(pen, { ink: 0, inc: 0 });

export function refill<T extends Pen>(target: T, other: T, some: Partial<T>, maybe?: Partial<T>) {
  typeOf(assign(target, { ink: 1, tip: "fine" })).is<T>(true);
  assign(target, { onDry: (left) => typeOf(left).is<number>(true) });
  assign(target, dry && { ink: 1 }, patch);
  assign(target, other);
  assign(target, some);
  assign(target, maybe);
  assign(target, other, some);
  assign<Pen>(target, some, { ink: 1 });
  assign<Pen>(pen, other);
  assign<Pen>(target, { ...patch, ink: 1 });
  // @ts-expect-error misspelt
  assign(target, { ink: 1, inc: 1 });
  // @ts-expect-error breaks the constraint
  assign(target, { ink: "1" });
  return update(target, { ink: 1 });
}

export const squared = <T extends Shape>(target: T) => assign<Shape>(target, { kind: "square", side: 1 });
export const scored = <T extends Record<string, number>>(target: T): T => assign(target, { ada: 1 });
export const patched = <T extends object>(base: T, some: Partial<T>): T => update(base, some);

export class Cursor<Value> {
  x = 0;
  value?: Value;
  private moves = 0;

  constructor(initial: Partial<Cursor<Value>>) {
    assign<Cursor<Value>>(this, initial);
  }

  reset(value: Value, some: Partial<this>): this {
    assign(this, some);
    assign<Cursor<Value>>(this, { x: 0 });
    // @ts-expect-error misspelt
    assign(this, { x: 0, vaule: value });
    return assign(this, { x: this.moves, value });
  }
}

export class Point {
  x = 0;
  y = 0;

  constructor(initial?: Partial<Point>) {
    assign(this, initial);
  }
}
