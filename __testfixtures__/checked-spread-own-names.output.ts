import { loadPen } from "./pens";
import type { Pen } from "./pens";

interface Desk { lamp: { watts: number; lit: boolean; shade?: string }; width: number; id: string }
type Lamp = Desk["lamp"];
declare function measure(): Omit<Desk, "id" | "lamp"> & { depth: number };
declare const frozen: Readonly<Desk>;
declare const desk: Desk;
export const spare: Lamp[] = [];

// The file's own name for a type that the compiler knows by none.
export const dimmed = () => [{ ...desk.lamp, watts: 1 } satisfies Lamp];
export const brightened = (lamps = [desk.lamp]) => lamps.map((lamp) => ({ ...lamp, watts: 2 }) satisfies Lamp);

// The type that declares the keys, where the value's own is a mouthful.
export const measured = () => [{ ...measure(), width: 3 } satisfies Partial<Desk>];

// A name is imported before a query is written, and no modifier is repeated.
export const drained = (p = loadPen()) => [{ ...p, ink: 0 } satisfies Pen];
export const widened = () => [{ ...frozen, width: 4 } satisfies Desk];
