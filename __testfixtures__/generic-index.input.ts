interface Stock { [item: string]: number }

export function clone<T extends object>(original: T): T {
  const twin = {} as T;
  for (const key of Object.keys(original)) twin[key] = original[key];
  return twin;
}

export function count<T extends Stock>(stock: T, item: string): void {
  stock[item] = 1;
}

export function inline<T extends Record<string, unknown>>(row: T, column: string, cell: unknown): void {
  const before = column.trim()
  row[before] = cell
}

export function forIn<T extends object>(to: T, name: string, value: unknown): void {
  to[name] = value;
}

// These compile already.
export function byKey<T, K extends keyof T>(to: T, key: K, value: T[K]): void {
  to[key] = value;
}
export function dictionary(stock: Stock, item: string): void {
  stock[item] = 1;
}
