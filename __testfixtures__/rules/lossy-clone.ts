import { bug, safe } from "./elsewhere/run.ts";

class Money { cents = 1; format() { return `${this.cents}c`; } }
interface Order { id: number; placed: Date }
interface Cart { lines: { price: Money }[]; seen: Set<string> }
const order: Order = { id: 1, placed: new Date(0) };
const cart: Cart = { lines: [{ price: new Money() }], seen: new Set() };

bug(() => (JSON.parse(JSON.stringify(order)) as Order).placed.getTime()); // error
const returned = (given: Cart): Cart => JSON.parse(JSON.stringify(given)); // error
bug(() => returned(cart).seen.has("a"));
function inSteps(given: Order): Order { const text = JSON.stringify(given); return JSON.parse(text); } // error
bug(() => inSteps(order).placed.getTime());
const generic = <T>(value: T): T => JSON.parse(JSON.stringify(value)); // warning
bug(() => generic([order])[0].placed.getTime());
bug(() => structuredClone(new Money()).format()); // error
bug(() => structuredClone(cart).lines[0].price.format()); // warning

safe(() => structuredClone(order).placed.getTime());
const plain = (given: { ids: number[] }): { ids: number[] } => JSON.parse(JSON.stringify(given));
safe(() => plain({ ids: [1] }).ids.length === 1);
const honest = (given: Order): { id: number; placed: string } => JSON.parse(JSON.stringify(given));
safe(() => honest(order).placed.trim());
const revived = (given: Order): Order => JSON.parse(JSON.stringify(given), (key, value) => (key === "placed" ? new Date(value) : value));
safe(() => revived(order).placed.getTime() === 0);
function repaired(given: Order): Order { const copy: Order = JSON.parse(JSON.stringify(given)); copy.placed = new Date(given.placed); return copy; }
safe(() => repaired(order).placed.getTime() === 0);
const rebuilt = (given: Money): Money => Object.assign(new Money(), structuredClone(given));
safe(() => rebuilt(new Money()).format());

const initial = <T>(given: T | (() => T)): T => (typeof given === "function" ? (given as () => T)() : structuredClone(given));
safe(() => initial(() => 1) === 1);

interface Remote { audio: { processor: { init?: string; at: Date } } }
export const remote = (given: Remote): Remote => JSON.parse(JSON.stringify(given)); // warning
interface Tool { icon: string | Iterable<{ draw(): void }> }
const tool = (given: Tool): Tool => JSON.parse(JSON.stringify(given));
safe(() => tool({ icon: "pen" }).icon === "pen");
type Frozen<T> = T extends object ? { readonly [Key in keyof T]: T[Key] } : T;
export const branded = (given: { amount: Frozen<number & { unit: "g" }> }) => structuredClone(given);
class Memo<Value> { get(load: () => Value): Value { return JSON.parse(JSON.stringify(load())); } } // error
bug(() => new Memo<{ at: Date }>().get(() => ({ at: new Date(0) })).at.getTime());

const duplicate = <T>(value: T): T => JSON.parse(JSON.stringify(value));
function retried(given: { tries: number; due: Date }) { const copy = duplicate(given); copy.due = given.due; return copy; }
safe(() => retried({ tries: 1, due: new Date(0) }).due.getTime() === 0);
const twinOf = <T>(value: T): T => JSON.parse(JSON.stringify(value)); // error
function mended(given: { due: Date }) { const copy = twinOf(given); copy.due = given.due; return copy; }
safe(() => mended({ due: new Date(0) }).due.getTime() === 0);
bug(() => twinOf({ due: new Date(0) }).due.getTime());
class Tariff { rate = 1; toJSON(): object { return { rate: this.rate }; } }
export const sent = (tariff: Tariff): Tariff => JSON.parse(JSON.stringify(tariff.toJSON() as Tariff)); // warning
export const twin = (money: Money): Money => structuredClone(money); // warning
export function repriced(money: Money) { const before = structuredClone(money); return { before, money }; } // warning
function duplicated(money: Money): Money { const copy = structuredClone(money); return copy; } // error
bug(() => duplicated(new Money()).format());
