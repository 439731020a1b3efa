import { pen, shape, typeOf, type Pen } from "./expect";
import { entries, keys, ownKeys } from "./soundshift";

declare const brand: unique symbol;
declare const slots: { first: string; 2: number; [brand]: boolean };
declare const scores: Record<string, number>;
declare const open: { [name: string]: number };
declare const Level: typeof import("./enums").Level;
declare const Tone: typeof import("./enums").Tone;

typeOf(keys(pen)).is<(keyof Pen)[]>(true);
typeOf(keys(slots)).is<("first" | "2")[]>(true);
typeOf(ownKeys(slots)).is<("first" | "2" | typeof brand)[]>(true);
typeOf(entries(slots)).is<(["first", string] | ["2", number])[]>(true);
typeOf(keys(shape)).is<("kind" | "radius" | "side")[]>(true);
typeOf(keys(scores)).is<string[]>(true);
typeOf(keys(open)).is<string[]>(true);
typeOf(entries(scores)).is<[string, number][]>(true);
typeOf(keys(Tone)).is<("Warm" | "Cold")[]>(true);
typeOf(keys(Level)).is<("Low" | "High" | `${number}`)[]>(true);
typeOf(keys([true])).is<`${number}`[]>(true);
typeOf(ownKeys([true])).is<(`${number}` | "length")[]>(true);
typeOf(keys(pen as object)).is<string[]>(true);
typeOf(keys(JSON.parse("{}"))).is<string[]>(true);
typeOf(ownKeys(pen as object)).is<(string | symbol)[]>(true);

export const named = <T extends {}>(value: T): (keyof T)[] => keys(value);
export const own = <T extends object>(value: T): (keyof T)[] => ownKeys(value);
export const pairs = <T extends object>(value: T) => entries(value);
export const names = <K extends string>(table: Record<K, number>): K[] => keys(table);

export function copy<T extends object>(to: T, from: T, some: Partial<T>) {
  for (const key of keys(from)) to[key] = from[key];
  for (const key of ownKeys(from)) to[key] = from[key];
  for (const key of keys(some)) some[key] = from[key];
  for (const [key, value] of entries(from)) to[key] = value;
}

export function pick<T extends Record<string, unknown>>(row: T, wanted: string[]) {
  const chosen: Partial<T> = {};
  for (const [column, cell] of entries(row)) if (wanted.includes(column)) chosen[column] = cell;
  return chosen;
}

export function genericValues<V>(table: Record<string, V>, box: { value: V }) {
  typeOf(entries(table)).is<[string, V][]>(true);
  typeOf(keys(box)).is<"value"[]>(true);
}
