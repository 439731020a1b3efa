import { Component } from "react";
import type { ComponentProps } from "react";

interface GaugeProps { ink?: number; label: string }
const Gauge = (props: GaugeProps) => <b>{props.label}</b>;
const Inline = (props: { ink?: number; onDry?: (left: number) => void }) => <b>{props.ink}</b>;
class Classic extends Component<GaugeProps> {}

declare const dry: boolean;

export const guarded = <Gauge label="a" {...(dry && ({ ink: 0 } satisfies Partial<GaugeProps>))} />;
export const direct = <Gauge label="a" {...({ ink: 0 } satisfies Partial<GaugeProps>)}></Gauge>;
export const callback = <Inline {...(dry ? ({ ink: 0, onDry: (left) => left.toFixed() } satisfies ComponentProps<typeof Inline>) : {})} />;
export const ofAClass = <Classic label="a" {...(dry && ({ ink: 0 } satisfies Partial<GaugeProps>))} />;
export const intrinsic = <a {...(dry && ({ href: "#dry" } satisfies ComponentProps<"a">))} />;
export const withData = <a {...(dry && ({ href: "#dry", "data-state": "dry" } satisfies ComponentProps<"a"> & { "data-state": string }))} />;

export const onlyData = <a {...(dry && { "data-state": "dry" })} />;
export const forwarded = (props: GaugeProps) => <Gauge {...props} />;
export const misspelt = <Gauge label="a" {...(dry && { inc: 0 })} />;
