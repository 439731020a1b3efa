export declare enum Level { Low, High }
export declare enum Tone { Warm = "warm", Cold = "cold" }
