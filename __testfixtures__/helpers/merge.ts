import { dry, patch, pen, shape, typeOf, type Pen } from "./expect";
import { definedOnly, merge } from "./soundshift";

declare const words: Record<string, string>;
declare const extras: { extra: boolean; id: string }[];

typeOf(merge({ id: 1 }, { name: "a" }, { id: "b" })).is<{ id: string; name: string }>(true);
typeOf(merge({}, { a: 1 }, { b: 1 }, { c: 1 }, { d: 1 }, { e: 1 }, { a: true }).a).is<boolean>(true);
typeOf(merge({}, { id: 1 } as const)).is<{ id: 1 }>(true);
typeOf(merge({}, pen)).is<Pen>(true);
typeOf(merge({ id: 1 }, words).id).is<number | string>(true);
typeOf(merge({}, words, { id: 1 }).id).is<number>(true);
typeOf(merge({ 7: 1 }, { "7": "a" })[7]).is<string>(true);
typeOf(merge({ id: 1 }, ...extras).id).is<number | string>(true);
typeOf(merge({ id: 1 }, ...extras, { id: true }).id).is<boolean>(true);
typeOf(merge({ id: 1 }, new Map<string, number>(), new Set<string>(), new Date())).is<{ id: number }>(true);
typeOf(merge({}, ["a", 1] as [string, number])[1]).is<number>(true);
typeOf(merge({}, pen, definedOnly(patch)).ink).is<number>(true);
typeOf({ ...pen, ...definedOnly(patch) }.ink).is<number>(true);
merge({}, pen, JSON.parse("{}")).anything;

export const expected: Pen = merge({}, pen, { tip: "fine" });
export const withDefaults: Pen = { ...pen, ...definedOnly(patch) };
export const defined = definedOnly(patch);
export const tagged = merge({}, shape, { id: 1 });
if (tagged.kind === "circle") typeOf(tagged.radius).is<number>(true);

// @ts-expect-error a string's methods are not copied
merge({}, "text").trim();
// @ts-expect-error an array's length is not copied
merge({}, [1]).length;
// @ts-expect-error a source's call signature is not copied
merge({}, () => 1)();
// @ts-expect-error the destination does not excuse a wrong literal
export const unexpected: Pen = merge({}, pen, { tip: "bold" });

declare function parse(text: string): number;
declare function parse(text: string[]): number[];
export const parser = merge(parse, { strict: true }, dry && { radix: 10 });
typeOf(parser("1")).is<number>(true);
typeOf(parser(["1"])).is<number[]>(true);
typeOf(parser.strict).is<boolean>(true);
typeOf(merge(<T>(value: T) => value, { id: 1 })(pen)).is<Pen>(true);
const retyped = merge(merge((): number => 1, { id: 1 }), { id: "a" });
typeOf(retyped.id).is<string>(true);
typeOf(retyped()).is<number>(true);

export class Account {
  name = "";
  private balance = 0;
  read(): number { return this.balance; }
}
export const account: Account & { id: number } = merge(new Account(), { name: "a", id: 1 });
typeOf(merge(new Account(), { name: 1 }).name).is<number>(true);
export const failure: Error & { code: number } = merge(new Error(), { code: 1 });
export const list: number[] & { total: number } = merge([1], { total: 1 });
export const cache: Map<string, number> & { hits: number } = merge(new Map<string, number>(), { hits: 1 });

export const both = <A extends object, B extends object>(a: A, b: B): A & B => merge({}, a, b);
export const inferred = <A extends object, B extends object>(a: A, b: B) => merge({}, a, b);
export const inkOf = <T extends Pen>(base: T): number => merge({}, base, { id: 1 }).ink;
export const skipping = <T extends Pen>(base: T, some?: Partial<T>): T => merge({}, base, some);
export const boxed = <V>(value: V) => merge({ value: 1, id: 1 }, { value });
export const variadic = <S extends object[]>(...sources: S) => merge({ id: 1 }, ...sources);
export const cleaned = <T extends object>(value: T) => definedOnly(value);
export const filled = <T extends object>(base: T, some: Partial<T>): T => ({ ...base, ...definedOnly(some) });
export const spreadOut = <T extends object>(some: T) => ({ id: 1, ...definedOnly(some) });
export const alias = merge;
typeOf(boxed("a").value).is<string>(true);
typeOf(inferred(pen, { id: 1 }).id).is<number>(true);
typeOf(variadic({}).id).is<number>(true);

export const input = merge(document.createElement("input"), { extra: 1 });
// @ts-expect-error an element keeps its own type, read-only members included
input.tagName = "a";

export interface Sealed { readonly ink: number; readonly owner?: string }
declare const sealed: Sealed;
merge({}, sealed).ink = 0;
merge({}, pen, sealed).owner = "";
typeOf(merge({}, sealed).ink).is<number>(true);
// @ts-expect-error a copy of an instance is not an instance
export const copied: Account = merge({}, new Account());

export interface Boxed<V> { value: V; label?: string }
export function relabelled<V>(box: Boxed<V>) {
  typeOf(merge({}, box, { label: 1 }).label).is<number>(true);
  typeOf(merge({ value: 1 }, box).value).is<V>(true);
}
