import { bug, h, propsOf, safe } from "./elsewhere/run.ts";
import { definedOnly, merge } from "./soundshift.ts";

interface Pen { ink: number; nib: string; owner?: string }
const pen = (): Pen => ({ ink: 3, nib: "fine" });
const dry: Partial<Pen> = { ink: [1].at(1) };

const spread = (given: Partial<Pen>): Pen => ({ ...pen(), ...given }); // warning
bug(() => spread(dry).ink.toFixed());
const copied = (given: Partial<Pen>) => Object.assign({}, pen(), given); // warning
bug(() => copied(dry).ink.toFixed());
const inPlace = (live: Pen, given: Partial<Pen>) => Object.assign(live, given); // warning
bug(() => inPlace(pen(), dry).ink.toFixed());
const viaHelper = (live: Pen, given: Partial<Pen>) => { merge(live, given); return live; }; // warning
bug(() => viaHelper(pen(), dry).ink.toFixed());
const viaRest = ({ owner, ...rest }: Partial<Pen>) => ({ ink: 1, ...rest }).ink.toFixed(); // warning
bug(() => viaRest(dry));
const viaUnion = (given: { ink?: number } | { nib: string }): Pen => ({ ...pen(), ...given }); // warning
bug(() => viaUnion(dry).ink.toFixed());
const viaConstraint = <T extends { ink?: number }>(given: T): Pen => ({ ...pen(), ...given }); // warning
bug(() => viaConstraint(dry).ink.toFixed());
const anyKey = <T,>(whole: T, given: Partial<T>): T => ({ ...whole, ...given }); // warning
bug(() => anyKey(pen(), dry).ink.toFixed());
export const patched = <T,>(state: T, patch: Partial<T>): T => ({ ...state, ...patch }); // pedantic
export const settled = <T,>(defaults: T, given: Partial<T>): T => ({ ...defaults, ...given }); // pedantic
const shown = (given: Partial<Pen>): Pen => ({ ...pen(), ...given }); // error
bug(() => shown({ ink: undefined }).ink.toFixed());
class Holder { ink = 1; constructor(given: { ink?: number }) { Object.assign(this, given); } } // warning
bug(() => new Holder(dry).ink.toFixed());
const Gauge = (props: { ink: number }) => (props.ink.toFixed(), null);
const Panel = (props: { ink?: number }) => <Gauge ink={2} {...props} />; // warning
bug(() => Panel(dry));
function built(ink?: number): Pen { const patch: Partial<Pen> = {}; patch.ink = ink; return { ...pen(), ...patch }; } // warning
bug(() => built().ink.toFixed());

const filtered = (given: Partial<Pen>): Pen => ({ ...pen(), ...definedOnly(given) });
safe(() => filtered(dry).ink.toFixed());
const lastWord = (given: { ink?: number }): Pen => ({ ...pen(), ...given, ink: given.ink ?? 3 });
safe(() => lastWord(dry).ink.toFixed());
function guarded(ink?: number): Pen { const patch: Partial<Pen> = {}; if (ink) patch.ink = ink; return { ...pen(), ...patch }; }
safe(() => guarded().ink.toFixed());
function padded(isFull: boolean): Pen { const extra = isFull ? { ink: 9 } : {}; return { ...pen(), ...extra }; }
safe(() => padded(false).ink.toFixed());
function withFallback(given: { ink?: number }) { const { ink = 1 } = { ink: 2, ...given }; return ink; }
safe(() => withFallback(dry).toFixed());
const stillOptional = (kept: Partial<Pen>, given: Partial<Pen>): Partial<Pen> => ({ ...kept, ...given });
safe(() => stillOptional({ nib: "fine" }, dry).nib === "fine");
const untyped = (given: any): Pen => ({ ...pen(), ...given });
safe(() => untyped({}).ink.toFixed());

const optionalDefault = (given: Partial<Pen>): Partial<Pen> => ({ ink: 1, ...given }); // warning
const forwarding = (ink?: number) => optionalDefault({ ink });
bug(() => forwarding().ink === 1);
const Dial = ({ nib, ...rest }: Partial<Pen>) => <Gauge ink={2} {...rest} />; // error
bug(() => <Dial ink={undefined} />);
const allVisible = (given: Partial<Pen>): Pen => ({ ...pen(), ...given });
safe(() => allVisible({ ink: 1 }).ink.toFixed() && allVisible({ nib: "broad" }).ink.toFixed());
const handedOn = (given: Partial<Pen>): Pen => ({ ...pen(), ...given }); // warning
bug(() => handedOn({}) && handedOn.call(null, dry).ink.toFixed());

export const forOthers = (given: Partial<Pen>): Pen => ({ ...pen(), ...given }); // warning
export const patchForOthers = (live: Pen, given: Partial<Pen>): Pen => ({ ...live, ...given }); // pedantic
export const patchInUse = (live: Pen, given: Partial<Pen>): Pen => ({ ...live, ...given }); // pedantic
safe(() => patchInUse(pen(), { ink: 0 }).ink.toFixed());
class Entity { ink!: number; constructor(given: Partial<Entity>) { Object.assign(this, given); } }
safe(() => new Entity(dry).ink === new Entity({}).ink);

// What a missing value does as well, and what nobody sets out to clear.
export const switched = (given: { isLoud?: boolean }): { isLoud: boolean } => ({ isLoud: false, ...given }); // pedantic
export const requested = (given: RequestInit): { method: string } => ({ method: "GET", ...given }); // pedantic
const Label = (props: { weight?: number }) => <Text weight={600} {...props} />; // pedantic
const Text = (_: { weight?: number }) => null;
safe(() => propsOf(<Label weight={undefined} />).weight === undefined);
class Limits { declare readonly wait?: number; }
const waiting = (limits: Limits): { wait?: number } => ({ wait: 10, ...limits });
safe(() => waiting(new Limits()).wait === 10);
export const paint = (element: HTMLElement, color?: string) => void Object.assign(element.style, { color });
export const tagged = (given: { kind?: "turn" }): { kind: "turn" } => ({ kind: "turn", ...given }); // pedantic
const Meter = (_: { level: number }) => null;
export const Wired = (props: { level?: number }) => <Meter level={Math.random()} {...props} />; // pedantic
export const charted = (given: { chartType?: "bar" | "pie" }): { chartType: string } => ({ chartType: "bar", ...given }); // warning
const hinted = (given: { hint?: string }): { hint?: string } => ({ hint: "", ...given });
safe(() => !hinted({ hint: undefined }).hint);
export function refill(live: Pen, given: { ink?: number }) { Object.assign(live, given); live.ink = given.ink ?? 0; return live; }
safe(() => refill(pen(), { ink: undefined }).ink === 0);
bug(() => Object.assign({}, pen(), { nib: undefined } as Partial<Pen>).nib.trim()); // error
class Quadrant {
  settings: { depth?: number };
  constructor(given: { depth?: number }) { this.settings = { depth: 10, ...given }; } // warning
  split() { return new Quadrant({ depth: this.settings.depth }); }
}
safe(() => new Quadrant({}).split().settings.depth === 10);
const cleared = (live: Pen, patch: Partial<Pen>): Pen => ({ ...live, ...patch }); // error
bug(() => cleared(pen(), { nib: undefined }).nib.trim());
const stored = (key: string): Promise<unknown> => fetch(key).then((response) => response.json());
export const restored = async (): Promise<Pen> => ({ ink: 1, nib: "fine", ...((await stored("pen")) as Partial<Pen>) });
