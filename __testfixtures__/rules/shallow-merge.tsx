import { type Attributes, bug, drawn, h, propsOf, safe } from "./elsewhere/run.ts";

interface Retry { attempts?: number; delay?: number }
interface Options { name?: string; retry?: Retry; net?: { retry?: Retry }; at?: { x: number; y: number } }
const stock: Options = { retry: { attempts: 3, delay: 100 }, net: { retry: { attempts: 3, delay: 100 } } };

const spread = (given: Options): Options => ({ ...stock, ...given }); // warning
bug(() => spread({ retry: { delay: 5 } }).retry?.attempts === 3);
const assigned = (given: Options): Options => Object.assign({}, stock, given); // warning
bug(() => assigned({ net: { retry: { delay: 5 } } }).net?.retry?.attempts === 3);
const inPlace = (given: Options): Options => ({ retry: { attempts: 3 }, ...given }); // warning
bug(() => inPlace({ retry: { delay: 5 } }).retry?.attempts === 3);
export const published = (given: Options): Options => ({ ...stock, ...given }); // warning
export const request = (given: { headers?: Record<string, string> }) => ({ headers: { accept: "text/csv" }, ...given }).headers?.accept; // warning
const Bar = (props: Attributes) => <div style={{ width: 9 }} {...props} />; // pedantic
const Tile = (props: Attributes) => <div style={{ width: 9, color: "blue" }} {...props} />; // warning
bug(() => (void (<Tile style={{ color: "red" }} />), "width" in drawn.style));
bug(() => (void (<Bar style={{ color: "red" }} />), drawn.style.width === 9));

const deep = (given: Options): Options => ({ ...stock, ...given, net: stock.net, retry: { ...stock.retry, ...given.retry } });
safe(() => deep({ retry: { delay: 5 } }).retry?.attempts === 3);
const whole = (given: Options): Options => ({ ...stock, ...given });
safe(() => whole({ retry: { attempts: 1, delay: 5 } }).retry?.attempts === 1);
export const position = (given: Options): Options => ({ at: { x: 0, y: 0 }, ...given });
safe(() => position({ at: { x: 1, y: 1 } }).at?.y === 1);
function afterwards(given: Options): Options { const all = { retry: { delay: 1 }, ...given }; all.retry = { delay: 1, ...given.retry }; return all; }
safe(() => afterwards({ retry: { attempts: 1 } }).retry?.delay === 1);

interface Hover { delay?: number | { open?: number; close?: number } }
export const hover = (given: Hover): Hover => ({ delay: { open: 250, close: 250 }, ...given });

const stockOptions = (): Options => ({ retry: { attempts: 3, delay: 100 } });
const made = (given: Options): Options => ({ ...stockOptions(), ...given }); // warning
bug(() => made({ retry: { delay: 5 } }).retry?.attempts === 3);
class Client { options = stockOptions(); configure(given: Options) { this.options = { ...this.options, ...given }; return this; } } // warning
bug(() => new Client().configure({ retry: { delay: 5 } }).options.retry?.attempts === 3);
// Stand-ins for those of React.
export function useState<T>(first: T): [T, (update: (old: T) => T) => T] { return [first, (update) => update(first)]; }
function patched(given: Options) { const [, setOptions] = useState(stock); return setOptions((old) => ({ ...old, ...given })); } // warning
bug(() => patched({ retry: { delay: 5 } }).retry?.attempts === 3);
export class Quiet { options = stockOptions(); configure(given: Options) { this.options = { ...this.options, ...given }; } }
const withDefaults = <T extends object>(defaults: T, given: T): T => ({ ...defaults, ...given }); // warning
bug(() => withDefaults(stock, { retry: { delay: 5 } }).retry?.attempts === 3);
export const createContext = <T,>(first: T) => ({ first });
export const useContext = <T,>(context: { first: T }) => context.first;
const Shared = createContext(stock);
function nested(given: Options): Options { const outer = useContext(Shared); return { ...outer, ...given }; } // warning
bug(() => nested({ retry: { delay: 5 } }).retry?.attempts === 3);
interface Motion { from?: { x?: number; scale?: number; opacity?: number } }
const Moving = (_: Motion) => null;
const Slide = (props: Motion) => <Moving from={{ x: 9, opacity: 1 }} {...props} />; // pedantic
safe(() => propsOf(<Slide from={{ scale: 2 }} />).from.scale === 2);

export function previews() {
  const base: { size?: { examples?: string; values?: number[] } } = { size: { examples: "*" } };
  const states: typeof base = { size: { values: [36] } };
  return { ...base, ...states }; // pedantic
}
const linkDefaults = { start: { waits: true, seconds: 5 } };
export class Link {
  config: { start?: { waits?: boolean; seconds?: number } };
  constructor(config: Link["config"]) { this.config = { ...linkDefaults, ...config }; }
  get seconds() { return { ...linkDefaults.start, ...this.config.start }["seconds"] ?? 0; }
}
safe(() => new Link({ start: { waits: false } }).seconds === 5);
