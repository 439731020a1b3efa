import type { Pen } from "./pens";

declare const pen: Pen;
const PRICES = { fine: 2, broad: 3 };
type Tip = keyof typeof PRICES;
enum Colour { Red = "red", Blue = "blue" }
enum Size { Small, Large }

export const named = Object.keys(pen) as (keyof Pen)[];
export const chained = (Object.keys(PRICES) as Tip[]).map((tip) => PRICES[tip]);
export const sorted = Object.keys(PRICES).sort() as Tip[];
export const doubleCast = Object.keys(PRICES) as unknown as Tip[];
export const pairs = Object.entries(PRICES) as [Tip, number][];
export const own = <T extends object>(value: T) => Reflect.ownKeys(value) as (keyof T)[];
export const ofARecord = (stock: Record<Colour, number>) => Object.keys(stock) as Colour[];

export function total(): number {
  let sum = 0;
  for (const tip of Object.keys(PRICES)) sum += PRICES[tip as Tip];
  for (const [tip, price] of Object.entries(PRICES)) sum += PRICES[tip as Tip] * price;
  return Object.keys(PRICES).reduce((all, tip) => all + PRICES[tip as Tip], sum);
}

export function copyInto<T extends object>(to: T, from: T): void {
  Object.keys(from).forEach((key) => {
    to[key as keyof T] = from[key as keyof T];
  });
}

// Left alone: no cast, a cast to other keys, and a cast that narrows.
export const size = Object.keys(pen).length;
export const foreign = Object.keys(pen) as Tip[];
export const reverseMapped = Object.keys(Size) as (keyof typeof Size)[];
export const narrowing = Object.entries(PRICES) as [Tip, 2][];

// Removing this cast would remove the comment.
export const commented = Object.keys(PRICES) /* all of them */ as Tip[];
