import { bug, safe } from "./elsewhere/run.ts";

type Paid = { state: "paid"; invoice: string };
type Booking = Paid | { state: "held"; invoice?: string };
const paid = (): Booking => JSON.parse('{ "state": "paid", "invoice": "a1" }');
const isWhole = (booking: Booking) => booking.state === "held" || booking.invoice.trim();

function generic<T extends Booking>(booking: T): T { delete booking.invoice; return booking; } // pedantic
bug(() => isWhole(generic(paid())));
function union(booking: Booking) { delete booking["invoice"]; return booking; } // pedantic
bug(() => isWhole(union(paid())));
function computed<T extends Paid, K extends keyof T>(booking: T, key: K): T { delete booking[key]; return booking; } // pedantic
bug(() => isWhole(computed({ state: "paid", invoice: "a1" }, "invoice")));
const settled: Paid = { state: "paid", invoice: "a1" };
function shown<T extends Booking>(booking: T): void { delete booking.invoice; } // warning
bug(() => (shown(settled), isWhole(settled)));

function narrowed(booking: Booking) { if (booking.state === "held") delete booking.invoice; return booking; }
safe(() => isWhole(narrowed(paid())));
function retagged(booking: Booking) { delete booking.invoice; booking.state = "held"; return booking; }
safe(() => isWhole(retagged(paid())));
function omit<T extends Paid, K extends keyof T>(booking: T, key: K): Omit<T, K> { const copy = { ...booking }; delete copy[key]; return copy; }
safe(() => omit({ state: "paid", invoice: "a1" }, "invoice").state === "paid");
function pruned(given: { ink: number; cap?: 1 }, known: object) { for (const key in given) if (!(key in known)) delete given[key as keyof typeof given]; return given; } // pedantic
safe(() => pruned({ ink: 1 }, { ink: 0 }).ink.toFixed());

export function asked<T extends { id: number; slip: string } | { id: string; slip?: string }>(given: T): T { if (given.slip === "void") delete given.slip; return given; } // pedantic
export function tidied(booking: Booking) { if ("invoice" in booking) delete booking.invoice; } // pedantic
export function filed(booking: Booking, drawer: unknown[]) { drawer.push(booking.invoice); delete booking.invoice; } // pedantic
type Registry = { version: string; trace?: object; metrics?: object; logs?: object };
export function unregister(registry: Registry, name: keyof Registry) { delete registry[name]; } // pedantic
export class Editor { title = ""; destroy() { for (const field in this) delete this[field]; } } // pedantic
export function emptied(all: { a: number; b: number }) { Object.keys(all).forEach((key) => { delete all[key as "a" | "b"]; }); } // pedantic
