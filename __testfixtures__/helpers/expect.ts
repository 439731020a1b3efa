type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>(true)` compiles only if the value's type is exactly `T`. */
export declare function typeOf<Actual>(value: Actual): { is<Expected>(proof: Equal<Actual, Expected>): void };

export interface Pen {
  ink: number;
  tip: "fine" | "broad";
  owner?: string;
  onDry?: (left: number) => void;
}
export type Shape = { kind: "circle"; radius: number } | { kind: "square"; side: number };

export declare const pen: Pen;
export declare const patch: Partial<Pen>;
export declare const shape: Shape;
export declare const dry: boolean;
