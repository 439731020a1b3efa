import { order } from "./pens";
import type { Shop } from "./pens";

declare const dry: boolean;

export const ofThePlatform = () => new Intl.DateTimeFormat("en", { ...(dry && ({ hour12: false } satisfies Intl.DateTimeFormatOptions)) });
export const imported = () => order({ path: "a", ...(dry && ({ ink: 0 } satisfies Partial<Shop.Orders.Options>)) });

namespace Desk {
  export interface Lamp { ink?: number; watts: number }
  interface Drawer { ink?: number; depth: number }
  export const light = (lamp: Lamp) => lamp.watts;
  export const pull = (drawer: Drawer) => drawer.depth;
}
export const ofThisFile = () => Desk.light({ watts: 1, ...(dry && ({ ink: 0 } satisfies Partial<Desk.Lamp>)) });
export const notExported = () => Desk.pull({ depth: 1, ...(dry && ({ ink: 0 } satisfies Partial<Parameters<typeof Desk.pull>[0]>)) });
