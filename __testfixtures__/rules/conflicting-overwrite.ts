import { bug, safe } from "./elsewhere/run.ts";
import { merge } from "./soundshift.ts";

interface Pen { ink: number; nib: "fine" | "broad"; size: { length: number; girth: number }; tags: string[] }
const pen = (): Pen => ({ ink: 3, nib: "fine", size: { length: 14, girth: 1 }, tags: [] });

const copy: Pen = Object.assign({}, pen(), { ink: "full" }); // error
bug(() => copy.ink.toFixed());
const live = pen();
Object.assign(live, { ink: null }); // error
bug(() => live.ink.toFixed());
Object.assign(live, { nib: "italic" }); // warning
bug(() => ["fine", "broad"].includes(live.nib));
Object.assign(live, { size: { length: 9 } }); // pedantic
bug(() => live.size.girth.toFixed());
const either = (next: { ink: number | string }) => Object.assign({}, pen(), next).ink.toFixed(); // pedantic
bug(() => either({ ink: "full" }));
const renib = (nib: string) => Object.assign(pen(), { nib }); // pedantic
bug(() => ["fine", "broad"].includes(renib("italic").nib));
const counts: Record<string, number> = {};
Object.assign(counts, { pens: "many" }); // error
bug(() => counts.pens.toFixed());
const target = pen();
merge(target, { ink: "full" }); // error
bug(() => target.ink.toFixed());
class Holder { ink = 1; spill() { Object.assign(this, { ink: "none" }); return this; } } // error
bug(() => new Holder().spill().ink.toFixed());

safe(() => Object.assign(pen(), { nib: "broad", size: { length: 1, girth: 1 }, tags: [] }).size.girth.toFixed());
const broad = { nib: "broad" };
safe(() => ["fine", "broad"].includes(Object.assign(pen(), broad).nib));
safe(() => Object.assign({ ink: 1, tags: [] }, { ink: 2, tags: ["new"] }).ink.toFixed());
safe(() => merge({}, pen(), { ink: "full" }).ink.trim());
const retyped: { ink: string } = Object.assign({}, pen(), { ink: "full" });
safe(() => retyped.ink.trim());
safe(() => Object.assign(pen(), { ink: "full" }, { ink: 4 }).ink === 4);

const hooks = { run: (step: { id: number }) => step.id };
const polyfill = (step: { id: number; label: string }) => step.id;
Object.assign(hooks, { run: polyfill }); // pedantic
safe(() => hooks.run({ id: 1 }) === 1);

export const perhaps = (live: { size?: number }, given: { size?: string }) => void Object.assign(live, given); // pedantic
export const bare = (shape: { outline?: { width: number } }) => void Object.assign(shape, { outline: null }); // pedantic
const navigation = (): { kind: "navigation" } => ({ kind: "navigation" });
const resource: { kind: "resource" } = Object.assign(navigation(), { kind: "resource" as const });
safe(() => resource.kind === "resource");
export const release = (stream: { reader(): void }) => void Object.assign(stream, { reader: null }); // warning
export const polyfilled = () => void Object.assign(globalThis, { performance: { timeOrigin: 0 } });

interface ProcessEnv { [name: string]: string | undefined }
export const limitBatches = (env: ProcessEnv) => void Object.assign(env, { BATCH_SIZE: 256 });
export const localised = (settings: { language: "de" | "en" }, given: { language: string }) => void Object.assign(settings, given); // pedantic
const refilled = (ink: number | null, nib: "broad" | false) => Object.assign(pen(), { ink: ink ?? 0, nib: nib || "fine" });
safe(() => refilled(null, false).ink.toFixed() + refilled(null, false).nib.trim());
