import { loadPen, type Pen, type Tool } from "./pens";

declare const pen: Pen;
declare const dry: boolean;

// In place.
Object.assign(pen, { ink: 0 });
Object.assign(pen, dry && { ink: 0 }, { capped: true });
export const patch = (given: Partial<Pen>): void => void Object.assign(pen, given);
export const generic = <T extends Pen>(given: T): void => void Object.assign(given, { ink: 0 });
export const counts = (all: Record<string, number>): void => void Object.assign(all, { more: 1 });
export function ofAUnion<T extends Tool>(tool: T): void {
  Object.assign(tool, { ink: 0 });
}

export class Well {
  ink = 1;
  drain(): this {
    return Object.assign(this, { ink: 0 });
  }
}

// Copies.
export const copy = Object.assign({}, loadPen(), { ink: 0 });
export const retyped = Object.assign({}, { size: 1 }, { size: "large" });
export const many = Object.assign({}, { a: 1 }, { b: 2 }, { c: 3 }, { d: 4 });
export const cleared = (given: { ink: number | null }) => Object.assign({}, pen, given);
export const perhaps = (given?: { size: number }) => Object.assign({}, pen, given);

// Out of a helper's reach.
declare const page: { evaluate(body: () => void): void };
page.evaluate(() => void Object.assign(pen, { ink: 0 }));
function sentByName(): void {
  Object.assign(pen, { ink: 0 });
}
export const script = `(${sentByName})()`;

// Nothing to gain.
export const Menu = Object.assign(() => "menu", { Item: () => "item" });
export const overDefaults = (given: Partial<Pen>) => Object.assign({}, pen, given);
export const pair = <A extends object, B extends object>(a: A, b: B) => Object.assign({}, a, b);
export const untyped = (blob: any): void => void Object.assign(blob, { capped: true });
export function shadowed(Object: { assign(a: Pen, b: object): void }): void {
  Object.assign(pen, { capped: true });
}

// Real bugs, which must neither be hidden nor break the build.
Object.assign(pen, { caped: true });
Object.assign(pen, { capped: "yes" });

export function mark<T extends { kind: "a"; ink: number } | { kind: "b"; ink: number }>(item: T): void { Object.assign(item, { ink: 0 }); }
export class Quill {
  ink = 0;
  copyFrom(other: Partial<Quill>): void { Object.assign(this, other); }
  same(other: this): boolean { return other.ink === this.ink; }
}
export function refill<T extends Pen, U extends Partial<Pen>>(pen: T, more: U): void { Object.assign(pen, more); }
