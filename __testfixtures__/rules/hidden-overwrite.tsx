import { bug, h, propsOf, safe } from "./elsewhere/run.ts";
import { assign } from "./soundshift.ts";

interface Theme { font: string; tint?: string }
interface Tinted { tint: string }
const theme = (): Theme => ({ font: "serif" });
const stored = { tint: "teal", font: 12 };
const tinted: Tinted = stored;
const load = (): Tinted => stored;

bug(() => ({ ...theme(), ...tinted }).font.trim()); // error
bug(() => Object.assign({}, theme(), load()).font.trim()); // error
bug(() => assign(theme(), tinted).font.trim()); // error
const viaParameter = (patch: Tinted): Theme => ({ ...theme(), ...patch }); // error
bug(() => viaParameter(stored).font.trim());
const viaMember = ({ patch }: { patch: Tinted }): Theme => ({ ...theme(), ...patch }); // error
bug(() => viaMember({ patch: stored }).font.trim());
const Label = (props: Theme) => (props.font.trim(), null);
bug(() => <Label font="serif" {...tinted} />); // error
const admin = { name: "root", role: "admin" };
const asGuest = (user: { name: string }) => ({ role: "guest", ...user }); // warning
bug(() => asGuest(admin).role === "guest");

const spaced = { tint: "teal", spacing: 12 };
const harmless: Tinted = spaced;
safe(() => ({ ...theme(), ...harmless }).font.trim());
safe(() => ({ ...tinted, ...theme() }).font.trim());
safe(() => ({ ...theme(), ...tinted, font: "mono" }).font.trim());
const { font, ...withoutFont } = stored;
safe(() => ({ ...theme(), ...withoutFont }).font.trim());
function replaced(patch: Tinted): Theme { patch = { tint: patch.tint }; return { ...theme(), ...patch }; }
safe(() => replaced(stored).font.trim());

const keyless = (extra: object): Theme => ({ ...theme(), ...extra }); // error
bug(() => keyless(stored).font.trim());
const viaRest = ({ tint, ...rest }: Tinted): Theme => ({ ...theme(), ...rest }); // error
bug(() => viaRest(stored).font.trim());
const harmlessExtra = (extra: {}): Theme => ({ ...theme(), ...extra }); // pedantic
safe(() => harmlessExtra(spaced).font.trim());

const heldOpen = (patch: Tinted) => ({ font: undefined, ...patch });
safe(() => heldOpen(stored).font === (12 as unknown));
const faded = (isFaint: boolean, extra: {}) => ({ opacity: isFaint ? 0.5 : 1, ...extra }); // pedantic
bug(() => faded(false, { opacity: 0.9 }).opacity === 1);
const cast = (given: { font: string }) => ({ font: "mono", ...(given as {}) }); // pedantic
safe(() => cast(theme()).font === "serif");
const patched = (state: Theme, patch: { tint?: string }): Theme => ({ ...state, ...patch }); // pedantic
safe(() => patched(theme(), { ...theme(), tint: "teal" }).font === "serif");

const overridden = (overrides = {}) => ({ font: "mono", ...overrides });
safe(() => overridden({ font: "serif" }).font === "serif");

interface Recipe { id: number; title: string }
const inserted = (draft: Omit<Recipe, "id">) => ({ id: 2, ...draft }); // warning
const duplicate = (recipe: Recipe) => inserted({ ...recipe, title: "copy" });
bug(() => duplicate({ id: 1, title: "Dal" }).id === 2);

const Caption = (_: Theme) => null;
const Layered = ({ base, over }: { base: Theme; over: Tinted }) => <Caption {...base} {...over} />; // pedantic
const restyled = { tint: "teal", font: "mono" };
safe(() => propsOf(<Layered base={theme()} over={restyled} />).font.trim());
const served = (options: { port: number }) => ({ framework: "plain", ...options }); // warning
function servedByPlugin(options: { port: number }) { const own: { port: number; framework: string } = { ...options, framework: "plugin" }; return served(own); }
safe(() => servedByPlugin({ port: 1 }).framework === "plugin");
const tracked = (feature: { name: string }) => ({ isTracked: false, ...feature }); // warning
const trackedFeature = { name: "search", isTracked: true };
safe(() => tracked(trackedFeature).isTracked);
