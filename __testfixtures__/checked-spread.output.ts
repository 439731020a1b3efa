import { identity, loadPen, type Pen, save, setPen, type Tool } from "./pens";
import type { KeysOf } from "./soundshift";

declare const pen: Pen;
declare const dry: boolean;
declare const maybe: Pen | undefined;

// Nothing checks these keys.
setPen((previous) => ({ ...previous, ink: 0 }) satisfies Pen);
export const unannotated = { ...pen, ink: 0 } satisfies Pen;
export const inferredArgument = identity({ ...pen, ink: 0 } satisfies Pen);
export const member = ({ ...pen, ink: 0 } satisfies Pen).capped;
export const branch = dry ? ({ ...pen, ink: 0 } satisfies Pen) : pen;
export const frozen = { ...pen, ink: 0 } as const satisfies Pen;
export const optionalBase = { ...maybe, ink: 0 } satisfies Partial<Pen>;
export const withDefault = (given: Partial<Pen>) => ({ ink: 5, ...given }) satisfies Partial<Pen>;
export const later = async () => ({ ...(await Promise.resolve(pen)), ink: 0 }) satisfies Pen;

// Casts.
export const cast = { ...pen, ink: 0 } satisfies Pen;
export const castOfAPart = { ...maybe, ink: 0 } satisfies Partial<Pen> as Pen;
export const angled = <Pen>({ ...pen, ink: 0 } satisfies KeysOf<Pen>);

// Conditional spreads, whatever encloses them.
export const guarded: Pen = { ...pen, ...(dry && ({ ink: 0 } satisfies Partial<Pen>)) };
export const chosen: Pen = { ...pen, ...(dry ? ({ ink: 0 } satisfies Partial<Pen>) : ({ owner: "me" } satisfies Partial<Pen>)) };
save({ path: "a", ...(dry && ({ ink: 0 } satisfies Partial<Parameters<typeof save>[0]>)) });
const refill = { ink: 9 } satisfies Partial<Pen>;
export const throughAConstant = { ...pen, ...refill };

// One guard reaches the literals inside it.
setPen((previous) => ({ ...previous, ink: 0, nib: { ...previous.nib, width: 2 } }) satisfies Pen);

// Updates that add a key, or give one another type.
export const adds = { ...pen, ink: 0, label: "spare" } satisfies Pen & { label: string };
export const addsMany = { ...pen, ...({ ink: 0 } satisfies Partial<Pen>), a: 1, b: 2, c: 3, d: 4 };
export const retypes = { ...pen, ink: "empty" } satisfies KeysOf<Pen>;
export const twoBases = (extra: { label: string }) => ({ ...pen, ...extra, ink: 0, label: "x" }) satisfies Pen & typeof extra;
export const narrowed = (tool: Tool) => (tool.kind === "pen" ? ({ ...tool, ink: 0 } satisfies typeof tool) : tool);

// Already checked, or nothing to check.
export const annotated: Pen = { ...pen, capped: true };
export const returned = (): Pen => ({ ...pen, capped: true });
export const awaited = async (): Promise<Pen> => ({ ...pen, capped: true });
export const listed: Pen[] = [{ ...pen, nib: { ...pen.nib, width: 1 } }];
export const copied = { ...loadPen() };
export const extended = { ...pen, label: "spare" };
export const counts = (all: Record<string, number>) => ({ ...all, more: 1 });
export const { capped, ...rest } = pen;

// A key that the destination lacks is for a person to settle.
setPen((previous) => ({ ...previous, capped: true, colour: "red" }));

// soundshift-ignore checked-spread -- the reader's choice
export const ignored = {
  ...pen,
  capped: true,
};
// @ts-ignore
export const suppressed = { ...pen, capped: pen.capped };
