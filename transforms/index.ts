import type { Transform } from "../src/rewrite/transform.ts";
import { checkedSpread } from "./checked-spread.ts";
import { checkedValue } from "./checked-value.ts";
import { definedSpread } from "./defined-spread.ts";
import { genericIndex } from "./generic-index.ts";
import { objectAssign } from "./object-assign.ts";
import { typedKeys } from "./typed-keys.ts";

export const TRANSFORMS: readonly Transform[] = [
  objectAssign,
  checkedSpread,
  checkedValue,
  typedKeys,
  genericIndex,
  definedSpread,
];
