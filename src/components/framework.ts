// What a framework's tooling supplies: a component as code that a compiler can read.
import type { Span } from "../text/splice.ts";
import type { OffsetMap, Segment } from "./offset-map.ts";

/** The text between a script's tags. */
export interface Script extends Span {
  isTypeScript: boolean;
}

export interface Generated {
  code: string;
  /** Such as `.ts`. */
  extension: string;
  segments: Segment[];
  scripts: Script[];
}

export interface Framework {
  /** Throws for a component that cannot be parsed. */
  generate(file: string, text: string): Generated;
  /** The declaration files that the generated code relies on without naming them. */
  globals: readonly string[];
  /** The files that the tooling would have written. */
  written: ReadonlyMap<string, string>;
}

/** One text of one component. */
export interface Translation {
  path: string;
  text: string;
  /** In source order. */
  scripts: readonly Script[];
  /** The path under which the compiler reads `code`. */
  virtualPath: string;
  code: string;
  map: OffsetMap;
  /** Why there is no code. */
  failure?: string;
}

/** Names that exist only in generated code. */
export const GENERATED_NAME = /__VLS_|__sveltets_|__SvelteComponent_|\$\$(ComponentProps|render)/;
