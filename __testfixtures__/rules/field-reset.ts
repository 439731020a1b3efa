import { bug, safe } from "./elsewhere/run.ts";

class Model<Facts> { constructor(facts: Facts) { Object.assign(this, facts); } }
class Ship extends Model<{ masts: number }> {
  masts = 1; // error
}
bug(() => new Ship({ masts: 2 }).masts === 2);
class Bare extends Model<{ name: string }> {
  name!: string; // error
}
bug(() => new Bare({ name: "Tern" }).name.trim());
class Middle extends Model<object> { constructor(kind: string, facts: object) { super(facts); } }
class Ferry extends Middle {
  decks = 1; // error
  constructor(facts: { decks: number }) { super("ferry", facts); }
}
bug(() => new Ferry({ decks: 3 }).decks === 3);
class Looped { constructor(facts: Record<string, unknown>) { this.fill(facts); } fill(facts: Record<string, unknown>) { for (const key in facts) (this as any)[key] = facts[key]; } }
class Raft extends Looped {
  logs = 4; // error
}
bug(() => new Raft({ logs: 9 }).logs === 9);
export class Published extends Model<{ crew?: number }> {
  crew = 1; // warning
}

class Declared extends Model<{ masts: number }> { declare masts: number; }
safe(() => new Declared({ masts: 2 }).masts === 2);
class Again extends Model<object> { masts = 1; constructor(facts: { masts: number }) { super(facts); Object.assign(this, facts); } }
safe(() => new Again({ masts: 2 }).masts === 2);
class ByHand extends Model<object> { masts = 1; constructor(facts: { masts: number }) { super(facts); this.masts = facts.masts; } }
safe(() => new ByHand({ masts: 2 }).masts === 2);
class Logged extends Model<{ name: string }> { log: string[] = []; }
safe(() => new Logged({ name: "Tern" }).log.length === 0);

abstract class Parsed { constructor(wire: { seats: number }) { this.patch(wire); } protected abstract patch(wire: { seats: number }): void; }
class Cabin extends Parsed {
  seats = 0; // warning
  log: string[] = [];
  protected patch(wire: { seats: number }) { this.seats = wire.seats; }
}
bug(() => new Cabin({ seats: 4 }).seats === 4);
class Coach extends Parsed {
  seats = 0; // warning
  protected patch(wire: { seats: number }) { Object.assign(this, wire); }
}
bug(() => new Coach({ seats: 4 }).seats === 4);
class Patched extends Parsed { seats = 0; constructor(wire: { seats: number }) { super(wire); this.patch(wire); } protected patch(wire: { seats: number }) { this.seats = wire.seats; } }
safe(() => new Patched({ seats: 4 }).seats === 4);
class Alarm { options?: object; tone = ""; constructor(options: object) { this.options = { ...options }; this.tone = "ring"; } }
class Tower extends Alarm {
  options?: { peals?: number } = undefined; // warning
  tone = "toll";
}
bug(() => new Tower({ peals: 3 }).options?.peals === 3);

class Loader { constructor() { void this.load(); } async load() {} }
class LazyLoader extends Loader { mode = "plain"; override async load() { await super.load(); this.mode = "loaded"; } }
safe(() => new LazyLoader().mode === "plain");
class Visit { client: string | null; constructor(client?: string) { this.client = client ?? null; } }
class Offline extends Visit { override readonly client = null; }
safe(() => new Offline("ann").client === null);
