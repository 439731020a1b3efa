import { bug, h, safe } from "./elsewhere/run.ts";
import { type Extent, Frame, measure, same, sketch } from "./elsewhere/shapes.ts";
import { merge, update } from "./soundshift.ts";

class Meter { ticks = 1; reset = () => 0; read() { return this.ticks; } }
class Refusal extends Error { status = 403; }

bug(() => Object.assign({}, new Meter()).read()); // error
bug(() => ({ ...new Meter() } as Meter).read()); // error
const frozen = (meter: Readonly<Meter>) => ({ ...meter }).read(); // error
bug(() => frozen(new Meter()));
const constrained = <T extends Meter>(meter: T): T => ({ ...meter, ticks: 0 }); // error
bug(() => constrained(new Meter()).read());
bug(() => ({ ...new Map([[1, 2]]) }).get(1)); // error
const members = (seen: ReadonlySet<string>) => merge({}, seen); // error
bug(() => Object.keys(members(new Set("a"))).length > 0);
bug(() => ({ ...new URL("https://example.com/a") }).pathname.trim()); // error
bug(() => ({ ...new Date() }).getTime()); // error
bug(() => ({ ...[1, 2] }).map(String)); // error
bug(() => ({ ...new Refusal("no") }).message.trim()); // error
bug(() => Object.assign({}, "ok").toUpperCase()); // error
bug(() => "id" in { ...Promise.resolve({ id: 1 }) }); // error
const headers = (init: RequestInit) => ({ accept: "text/csv", ...init.headers }); // error
export const anyHeaders = (init: RequestInit) => ({ accept: "text/csv", ...init.headers }); // warning
bug(() => "etag" in [{ headers: new Headers({ etag: "1" }) }].map(headers)[0]);
const viaRest = ({ host, ...others }: URL) => others.pathname.trim(); // error
bug(() => viaRest(new URL("https://example.com/a")));
bug(() => Object.keys(new Map([["a", 1]])).length > 0); // error
const Box = (props: Extent) => (props.width.toFixed(), null);
bug(() => <Box {...measure()} />); // error

const optional = (frame: Frame): { width?: number } => ({ ...frame }); // pedantic
bug(() => optional(new Frame()).width === 4);

// Behind an interface.
const extent: Extent = new Frame();
bug(() => ({ ...extent }).width.toFixed()); // error
bug(() => ({ ...same<Extent>(new Frame()) }).width.toFixed()); // error
export const widen = (given: Extent): Extent => ({ ...given, width: 9 }); // warning
export default function nudge(given: Extent): Extent { return Object.assign({}, given); } // error
const inner = (given: Extent): Extent => ({ ...given }); // error
const outer = (given: Extent) => inner(given);
bug(() => outer(new Frame()).width.toFixed());
const Card = ({ size }: { size: Extent }) => ({ ...size }.width.toFixed(), null); // error
bug(() => <Card size={new Frame()} />);
class Easel { #size?: Extent; fit(size: Extent) { this.#size = size; return this; } copy(): Extent { return { ...this.#size! }; } } // error
bug(() => new Easel().fit(new Frame()).copy().width.toFixed());
class Desk { private size: Extent; constructor() { this.size = new Frame(); this.size = sketch(); } copy(): Extent { return { ...this.size }; } }
safe(() => new Desk().copy().width.toFixed());
class Canvas { constructor(private readonly size: Extent) {} copy(): Extent { return { ...this.size }; } } // error
bug(() => new Canvas(new Frame()).copy().width.toFixed());
const extents: Extent[] = [sketch(), new Frame()];
bug(() => extents.map((each) => ({ ...each }).width.toFixed())); // error
const clone = <T extends object>(value: T): T => ({ ...value }); // error
bug(() => clone(new Meter()).read());
const later = async (): Promise<Extent> => new Frame();
const awaited: Extent = { ...(await later()) }; // error
bug(() => awaited.width.toFixed());

safe(() => ({ ...new Meter() }).reset());
const data: { ticks: number } = { ...new Meter() };
safe(() => data.ticks.toFixed());
safe(() => Object.assign(new Meter(), new Meter()).read());
safe(() => update(new Meter(), { ticks: 2 }).read());
safe(() => ({ ...sketch() }).width.toFixed());
safe(() => ({ ...same<Extent>(sketch()) }).width.toFixed());
safe(() => ({ ...extent, width: extent.width, height: extent.height }).width.toFixed());
const described = (error: Refusal) => ({ ...error, message: error.message });
safe(() => described(new Refusal("no")).message.trim());
function sorted(given: Extent): Extent { return given instanceof Frame ? sketch() : { ...given }; }
safe(() => sorted(new Frame()).width.toFixed());
function pairs(given?: Headers | Record<string, string>) { return given instanceof Headers ? [...given] : Object.entries(given ?? {}); }
safe(() => pairs(new Headers({ etag: "1" })).length === 1);
const byIndex: Record<number, string> = { ...["a", "b"] };
safe(() => byIndex[1] === "b");
safe(() => ({ ...{ start() { return 1; } } }).start());

// Through collections, fields and callbacks.
const pushed: Extent[] = [];
pushed.push(new Frame());
bug(() => pushed.filter(Boolean).map((each) => ({ ...each }).width.toFixed())); // error
const byName = new Map<string, Extent>();
byName.set("a", new Frame());
bug(() => ({ ...byName.get("a")! }).width.toFixed()); // error
bug(() => { for (const [, each] of byName) ({ ...each }).width.toFixed(); }); // error
const table: Record<string, Extent> = {};
table["a"] = new Frame();
bug(() => Object.values(table).map((each) => ({ ...each }).width.toFixed())); // error
class Shelf { items: Extent[] = []; put(item: Extent) { this.items.push(item); return this; } copies(): Extent[] { return this.items.map((each) => ({ ...each })); } } // error
bug(() => new Shelf().put(new Frame()).copies()[0].width.toFixed());
class Wall { size: Extent = sketch(); hang(size: Extent) { this.size = size; return this; } copy(): Extent { return { ...this.size }; } } // error
bug(() => new Wall().hang(new Frame()).copy().width.toFixed());
class Crate { constructor(readonly size: Extent) {} }
const crate = new Crate(new Frame());
bug(() => ({ ...crate.size }).width.toFixed()); // error
safe(() => ({ ...new Crate(sketch()).size }).width.toFixed());
const handed = (given: Extent): Extent => ({ ...given }); // error
bug(() => [new Frame()].map(handed)[0].width.toFixed());
const withFrame = <T,>(use: (size: Extent) => T) => use(new Frame());
bug(() => withFrame((size) => ({ ...size }).width.toFixed())); // error
const first = (...sizes: Extent[]): Extent => { const [size] = sizes; return { ...size }; }; // error
bug(() => first(new Frame()).width.toFixed());
const [, plain]: [Extent, Extent] = [new Frame(), sketch()];
safe(() => ({ ...plain }).width.toFixed());
safe(() => pushed.map(({ width, height }): Extent => ({ width, height })).map((each) => ({ ...each }).width.toFixed()).join());

// On purpose.
safe(() => (({ ...new Map() }) as any).size === undefined);
const moved = <T extends Meter>(meter: T): Meter => { const { ticks, ...state } = meter; return Object.assign(new Meter(), { ...state }); };
safe(() => moved(new Meter()).read());
class Wrapped extends Error { constructor(cause: Refusal) { super(cause.message); Object.assign(this, cause); } }
safe(() => new Wrapped(new Refusal("no")).message.trim());
export const restyled = (style: { gap?: number } | (() => object)) => ({ color: "red", ...style });
const standIn = { href: "/" } as URL;
safe(() => ({ ...standIn }).href.trim());
function copied<T>(value: T): T { if (value instanceof Map) return value; return { ...value }; }
safe(() => ({ ...copied(sketch()) }).width.toFixed());

const indexed = [["a", 1] as const].reduce((all, [key, value]) => ({ ...all, [key]: value }), []);
safe(() => "a" in indexed);
function misused() { const table: Map<string, number> & { a?: number } = new Map(); table["a"] = 1; return Object.keys(table); }
safe(() => misused().length === 1);

// A member of a union that nobody is seen to pass.
export const themed = (style: { gap?: number } | { gap?: number }[]) => ({ color: "red", ...style }); // pedantic

export const statics = (source: Function | Record<string, number>) => Object.keys(source);
export class Inspected { size() { return 1; } inspect() { return { ...this }; } } // error
function renamed<T extends object>(data: T): T { const copy: Record<string, any> = Object.assign({}, data); for (const key of Object.keys(copy)) if (copy[key].$re) copy[key] = new RegExp(copy[key].$re); else if (copy[key].$and) copy[key] = renamed(copy[key]); return copy as T; }
safe(() => renamed({ name: { $re: "a" } }).name instanceof RegExp);
const anonymous = (url: URL): URL => ({ ...url, username: "" }); // error
bug(() => anonymous(new URL("https://example.com/a")).pathname.trim());
const logged = (facts: Record<string, any>) => ({ level: 1, ...facts }); // error
bug(() => "href" in logged(new URL("https://example.com")));
const started = Object.assign(Promise.resolve(1), { id: 1, stop: () => 0 });
const { id, ...handle } = started;
safe(() => handle.stop() === 0);
const decorated = (parent: () => void) => Object.assign(() => {}, parent, { level: 1 });
safe(() => decorated(() => {}).level === 1);
const raised = (error: Error): Error => ({ ...error, message: error.message, stack: error.stack }); // error
bug(() => raised(new Error("no")).name.trim());

const names = ["a"];
safe(() => Object.assign([], names).length === 1);
class Account { id = 1; get isActive() { return true; } }
function snapshot(account: { id: number; isActive: boolean }) { const copy: typeof account = { ...account }; copy.isActive = account.isActive; return copy; }
safe(() => snapshot(new Account()).isActive);
const kindOf = (value: unknown) => (value instanceof Map ? "map" : "object");
const pairsOf = (value: Map<string, number> | Record<string, number>) => (kindOf(value) === "map" ? [...(value as Map<string, number>)] : Object.entries(value));
safe(() => pairsOf(new Map([["a", 1]])).length === 1);
const parsedTable = (): Map<string, number> => JSON.parse('{ "a": 1 }');
safe(() => Object.keys(parsedTable()).length === 1);
const tagless = Object.assign(() => 1, {});
bug(() => "call" in { ...tagless }); // warning
safe(() => Object.values({ ...names, 0: "b" }).join() === "b");
class Timeout extends Error { seconds = 1; }
const facts = (error: Timeout): { seconds: number } => ({ ...error });
safe(() => facts(new Timeout()).seconds === 1);
const reply = (): Promise<{ id: number }> => new Promise((resolve) => resolve({ id: 1 }));
export const replied = async () => { const answer: {} = await reply(); return { ...answer }; };
export const waived = (url: URL): URL =>
  // oxlint-disable-next-line typescript/no-misused-spread
  ({ ...url, hash: "" }); // pedantic
export const canCancel = () => Object.keys(AbortController.prototype).includes("abort");
safe(canCancel);
class Outage extends Error { region = "north"; facts() { const { name: _, ...facts } = this; return facts; } } // warning
safe(() => new Outage().facts().region === "north");
const ticksOf = <T extends { ticks: number }>(given: { ticks: number }): T => ({ ...(given as T), ticks: 0 }); // warning
safe(() => ticksOf(new Meter()).ticks === 0);
export const whenMade = <T extends object>(made: T | Promise<T>) => (made instanceof Promise ? made.then((value) => Object.assign({}, value)) : made);
declare global { interface Proxy { host: string; isOn: boolean } }
const switched = (proxy: Proxy): Proxy => ({ ...proxy, isOn: true });
safe(() => switched(JSON.parse('{ "host": "a" }')).host === "a");
class Overlay { before: Overlay | object = {}; draw() { return 1; } remember(keep: <T>(value: T) => T) { const copy: this = keep({ ...this }); this.before = copy; } } // warning
safe(() => { const overlay = new Overlay(); overlay.remember((value) => value); return overlay.draw() === 1; });
export const hasTwoKeys = (value: Date | { name: string }) => Object.keys(value).length === 2; // pedantic
type Toggle = [isOn: boolean] & { isOn: boolean };
const labelled = (toggle: Toggle) => ({ ...toggle, label: "power" });
safe(() => labelled(Object.assign([true] as [boolean], { isOn: true })).isOn);
const restoreKeys = (saved: Object) => Object.entries(saved); // pedantic
export const onSaved = (stored: { keys: Map<string, string> }) => restoreKeys(stored.keys);
export const withOwnState = (store: (() => number) & { reset(): void }) => Object.assign({}, store, { count: 1 });
export const routesOf = (route: Record<string, string> | Promise<string>) => Object.entries(route); // pedantic
export function edited(meter: Meter, edit: (draft: Meter) => void) { const draft = Object.assign({}, meter); edit(draft); } // warning
