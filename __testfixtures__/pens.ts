// The types that the fixtures share.
export interface Nib { width: number; worn: boolean }
export interface Pen { ink: number; capped: boolean; tip: "fine" | "broad"; nib: Nib; owner?: string }
export interface Tray { pens: Pen[]; lid: { ink: number; hinge: string } }
export type Tool = { kind: "pen"; ink: number } | { kind: "pencil"; lead: number };
interface Secret { ink: number; code: string }

export declare function loadPen(): Pen;
export declare function loadSecret(): Secret;
export declare function fetchSecret(): Promise<Secret | undefined>;
export declare function setPen(next: (previous: Pen) => Pen): void;
export declare function save(options: { ink?: number; path: string }): void;
export declare function wrap<T>(options: { value: T; ink?: number }): T;
export declare function identity<T>(value: T): T;
export declare namespace Shop.Orders { interface Options { ink?: number; path: string } }
export declare function order(options: Shop.Orders.Options): void;
