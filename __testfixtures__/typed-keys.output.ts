import type { Pen } from "./pens";
import { entries, keys, ownKeys } from "./soundshift";

declare const pen: Pen;
const PRICES = { fine: 2, broad: 3 };
type Tip = keyof typeof PRICES;
enum Colour { Red = "red", Blue = "blue" }
enum Size { Small, Large }

export const named = keys(pen);
export const chained = keys(PRICES).map((tip) => PRICES[tip]);
export const sorted = keys(PRICES).sort();
export const doubleCast = keys(PRICES);
export const pairs = entries(PRICES);
export const own = <T extends object>(value: T) => ownKeys(value);
export const ofARecord = (stock: Record<Colour, number>) => keys(stock);

export function total(): number {
  let sum = 0;
  for (const tip of keys(PRICES)) sum += PRICES[tip];
  for (const [tip, price] of entries(PRICES)) sum += PRICES[tip] * price;
  return keys(PRICES).reduce((all, tip) => all + PRICES[tip], sum);
}

export function copyInto<T extends object>(to: T, from: T): void {
  keys(from).forEach((key) => {
    to[key] = from[key];
  });
}

// Left alone: no cast, a cast to other keys, and a cast that narrows.
export const size = Object.keys(pen).length;
export const foreign = Object.keys(pen) as Tip[];
export const reverseMapped = Object.keys(Size) as (keyof typeof Size)[];
export const narrowing = Object.entries(PRICES) as [Tip, 2][];

// Removing this cast would remove the comment.
export const commented = keys(PRICES) /* all of them */ satisfies Tip[];
