import { bug, safe } from "./elsewhere/run.ts";
import { merge } from "./soundshift.ts";

interface Stamped { at: number; note?: string }
type Shape = { kind: "circle"; radius: number } | { kind: "label"; text: string };
const stamped: Stamped = { at: 1 };

const spread = <T extends Stamped>(item: T): T => ({ ...item, at: "now" }); // error
bug(() => spread(stamped).at.toFixed());
const inferred = <T extends Stamped>(item: T) => ({ ...item, at: null }); // error
bug(() => { const { at }: Stamped = inferred(stamped); return at.toFixed(); });
const copied = <T extends Stamped>(item: T): T => Object.assign({}, item, { at: new Date() }); // error
bug(() => copied(stamped).at.toFixed());
const viaHelper = <T extends Stamped>(item: T): T => merge({}, item, { at: "now" }); // error
bug(() => viaHelper(stamped).at.toFixed());
const inPlace = <T extends Stamped>(item: T) => { Object.assign(item, { at: "now" }); return item; }; // error
bug(() => inPlace<Stamped>({ at: 1 }).at.toFixed());
const open = <T extends Record<string, number>>(item: T): T => ({ ...item, at: "now" }); // error
bug(() => open({ at: 1 }).at.toFixed());
const joined = <T extends Stamped, U extends { at: string }>(item: T, other: U): T => ({ ...item, ...other }); // error
bug(() => joined(stamped, { at: "now" }).at.toFixed());
const erased = <T extends Stamped>(item: T, at?: number): T => ({ ...item, at }); // pedantic
bug(() => erased(stamped).at.toFixed());
const retagged = <T extends Shape>(shape: T): T => ({ ...shape, kind: "circle" }); // pedantic
bug(() => retagged({ kind: "label", text: "a" }).kind === "label");

const fitting = <T extends Stamped>(item: T): T => ({ ...item, at: 0, note: undefined });
safe(() => fitting(stamped).at.toFixed());
const honest = <T extends Stamped>(item: T): Omit<T, "at"> & { at: string } => ({ ...item, at: "now" });
safe(() => honest(stamped).at.trim());
const narrowed = <T extends Shape>(shape: T): T => (shape.kind === "circle" ? { ...shape, kind: "circle" } : shape); // pedantic
safe(() => narrowed({ kind: "label", text: "a" }).kind === "label");

interface Skinned { colors: { ink: string; paper?: string } }
export const reskinned = <T extends Skinned>(item: T, colors: { ink?: string }): T => ({ ...item, colors }); // pedantic

export const patched = <T extends Stamped>(item: T, patch: { note?: string | number }): T => ({ ...item, ...patch }); // pedantic
export const cleared = <T extends Stamped>(item: T, at: number | null): T => ({ ...item, at }); // pedantic
type Encoded<T> = Omit<T, "at"> & { at: string };
const decoded = <T extends Stamped>(item: Encoded<T>): T => ({ ...item, at: Number(item.at) }) as unknown as T;
safe(() => decoded<Stamped>({ at: "1" }).at.toFixed());

const printable = <T extends Stamped>(item: T) => ({ ...item, at: item.at.toFixed() }); // pedantic
safe(() => String(printable(stamped).at) === "1");
const printed = <T extends Stamped>(item: T): T => ({ ...item, at: item.at.toFixed() }); // error
bug(() => printed(stamped).at.toFixed());
function refreshed<T extends { at: number }>(view: { at: number | string }, given: T): void { Object.assign(view, given, { at: "now" }); }
safe(() => { const given = { at: 2 }; refreshed({ at: 1 }, given); return given.at.toFixed(); });
