import { bug, safe } from "./elsewhere/run.ts";

const defaults = { size: 1 };
const direct = (given: { size: number }) => Object.assign(defaults, given); // warning
bug(() => (direct({ size: 2 }), defaults.size === 1));
const DEFAULT_PEN = { ink: 1 };
function aliased(given: { ink: number }) { const pen = DEFAULT_PEN; Object.assign(pen, given); return pen; } // warning
bug(() => (aliased({ ink: 2 }), DEFAULT_PEN.ink === 1));
class Lamp {
  static defaults = { watts: 40 };
  options: { watts: number };
  constructor(given: { watts: number }) { this.options = Object.assign(Lamp.defaults, given); } // error
}
bug(() => (new Lamp({ watts: 60 }), Lamp.defaults.watts === 40));
const INITIAL_CART = { total: 0 };
function filled() { const cart = INITIAL_CART; cart.total += 1; return cart; } // warning
bug(() => (filled(), INITIAL_CART.total === 0));

interface Plan { limits: { seats: number }; perks: string[] }
const fresh = (): Plan => ({ limits: { seats: 1 }, perks: [] });
const starter: Plan = { limits: { seats: 1 }, perks: [] };
function seated() { const plan = { ...starter }; plan.limits.seats = 5; return plan; } // warning
bug(() => (seated(), starter.limits.seats === 1));
function pushed() { const plan = Object.assign({}, starter); plan.perks.push("a"); return plan; } // warning
bug(() => (pushed(), starter.perks.length === 0));
const basic: Plan = { limits: { seats: 1 }, perks: [] };
function viaPattern() { const plan = { ...basic }; const { limits } = plan; limits.seats++; return plan; } // warning
bug(() => (viaPattern(), basic.limits.seats === 1));
class Account { plan = { ...basic }; grant() { this.plan.perks.push("a"); } } // warning
bug(() => (new Account().grant(), basic.perks.length === 0));
const DEFAULT_PLAN: Plan = { limits: { seats: 1 }, perks: [] };
const copyOfDefault = () => ({ ...DEFAULT_PLAN }); // warning
function viaFactory() { const plan = copyOfDefault(); plan.limits.seats = 2; }
bug(() => (viaFactory(), DEFAULT_PLAN.limits.seats === 1));
function reducer(state: Plan): Plan { const next = { ...state }; next.limits.seats = 9; return next; } // warning
bug(() => { const before = fresh(); return reducer(before).limits.seats !== before.limits.seats; });

const kept: Plan = { limits: { seats: 1 }, perks: [] };
function copiedToo() { const plan = { ...kept, limits: { ...kept.limits } }; plan.limits.seats = 5; }
function copiedLater() { const plan = { ...kept }; plan.perks = [...plan.perks]; plan.perks.push("a"); }
function topLevel() { const plan = { ...kept }; plan.limits = { seats: 5 }; }
function ofFresh() { const plan = { ...fresh() }; plan.perks.push("a"); }
safe(() => (copiedToo(), copiedLater(), topLevel(), ofFresh(), kept.limits.seats === 1 && kept.perks.length === 0));
const defaultTheme = { tint: "teal" };
function setTheme(given: { tint: string }) { return Object.assign(defaultTheme, given); } // pedantic
function recolour(tint: string) { Object.assign(defaultTheme, { tint }); }
safe(() => (setTheme({ tint: "red" }), recolour("blue"), defaultTheme.tint === "blue"));

function paged(first: { count: number }, second: {}) {
  const defaultPage = { count: 20 };
  const one = Object.assign(defaultPage, first); // error
  return [one, Object.assign(defaultPage, second)];
}
bug(() => paged({ count: 1 }, {})[1].count === 20);
function once(given: { count: number }) { const defaultPage = { count: 20 }; const page = Object.assign(defaultPage, given); return page; }
safe(() => once({ count: 1 }) !== once({ count: 2 }));
const DEFAULT_SETTINGS = { volume: 1 };
class Settings {
  values = DEFAULT_SETTINGS; // warning
  load() { this.values = { volume: 3 }; }
  set(volume: number) { this.values.volume = volume; }
}
bug(() => (new Settings().set(2), DEFAULT_SETTINGS.volume === 1));
const spare: Plan = { limits: { seats: 1 }, perks: [] };
function assignedLater() { let plan: Plan; plan = { ...spare }; plan.perks.push("a"); } // warning
bug(() => (assignedLater(), spare.perks.length === 0));

const DEFAULT_VAULT = { keys: { main: "" } };
function opened(stored: string) { const vault: typeof DEFAULT_VAULT = { ...DEFAULT_VAULT, ...JSON.parse(stored) }; vault.keys.main = "open"; } // warning
bug(() => (opened("{}"), DEFAULT_VAULT.keys.main === ""));
export function attach(given: { refs: { body: { current: number } } }) { const props = { rows: 1, ...given }; props.refs.body.current = 1; }

const BASE_PALETTE: Record<string, string> = { ink: "black" };
const layered = (layers: Record<string, string>[]) => layers.reduce((all, layer) => Object.assign(all, layer), BASE_PALETTE); // warning
bug(() => (layered([{ ink: "red" }]), layered([]).ink === "black"));
const BLANK: { code: number; valve?: string } = { code: 900 };
const extended = <T extends object>(base: T, more: Partial<T>): T => Object.assign(base, more); // warning
bug(() => (extended(BLANK, { valve: "a" }), extended(BLANK, {}).valve === undefined));
const house = { water: { celsius: 90 } };
function brewed(preset?: typeof house) { const brew = { ...(preset ?? house) }; brew.water.celsius = 70; return brew; } // warning
bug(() => (brewed(), house.water.celsius === 90));

const DEFAULT_VERBS: Record<string, boolean> = { GET: true };
let verbs: Record<string, boolean> | undefined;
function knownVerbs(given: string[]) { if (given.length > 0) { verbs = {}; given.forEach((each) => { verbs![each] = true; }); } else { verbs = DEFAULT_VERBS; } return verbs; }
safe(() => (knownVerbs([]), knownVerbs(["PUT"]), !("PUT" in DEFAULT_VERBS)));

function without(plan: Record<string, Record<string, number>>, group: string) { const next = { ...plan, [group]: { ...plan[group] } }; delete next[group].seats; return next; }
safe(() => { const plan = { limits: { seats: 1 } }; without(plan, "limits"); return plan.limits.seats === 1; });
