import { bug, h, propsOf, safe } from "./elsewhere/run.ts";

interface Cart { total: number; paid: boolean; coupon?: string; minX?: number }
const cart = (): Cart => ({ total: 1, paid: false });
const next = (step: (previous: Cart) => Cart) => step(cart());
const fits = (value: Cart) => Object.keys(value).every((key) => ["total", "paid", "coupon"].includes(key));

const live = cart();
Object.assign(live, { totl: 4 }); // error
bug(() => live.total === 4);
bug(() => next((previous) => ({ ...previous, payed: true })).paid); // error
bug(() => fits(next((previous) => ({ ...previous, settled: true })))); // warning
bug(() => fits({ ...cart(), refunded: true } as Cart)); // warning
const mapped: Cart[] = [cart()].map((each) => ({ ...each, shipped: true })); // warning
bug(() => mapped.every(fits));
const later: Promise<Cart> = Promise.resolve(cart()).then((each) => ({ ...each, shipped: true })); // warning
const arrived = await later;
bug(() => fits(arrived));
const orders: { cart: Cart }[] = [{ cart: cart() }].map((each) => ({ ...each, cart: { ...each.cart, gift: true } })); // warning
bug(() => orders.every((each) => fits(each.cart)));
const mixed = { paid: true, gift: true };
Object.assign(live, mixed); // pedantic
bug(() => !("gift" in live));
const slip = () => ({ ...cart(), copuon: "TEN" }); // error
bug(() => slip().coupon === "TEN");
const conditional = (code?: string): Cart => ({ ...cart(), ...(code && { voucher: code }) }); // warning
bug(() => fits(conditional("TEN")));
const patch = { totall: 9 };
const viaConstant = (): Cart => ({ ...cart(), ...patch }); // error
bug(() => viaConstant().total === 9);
const stranger = (courier: { depot: string }): Cart => ({ ...cart(), ...courier }); // warning
bug(() => fits(stranger({ depot: "north" })));
const generic = <T extends Cart>(given: T): T => ({ ...given, totla: 2 }); // error
bug(() => generic(cart()).total === 2);
let isBold: boolean | undefined;
const Badge = (props: { text: string; bold?: boolean }) => ((isBold = props.bold), null);
const badge = (isLoud: boolean) => <Badge text="new" {...(isLoud && { bolt: true })} />; // error
bug(() => (badge(true), isBold === true));

const extended = () => ({ ...cart(), shippedOn: "Friday", minY: 0, totals: [1] });
safe(() => extended().shippedOn === "Friday");
safe(() => Object.assign(cart(), { receipt: "r1" }).receipt === "r1");
const counts = (given: Record<string, number>): Record<string, number> => ({ ...given, anything: 1 });
safe(() => counts({}).anything === 1);
const failure = new Error("gone");
Object.assign(failure, { code: 410 });
safe(() => "code" in failure);
const forwarded = (props: { text: string; isTracked: boolean }) => <Badge {...props} {...{ "data-id": 1 }} />;
safe(() => propsOf(forwarded({ text: "new", isTracked: true })).text === "new");
safe(() => next((previous) => ({ ...previous, paid: true })).paid);
const ranked: Cart[] = [cart(), { ...cart(), total: 2 }].map((each) => ({ ...each, rank: -each.total })).sort((a, b) => a.rank - b.rank);
safe(() => ranked[0].total === 2);
const styled = (style: { color?: string }): { color?: string } => ({ ...style, ...{ "--gap": 1 } });
safe(() => "--gap" in styled({}));
let inferred = [{ id: 1 }];
inferred = inferred.map((each) => ({ ...each, canRemove: true }));
safe(() => "canRemove" in inferred[0]);
const renamed = (row: { signedURL: string }) => ({ ...row, signedUrl: row.signedURL });
safe(() => renamed({ signedURL: "a" }).signedUrl === "a");
safe(() => propsOf(<Badge text="new" {...{ component: "a", to: "/" }} />).to === "/");

// A further key, for a type that the project has not written.
const request: RequestInit = {};
Object.assign(request, { agent: "own" }); // warning
const attributes = { role: "option" };
Object.assign(attributes, { hint: "new" }); // warning
Object.assign(attributes, { "data-id": 1 });
class Picker { static size = 1; }
Object.assign(Picker, { Range: 2 });
const Forwarder = (props: { id?: string; onClickCapture?(): void }) => <div {...props} />;
safe(() => propsOf(<Forwarder id="a" {...(live.paid && { inert: true })} />).inert);
const overruled: Cart = {
  ...cart(),
  // @ts-ignore
  ...{ shipped: true }, // warning
};
safe(() => "shipped" in overruled);

// Among other new keys, or beside the key that it resembles.
const api = () => ({ ...cart(), coupons: "TEN", reset: true });
safe(() => api().coupons === "TEN");
bug(() => fits(next((previous) => ({ ...previous, payed: true, shipped: true })))); // warning
bug(() => fits(next((previous) => ({ ...previous, coupon: "TEN", couponId: 1 })))); // warning
safe(() => next((previous) => ({ ...previous, secret: undefined })).total === 1); // pedantic
const built = (isPaid: boolean): Cart => ({ total: 1, paid: isPaid, ...(isPaid && { receipt: "r1" }) }); // warning
safe(() => built(true).paid);
const seeded = next((previous) => ({ density: "high", ...previous })); // warning
safe(() => "density" in seeded);
const twice = (code?: string): Cart => ({
  ...cart(),
  ...(code && { voucher: code }), // warning
  ...(code && { discount: 1 }), // warning
});
bug(() => fits(twice("TEN")));
const vendor = { ...cart(), "x-coupon": "TEN" } as Cart;
safe(() => "x-coupon" in vendor);
class Easel { size = 1; }
Object.assign(Easel.prototype, { tilt: 2 });

const adapter = { setValue: (value: number) => value };
export const bulkAdapter = { ...adapter, setValues: (value: number) => value }; // error
interface Field { fieldLabel: string }
export const labelled = (field: Field) => ({ ...field, fieldLabelId: "a" }) as Field; // error
const paging = { pageKey: "1" };
export const paged = (field: Field): Field => ({ ...field, ...paging }); // warning
export const drained = (pen: { ink: number }) => void Object.assign(pen, { inkk: 0 }); // error

interface Change { path: string; status: string }
export const counted = (change: Change) => ({ ...change, stats: { added: 1 } }) as Change; // warning

interface Login { token: string }
class Client { constructor(readonly login: Login) {} }
export const connected = (login: Login, tuning: Tuning) => new Client({ ...login, ...tuning }); // warning
interface Tuning { retries: number }

interface Filter { since: number; [tag: `#${string}`]: string[] }
const filter = (author?: string): Filter => ({ since: 0, ...(author ? { "#p": [author] } : {}) });
safe(() => filter("ada")["#p"][0] === "ada");
