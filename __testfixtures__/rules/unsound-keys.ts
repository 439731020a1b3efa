import { bug, safe } from "./elsewhere/run.ts";
import { keys } from "./soundshift.ts";

interface Stock { apples: number; pears: number }
interface Prices { apples: number; plums: number }
const stock: Stock = { apples: 1, pears: 2 };
const prices: Prices = { apples: 1, plums: 2 };
const byFloor: Record<number, string> = { 1: "hall" };
enum Level { Low, High }
enum Tone { Warm = "warm", Cool = "cool" }
enum Mood { Calm = "Calm" }

bug(() => (Object.keys(stock) as (keyof Prices)[]).map((key) => prices[key].toFixed())); // warning
bug(() => (Object.entries(stock) as [keyof Prices, number][]).map(([key]) => prices[key].toFixed())); // warning
bug(() => Object.keys(stock).map((key) => prices[key as keyof Prices].toFixed())); // warning
bug(() => { for (const key in stock) prices[key as keyof Prices].toFixed(); }); // warning
bug(() => (Object.keys(byFloor) as unknown as number[]).map((floor) => floor.toFixed())); // warning
bug(() => (Object.getOwnPropertyNames(stock) as (keyof Prices)[]).map((key) => prices[key].toFixed())); // warning
bug(() => (Object.keys(Level) as (keyof typeof Level)[]).map((name) => Level[name].toFixed())); // warning
bug(() => (Object.values(Level) as Level[]).map((level) => level.toFixed())); // warning
bug(() => (Object.keys(Tone) as Tone[]).includes(Tone.Warm)); // warning
bug(() => (Object.entries(Level) as [string, Level][]).map(([, level]) => level.toFixed())); // warning
const theirs = <T extends object, U>(from: T, other: U) => (Object.keys(from) as (keyof U)[]).map((key) => other[key]); // pedantic
bug(() => theirs(stock, prices).map((price) => price.toFixed()));
const labelled = { apples: 1, pears: 2, label: "autumn" };
const cast = (given: Stock) => (Object.keys(given) as (keyof Stock)[]).map((key) => given[key].toFixed()); // warning
bug(() => cast(labelled));
const viaHelper = (given: Stock) => keys(given).map((key) => given[key].toFixed()); // warning
bug(() => viaHelper(labelled));

safe(() => (Object.keys(stock) as (keyof Stock)[]).map((key) => stock[key].toFixed()).join());
safe(() => (Object.keys(Mood) as Mood[]).includes(Mood.Calm));
safe(() => (Object.values(Tone) as Tone[]).includes(Tone.Warm));
safe(() => Object.keys(byFloor).map((floor) => byFloor[floor as unknown as number].trim()).join());
safe(() => Object.keys(stock).map((key) => key in prices && prices[key as keyof Prices].toFixed()).join());
safe(() => (Object.keys(Level).filter((name) => isNaN(+name)) as (keyof typeof Level)[]).map((name) => Level[name].toFixed()).join());

bug(() => Object.values(Level).length === 2); // warning
const choices = (source: object) => Object.entries(source).map(([name]) => name); // warning
bug(() => choices(Level).length === 2);
safe(() => Object.values(Level).flatMap((each) => (typeof each === "number" ? each : [])).length === 2);
safe(() => Object.values(Tone).length === 2);

const roomAt = (floor: number) => byFloor[floor];
safe(() => Object.keys(byFloor).map((floor) => roomAt(floor as unknown as number).trim()).join()); // pedantic
bug(() => Object.keys(byFloor).map((floor) => (floor as unknown as number) + 1)[0] === 2); // error
const some: Partial<Stock> = { apples: 1 };
safe(() => (Object.keys(some) as "apples"[]).map((key) => prices[key].toFixed()).join()); // pedantic

const setPrice = (name: keyof Prices, value: number) => Reflect.set(prices, name, value);
bug(() => Object.entries(stock).every(([key, value]) => setPrice(key as keyof Prices, value)) && !("pears" in prices)); // warning

enum Flavour { Sweet, Sour }
export const flavourSchema = { enum: Object.values(Flavour) }; // warning
const oneOf = (allowed: number[]) => (given: number) => allowed.includes(given);
safe(() => oneOf(Object.values(Flavour) as Flavour[])(Flavour.Sour)); // warning
const widths = { graph: 1, author: 2 };
const zones = new Map<"author", number>();
export const zoned = Object.keys(widths).map((name) => zones.get(name as "author")); // pedantic
const bareStock = { __proto__: null, apples: 1 };
safe(() => (Object.keys(bareStock) as "apples"[]).join() === "apples");
