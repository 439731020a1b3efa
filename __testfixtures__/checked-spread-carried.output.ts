// No contextual type reaches these literals: a generic call infers its own from them.
interface Refill { id: string; ink?: number; cap?: { colour: string; ink?: number } }
declare const ids: string[];
declare const isDry: boolean;

export const mapped: Refill[] = ids.map((id) => ({ id, ...(isDry && ({ ink: 0 } satisfies Partial<Refill>)) }));

export function returned(): readonly Refill[] {
  return ids.map((id) => {
    return { id, ...(isDry ? ({ ink: 0 } satisfies Partial<Refill>) : {}) };
  });
}

export const sifted: Refill[] = ids.map((id) => ({ id, ...(isDry && ({ ink: 0 } satisfies Partial<Refill>)) })).filter((each) => each !== null);
export const joined: Refill[] = [...mapped, ...ids.map((id) => ({ id, ...(isDry && ({ ink: 0 } satisfies Partial<Refill>)) }))];
export const flat: Refill[] = ids.flatMap((id) => (id ? [{ id, ...(isDry && ({ ink: 0 } satisfies Partial<Refill>)) }] : []));
export const made: Refill[] = Array.from(ids, (id) => ({ id, ...(isDry && ({ ink: 0 } satisfies Partial<Refill>)) }));
export const nested: Refill[] = ids.map((id) => ({ id, cap: { colour: id, ...(isDry && ({ ink: 0 } satisfies Partial<Refill["cap"]>)) } }));
export const later = (id: Promise<string>): Promise<Refill> => id.then((id) => ({ id, ...(isDry && ({ ink: 0 } satisfies Partial<Refill>)) }));

export async function together(): Promise<Refill[]> {
  return await Promise.all(ids.map(async (id) => ({ id, ...(isDry && ({ ink: 0 } satisfies Partial<Refill>)) })));
}

export function promised(): Promise<Refill[]> {
  return Promise.all(ids.map(async (id) => ({ id, ...(isDry && ({ ink: 0 } satisfies Partial<Refill>)) })));
}

// One result's type is no guide to another's.
export const forked: Refill[] = ids.map((id) => {
  if (id) return { id, ...(isDry && ({ ink: 0 } satisfies Partial<Refill>)) };
  return { id: "none", ...(isDry && ({ ink: 1 } satisfies Partial<Refill>)) };
});

export const byId: Record<string, Refill> = Object.fromEntries(ids.map((id) => [id, { id, ...(isDry && ({ ink: 0 } satisfies Partial<Refill>)) }]));
export const frozen: Refill = Object.freeze({ id: "frozen", ...(isDry && ({ ink: 0 } satisfies Partial<Refill>)) });
export const ready = (): Promise<Refill> => Promise.resolve({ id: "ready", ...(isDry && ({ ink: 0 } satisfies Partial<Refill>)) });
export const either: string | Refill[] = ids.map((id) => ({ id, ...(isDry && ({ ink: 0 } satisfies Partial<Refill>)) }));

const queue: { id: string; ink?: number }[] = [];
queue.push({ id: "first", ...(isDry && ({ ink: 0 } satisfies Partial<(typeof queue)[number]>)) });

// The nearer type is the one that counts.
type Sample = NonNullable<{ id: string; ink?: number; note?: string } | undefined>;
export const loose: Record<string, unknown> = { id: "loose", ...(isDry && ({ ink: 0 } satisfies Partial<Sample>)) } satisfies Sample;

declare function order(request: { lines: { id: string; ink?: number }[] }): void;
order({ lines: ids.map((id) => ({ id, ...(isDry && ({ ink: 0 } satisfies Partial<Parameters<typeof order>[0]["lines"][number]>)) })) });

// Nothing is expected of these.
export const free = ids.map((id) => ({ id, ...(isDry && { level: 0 }) }));
export const counted: number[] = ids.map((id) => ({ id, ...(isDry && { level: 0 }) })).map(({ id }) => id.length);

class Cartridge {
  constructor(readonly options: { id: string; ink?: number }) {}
}

export class Spare extends Cartridge {
  constructor() {
    super({ id: "spare", ...(isDry && ({ ink: 0 } satisfies Partial<ConstructorParameters<typeof Cartridge>[0]>)) });
  }
}

// The outer guard is what gives the inner literal a type.
export function recapped(refill: Refill, colour: string): string {
  const next = { ...refill, cap: { colour, ...(isDry && ({ ink: 0 } satisfies Partial<Refill["cap"]>)) } } satisfies Refill;
  return next.id;
}
