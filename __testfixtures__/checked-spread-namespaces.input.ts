import { order } from "./pens";

declare const dry: boolean;

export const ofThePlatform = () => new Intl.DateTimeFormat("en", { ...(dry && { hour12: false }) });
export const imported = () => order({ path: "a", ...(dry && { ink: 0 }) });

namespace Desk {
  export interface Lamp { ink?: number; watts: number }
  interface Drawer { ink?: number; depth: number }
  export const light = (lamp: Lamp) => lamp.watts;
  export const pull = (drawer: Drawer) => drawer.depth;
}
export const ofThisFile = () => Desk.light({ watts: 1, ...(dry && { ink: 0 }) });
export const notExported = () => Desk.pull({ depth: 1, ...(dry && { ink: 0 }) });
