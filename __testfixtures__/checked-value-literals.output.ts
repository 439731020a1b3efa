interface Link {
  url: string;
  retries?: number;
  verbose?: boolean;
}
interface Probe {
  url: string;
  retries?: number;
}
declare function connect(link: Link): void;
declare function probe(probe: Probe): void;

export const first = () => connect({ url: "/", ...patient() });

function patient() {
  return { retries: 9 } satisfies Partial<Link>;
}

function eitherWay(on: boolean) {
  if (on) return { retries: 1 } satisfies Partial<Link>;
  return { retries: 2 } satisfies Partial<Link>;
}
export const second = () => connect({ url: "/", ...eitherWay(true) });

const presets = { quiet: { verbose: false } satisfies Partial<Link>, loud: { verbose: true } };
export const third = () => connect({ url: "/", ...presets.quiet });

// The literal's guard serves the first two. `Probe` declares `retries` for itself.
export const shared = { retries: 3 } satisfies Partial<Link>;
export const fourth = () => connect({ url: "/a", ...shared });
export const fifth = () => connect({ url: "/b", ...shared });
export const sixth = () => probe({ url: "/c", ...(shared satisfies Pick<Probe, keyof typeof shared>) });

// The type of a list shows only its first element.
const steps = [{ retries: 1 }, { retries: 2 }];
export const seventh = () => steps.forEach((step) => connect({ url: "/", ...(step satisfies Pick<Link, keyof typeof step>) }));

declare function pool(settings: { size: number; link: Link }): void;
export const nested = { link: { url: "/", retries: 1 } } satisfies Partial<Parameters<typeof pool>[0]>;
export const eighth = () => pool({ size: 1, ...nested });

interface Query<Data = unknown> {
  data?: Data;
  isStale: boolean;
}
const stale = () => ({ isStale: true }) satisfies Partial<Query>;
export const ninth = <Data>(query: Query<Data>): Query<Data> => ({ ...query, ...stale() });

// The literal's guard would name a variable that is declared further down.
export function tenth(id: number) {
  const subject = { id };
  const claims = { id: 0, role: "guest" };
  return { ...claims, ...(subject satisfies Pick<typeof claims, keyof typeof subject>) };
}
