import { keys } from "./soundshift";

interface Stock { [item: string]: number }

export function clone<T extends object>(original: T): T {
  const twin = {} as T;
  for (const key of keys(original)) twin[key] = original[key];
  return twin;
}

export function count<T extends Stock>(stock: T, item: string): void {
  (stock as Stock)[item] = 1;
}

export function inline<T extends Record<string, unknown>>(row: T, column: string, cell: unknown): void {
  const before = column.trim()
  ;(row as Record<string, unknown>)[before] = cell
}

export function forIn<T extends object>(to: T, name: string, value: unknown): void {
  (to as Record<string, unknown>)[name] = value;
}

// These compile already.
export function byKey<T, K extends keyof T>(to: T, key: K, value: T[K]): void {
  to[key] = value;
}
export function dictionary(stock: Stock, item: string): void {
  stock[item] = 1;
}
