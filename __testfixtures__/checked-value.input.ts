interface Link {
  url: string;
  retries?: number;
  signal?: AbortSignal;
  backoff?: { base: number; jitter?: boolean };
}
interface Tuning {
  retries?: number;
}
declare function connect(link: Link): void;
declare function load(): Tuning;

export const options = (tuning: Tuning) => connect({ url: "/", ...tuning });
export const optional = (tuning?: Tuning) => connect({ url: "/", ...tuning });
export const asserted = (tuning?: Tuning) => connect({ url: "/", ...tuning! });
export const member = (plan: { tuning: Tuning }) => connect({ url: "/", ...plan.tuning });
export const call = () => connect({ url: "/", ...load() });
export const conditional = (on: boolean, tuning: Tuning) => connect({ url: "/", ...(on && tuning) });
export const generic = <T extends Tuning>(tuning: T) => connect({ url: "/", ...tuning });
export const converted = (raw: { url: URL; retries?: number }): Link => ({ ...raw, url: raw.url.href });

export const patched = (link: Link, patch: { url: string }): Link => ({ ...link, ...patch });
export const partly = (link: Link, patch: { url?: string }) => ({ ...link, ...patch });
export const overDefault = (patch: { url?: string }) => connect({ url: "/", ...patch });
export const assigned = (link: Link, tuning: Tuning) => void Object.assign(link, tuning);

export function throughVariable(tuning: Tuning): void {
  const link = { url: "/", ...tuning };
  connect(link);
}

export function keysThroughVariable(signal?: AbortSignal): void {
  const link = { url: "/", ...(signal && { signal }) };
  connect(link);
}

export function nestedInVariable(tuning: Tuning, open: (plan: { link: Link }) => void): void {
  const plan = { link: { url: "/", ...tuning } };
  open(plan);
}

export function throughResult(tuning: Tuning): void {
  const build = () => ({ url: "/", ...tuning });
  connect(build());
}

declare const wrapped: (...args: [settings: { url: string; verbose?: boolean }]) => void;
export const throughRest = (log: { verbose?: boolean }) => wrapped({ url: "/", ...log });

// These need nothing.
export const derived = (patch: Partial<Link>) => connect({ url: "/", ...patch });
export const required = (place: { url: string }) => connect({ ...place });
export const setAgain = (tuning: Tuning) => connect({ url: "/", ...tuning, retries: 1 });
export const wider = (job: Tuning & { owner: string }) => connect({ url: "/", ...job });
export const platform = (init: { method?: string }) => fetch("/", { ...init });
export const dictionary = (all: Record<string, number>) => connect({ url: "/", ...all });
export const union = (one: Tuning | { signal: AbortSignal }) => connect({ url: "/", ...one });
