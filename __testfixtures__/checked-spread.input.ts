import { identity, loadPen, type Pen, save, setPen, type Tool } from "./pens";

declare const pen: Pen;
declare const dry: boolean;
declare const maybe: Pen | undefined;

// Nothing checks these keys.
setPen((previous) => ({ ...previous, ink: 0 }));
export const unannotated = { ...pen, ink: 0 };
export const inferredArgument = identity({ ...pen, ink: 0 });
export const member = { ...pen, ink: 0 }.capped;
export const branch = dry ? { ...pen, ink: 0 } : pen;
export const frozen = { ...pen, ink: 0 } as const;
export const optionalBase = { ...maybe, ink: 0 };
export const withDefault = (given: Partial<Pen>) => ({ ink: 5, ...given });
export const later = async () => ({ ...(await Promise.resolve(pen)), ink: 0 });

// Casts.
export const cast = { ...pen, ink: 0 } as Pen;
export const castOfAPart = { ...maybe, ink: 0 } as Pen;
export const angled = <Pen>{ ...pen, ink: 0 };

// Conditional spreads, whatever encloses them.
export const guarded: Pen = { ...pen, ...(dry && { ink: 0 }) };
export const chosen: Pen = { ...pen, ...(dry ? { ink: 0 } : { owner: "me" }) };
save({ path: "a", ...(dry && { ink: 0 }) });
const refill = { ink: 9 };
export const throughAConstant = { ...pen, ...refill };

// One guard reaches the literals inside it.
setPen((previous) => ({ ...previous, ink: 0, nib: { ...previous.nib, width: 2 } }));

// Updates that add a key, or give one another type.
export const adds = { ...pen, ink: 0, label: "spare" };
export const addsMany = { ...pen, ink: 0, a: 1, b: 2, c: 3, d: 4 };
export const retypes = { ...pen, ink: "empty" };
export const twoBases = (extra: { label: string }) => ({ ...pen, ...extra, ink: 0, label: "x" });
export const narrowed = (tool: Tool) => (tool.kind === "pen" ? { ...tool, ink: 0 } : tool);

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
