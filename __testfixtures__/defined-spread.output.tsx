import type { Pen } from "./pens";
import { definedOnly } from "./soundshift";

declare const stock: Pen;
declare const dry: boolean;
const Gauge = (props: { level: number }) => <b>{props.level}</b>;

export const spread = (given: Partial<Pen>): Pen => ({ ...stock, ...definedOnly(given) });
export const optional = (given?: Partial<Pen>): Pen => ({ ...stock, ...definedOnly(given) });
export const conditional = (given: Partial<Pen>): Pen => ({ ...stock, ...definedOnly(dry ? given : {}) });
export const inPlace = (given: Partial<Pen>): void => void Object.assign(stock, definedOnly(given));
export const Panel = (props: { level?: number }) => <Gauge level={2} {...definedOnly(props)} />;

declare const wanted: number | undefined;
spread({ ink: wanted });
optional({ ink: wanted });
conditional({ ink: wanted });
inPlace({ ink: wanted });

// No `undefined` is seen to arrive, so `check` is silent.
const unreached = (given: Partial<Pen>): Pen => ({ ...stock, ...given });
unreached({ ink: 1 });

// No default is at risk.
export const whole = (given: Pen): Pen => ({ ...stock, ...given });
export const onlyOptional = (given: { owner?: string }): Pen => ({ ...stock, ...given });
export const meant = { ...stock, capped: undefined };
